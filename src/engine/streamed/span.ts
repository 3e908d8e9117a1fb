import { type Bounds, centerOf, extentOf } from '../geometry/bounds.ts';
import { bytesOf, type Chunk, positionAt, readLine, styleAt } from '../geometry/chunk.ts';
import { inkOf } from '../geometry/line-style.ts';
import { Sieve } from '../geometry/sieve.ts';
import { SketchTrace, type Trace } from '../geometry/trace.ts';
import type { Checkpoint } from './tracer.ts';

/** A stretch of a streamed path. Its segments are let go, and made again from the checkpoint when needed. */
export interface Span {
  checkpoint: Checkpoint;
  pathStart: number;
  count: number;
  bounds: Bounds;
  /** Coarse versions, finest first, whose `unit` is the size of their cells. Null until a view needs them. */
  levels: Chunk[] | null;
}

/** Cells across the span at each level. */
const LEVEL_CELLS = [96, 24, 6];
/** A level must have at most this share of the span's lines to be worth its memory. */
const MOST_LEVEL_SHARE = 1 / 8;
const OBJECT_OVERHEAD_BYTES = 600;

export function bytesOfSpan({ checkpoint, levels }: Span): number {
  const levelBytes = (levels ?? []).reduce((sum, level) => sum + bytesOf(level) + OBJECT_OVERHEAD_BYTES, 0);
  return OBJECT_OVERHEAD_BYTES + checkpoint.bookmark.byteLength + checkpoint.turtle.byteLength + levelBytes;
}

/** Makes and reads the coarse levels of spans. */
export class LevelMaker {
  private readonly sieve = new Sieve();
  private readonly sketch = new SketchTrace();

  /** Each level is sieved from the one before, so the segments themselves are read once. */
  make({ bounds, pathStart, count }: Span, segments: Trace): Chunk[] {
    const [centerX, centerY] = centerOf(bounds);
    const levels: Chunk[] = [];
    let source = segments;
    for (const cells of LEVEL_CELLS) {
      const pxPerUnit = cells / (extentOf(bounds) || 1e-100);
      const viewport = { centerX, centerY, pxPerUnit, widthPx: cells, heightPx: cells };
      this.sieve.aim({ ...viewport, marginPx: 0, widthPerLength: 0, cellPx: 1 }, Infinity);
      this.sieve.add(source, 0, 0, pathStart);
      const level = this.sieve.takeChunk();
      if (!level) break;
      if (level.count <= Math.max(cells, count * MOST_LEVEL_SHARE)) levels.push(level);
      source = this.read(level);
    }
    return levels;
  }

  /** The result is good until the next call. */
  read(level: Chunk): SketchTrace {
    const { sketch } = this;
    sketch.clear();
    sketch.makeRoom(level.count);
    for (let line = 0; line < level.count; line++) {
      readLine(level, line, sketch.ends, line * 4);
      sketch.styles[line] = styleAt(level, line);
      sketch.inks[line] = inkOf(sketch.styles[line]) * level.unit;
      sketch.positions[line] = positionAt(level, line);
    }
    sketch.count = level.count;
    return sketch;
  }
}
