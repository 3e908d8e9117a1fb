import { Engine } from '../engine/engine.ts';
import { type Chunk as PackedChunk, readLine, styleAt } from '../engine/flat/geometry/chunk.ts';
import { branchOf, colorOf } from '../engine/flat/geometry/line-style.ts';
import { paced, resultOf } from './pace.ts';
import { type LSystem, systemBehind } from './parse.ts';

/** A run of segments in path order. The arrays are the caller's to keep or transfer. */
export interface Chunk {
  /** How many segments come before this chunk. */
  offset: number;
  count: number;
  /** x0, y0, x1, y1 for each segment, in world units with y up. */
  segments: Float64Array<ArrayBuffer>;
  /** For each segment, the colour number that the system's colour commands have set. */
  colorIndices: Uint16Array<ArrayBuffer>;
  /** For each segment, the number of open brackets, up to 63. */
  branchDepths: Uint8Array<ArrayBuffer>;
}

/**
 * Every segment of a system, made only as fast as it is taken.
 * Throws a `DiagnosticError` for a fault in the system, and the signal's reason when aborted.
 */
export async function* chunks(
  system: LSystem,
  options: { signal?: AbortSignal } = {},
): AsyncGenerator<Chunk, void, void> {
  const figure = await resultOf(new Engine(systemBehind(system), true).figure(), options.signal);
  for await (const { chunk } of paced(figure.whole('double'), options.signal)) {
    if (chunk) yield unpack(chunk);
  }
}

function unpack(chunk: PackedChunk): Chunk {
  const { count, pathStart } = chunk;
  const segments = new Float64Array(count * 4);
  const colorIndices = new Uint16Array(count);
  const branchDepths = new Uint8Array(count);
  for (let line = 0; line < count; line++) {
    readLine(chunk, line, segments, line * 4);
    colorIndices[line] = colorOf(styleAt(chunk, line));
    branchDepths[line] = branchOf(styleAt(chunk, line));
  }
  return { offset: pathStart, count, segments, colorIndices, branchDepths };
}
