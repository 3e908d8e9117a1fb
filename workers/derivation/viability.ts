// Most changes to a rule spoil a figure: it then draws nothing, a bare line, or a dense tangle.

import { chunks, DiagnosticError, measure, parse } from '../../src/index.ts';

/** A figure shows its kind long before it has this many segments. */
const ENOUGH_SEGMENTS = 3000;
const MOST_SEGMENTS = 60_000;
const MOST_DEPTH = 40;
/** Segments on each spot of the figure. A curve that avoids itself has 1, and a plant little more. */
const TANGLE = { crowding: 2.2, overParent: 1.3 };

interface Shape {
  crowding: number;
  isLine: boolean;
}

/** Null if it draws nothing, or cannot be drawn. */
async function shapeOf(text: string): Promise<Shape | null> {
  const deepest = Math.min(parse(text).system?.depth ?? MOST_DEPTH, MOST_DEPTH);
  let last = null;
  for (let depth = 0; depth <= deepest && (last?.size.segments ?? 0) < ENOUGH_SEGMENTS; depth++) {
    const { system } = parse(text, { depth });
    const size = system && (await measure(system));
    if (!system || !size || size.segments > MOST_SEGMENTS || size.symbols > 20 * MOST_SEGMENTS) break;
    last = { system, size };
  }
  if (!last?.size.bounds) return null;
  const { length, segments, polygons, spots, bounds } = last.size;
  const sides = [
    bounds.maxX - bounds.minX,
    bounds.maxY - bounds.minY,
    (bounds.maxZ ?? 0) - (bounds.minZ ?? 0),
  ].sort((a, b) => b - a);
  const cell = length / Number(segments);
  const spotsTaken = new Set<string>();
  for await (const { segments: ends, count, z } of chunks(last.system)) {
    for (let line = 0; line < count; line++) {
      // Middles, to half a step. The odd offset keeps those of a lattice off the cells' edges.
      const middle = [
        ends[4 * line] + ends[4 * line + 2],
        ends[4 * line + 1] + ends[4 * line + 3],
        z ? z[2 * line] + z[2 * line + 1] : 0,
      ];
      spotsTaken.add(middle.map((twice) => Math.floor(twice / cell + 0.37)).join());
    }
  }
  return {
    crowding: Number(segments) / spotsTaken.size || 1,
    isLine: sides[1] < sides[0] / 200 && polygons + spots === 0n,
  };
}

function unlessFaulty(error: unknown): null {
  if (error instanceof DiagnosticError) return null;
  throw error;
}

export async function viableAmong(parent: string, mutants: string[], wanted: number): Promise<string[]> {
  const model = await shapeOf(parent).catch(unlessFaulty);
  const mostCrowding = Math.max(TANGLE.crowding, (model?.crowding ?? 0) * TANGLE.overParent);
  const kept: string[] = [];
  for (const mutant of mutants) {
    const shape = kept.length < wanted && (await shapeOf(mutant).catch(unlessFaulty));
    if (shape && shape.crowding <= mostCrowding && (!shape.isLine || model?.isLine)) kept.push(mutant);
  }
  return kept;
}
