import { expect, it } from 'vitest';
import { counted, magnificationText, roughCount } from './format.ts';

it('writes every digit of an exact count', () => {
  expect([counted(1, 'segment'), counted(2n ** 64n, 'segment')]).toEqual([
    '1 segment',
    '18,446,744,073,709,551,616 segments',
  ]);
});

it('rounds an estimate to two digits', () => {
  expect([12_345, 4_194_304, 2 ** 50, 2 ** 70].map(roughCount)).toEqual([
    '12,000',
    '4.2 million',
    '1.1 quadrillion',
    '1.2 × 10²¹',
  ]);
});

it('carries a rounded estimate over to the next word', () => {
  expect([999_999, 119_521_426, 9.99e8, 2.5e13].map(roughCount)).toEqual([
    '1 million',
    '120 million',
    '1 billion',
    '25 trillion',
  ]);
});

it('writes a magnification of any size', () => {
  expect([0.031_25, 1, 1024.4, 3e9].map(magnificationText)).toEqual(['0.031×', '1×', '1,024×', '3 billion×']);
});
