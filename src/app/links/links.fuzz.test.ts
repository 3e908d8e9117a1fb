import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FUZZING } from '../testing/fuzzing.ts';
import { EMPTY_ADDRESS, readAddress, writeAddress } from './address.ts';
import { packLink } from './pack-link.ts';
import { unpackLink } from './share-link.ts';

const FRAGMENTS =
  '& = % # + %0A %E2%86 %ff text= preset= link= &depth= &x= &scale= &seed= &ui=0 1e999 -1 0x1f .5 \ud800';
const anyText = fc.string({ unit: 'binary' });
const hashes = fc
  .array(fc.oneof(fc.constantFrom(...FRAGMENTS.split(' ')), anyText))
  .map((parts) => parts.join(''));
const coordinate = fc.double({ min: -1e100, max: 1e100, noNaN: true }).map((value) => value + 0);
const written = fc.oneof(coordinate, fc.bigInt(-(10n ** 140n), 10n ** 140n)).map(String);
const views = fc.record(
  { x: written, y: written, scale: fc.double({ min: 1e-100, max: 1e100, noNaN: true }) },
  { requiredKeys: [] },
);
const shares = fc.record({
  text: anyText,
  view: views,
  frame: fc.nat(1000),
  stretch: fc.constantFrom(0, 0.25, 0.99, 1),
});

it('reads any hash into an address that can be written and read without fault', () => {
  const holds = (hash: string): void => {
    const written = writeAddress(readAddress(hash).address);
    const { address, faults } = readAddress(written);
    expect([writeAddress(address), faults]).toEqual([written, []]);
  };
  fc.assert(fc.property(hashes, holds), FUZZING);
});

it('carries any text and view through the hash', () => {
  const holds = (value: string, view: object): void => {
    const address = { ...EMPTY_ADDRESS, origin: { kind: 'text' as const, value }, view };
    expect(readAddress(writeAddress(address)).address).toEqual(address);
  };
  fc.assert(fc.property(anyText, views, holds), FUZZING);
});

it('opens a link as it was made, and a changed link either so or not at all', async () => {
  const property = fc.asyncProperty(
    shares,
    fc.nat(),
    fc.nat(3),
    fc.string({ maxLength: 2 }),
    async (shared, place, cut, insert) => {
      const link = await packLink(shared);
      expect(await unpackLink(link)).toEqual(shared);
      const at = place % link.length;
      const opened = await unpackLink(link.slice(0, at) + insert + link.slice(at + cut));
      expect(opened).toEqual('error' in opened ? { error: expect.stringMatching(/^This link/) } : shared);
    },
  );
  await fc.assert(property, FUZZING);
});

it('opens any well-packed JSON as sound values or as an error', async () => {
  const field = fc.oneof(anyText, coordinate, fc.jsonValue());
  const contents = fc.record(
    { text: field, x: field, scale: field, frame: field, stretch: field },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(fc.oneof(contents, fc.jsonValue()), async (content) => {
    const opened = await unpackLink(`1.${deflateSync(JSON.stringify(content)).toString('base64url')}`);
    if ('error' in opened) return opened.error.startsWith('This link');
    return (
      typeof opened.text === 'string' &&
      [opened.frame, ...Object.values(opened.view)].map(Number).every(Number.isFinite)
    );
  });
  await fc.assert(property, FUZZING);
});
