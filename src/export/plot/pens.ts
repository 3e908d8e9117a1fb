import { hexColor } from '../vector/hex-color.ts';
import type { Network } from './network.ts';

/** A lone pen is black, since the figure's colours were chosen for a background that paper does not have. */
export const LONE_PEN = '#000000';

export interface Pen {
  color: string;
  /** Two vertices an edge. */
  edges: number[];
}

interface Group {
  rgb: number[];
  edgeCount: number;
  entries: number[];
}

/** Shares the edges out among no more than `mostPens`, in the order of the painter's table. */
export function pensFor({ edges, entries }: Network, table: Uint8ClampedArray, mostPens: number): Pen[] {
  if (mostPens === 1) return edges.length > 0 ? [{ color: LONE_PEN, edges }] : [];
  const edgeCounts = new Array<number>(table.length / 4).fill(0);
  for (const entry of entries) edgeCounts[entry]++;
  const groups = edgeCounts
    .map((edgeCount, entry) => ({
      rgb: [...table.subarray(4 * entry, 4 * entry + 3)],
      edgeCount,
      entries: [entry],
    }))
    .filter(({ edgeCount }) => edgeCount > 0);
  while (groups.length > 1) {
    const { kept, merged, cost } = cheapestMerger(groups);
    if (groups.length <= mostPens && cost > 0) break;
    groups[kept] = merger(groups[kept], groups[merged]);
    groups.splice(merged, 1);
  }

  const penOfEntry: Pen[] = [];
  const pens = groups.map((group) => {
    const pen: Pen = { color: hexColor(Uint8ClampedArray.from(group.rgb)), edges: [] };
    for (const entry of group.entries) penOfEntry[entry] = pen;
    return pen;
  });
  entries.forEach((entry, edge) => {
    penOfEntry[entry].edges.push(edges[2 * edge], edges[2 * edge + 1]);
  });
  return pens;
}

/** Ward's measure: the two groups whose merger adds least to the squared error of all the edges' colours. */
function cheapestMerger(groups: Group[]): { kept: number; merged: number; cost: number } {
  let cheapest = { kept: 0, merged: 1, cost: Infinity };
  for (let merged = 1; merged < groups.length; merged++) {
    const { rgb, edgeCount } = groups[merged];
    for (let kept = 0; kept < merged; kept++) {
      const other = groups[kept];
      const squared =
        (rgb[0] - other.rgb[0]) ** 2 + (rgb[1] - other.rgb[1]) ** 2 + (rgb[2] - other.rgb[2]) ** 2;
      const cost = (squared * edgeCount * other.edgeCount) / (edgeCount + other.edgeCount);
      if (cost < cheapest.cost) cheapest = { kept, merged, cost };
    }
  }
  return cheapest;
}

function merger(a: Group, b: Group): Group {
  const edgeCount = a.edgeCount + b.edgeCount;
  const rgb = a.rgb.map((part, at) => part + ((b.rgb[at] - part) * b.edgeCount) / edgeCount);
  return { rgb, edgeCount, entries: [...a.entries, ...b.entries] };
}
