import { COVER_WINDOW } from '../summary/cover-map.ts';
import type { Summary } from '../summary/summary.ts';
import { IMPOSTOR_SIZE } from './impostors.ts';

/**
 * Puts a growing list of impostors in the order in which true lines would show. That is path order, except
 * under heavy overdraw: a view then skips what falls on opaque ink of the same window, so the first ink stays on top.
 */
export class PaintOrder {
  private window = 0;
  private first = 0;

  constructor(
    private readonly list: number[],
    private readonly root: Summary,
  ) {}

  /** What is added next lies at this position on the path. */
  moveTo(position: number): void {
    const window = Math.floor(position / this.root.segments / COVER_WINDOW);
    if (window !== this.window) this.endWindow();
    this.window = window;
  }

  endWindow(): void {
    const { list } = this;
    let [low, high] = [this.first, list.length - IMPOSTOR_SIZE];
    for (; this.root.hasOverdraw && low < high; low += IMPOSTOR_SIZE, high -= IMPOSTOR_SIZE)
      for (let i = 0; i < IMPOSTOR_SIZE; i++)
        [list[low + i], list[high + i]] = [list[high + i], list[low + i]];
    this.first = list.length;
  }
}
