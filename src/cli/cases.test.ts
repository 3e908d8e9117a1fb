import { expect, test } from 'vitest';
import cases from '../../test-data/cases.json';
import { Sandbox } from './testing/sandbox.ts';

interface Case {
  id: string;
  text: string;
  frame?: number;
  word?: string;
  /** A row gives only the totals that are known. */
  stats?: {
    symbols?: string;
    segments: string;
    length?: number;
    bounds?: Record<string, number> | null;
    end?: number[] | null;
  };
  error?: { line: number; about: string };
}

const sandbox = new Sandbox();

/** The engine's tests check every case. These are one for each kind of answer that the command has to pass on. */
const IDS = ['abop-parametric', 'frame-30', 'hilbert-25', 'draws-nothing', 'misspelt-key', 'stray-bracket'];

test.each(IDS)('%s', (id) => {
  const [{ text, frame = 0, word, stats, error }] = (cases as Case[]).filter((row) => row.id === id);
  expect.hasAssertions();
  const run = (command: string): ReturnType<Sandbox['run']> =>
    sandbox.run(`${command} - --frame ${frame}`, text);
  if (word !== undefined) expect(run('expand')).toMatchObject({ status: 0, stdout: `${word}\n` });
  if (error) {
    const { status, stdout, stderr } = run('stats');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr.split('\n').find((line) => line.startsWith(`-:${error.line}:`))).toContain(error.about);
  }
  if (!stats) return;

  const actual = JSON.parse(run('stats --json').stdout);
  const { length, bounds, end, ...counts } = stats;
  expect(actual).toMatchObject(counts);
  if (length !== undefined) expect(Math.abs(actual.length - length)).toBeLessThanOrEqual(1e-6 * length);
  if (stats.segments === '0') {
    expect([actual.bounds, actual.start, actual.end]).toEqual([null, null, null]);
    return;
  }
  const { minX, minY, maxX, maxY } = actual.bounds;
  const tolerance = 1e-6 * Math.max(maxX - minX, maxY - minY);
  for (const [key, value] of Object.entries(bounds ?? {})) {
    expect(Math.abs(actual.bounds[key] - value), key).toBeLessThanOrEqual(tolerance);
  }
  if (end) expect(Math.hypot(actual.end[0] - end[0], actual.end[1] - end[1])).toBeLessThanOrEqual(tolerance);
});
