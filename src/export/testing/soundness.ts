// What must hold of every output, whatever the text: it is refused, or it is whole and its numbers are finite.

import { expect } from 'vitest';
import { createEngine } from '../../engine/create-engine.ts';
import { Painter } from '../../engine/paint/painter.ts';
import type { Step } from '../../engine/task.ts';
import { type Bounds, centerOf, extentOf } from '../../engine/view/bounds.ts';
import { boundsInView } from '../../engine/view/orbit.ts';
import type { Box } from '../../engine/view/vector.ts';
import { DiagnosticError } from '../../language/diagnostic.ts';
import { loadSystem } from '../load.ts';
import { Refusal } from '../refusal.ts';
import type { FileOptions } from '../request.ts';
import { writeFile } from '../write-file.ts';
import { readPng } from './files.ts';

/** A task that takes more is left unjudged, to keep the tests quick. */
const MOST_WORK = 600_000;
/** Above this, only the formats that merge detail are written. */
const MOST_LISTED_MARKS = 600;
const PICTURE = { widthPx: 48, heightPx: 48 };

/** Where in a value the first number is that is not finite. */
function faultIn(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : ` is ${value}`;
  if (value instanceof Float32Array || value instanceof Float64Array)
    return faultIn(value.find((each) => !Number.isFinite(each)));
  for (const [key, part] of typeof value === 'object' && value ? Object.entries(value) : []) {
    const fault = part instanceof Uint32Array ? undefined : faultIn(part);
    if (fault) return `.${key}${fault}`;
  }
}

function expectFinite(name: string, value: unknown): void {
  const fault = faultIn(value);
  expect(fault && name + fault).toBeUndefined();
}

/** Null if the task is refused or takes too long. */
function run<Yielded extends Step, Result>(
  task: Generator<Yielded, Result, void>,
): { steps: Yielded[]; result: Result } | null {
  const steps: Yielded[] = [];
  try {
    for (let work = 0; work < MOST_WORK; ) {
      const next = task.next();
      if (next.done) return { steps, result: next.value };
      expectFinite('work', next.value.work);
      work += next.value.work + 1;
      steps.push(next.value);
    }
  } catch (error) {
    if (!(error instanceof DiagnosticError || error instanceof Refusal)) throw error;
    expect(error.message).not.toMatch(/NaN|undefined/);
  }
  return null;
}

function textOf(name: string, file: Buffer): string {
  const text = file.toString().replace(/<metadata>.*<\/metadata>/s, '');
  expect(/.{0,30}(?:NaN|Infinity|undefined)/.exec(text)?.[0], name).toBeUndefined();
  return text;
}

function checkSvg(name: string, file: Buffer, shows: boolean): void {
  const text = textOf(name, file);
  expect(text, name).toMatch(/<\/svg>\n$/);
  if (shows) expect(text, name).toMatch(/<(?:path|circle|ellipse|polygon|use)\b/);
}

function checkPng(file: Buffer, shows: boolean): void {
  const { data } = readPng(file);
  if (shows)
    expect(
      data.some((byte, at) => at % 4 === 3 && byte > 0),
      'png has ink',
    ).toBe(true);
}

function checkCsv(file: Buffer, segments: number): void {
  const [head, ...rows] = textOf('csv', file)
    .split('\n')
    .map((row) => row.split(','));
  expect(rows.pop()).toEqual(['']);
  expect(rows.filter((row) => row.length === head.length).length, 'rows of csv').toBe(segments);
}

function checkObj(file: Buffer): void {
  const text = textOf('obj', file);
  const vertices = text.match(/^v /gm)?.length;
  expect(text).toMatch(/\nf( \d+\/\/\d+){3}\n$/);
  expect(text.match(/\d+(?=\/\/)/g)?.every((index) => Number(index) <= Number(vertices))).toBe(true);
}

function expectFloats(
  name: string,
  file: Buffer,
  start: number,
  count: number,
  stride: number,
  each: number,
): void {
  const floatAt = (at: number): number =>
    file.readFloatLE(start + Math.floor(at / each) * stride + (at % each) * 4);
  expect(count, name).toBeGreaterThan(0);
  expectFinite(
    name,
    new Float32Array(count * each).map((_, at) => floatAt(at)),
  );
}

function checkStl(file: Buffer): void {
  const triangles = file.readUInt32LE(80);
  expect(file.length).toBe(84 + triangles * 50);
  expectFloats('stl', file, 84, triangles, 50, 12);
}

function checkGlb(file: Buffer): void {
  const jsonEnd = 20 + file.readUInt32LE(12);
  const json = file.toString('utf8', 20, jsonEnd);
  // JSON writes a number that is not finite as null.
  expect(json, 'glb').not.toContain('null');
  const { accessors, bufferViews } = JSON.parse(json);
  const [{ count }, { byteStride }] = [accessors[0], bufferViews[0]];
  expect(file.readUInt32LE(8)).toBe(file.length);
  expect(file.length).toBe(jsonEnd + 8 + count * byteStride + accessors.at(-1).count * 4);
  expectFloats('glb', file, jsonEnd + 8, count, byteStride, 6);
}

function sidesOf(bounds: Bounds | Box): number[] {
  return [extentOf(bounds), 'minZ' in bounds ? bounds.maxZ - bounds.minZ : 0];
}

/** Checks the engine's output and each file of a text. Returns the names of those that were made. */
export function checkOutputs(source: string): string[] {
  const system = loadSystem(source);
  const figure = run(createEngine(system).figure())?.result;
  const stats = figure && run(figure.stats())?.result;
  if (!figure || !stats) return [];
  expectFinite('stats', stats);
  const made = ['stats'];
  const marks = Number(stats.segments + stats.polygons + stats.spots);

  for (const precision of ['single', 'double'] as const) {
    const chunks = run(figure.whole(precision))?.steps.flatMap((step) => step.chunk ?? step.marks ?? []);
    if (!chunks) continue;
    expectFinite(precision, chunks);
    expect(
      chunks.reduce((sum, { count }) => sum + count, 0),
      `marks in ${precision}`,
    ).toBe(marks);
    made.push(precision);
  }
  const orbit = system.space?.isSolid ? system.space.orbit : undefined;
  const bounds = boundsInView(figure.measure, orbit);
  if (bounds) {
    const [centerX, centerY] = centerOf(bounds);
    const pxPerUnit = Math.min(1e140, 40 / (extentOf(bounds) || 1));
    const grid = { centerX, centerY, pxPerUnit, ...PICTURE, pxPerCssPx: 1, orbit };
    const view = run(figure.view(new Painter(system, figure.measure).viewportOn(grid)));
    expectFinite(
      'view',
      view?.steps.map((step) => step.chunk ?? step.marks),
    );
    if (view) made.push('view');
  }

  const size = bounds ? extentOf(bounds) : 0;
  const lengthAt = (index: number): number => {
    const [x0, y0, x1, y1] = figure.segmentAt(index, orbit) ?? [0, 0, 0, 0];
    return Math.hypot(x1 - x0, y1 - y0);
  };
  // A line shows if it is long, since it has a least width. So does a spot or a tube that makes most of the bounds.
  const hasLongLine =
    marks > 0 && [0, Math.floor(marks / 2), marks - 1].some((at) => lengthAt(at) > size / 8);
  const isBulky = !!stats.bounds && size > 4 * Math.max(...sidesOf(stats.bounds));
  // A plate may be seen edge on.
  const shows = hasLongLine || (isBulky && !/@c|DISC/.test(source));
  const merged: [FileOptions, (file: Buffer) => void][] = [
    [{ format: 'png', transparent: true, ...PICTURE }, (file) => checkPng(file, shows)],
    [{ format: 'svg', detailPx: 48 }, (file) => checkSvg('merged svg', file, shows)],
  ];
  const listed: typeof merged = [
    [{ format: 'svg' }, (file) => checkSvg('svg', file, shows)],
    [{ format: 'plot' }, (file) => checkSvg('plot', file, false)],
    [{ format: 'csv' }, (file) => checkCsv(file, Number(stats.segments))],
  ];
  const models: typeof merged = [
    [{ format: 'obj' }, checkObj],
    [{ format: 'stl' }, checkStl],
    [{ format: 'glb' }, checkGlb],
  ];
  const files = [
    merged,
    marks < MOST_LISTED_MARKS ? listed : [],
    marks < MOST_LISTED_MARKS / 20 ? models : [],
  ];
  for (const [options, check] of files.flat()) {
    const steps = run(writeFile(system, { source }, options))?.steps;
    if (!steps) continue;
    check(Buffer.concat(steps.flatMap(({ bytes }) => bytes ?? [])));
    made.push(options.format);
  }
  return made;
}
