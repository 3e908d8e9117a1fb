import type { NearestSearch, PointOnPath } from '../../engine/guidance/nearest.ts';
import { offsetFrom, shifted, type WorldPoint } from '../../engine/view/anchor.ts';
import type { Point } from '../../engine/view/bounds.ts';
import { anchored, type CanvasSize, cssPxToWorld, type View, zoomedAbout } from './view.ts';

/** A pointer this near the middle of a line is on it. */
const ON_INK_CSS_PX = 0.75;
/** While the view grows fourfold, the gap to the line halves. */
const PULL = 0.5;
/** A pointer that has moved further than this is aiming at something else. */
const POINTER_SLOP_CSS_PX = 6;
/** After a zoom out by this much, the zoom in that follows is a new one. */
const NEW_ZOOM = 1.5;
/** The target stays on its line for a fiftyfold zoom, however late the next one comes. */
const TOLERANCE_CSS_PX = 0.02;

/** One zoom in, with the pointer on one spot. */
interface ZoomGesture {
  hand: WorldPoint;
  /** Two fingers that pan also zoom in and out by turns, so only scales beyond the largest so far count. */
  mostScale: number;
  target: WorldPoint | null;
  isPulling: boolean;
  isAsking: boolean;
  /** The newest, which waits for the answer to the last. */
  search: Omit<NearestSearch, 'from'> | null;
}

export type FindNearest = (search: NearestSearch) => PromiseLike<PointOnPath | null>;

/** Draws a zoom in towards the nearest line, which the worker finds while the zoom goes on. */
export class Aim {
  private hold: ZoomGesture | null = null;

  constructor(private readonly findNearest: FindNearest) {}

  forget(): void {
    this.hold = null;
  }

  /** Like `zoomedAbout`, but a line within reach of the pointer comes nearer, and does not slide away. */
  zoomed(from: View, size: CanvasSize, aboutCssPx: Point, scale: number, reachCssPx: number): View {
    const plain = anchored(zoomedAbout(from, size, aboutCssPx, scale));
    if (scale <= from.scale) return plain;
    const hand = cssPxToWorld(from, size, aboutCssPx);
    const hold = this.holdAt(hand, from.scale);
    const zoom = Math.max(1, scale / hold.mostScale);
    const [dx, dy] = hold.target ? offsetFrom(hand, hold.target) : [0, 0];
    const gapCssPx = Math.hypot(dx, dy) * scale;
    const wantedCssPx = Math.max(ON_INK_CSS_PX, gapCssPx / zoom ** (1 + PULL));
    const share = gapCssPx > wantedCssPx ? 1 - wantedCssPx / gapCssPx : 0;
    const view = shifted(plain, dx * share, dy * share);

    hold.hand = cssPxToWorld(view, size, aboutCssPx);
    hold.mostScale = Math.max(scale, hold.mostScale);
    // Reach goes by what the user saw when aiming, and a line that has been caught is not let go.
    const within = Math.max(reachCssPx / from.scale, 2 * Math.hypot(dx, dy));
    hold.isPulling = share > 0;
    hold.search = { within, tolerance: TOLERANCE_CSS_PX / scale };
    this.ask(hold);
    return view;
  }

  private holdAt(hand: WorldPoint, scale: number): ZoomGesture {
    const { hold } = this;
    const isStill = hold && Math.hypot(...offsetFrom(hold.hand, hand)) * scale <= POINTER_SLOP_CSS_PX;
    if (hold && isStill && scale * NEW_ZOOM > hold.mostScale) return hold;
    this.hold = { hand, mostScale: scale, target: null, isPulling: false, isAsking: false, search: null };
    return this.hold;
  }

  private ask(hold: ZoomGesture): void {
    const { search } = hold;
    if (!search || hold.isAsking || hold !== this.hold) return;
    Object.assign(hold, { isAsking: true, search: null });
    const wasPulling = hold.isPulling;
    // A late answer about the pointer would be another point of the line, far off by then. So a target is only refined.
    const from = (wasPulling && hold.target) || hold.hand;
    this.findNearest({ ...search, from }).then((found) => {
      hold.isAsking = false;
      if (found && (wasPulling || !hold.isPulling)) hold.target = found.point;
      this.ask(hold);
    });
  }
}
