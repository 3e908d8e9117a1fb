// Makes exported files and opens them again, without any of the exporters' own code.

import { crc32, inflateSync } from 'node:zlib';
import { loadSystem } from '../load.ts';
import type { FileOptions, Overrides } from '../request.ts';
import type { FileTask } from '../steps.ts';
import { writeFile } from '../write-file.ts';

export { DRAGON } from '../../engine/testing/systems.ts';

export function collect(task: FileTask): Buffer {
  return Buffer.concat([...task].flatMap(({ bytes }) => bytes ?? []));
}

export function exported(source: string, options: FileOptions & Overrides): Buffer {
  return collect(writeFile(loadSystem(source, options), { source, frame: options.frame }, options));
}

export interface Image {
  width: number;
  height: number;
  /** RGBA bytes. */
  data: Uint8Array | Uint8ClampedArray;
}

export function pixelAt({ width, data }: Image, x: number, y: number): number[] {
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

/** Of the red channel, from 0 to 1. */
export function meanBrightness({ width, height, data }: Image): number {
  let sum = 0;
  for (let at = 0; at < data.length; at += 4) sum += data[at];
  return sum / (255 * width * height);
}

/** Reads unfiltered 8-bit RGBA, and throws on anything else or on any damage. */
export function readPng(file: Buffer): Image {
  if (file.toString('latin1', 0, 8) !== '\x89PNG\r\n\x1a\n') throw new Error('no PNG signature');
  const chunks: { type: string; body: Buffer }[] = [];
  for (let at = 8; at < file.length; ) {
    const end = at + 8 + file.readUInt32BE(at);
    if (crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end)) throw new Error('wrong checksum');
    chunks.push({ type: file.toString('latin1', at + 4, at + 8), body: file.subarray(at + 8, end) });
    at = end + 4;
  }
  const [{ body: header }] = chunks;
  const order = chunks.map(({ type }) => type).join(' ');
  if (!/^IHDR( sRGB)?( pHYs)?( IDAT)+ IEND$/.test(order)) throw new Error(`wrong order of chunks: ${order}`);
  if (header.toString('hex', 8) !== '0806000000') throw new Error('not 8-bit RGBA');
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const rows = inflateSync(
    Buffer.concat(chunks.flatMap((chunk) => (chunk.type === 'IDAT' ? chunk.body : []))),
  );
  const rowBytes = width * 4 + 1;
  if (rows.length !== height * rowBytes) throw new Error('wrong amount of data');
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    if (rows[y * rowBytes] !== 0) throw new Error('a filtered row');
    data.set(rows.subarray(y * rowBytes + 1, (y + 1) * rowBytes), y * width * 4);
  }
  return { width, height, data };
}

export interface SvgPath {
  stroke: string;
  width: number;
  d: string;
  /** One list of absolute points for each time the pen is put down. */
  polylines: [x: number, y: number][][];
}

export function readSvgPaths(svg: Buffer): SvgPath[] {
  const elements = svg.toString().matchAll(/<path stroke="(.*?)".*? stroke-width="(.*?)" d="(.*?)"\/>/g);
  return [...elements].map(([, stroke, width, d]) => ({
    stroke,
    width: Number(width),
    d,
    polylines: trace(d),
  }));
}

function trace(d: string): SvgPath['polylines'] {
  const polylines: SvgPath['polylines'] = [];
  let [x, y] = [0, 0];
  for (const [, command, rest] of d.matchAll(/([A-Za-z])([^A-Za-z]*)/g)) {
    if (!'Mmlhv'.includes(command)) throw new Error(`unexpected command ${command}`);
    const numbers = (rest.match(/-?[\d.]+/g) ?? []).map(Number);
    if (command === 'M' || command === 'm') polylines.push([]);
    while (numbers.length > 0) {
      if (command === 'M') [x, y] = [0, 0];
      if (command !== 'v') x += numbers.shift() ?? Number.NaN;
      if (command !== 'h') y += numbers.shift() ?? Number.NaN;
      polylines[polylines.length - 1].push([x, y]);
    }
  }
  return polylines;
}
