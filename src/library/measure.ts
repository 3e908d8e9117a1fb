import { createEngine } from '../engine/create-engine.ts';
import { resultOf } from './pace.ts';
import { type LSystem, systemBehind } from './parse.ts';

/** Exact totals, in world units with y up. The three places are null when nothing is drawn. */
export interface Measurement {
  depth: number;
  symbols: bigint;
  segments: bigint;
  polygons: bigint;
  spots: bigint;
  length: number;
  /** Round the segments, the corners and the centres of spots. Only a solid system has z, here and in the next two. */
  bounds: { minX: number; minY: number; maxX: number; maxY: number; minZ?: number; maxZ?: number } | null;
  /** Where the first segment starts and the last one ends. */
  start: [x: number, y: number, z?: number] | null;
  end: [x: number, y: number, z?: number] | null;
}

/** Rejects with a `DiagnosticError` for a fault in the system, and with the signal's reason when aborted. */
export async function measure(system: LSystem, options: { signal?: AbortSignal } = {}): Promise<Measurement> {
  const figure = await resultOf(createEngine(systemBehind(system)).figure(), options.signal);
  return resultOf(figure.stats(), options.signal);
}
