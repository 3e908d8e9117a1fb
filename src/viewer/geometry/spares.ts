import { BYTES_PER_PX, pixelsOf, type Size } from './grid.ts';

/** Render targets that are out of use. A gesture goes back and forth between a few sizes, and a new one is slow. */
export class Spares<Target extends Size> {
  /** The last to be given back comes last. */
  private readonly targets: Target[] = [];

  constructor(private readonly destroy: (target: Target) => void) {}

  get bytes(): number {
    return this.targets.reduce((sum, target) => sum + pixelsOf(target) * BYTES_PER_PX, 0);
  }

  add(target: Target): void {
    this.targets.push(target);
  }

  take({ widthPx, heightPx }: Size): Target | undefined {
    const at = this.targets.findLastIndex(
      (target) => target.widthPx === widthPx && target.heightPx === heightPx,
    );
    return at < 0 ? undefined : this.targets.splice(at, 1)[0];
  }

  /** Destroys the oldest, until the rest take at most so many bytes. */
  trim(mostBytes: number): void {
    while (this.bytes > Math.max(0, mostBytes)) this.targets.splice(0, 1).forEach(this.destroy);
  }
}
