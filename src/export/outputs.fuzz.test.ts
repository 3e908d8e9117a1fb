import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extremeGrammars } from '../engine/testing/extreme-grammars.ts';
import { checkOutputs } from './testing/soundness.ts';

const settings = {
  numRuns: Math.max(120, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 100)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
const DEPTHS = [0, 1, 2, 3, 5, 12, 60, 99, 130, 450, 1100];
const OUTPUTS = ['stats', 'single', 'double', 'view', 'png', 'svg', 'plot', 'csv', 'obj', 'stl', 'glb'];

test.each([
  ['in the plane', false],
  ['in space', true],
])(
  'every output is refused, or is whole and finite, %s',
  { tags: 'slow', timeout: 3_600_000 },
  (_, isInSpace) => {
    const made: string[] = [];
    const property = fc.property(extremeGrammars(isInSpace, DEPTHS), (text) => {
      made.push(...checkOutputs(text));
    });
    fc.assert(property, settings);
    // Refusing everything must not pass.
    const isRare = (name: string): boolean =>
      made.filter((each) => each === name).length < settings.numRuns / 20;
    expect(OUTPUTS.filter(isRare)).toEqual([]);
  },
);
