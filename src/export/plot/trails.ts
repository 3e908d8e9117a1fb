import type { Task } from '../../engine/task.ts';
import { PointTree } from './point-tree.ts';
import { UnusedEdges } from './unused-edges.ts';

const TRAILS_PER_STEP = 1024;

/**
 * Covers the edges with the fewest trails there can be: for each connected part half its odd vertices, or one.
 * A trail is a list of vertices. Each starts as near as it can to the end of the last, and the first to 0, 0.
 */
export function* trailsOf(xy: number[], edges: number[]): Task<number[][]> {
  const unused = new UnusedEdges(xy, edges);
  // A walk from an odd vertex can only end at another. A part that has none can be entered anywhere.
  const starts: number[] = [];
  const closedPartOf = new Map<number, number[]>();
  for (const part of unused.parts()) {
    const odd = part.filter((vertex) => unused.degreeOf(vertex) % 2 === 1);
    for (const vertex of odd.length > 0 ? odd : part) starts.push(vertex);
    if (odd.length === 0) for (const vertex of part) closedPartOf.set(vertex, part);
  }

  const tree = new PointTree(xy, starts);
  const trails: number[][] = [];
  let walked = 0;
  for (let start = tree.nearest(0, 0); start >= 0; ) {
    const trail = unused.walk(start);
    const end = trail[trail.length - 1];
    for (const vertex of closedPartOf.get(start) ?? [start, end]) tree.remove(vertex);
    walked += trail.length - 1;
    if (trails.push(trail) % TRAILS_PER_STEP === 0) yield { work: 0, progress: (2 * walked) / edges.length };
    start = tree.nearest(xy[2 * end], xy[2 * end + 1]);
  }
  return trails.map((trail) => withDetours(trail, unused));
}

/** All that is left are loops, and each is taken in where a trail meets it, as in Hierholzer's algorithm. */
function withDetours(trail: number[], unused: UnusedEdges): number[] {
  const ahead = trail.reverse();
  const whole: number[] = [];
  for (let vertex = ahead.pop(); vertex !== undefined; vertex = ahead.pop()) {
    if (unused.degreeOf(vertex) === 0) whole.push(vertex);
    else for (const next of unused.walk(vertex).reverse()) ahead.push(next);
  }
  return whole;
}
