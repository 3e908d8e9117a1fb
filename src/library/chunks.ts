import { createEngine } from '../engine/create-engine.ts';
import { type Chunk as PackedChunk, styleAt } from '../engine/view/chunk.ts';
import type { ChunkMemory } from '../engine/view/chunk-memory.ts';
import { branchOf, colorOf } from '../engine/view/line-style.ts';
import type { Chunk } from './chunk.ts';
import { unpackMarks } from './marks.ts';
import { paced, resultOf } from './pace.ts';
import { type LSystem, systemBehind } from './parse.ts';
import { reusingAllocator } from './reusing-allocator.ts';

export interface ChunkOptions {
  signal?: AbortSignal;
  /** Lets the next chunk overwrite this one's arrays, which is several times faster. Copy what you keep. */
  reuse?: boolean;
}

type Allocators = {
  [Field in 'segments' | 'colorIndices' | 'branchDepths']: (length: number) => Chunk[Field];
};

const FRESH_ARRAYS: Allocators = {
  segments: (length) => new Float64Array(length),
  colorIndices: (length) => new Uint16Array(length),
  branchDepths: (length) => new Uint8Array(length),
};

function reusedArrays(): Allocators {
  return {
    segments: reusingAllocator(Float64Array),
    colorIndices: reusingAllocator(Uint16Array),
    branchDepths: reusingAllocator(Uint8Array),
  };
}

/**
 * Every segment of a system, made only as fast as it is taken.
 * Throws a `DiagnosticError` for a fault in the system, and the signal's reason when aborted.
 */
export async function* chunks(
  system: LSystem,
  { signal, reuse = false }: ChunkOptions = {},
): AsyncGenerator<Chunk, void, void> {
  const engine = createEngine(systemBehind(system), true);
  // Nobody waits for a measure, so reading ahead would only draw the start twice.
  const figure = await resultOf(engine.figure(undefined, 0), signal);
  const hasColors = engine.system.turtle.colorCount + engine.system.style.namedColors.length > 1;
  const arrays = reuse ? reusedArrays() : FRESH_ARRAYS;
  const memory: ChunkMemory = {
    sharesEnds: false,
    points: (lines) => arrays.segments(lines * 4),
    styles: reusingAllocator(Uint32Array),
  };
  let offset = 0;
  for await (const { chunk, marks } of paced(figure.whole('double', memory), signal)) {
    if (chunk) yield unpack(chunk, arrays, hasColors);
    if (!marks) continue;
    yield unpackMarks(marks, offset, engine.system.space?.isSolid ?? false);
    offset += marks.tubes.count;
  }
}

function unpack(chunk: PackedChunk, arrays: Allocators, hasColors: boolean): Chunk {
  const { pathStart, count, points, styles } = chunk;
  const colorIndices = arrays.colorIndices(count);
  const branchDepths = arrays.branchDepths(count);
  if (typeof styles === 'number') branchDepths.fill(branchOf(styles));
  else writeBranches(styles, branchDepths);
  if (typeof styles !== 'number' && hasColors) writeColors(styles, colorIndices);
  else colorIndices.fill(colorOf(styleAt(chunk, 0)));
  return { offset: pathStart, count, segments: points as Chunk['segments'], colorIndices, branchDepths };
}

function writeBranches(styles: Uint32Array, branchDepths: Uint8Array): void {
  for (let line = 0; line < styles.length; line++) branchDepths[line] = branchOf(styles[line]);
}

function writeColors(styles: Uint32Array, colorIndices: Uint16Array): void {
  for (let line = 0; line < styles.length; line++) colorIndices[line] = colorOf(styles[line]);
}
