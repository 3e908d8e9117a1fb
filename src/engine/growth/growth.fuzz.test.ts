import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DiagnosticError } from '../../language/diagnostic.ts';
import { LOADED_PARTS } from '../create-engine.ts';
import { Engine } from '../engine.ts';
import { finish } from '../task.ts';
import { GRAMMARS, SPACE_GRAMMARS } from '../testing/grammars.ts';
import { gapBetween, inkAt } from '../testing/ink.ts';
import { engineOf, wordOf } from '../testing/run.ts';
import { pairedWords } from './paired-words.ts';

const settings = {
  numRuns: Math.max(40, Math.ceil(Number(process.env.FUZZ_RUNS ?? 0) / 10)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
const HAIR = 1e-10;

/** Commands that cannot be done in part, and so may change the figure at one stroke half-way. */
const CHANGES_HALF_WAY = /across rules|actions|fractint|levelling|jittered|variants/;

/** A polygon whose edges are rewritten gains and loses corners at once. */
function rewritesEdges(text) {
  const inPolygons = (text.match(/\{.*?\}/g) ?? []).join('').replace(/\(.*?\)/g, '');
  return [...text.matchAll(/^(.).* ->/gm)].some(([, symbol]) => inPolygons.includes(symbol));
}

function wholeInkAt(engine, depth, options) {
  try {
    fc.pre(finish(engine.wordLength(depth)) < 600);
    // A hair of a turn by millions of degrees is no longer small.
    fc.pre(
      (wordOf(engine, depth).match(/\d[\d.]*(e[+-]\d+)?/g) ?? []).every((number) => Number(number) < 1e4),
    );
    const ink = inkAt(engine, depth, options);
    fc.pre(ink.every((sum) => Math.abs(sum) < 1e9));
    return ink;
  } catch (error) {
    fc.pre(!(error instanceof DiagnosticError));
    throw error;
  }
}

describe('growth is continuous on random grammars', { tags: 'slow' }, () => {
  const kinds = [
    ...Object.entries(GRAMMARS),
    ...Object.entries(SPACE_GRAMMARS).map(([kind, texts]) => [`in space, ${kind}`, texts]),
  ];
  test.each(kinds)('%s', { timeout: 3_600_000 }, (kind, texts) => {
    let changes = 0;
    const check = (text, share) => {
      const engine = engineOf(text);
      const depth = Math.min(3, engine.system.depth);
      const options = { hasAreas: !kind.includes('across rules') && !rewritesEdges(text) };
      // The later one is the likelier to be too large.
      const [after, before] = [depth + 1, depth].map((each) => wholeInkAt(engine, each, options));
      expect(gapBetween(inkAt(engine, depth + HAIR, options), before)).toBeLessThan(1e-4);
      expect(gapBetween(inkAt(engine, depth + 1 - HAIR, options), after)).toBeLessThan(1e-4);
      if (gapBetween(before, after) > 0.01) changes++;
      if (share === 0.5 && CHANGES_HALF_WAY.test(kind)) return;
      const [below, above] = [-HAIR, HAIR].map((by) =>
        inkAt(engine, depth + share + by, { ...options, hasColors: false }),
      );
      expect(gapBetween(below, above)).toBeLessThan(1e-4);
    };
    fc.assert(fc.property(texts, fc.constantFrom(0.2, 0.5, 0.77), check), settings);
    expect(changes).toBeGreaterThan(0);
  });
});

test('whole words, which stand in where sections have too many outcomes, keep the variants', {
  tags: 'slow',
  timeout: 3_600_000,
}, () => {
  const check = (text) => {
    const engine = engineOf(text);
    const depth = Math.min(3, engine.system.depth);
    const [after, before] = [depth + 1, depth].map((each) => wholeInkAt(engine, each));
    for (const [share, expected] of [
      [HAIR, before],
      [1 - HAIR, after],
    ]) {
      const [system, makeWord] = finish(pairedWords(engine.rulebook, depth, share));
      expect(gapBetween(inkAt(new Engine(system, LOADED_PARTS, false, makeWord), 0), expected)).toBeLessThan(
        1e-4,
      );
    }
  };
  fc.assert(
    fc.property(fc.oneof(GRAMMARS['with variants'], GRAMMARS['with sections and variants']), check),
    settings,
  );
});
