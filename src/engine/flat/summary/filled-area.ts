import type { Viewport } from '../../view/viewport.ts';
import type { Summary } from './summary.ts';
import { TreeWalker } from './tree-walker.ts';

const SAMPLE_SEGMENTS = 8192;
/** Steps along the side of a square of the sample's grid. */
const SQUARE_STEPS = 2;
/** Lines that could cover the curve's area this many times leave no gaps. */
const FILLED_COVER = 1.2;

/** The share of an area-filling curve's area that its lines cover, if they are one unit wide. 0 for other figures. */
export function inkDensityOf(root: Summary): number {
  if (root.area < root.radius * root.radius) return 0;
  const step = root.length / root.segments;
  const squares = new Set<number>();
  const walker = new TreeWalker(root, 0, 0);
  const ends = [0, 0, 0, 0];
  let length = 0;
  for (let part = walker.next(), count = 0; part && count < SAMPLE_SEGMENTS; part = walker.next()) {
    if (part.children.length > 0) {
      walker.enter(part);
      continue;
    }
    walker.readSegment(ends, 0);
    const [x0, y0, x1, y1] = ends;
    // The offset keeps the grid's edges off the lattice that the curve may lie on.
    const squareOf = (sum: number): number => Math.floor(sum / 2 / step / SQUARE_STEPS + 0.1);
    squares.add(squareOf(x0 + x1) * SAMPLE_SEGMENTS * 2 + squareOf(y0 + y1));
    length += Math.hypot(x1 - x0, y1 - y0);
    count++;
  }
  return length / (squares.size * (SQUARE_STEPS * step) ** 2);
}

/** Whether a curve fills its area without gaps in a viewport, so that only its outline needs fine detail. */
export function isFilled(inkDensity: number, { linePx, pxPerUnit }: Viewport): boolean {
  return (inkDensity * linePx) / pxPerUnit >= FILLED_COVER;
}
