import { withRoom } from '../../grow.ts';

/** Scratch space for lines in full precision, on their way to a chunk. It is emptied and reused. */
class Lines {
  count = 0;
  /** x0, y0, x1, y1 for each line. */
  ends = new Float64Array(0);
  styles = new Uint32Array(0);

  clear(): void {
    this.count = 0;
  }

  makeRoom(moreLines: number): void {
    this.ends = withRoom(this.ends, (this.count + moreLines) * 4);
    this.styles = withRoom(this.styles, this.count + moreLines);
  }
}

/** What the turtle has drawn. */
export class Trace extends Lines {
  length = 0;

  override clear(): void {
    super.clear();
    this.length = 0;
  }
}

/** Lines for a view, each of which is a true segment or a proxy for many. */
export class ViewLines extends Lines {
  /** The total length of the segments behind a proxy, or 0 for a true segment. */
  inks = new Float64Array(0);
  /** Where on the path each line lies, in segments from the start. */
  positions = new Float64Array(0);

  override makeRoom(moreLines: number): void {
    super.makeRoom(moreLines);
    this.inks = withRoom(this.inks, this.count + moreLines);
    this.positions = withRoom(this.positions, this.count + moreLines);
  }
}
