import type { ImpostorOptions } from '../../figure.ts';
import { type Task, WORK_PER_STEP } from '../../task.ts';
import { rebased } from '../../view/anchor.ts';
import type { Chunk } from '../../view/chunk.ts';
import { clipLine } from '../../view/clip.ts';
import { deeperBy } from '../../view/line-style.ts';
import type { Viewport } from '../../view/viewport.ts';
import { LineDecimator } from '../geometry/line-decimator.ts';
import { ViewLines } from '../geometry/trace.ts';
import { AT_A, AT_B, AT_BRANCH, AT_X, AT_Y, type Summary } from '../summary/summary.ts';
import { TreeWalker } from '../summary/tree-walker.ts';
import { isFarFromView, type ViewTraits } from '../summary/view-expander.ts';
import { AtlasPacker, type Tile } from './atlas-packer.ts';
import { type Atlas, IMPOSTOR_SIZE } from './impostors.ts';
import { PaintOrder } from './paint-order.ts';
import { linesOfTiles } from './tile-lines.ts';
import type { TileWidths } from './tile-widths.ts';

const SMALL_RADIUS_PX = 12;
/** A large tile's radius follows the view's size, so every screen has about as many impostors. */
const LARGE_RADIUS = { perViewPx: 1 / 20, leastPx: 32, mostPx: 128 };
/** If the usual radius makes too many impostors, larger tiles are tried; if too many tiles, smaller ones. */
const RADIUS_FACTORS = [1, 2, 0.5, 4, 0.25];
const MOST_IMPOSTORS = 40_000;
/** Past this many in a view they overlap so much that larger tiles save the GPU more than they cost. */
const USUAL_IMPOSTORS_PER_VIEW = 4500;
const MOST_VISITS = 3 * MOST_IMPOSTORS;
const WORK_PER_VISIT = 8;
const VISITS_PER_STEP = WORK_PER_STEP / WORK_PER_VISIT;
/** A subtree with less ink than this leaves no mark, unless the figure is all isolated specks. */
const FAINTEST_INK_PX = 0.02;
/** Long segments are cut into pieces of this length. */
const PIECE_PX = 64;

/** Adds the walker's current subtree to a list of impostors. Its frame has `pxPerUnit`, and its origin at `x`, `y`. */
function addImpostor(
  list: number[],
  tile: Tile,
  { placements, at }: TreeWalker,
  { x, y, pxPerUnit }: Pick<Tile, 'x' | 'y' | 'pxPerUnit'>,
  pathStart: number,
  pathEnd: number,
): void {
  const { centerX, centerY } = tile.subtree;
  const a = placements[at + AT_A];
  const b = placements[at + AT_B];
  list.push(
    tile.index,
    x + (placements[at + AT_X] + (a * centerX - b * centerY)) * pxPerUnit,
    y + (placements[at + AT_Y] + (b * centerX + a * centerY)) * pxPerUnit,
    (a * pxPerUnit) / tile.pxPerUnit,
    (b * pxPerUnit) / tile.pxPerUnit,
    pathStart,
    pathEnd - pathStart,
    placements[at + AT_BRANCH],
  );
}

/** Adds what lies within a box of the walker's current segment, as a row of impostors of a shorter one. */
function addPieces(
  list: number[],
  tile: Tile,
  walker: TreeWalker,
  pxPerUnit: number,
  halfWidth: number,
  halfHeight: number,
  pathFraction: number,
): void {
  const ends = new Float64Array(4);
  walker.readSegment(ends, 0);
  const radians = Math.atan2(ends[3] - ends[1], ends[2] - ends[0]);
  const [a, b] = [Math.cos(radians), Math.sin(radians)];
  // What is left is then a whole piece long, if any of it is in the box.
  const room = PIECE_PX / pxPerUnit;
  if (!clipLine(ends, 0, halfWidth + room, halfHeight + room)) return;
  const [x0, y0, x1, y1] = ends.map((value) => value * pxPerUnit);
  const lengthPx = Math.hypot(x1 - x0, y1 - y0);
  const branch = walker.placements[walker.at + AT_BRANCH];
  // A segment of nearly this length may have asked for the tile first.
  const scale = PIECE_PX / tile.pxPerUnit;
  for (let startPx = 0; startPx < lengthPx; startPx += PIECE_PX) {
    const middlePx = Math.min(startPx, lengthPx - PIECE_PX) + PIECE_PX / 2;
    list.push(
      tile.index,
      x0 + a * middlePx,
      y0 + b * middlePx,
      a * scale,
      b * scale,
      pathFraction,
      0,
      branch,
    );
  }
}

/** Impostors, and the atlas of the tiles that they show. */
interface Layout {
  impostors: Float32Array<ArrayBuffer>;
  tiles: Tile[];
  atlas: Atlas;
}

/** Lays out one view of a summary as impostors. Segments too long for a tile come in pieces, or as plain lines. */
export class ImpostorView {
  private readonly longSegments = new ViewLines();
  private visits = 0;

  constructor(
    private readonly root: Summary,
    private readonly traits: ViewTraits,
    private readonly viewport: Viewport,
    private readonly options: ImpostorOptions,
    private readonly widths: TileWidths | null,
  ) {}

  /** Yields no geometry at all if the subtrees repeat too little, or overdraw too much, for impostors to pay. */
  *steps(): Task {
    const { viewport } = this;
    const { perViewPx, leastPx, mostPx } = LARGE_RADIUS;
    const viewPx = Math.max(viewport.widthPx, viewport.heightPx);
    const radiusPx = Math.max(leastPx, Math.min(mostPx, viewPx * perViewPx));
    const usualCount = Math.min(MOST_IMPOSTORS, USUAL_IMPOSTORS_PER_VIEW * this.options.overscan ** 2);
    for (const factor of RADIUS_FACTORS) {
      this.visits = 0;
      const large = yield* this.layOutView(radiusPx * factor, factor === 1 ? usualCount : MOST_IMPOSTORS);
      const small = large && (yield* this.layOutParts(large.tiles));
      yield { work: (this.visits % VISITS_PER_STEP) * WORK_PER_VISIT, progress: 0 };
      if (!large || !small) continue;
      const smallLines = yield* linesOfTiles(
        small.tiles,
        small.atlas,
        this.root,
        this.traits,
        viewport,
        this.widths,
      );
      const impostors = {
        smallLines,
        smallAtlas: small.atlas,
        parts: small.impostors,
        largeAtlas: large.atlas,
        impostors: large.impostors,
        originX: viewport.centerX,
        originY: viewport.centerY,
        unit: 1 / viewport.pxPerUnit,
        anchor: viewport.anchor,
        linePx: viewport.linePx,
      };
      yield { work: 0, progress: 1, chunk: this.chunkOfLongSegments(), impostors };
      return;
    }
  }

  private *layOutView(mostRadiusPx: number, mostImpostors: number): Task<Layout | null> {
    const { root, viewport, longSegments, widths } = this;
    const { overscan, limit, stretch, cutsSegments } = this.options;
    const { pxPerUnit, widthPx, heightPx, marginPx, widthPerLength } = viewport;
    const halfWidth = ((widthPx * overscan) / 2 + marginPx) / pxPerUnit;
    const halfHeight = ((heightPx * overscan) / 2 + marginPx) / pxPerUnit;
    const viewSize = Math.max(widthPx, heightPx) / pxPerUnit;
    const fractionAt = stretch ?? ((position: number): number => position / root.segments);
    const world = rebased(viewport, undefined);
    const frame = { x: 0, y: 0, pxPerUnit };
    const walker = new TreeWalker(root, -viewport.centerX, -viewport.centerY);
    const packer = new AtlasPacker(root, viewport);
    const list: number[] = [];
    const order = new PaintOrder(list, root);
    longSegments.clear();

    let [position, skipped] = [0, 0];
    for (let subtree = walker.next(); subtree && position < limit; subtree = walker.next()) {
      if (++this.visits > MOST_VISITS || list.length > mostImpostors * IMPOSTOR_SIZE || packer.isFull)
        return null;
      if (this.visits % VISITS_PER_STEP === 0) yield { work: WORK_PER_STEP, progress: 0 };
      const { placements, at } = walker;
      const a = placements[at + AT_A];
      const b = placements[at + AT_B];
      const x = placements[at + AT_X] + (a * subtree.centerX - b * subtree.centerY);
      const y = placements[at + AT_Y] + (b * subtree.centerX + a * subtree.centerY);
      const scale = Math.sqrt(a * a + b * b);
      const radius = subtree.radius * scale;
      const reach = radius + radius * widthPerLength;
      const isSegment = subtree.children.length === 0;
      const end = position + subtree.segments;

      if (stretch && isFarFromView(x, y, reach, viewSize)) {
        skipped += subtree.segments;
        continue;
      }
      if (stretch && radius > viewSize && !isSegment) {
        walker.enter(subtree);
        continue;
      }
      const isInView = Math.max(Math.abs(x) - halfWidth, Math.abs(y) - halfHeight) <= reach;
      if (isInView && this.leavesMark(subtree, scale * pxPerUnit)) {
        const isLarge = radius * pxPerUnit > mostRadiusPx;
        if ((!isLarge || (isSegment && cutsSegments)) && end <= limit) {
          // A stretched gradient may leap at the very end, over a part that is left out.
          const [from, to] = [fractionAt(position), fractionAt(stretch ? end - 0.5 : end)];
          const shade = widths?.shadeAt(world.centerX + x, world.centerY + y, (from + to) / 2) ?? 0;
          const isCut = isSegment && cutsSegments && scale * pxPerUnit > PIECE_PX;
          const tile = packer.tileFor(
            subtree,
            isCut ? PIECE_PX : scale * pxPerUnit,
            widths?.deeperBy(shade, placements[at + AT_BRANCH]) ?? 0,
          );
          if (isCut) addPieces(list, tile, walker, pxPerUnit, halfWidth, halfHeight, (from + to) / 2);
          else addImpostor(list, tile, walker, frame, from, to);
          order.note(position + skipped, isLarge);
        } else if (isSegment) {
          this.addLongSegment(subtree, walker, stretch ? stretch(position + 0.5) : position + 0.5);
        } else {
          walker.enter(subtree);
          continue;
        }
      }
      position = end;
    }
    const atlas = packer.pack();
    return atlas && { impostors: order.sorted(), tiles: packer.tiles, atlas };
  }

  private *layOutParts(largeTiles: Tile[]): Task<Layout | null> {
    const packer = new AtlasPacker(this.root, this.viewport);
    const list: number[] = [];
    const order = new PaintOrder(list, this.root);
    for (const large of largeTiles) {
      const { subtree: whole, pxPerUnit } = large;
      const walker = new TreeWalker(whole.alone(), -whole.centerX, -whole.centerY);
      let position = 0;
      for (let subtree = walker.next(); subtree; subtree = walker.next()) {
        if (++this.visits > 2 * MOST_VISITS || list.length > MOST_IMPOSTORS * IMPOSTOR_SIZE || packer.isFull)
          return null;
        if (this.visits % VISITS_PER_STEP === 0) yield { work: WORK_PER_STEP, progress: 0 };
        const { placements, at } = walker;
        const partPxPerUnit = Math.hypot(placements[at + AT_A], placements[at + AT_B]) * pxPerUnit;
        if (subtree.radius * partPxPerUnit > SMALL_RADIUS_PX && subtree.children.length > 0) {
          walker.enter(subtree);
          continue;
        }
        const end = position + subtree.segments;
        if (this.leavesMark(subtree, partPxPerUnit)) {
          const shade = this.widths?.deeperBy(large.shade, placements[at + AT_BRANCH]) ?? 0;
          const tile = packer.tileFor(subtree, partPxPerUnit, shade);
          addImpostor(list, tile, walker, large, position / whole.segments, end / whole.segments);
          order.note(position, subtree.children.length === 0);
        }
        position = end;
      }
    }
    const atlas = packer.pack();
    return atlas && { impostors: order.sorted(), tiles: packer.tiles, atlas };
  }

  private leavesMark(subtree: Summary, pxPerUnit: number): boolean {
    // A segment of no length is a dot, but it has no direction for a tile to turn to.
    return pxPerUnit > 0 && (subtree.length * pxPerUnit >= FAINTEST_INK_PX || !!this.viewport.leastInkPx);
  }

  private addLongSegment(segment: Summary, walker: TreeWalker, position: number): void {
    const lines = this.longSegments;
    lines.makeRoom(1);
    walker.readSegment(lines.ends, lines.count * 4);
    lines.inks[lines.count] = 0;
    lines.styles[lines.count] = deeperBy(segment.lastStyle, walker.placements[walker.at + AT_BRANCH] | 0);
    lines.positions[lines.count++] = position;
  }

  private chunkOfLongSegments(): Chunk | undefined {
    const { centerX, centerY, widthPx, heightPx } = this.viewport;
    const { overscan } = this.options;
    // The decimator only clips and packs these lines, so one cell will do.
    const wide = { widthPx: widthPx * overscan, heightPx: heightPx * overscan, cellPx: Infinity };
    const decimator = new LineDecimator().aim({ ...this.viewport, ...wide }, 0, 0);
    decimator.add(this.longSegments, centerX, centerY);
    return decimator.takeChunk();
  }
}
