import { COVER_WINDOW } from '../summary/cover-map.ts';
import type { Summary } from '../summary/summary.ts';
import { IMPOSTOR_SIZE } from './impostors.ts';

/**
 * Puts impostors in the order in which true lines show. That is path order, except under heavy overdraw:
 * a view then skips what falls on opaque ink of the same window of the path, so the first ink stays on top.
 */
export class PaintOrder {
  private readonly layers: number[] = [];

  constructor(
    private readonly list: number[],
    private readonly root: Summary,
  ) {}

  /** Of what has been added to the list since the last call. A long line reaches out of the ink, and is seldom skipped. */
  note(position: number, isLongLine: boolean): void {
    const layer = 2 * Math.floor(position / this.root.segments / COVER_WINDOW) + Number(isLongLine);
    while (this.layers.length * IMPOSTOR_SIZE < this.list.length) this.layers.push(layer);
  }

  sorted(): Float32Array<ArrayBuffer> {
    const { list, layers } = this;
    const sorted = new Float32Array(list);
    if (!this.root.hasOverdraw) return sorted;
    const rows = [...layers.keys()].reverse().sort((a, b) => layers[a] - layers[b]);
    rows.forEach((from, to) => {
      for (let i = 0; i < IMPOSTOR_SIZE; i++) sorted[to * IMPOSTOR_SIZE + i] = list[from * IMPOSTOR_SIZE + i];
    });
    return sorted;
  }
}
