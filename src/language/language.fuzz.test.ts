// FUZZ_RUNS sets the number of inputs for each test, and FUZZ_SEED chooses them.

import { describe, expect, it } from 'vitest';
import { applyEdit, type Diagnostic } from './diagnostic.ts';
import { removeSetting, setConstant, setSetting } from './editing/edit.ts';
import { mutate } from './editing/mutate.ts';
import { tidy } from './editing/tidy.ts';
import { convertEntry, isFractintCollection, listEntries } from './import/fractint/index.ts';
import { importText } from './import/import-text.ts';
import { parse, parseUntried, read } from './parse.ts';
import { readPlain } from './parse-plain.ts';
import { geometryOf, show } from './testing/inspect.ts';
import { DRAGON_PASTES } from './testing/pastes.ts';
import { seededRandom } from './testing/random.ts';
import { WEB_PASTES } from './testing/web-pastes.ts';
import { decodeSource } from './text/decode.ts';
import { Report } from './text/report.ts';
import { Source } from './text/source.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const SYSTEMS = [
  ...Object.values(DRAGON_PASTES),
  'define ratio = 1.4\naxiom: A(1)\nignore: +-\nB < A(s) > C : s < 9 -> F(s)[+A(s/ratio)] : 0.5\nA(s) -> : 1',
  "axiom: AB'F\nA = FD 2 RT 60 COLOR tomato\nactions:\nB => rotate(3)\ncolors: #f00 hsl(1 2% 3%)\nwidth: by-color",
  'jitter: 4°\nvariants = 8\naxiom: A(ran(2))\nA(s) : nran(s, 1) > 0 -> F(random(1, s))[+A(normal(s, 2))]',
  'commands: applet\nfactor: 2\nx -> F[{C>+x]E}\ndraw: A, B\ndirection: [1, 0, 0]',
  'commands: fractint\nangle: 360/7\naxiom: C3"F\nF -> @IQ2D\\30[<1F]|',
];
const IMPORTS = [
  ...Object.values(WEB_PASTES).map(([paste]) => paste),
  '#define N 3\n#define W(x) F(x)[+A]\n#if N > 1\nLsystem: 1\n#endif\nderivation length: N\nAxiom: #(2)A@o(1)\nB < A : N > 0 -->\n\tW(2); : 0.5\no(r) --> o(r*2) /* disc */\nhomomorphism\nA --> *\nendlsystem\nangle factor: 8',
  'from math import *\nk = 2 ** 0.5 # root\nmodule Bud(x)\nAxiom: _(1)Bud(1)\nproduction:\nBud(x):\n  produce F(sin(x))/[@O(k)]Bud(x)\nF(x) --> F(x*k)\nendlsystem',
];
const PLAIN = [
  'name: Weed\naxiom: A(1)X\nangle: 25.5\ndepth: 3 # few\ncolors: #f00 sunset\ndefine k = 2\n\nX -> F[+X]-f&/X : 0.5\nB < A(s) : s > k -> F(s*2)',
  'axiom: F\nF -> F+F',
];
const COLLECTION =
  'From: me\nA { ; first\n Angle 6\n Axiom f--f\n f=f[+@iq2f]c3"\n f=-d\\30\n }\nB\n{\nAngle=4\nAxiom\nx\nx=f}\n';
const FRAGMENTS = [
  ...'FXfni+-[](){}<>:=,;#"\'`*/\\|&.%@!^ \n\r\t→°ω0129\u200b\ufeff\0\x1a\u2028\ud800🌿',
  ...'->|=>| # |//|/*|*/|axiom|angle: |seed=|jitter|variants: |rules:|define |p1:|FD |COLOR |draw(|rgb(|1e999|__proto__|$|\\to |```|-->|#define | draws |nil|20-30| : |\n\t'.split(
    '|',
  ),
];
const EXPRESSION_PARTS = '1 0 .5 1e308 x i pi + - * / % ^ < == && ! ( ) , sqrt( min( log( random( ran('.split(
  ' ',
);

class Dice {
  readonly random = seededRandom(SEED);

  below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  pick<T>(items: T[]): T {
    return items[this.below(items.length)];
  }

  string(parts: string[], most: number): string {
    return Array.from({ length: this.below(most + 1) }, () => this.pick(parts)).join('');
  }

  damage(text: string): string {
    let result = text;
    for (let count = this.below(5); count > 0; count--) {
      const at = this.below(result.length + 1);
      result = result.slice(0, at) + this.string(FRAGMENTS, 3) + result.slice(at + this.below(4));
    }
    return result;
  }

  source(): string {
    return this.below(5) === 0
      ? this.string(FRAGMENTS, 25)
      : this.damage(this.pick(this.pick([SYSTEMS, SYSTEMS, IMPORTS])));
  }
}

/** `check` returns false for an input that left its claim untried, and one in ten must try it. */
function fuzz<T>(name: string, make: (dice: Dice) => T, check: (input: T, dice: Dice) => unknown): void {
  it(name, { timeout: 60_000 + RUNS * 10 }, () => {
    const dice = new Dice();
    let tried = 0;
    for (let run = 0; run < RUNS; run++) {
      const input = make(dice);
      try {
        if (check(input, dice) !== false) tried++;
      } catch (cause) {
        throw new Error(`Run ${run} of seed ${SEED} failed on ${JSON.stringify(input)}`, { cause });
      }
    }
    expect(tried).toBeGreaterThanOrEqual(RUNS / 10);
  });
}

function checkDiagnostics(text: string, diagnostics: Diagnostic[], isValid: boolean): void {
  expect(diagnostics.every(({ severity }) => severity === 'note')).toBe(isValid);
  for (const { at, fix } of diagnostics) {
    for (const { from, to } of fix ? [at, fix.edit] : [at])
      expect(0 <= from && from <= to && to <= text.length).toBe(true);
    expect(at.line).toBe(text.slice(0, at.from).split(/\r\n?|\n/).length);
  }
}

function checkParse(text: string): void {
  const { system, diagnostics, outline } = parse(text);
  checkDiagnostics(text, diagnostics, system !== null);
  const edges = [0, ...outline.tokens.flatMap(({ from, to }) => [from, to]), text.length];
  expect(edges.every((edge, index) => index === 0 || edges[index - 1] <= edge)).toBe(true);
  if (!system) return;
  expect(system.rules.every(({ predecessor }) => predecessor.length > 0)).toBe(true);
  JSON.stringify(system, (_, value) => {
    if (value === undefined || (typeof value === 'number' && !Number.isFinite(value)))
      throw new Error(`The system holds ${value}`);
    return value;
  });
}

describe('fuzzing', { tags: 'slow' }, () => {
  fuzz('parse answers any text soundly', (dice) => dice.source(), checkParse);

  fuzz(
    'parse answers any expression soundly',
    (dice) => dice.string(EXPRESSION_PARTS, 9),
    (expression) => {
      checkParse(`axiom: F\nangle: ${expression}`);
      checkParse(`axiom: A(1)\nA(x) : ${expression} -> F(${expression})`);
    },
  );

  fuzz(
    'an edit takes effect and keeps a valid text valid',
    (dice) => dice.source(),
    (text) => {
      const assigned = setConstant(setSetting(text, 'left', '33'), 'ratio', '2');
      const edited = removeSetting(assigned, 'depth');
      if (!parseUntried(text).system) return false;
      // An edit never rewrites a sentence, so without a plain form the depth that one gives has to stay.
      const { statements, report } = read(edited);
      const inProse = statements.find(({ key, whole }) => {
        const { from, to } = report.source.range(whole);
        return key === 'depth' && from === to;
      });
      const depth = inProse && tidy(assigned) === null ? Number(inProse.value.text) : null;
      expect(parseUntried(edited).system).toMatchObject({ turtle: { leftDegrees: 33 }, depth });
    },
  );

  fuzz(
    'a fix makes nothing worse',
    (dice) => dice.source(),
    (text) => {
      const errorsIn = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error').length;
      const before = parse(text);
      const offers = before.diagnostics.filter(({ fix }) => fix);
      for (const { severity, fix } of offers)
        expect(errorsIn(parseUntried(applyEdit(text, fix.edit)))).toBeLessThanOrEqual(
          errorsIn(before) - Number(severity === 'error'),
        );
      return offers.length > 0;
    },
  );

  fuzz(
    'a tidied text draws the same',
    (dice) => dice.source(),
    (text) => {
      const plain = tidy(text);
      if (plain === null) return false;
      expect(geometryOf(plain)).toEqual(geometryOf(text));
    },
  );

  fuzz(
    'the importer would change no text that goes without it',
    (dice) => dice.damage(dice.pick(PLAIN)),
    (text) => {
      if (!readPlain(text)) return false;
      expect(importText(new Report(Source.of(text))).form).toBeNull();
    },
  );

  fuzz(
    'a mutant differs and parses',
    (dice) => dice.source(),
    (text, dice) => {
      const mutant = mutate(text, dice.random);
      expect(mutant).not.toBe(text);
      if (mutant === null) return false;
      expect(parseUntried(mutant).system).not.toBeNull();
    },
  );

  fuzz(
    'a Fractint entry converts to valid text or says why not',
    (dice) => dice.damage(COLLECTION),
    (file) => {
      const entries = listEntries(file);
      if (isFractintCollection(file)) expect(entries).not.toHaveLength(0);
      const conversions = entries.map(convertEntry);
      for (const { text, diagnostics } of conversions) {
        checkDiagnostics(file, diagnostics, text !== null);
        if (text !== null)
          expect(
            parseUntried(text)
              .diagnostics.filter(({ severity }) => severity === 'error')
              .map(show),
          ).toEqual([]);
      }
      return conversions.some(({ text }) => text !== null);
    },
  );

  fuzz(
    'any bytes decode or are refused by name',
    (dice) => {
      const bytes = [...Buffer.from(dice.source(), dice.pick(['utf8', 'utf16le', 'latin1'] as const))];
      return bytes.map((byte) => (dice.below(40) === 0 ? dice.below(256) : byte)).slice(dice.below(2));
    },
    (bytes) => {
      const decoded = decodeSource(Uint8Array.from(bytes), 'input.lsys');
      if ('error' in decoded) expect(decoded.error).toContain('input.lsys');
      else checkParse(decoded.text);
    },
  );
});
