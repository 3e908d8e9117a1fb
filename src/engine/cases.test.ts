import { expect, test } from 'vitest';
import cases from '../../test-data/cases.json';
import pastedCases from '../../test-data/pasted-cases.json';
import spaceCases from '../../test-data/space-cases.json';
import { parse } from '../language/parse.ts';
import { finish } from './task.ts';
import { engineOf, firstErrorOf, wordOf } from './testing/run.ts';
import { extentOf } from './view/bounds.ts';

test.each([...cases, ...spaceCases, ...pastedCases])(
  '$group: $id',
  ({ text, frame, word, stats, error, notice }) => {
    expect(word ?? stats ?? error ?? notice).toBeDefined();
    if (notice)
      expect(parse(text).diagnostics).toContainEqual(
        expect.objectContaining({ severity: 'note', message: expect.stringContaining(notice) }),
      );
    if (word !== undefined) expect(wordOf(engineOf(text, frame))).toBe(word);
    if (error)
      expect(firstErrorOf(text)).toMatchObject({
        at: { line: error.line },
        message: expect.stringContaining(error.about),
      });
    if (!stats) return;
    const actual = finish(finish(engineOf(text, frame).figure()).stats());
    const tolerance = 1e-6 * (actual.bounds ? extentOf(actual.bounds) : 0);
    for (const [key, expected] of Object.entries(stats)) {
      if (typeof expected === 'string') expect(String(actual[key])).toBe(expected);
      else if (expected === null) expect(actual[key]).toBeNull();
      else if (typeof expected === 'number')
        expect(Math.abs(actual[key] - expected)).toBeLessThanOrEqual(Math.min(tolerance, 1e-6 * expected));
      else {
        for (const part of Object.keys(expected)) {
          expect(Math.abs(actual[key][part] - expected[part])).toBeLessThanOrEqual(tolerance);
        }
      }
    }
  },
);
