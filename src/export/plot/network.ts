import type { Task } from '../../engine/task.ts';
import { Refusal } from '../refusal.ts';
import { PointTree } from './point-tree.ts';

/** Ends that are nearer than this are one point. It is far finer than a pen, and far coarser than rounding. */
const WELD_MM = 0.001;
const SEARCHES_PER_STEP = 2048;
/** Some ten seconds. Only long lines that lie along each other by the thousand come near it. */
const MOST_WORK = 300_000_000;
const WORK_PER_PIECE = 10;

/** Lines in path order. */
export interface Lines {
  /** Four numbers a line, from the paper's top left corner. */
  endsMm: number[];
  /** Each line's colour, as its place in the painter's table. */
  entries: number[];
}

/** Edges of which no two overlap. One from a vertex to itself is a dot. */
export interface Network {
  verticesMm: number[];
  /** Two vertices an edge. */
  edges: number[];
  entries: number[];
}

/**
 * Cuts each line at every end that lies on it. Lines that overlap, wholly or in part and in either direction,
 * then have the same pieces, and each piece is kept once, in the colour that lies on top.
 */
export function* networkOf({ endsMm, entries }: Lines): Task<Network> {
  const { verticesMm, vertexOfEnd } = yield* weld(endsMm);
  const tree = new PointTree(verticesMm);
  const network: Network = { verticesMm, edges: [], entries: [] };
  const vertexCount = verticesMm.length / 2;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * vertexCount + Math.max(a, b);
  const inked = new Set<number>();
  const isReached = new Uint8Array(vertexCount);
  const add = (from: number, to: number, line: number): void => {
    if (inked.has(keyOf(from, to))) return;
    inked.add(keyOf(from, to));
    network.edges.push(from, to);
    network.entries.push(entries[line]);
    isReached[from] = isReached[to] = 1;
  };

  let pieces = 0;
  for (let line = entries.length - 1; line >= 0; line--) {
    if (line % SEARCHES_PER_STEP === 0) yield { work: 0, progress: 1 - line / entries.length / 2 };
    const [from, to] = [vertexOfEnd[2 * line], vertexOfEnd[2 * line + 1]];
    if (from === to || inked.has(keyOf(from, to))) continue;
    const stops = inOrder(tree.along(from, to, WELD_MM), from, to, verticesMm);
    for (let stop = 1; stop < stops.length; stop++) add(stops[stop - 1], stops[stop], line);
    inked.add(keyOf(from, to));
    pieces += stops.length;
    if (tree.work + pieces * WORK_PER_PIECE > MOST_WORK)
      throw new Refusal('too many lines lie along each other to plot them; use a smaller depth');
  }
  for (let line = entries.length - 1; line >= 0; line--) {
    const vertex = vertexOfEnd[2 * line];
    if (!isReached[vertex]) add(vertex, vertex, line);
  }
  return network;
}

function* weld(endsMm: number[]): Task<{ verticesMm: number[]; vertexOfEnd: Int32Array }> {
  const tree = new PointTree(endsMm);
  const verticesMm: number[] = [];
  const vertexOfEnd = new Int32Array(endsMm.length / 2).fill(-1);
  for (let end = 0; end < vertexOfEnd.length; end++) {
    if (end % SEARCHES_PER_STEP === 0) yield { work: 0, progress: end / vertexOfEnd.length / 2 };
    if (vertexOfEnd[end] >= 0) continue;
    for (const near of tree.along(end, end, WELD_MM))
      if (vertexOfEnd[near] < 0) vertexOfEnd[near] = verticesMm.length / 2;
    verticesMm.push(endsMm[2 * end], endsMm[2 * end + 1]);
  }
  return { verticesMm, vertexOfEnd };
}

function inOrder(stops: number[], from: number, to: number, xy: number[]): number[] {
  if (stops.length === 2) return stops;
  const [dx, dy] = [xy[2 * to] - xy[2 * from], xy[2 * to + 1] - xy[2 * from + 1]];
  return stops.sort((a, b) => (xy[2 * a] - xy[2 * b]) * dx + (xy[2 * a + 1] - xy[2 * b + 1]) * dy);
}
