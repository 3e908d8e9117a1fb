import { centerOf, extentOf } from '../../view/bounds.ts';
import { bytesOf, type Chunk, positionAt, readLine, styleAt } from '../../view/chunk.ts';
import { inkOf } from '../../view/line-style.ts';
import { BLOT_RADIUS_CELLS } from '../geometry/blot.ts';
import { Sieve } from '../geometry/sieve.ts';
import { Sketch } from '../geometry/trace.ts';
import type { Checkpoint, SpanMeasure, SpanTrace } from './walker.ts';

/** A part of a streamed path. Its segments are let go, and made again from the checkpoint when needed. */
export interface Span extends SpanMeasure {
  checkpoint: Checkpoint;
  pathStart: number;
  count: number;
  /** Coarse versions, finest first, whose `unit` is the size of their cells. Null until a view needs them. */
  levels: Chunk[] | null;
}

/** Cells across the span at each level. */
const LEVEL_CELLS = [64, 16, 4];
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
  private readonly lines = new Sketch();

  /** Each level is sieved from the one before, so the segments themselves are read once. */
  make(span: Span, trace: SpanTrace): Chunk[] {
    const { bounds, count } = span;
    const [centerX, centerY] = centerOf(bounds);
    const levels: Chunk[] = [];
    let source = this.sketch(span, trace, extentOf(bounds) / LEVEL_CELLS[0]);
    for (const cells of LEVEL_CELLS) {
      const pxPerUnit = cells / (extentOf(bounds) || 1e-100);
      const viewport = { centerX, centerY, pxPerUnit, widthPx: cells, heightPx: cells };
      this.sieve.aim({ ...viewport, marginPx: 0, widthPerLength: 0, linePx: 1, cellPx: 1 }, Infinity);
      this.sieve.add(source, 0, 0);
      const level = this.sieve.takeChunk();
      if (!level) break;
      if (level.count <= Math.max(cells, count * MOST_LEVEL_SHARE)) levels.push(level);
      source = this.read(level);
    }
    return levels;
  }

  /** A span's own lines, for cells of a given world size. Like `read`, good until the next call of either. */
  sketch({ pathStart }: Span, trace: SpanTrace, cellSize: number): Sketch {
    const sketch = this.emptySketch(trace.segments);
    trace.sketch(pathStart, cellSize * BLOT_RADIUS_CELLS, sketch);
    return sketch;
  }

  read(level: Chunk): Sketch {
    const sketch = this.emptySketch(level.count);
    for (let line = 0; line < level.count; line++) {
      readLine(level, line, sketch.ends, line * 4);
      sketch.styles[line] = styleAt(level, line);
      sketch.inks[line] = inkOf(sketch.styles[line]) * level.unit;
      sketch.positions[line] = positionAt(level, line);
    }
    sketch.count = level.count;
    return sketch;
  }

  private emptySketch(room: number): Sketch {
    this.lines.clear();
    this.lines.makeRoom(room);
    return this.lines;
  }
}
