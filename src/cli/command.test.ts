/** @module-tag slow */

import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { PRESETS } from '../presets.ts';
import { Sandbox } from './testing/sandbox.ts';

const sandbox = new Sandbox();
const STOCHASTIC = 'axiom: F\nangle: 20\nF -> F+F : 1\nF -> F-F : 1';

describe('usage', () => {
  test('--version and --help succeed', () => {
    expect(sandbox.run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
    expect(sandbox.run('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('render [options] <SOURCE>'),
    });
  });

  test.each([
    ['stats', "missing required argument 'SOURCE'"],
    ['stats dragon hilbert', 'too many arguments'],
    ['stat dragon', "did you mean 'stats'?"],
    ['stats dragon --dept 3', 'Did you mean --depth?'],
    ['stats dragon --depth -1', 'whole number from 0 to 1000000'],
    ['stats dragon --depth 1000001', 'whole number from 0 to 1000000'],
    ['stats dragon --seed 1.5', 'whole number'],
    ['stats dragon --frame x', 'whole number'],
    ['--port 65536', 'whole number from 0 to 65535'],
  ])('%s is wrong usage', async (commandLine, message) => {
    expect(await sandbox.call(commandLine)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('wrong usage ends the process with 2', () => {
    expect(sandbox.run('stats')).toMatchObject({ status: 2, stdout: '' });
  });

  test('a depth with a fraction needs the setting', async () => {
    const { stdout } = await sandbox.call('stats - --depth 1.5 --json', 'growth: smooth\nF -> FF');
    expect(JSON.parse(stdout)).toMatchObject({ depth: 1.5, segments: '4', length: 3 });
    expect(await sandbox.call('stats dragon --depth 1.5')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('growth: smooth'),
    });
  });

  test('a common flag may come before the command', async () => {
    expect((await sandbox.call('--depth 2 expand -', 'axiom: F\nF -> FF')).stdout).toBe('FFFF\n');
  });
});

describe('sources', () => {
  test('a cpfg model is converted, with the view file beside it', async () => {
    sandbox.write('weed.l', 'Lsystem: 1\nderivation length: 2\nAxiom: F\nF --> F;+F\nendlsystem\n');
    expect((await sandbox.call('expand weed.l')).stderr).toContain(
      'weed.l:1:1: note: cpfg keeps the angle in a view file',
    );
    sandbox.write('weed.v', 'angle increment: 20\ntwist: 0\n');
    expect(await sandbox.call('convert weed.l --depth 3')).toEqual({
      status: 0,
      stdout:
        'commands: cpfg\nrewrite: first-fit\ndepth: 3\naxiom: F\nF -> F;+F\n\n# From weed.v\nangle: 20\n',
      stderr: 'weed.l:1:1: note: Read as a cpfg model.\n',
    });
  });

  test('a misspelt preset gets a suggestion', async () => {
    const stderr = "charnia: there is no file or preset 'dargon'; did you mean 'dragon'?\n";
    expect(await sandbox.call('stats dargon')).toEqual({ status: 1, stdout: '', stderr });
  });

  test('a file wins over a preset, in any encoding', async () => {
    sandbox.write('dragon', Buffer.from('\ufeffaxiom: F\r\ndepth: 1\r\nF → FF', 'utf16le'));
    expect(await sandbox.call('expand dragon')).toEqual({ status: 0, stdout: 'FF\n', stderr: '' });
  });

  test('notes go to standard error and do not fail', async () => {
    sandbox.write('a.lsys', 'depth: 0\naxiom: F+F');
    const stderr = expect.stringMatching(/^a\.lsys:2:9: note: .*90.*\n$/);
    expect(await sandbox.call('expand a.lsys')).toEqual({ status: 0, stdout: 'F+F\n', stderr });
  });

  test('a picture and a folder are refused by name', async () => {
    sandbox.write('a.png', Buffer.from('89504e470d0a1a0a', 'hex'));
    expect(await sandbox.call('stats a.png')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^a\.png:1:1: a\.png is a picture/),
    });
    expect(await sandbox.call('stats .')).toMatchObject({
      status: 1,
      stderr: 'charnia: . is a folder, not a file\n',
    });
  });

  test('list names every preset', async () => {
    const lines = (await sandbox.call('list')).stdout.trimEnd().split('\n');
    expect(lines.map((line) => line.split(' ')[0])).toEqual([...PRESETS.keys()]);
  });
});

describe('Fractint files', () => {
  const FILE =
    'One {\nAngle 4\nAxiom F\nF=F+F\n}\nBad {\n  Angle 90\nAxiom F\n}\none {\nAngle 4\nAxiom G\n}\n';

  test('list shows each entry with its line, and no control characters', async () => {
    expect((await sandbox.call('list -', FILE)).stdout).toBe('One  line 1\nBad  line 6\none  line 10\n');
    expect((await sandbox.call('list -', 'A\x1bB {\nAngle 4\nAxiom F\n}')).stdout).toBe('A\ufffdB  line 1\n');
  });

  test('--entry picks by name, or by name and line', async () => {
    const stderr = '-:1:1: note: Another entry has this name; --entry one:10 picks it.\n';
    expect(await sandbox.call('expand - --entry ONE --depth 1', FILE)).toEqual({
      status: 0,
      stdout: 'F+F\n',
      stderr,
    });
    expect((await sandbox.call('expand - --entry one:10', FILE)).stdout).toBe('G\n');
  });

  test('a lone entry needs no --entry', async () => {
    expect((await sandbox.call('expand - --depth 0', 'A {\nAngle 4\nAxiom FF\n}')).stdout).toBe('FF\n');
  });

  test.each([
    ['stats -', /^-:1:1: There are 3 entries\. Choose one with --entry/],
    ['stats - --entry Bat', /did you mean 'Bad'\?/],
    ['stats - --entry Bad', /^-:7:9: /],
    ['stats - --entry One:1 --depth 100000', /^-:1:1: .*would fit/],
    ['stats dragon --entry Koch', /--entry is for Fractint/],
    ['list dragon', /no Fractint entries/],
  ])('%s is bad input', async (commandLine, message) => {
    expect(await sandbox.call(commandLine, FILE)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('stats', () => {
  test('JSON has exact counts and no -0', async () => {
    expect(
      (await sandbox.call('stats - --json', 'axiom: F-F\nangle: 90\nheading: 180\ndepth: 0')).stdout,
    ).toBe(
      '{"depth":0,"symbols":"3","segments":"2","polygons":"0","spots":"0","length":2,"bounds":{"minX":-1,"minY":0,"maxX":0,"maxY":1},"start":[0,0],"end":[-1,1]}\n',
    );
  });

  test('text hides rounding', async () => {
    expect((await sandbox.call('stats -', 'axiom: F+F+F\nangle: 120\nheading: 0\ndepth: 0')).stdout).toBe(
      'depth     0\nsymbols   5\nsegments  3\nlength    3\nx         0 to 1\ny         0 to 0.8660254038\nstart     0, 0\nend       0, 0\n',
    );
  });
});

describe('expand', () => {
  test('the seed decides the word, in any process', async () => {
    const first = sandbox.run('expand - --depth 6 --seed 5', STOCHASTIC).stdout;
    const { stdout: again } = await sandbox.call('expand - --depth 6 --seed 5', STOCHASTIC);
    const { stdout: other } = await sandbox.call('expand - --depth 6 --seed -5', STOCHASTIC);
    expect(other).toHaveLength(128);
    expect(first).toHaveLength(128);
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });

  test('a closed pipe is a quiet success', async () => {
    const child = sandbox.start('expand dragon --depth 40');
    const stderr = text(child.stderr);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(await stderr).toBe('');
  });
});

test.each([
  ['a long source', 'stats -', `axiom: ${'F'.repeat(1_000_000)}`, 'at most 1000000'],
  ['a huge file', 'stats -', Buffer.alloc(32_000_001, 'F'), '32 MB'],
  ['deep nesting', 'stats -', `axiom: F\nangle: ${'('.repeat(5000)}1${')'.repeat(5000)}`, '200'],
  ['a count beyond doubles', 'stats - --depth 1000', 'axiom: F\nF -> FF', 'would fit'],
  ['days of streaming', 'stats - --depth 60', STOCHASTIC, 'would fit'],
  [
    'a word beyond memory',
    'expand - --depth 60',
    'draw: A\naxiom: AB\nA > B -> ABAB\nA < B -> BAB',
    'would fit',
  ],
  ['a huge SVG', 'render dragon --depth 50 -o a.svg', '', '--detail 2048'],
  ['a huge CSV', 'render - --depth 60 -o a.csv', STOCHASTIC, '20,000,000'],
  ['a PNG that would take days', 'render - --depth 60 -o a.png', STOCHASTIC, 'would fit'],
])('%s is refused in one line, within a small heap', (_, commandLine, input, message) => {
  const { status, stderr } = sandbox.run(commandLine, input);
  expect(stderr).toMatch(/^\S+:\d+:\d+: .+\n$/);
  expect(stderr).toContain(message);
  expect([status, sandbox.files()]).toEqual([1, []]);
});
