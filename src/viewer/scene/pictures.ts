import type { Measure } from '../../engine/figure.ts';
import { Painter } from '../../engine/paint/painter.ts';
import type { System } from '../../language/system.ts';
import type { Look } from '../gl/line-renderer.ts';
import { type PixelGrid, sameGrid } from '../gl/picture.ts';
import { covers, sharpnessOf, zoomedOut } from './layering.ts';
import type { Painting } from './painting.ts';
import { Slot } from './slot.ts';

/** What the viewer wants of a scene in this frame. */
export interface Demand {
  screen: PixelGrid;
  /** What is in motion. Only quick pictures are worth starting until it stops. */
  moving: 'camera' | 'control' | null;
  /** The path position at which drawing stops. */
  limit: number;
  /** Drawing has been cancelled, so a streamed word must not be read any further. */
  stopped: boolean;
  stretched: boolean;
}

/** A picture stretched more than this is a few flat patches, which say nothing about the view. */
export const LEAST_SHARPNESS = 1 / 16;
/** While zooming out, and at rest, there should be something to show for a view this much wider. */
const ROOM_TO_ZOOM_OUT = 1.6;

/**
 * The pictures of one figure, and how well they meet a demand. `sharp` is the screen at full quality,
 * `preview` a quick, blurry stand-in for it, and `overview` the whole figure, small.
 */
export class Pictures {
  readonly sharp = new Slot();
  readonly preview = new Slot();
  readonly overview = new Slot();
  /** How far along the path the figure has been on screen. Infinity once all of it has. */
  revealed: number;
  look!: Look;
  private stretchedLook!: Look;

  constructor(
    public system: System,
    public measure: Measure,
    inPathOrder: boolean,
    private readonly isSolid: () => boolean,
  ) {
    this.makeLooks();
    this.revealed = inPathOrder ? 0 : Infinity;
  }

  /** Takes new colours or widths for the same geometry. */
  restyle(system: System, inPathOrder: boolean): void {
    this.system = system;
    this.makeLooks();
    if (inPathOrder) this.revealed = 0;
  }

  /** The colours are spread anew only when the count has changed. Returns whether it has. */
  remeasure(measure: Measure): boolean {
    const before = this.measure;
    this.measure = measure;
    const recounted = measure.segments !== before.segments || measure.exactSegments !== before.exactSegments;
    if (recounted) this.makeLooks();
    return recounted;
  }

  /** Whether the screen shows the demand at full quality. */
  isSharp(demand: Demand): boolean {
    const { shown } = this.sharp;
    return shown !== null && this.suits(shown, demand) && shown.isFinished(demand.limit);
  }

  /** How much of the demand is on screen, blurry or not. */
  onScreen(demand: Demand): 'nothing' | 'part' | 'all' {
    const shown = [this.sharp.shown, this.preview.shown].filter((painting) =>
      painting ? this.standsIn(painting, demand, LEAST_SHARPNESS) : false,
    );
    if (shown.length === 0) return 'nothing';
    return shown.some((painting) => painting?.isFinished(demand.limit)) ? 'all' : 'part';
  }

  /** The pictures that can stand for the demand, best first. */
  layers(demand: Demand): Painting[] {
    const sharpness = ({ grid }: Painting): number => sharpnessOf(grid, demand.screen);
    const made = [this.sharp.shown, this.preview.shown].filter((painting) => painting !== null);
    const current = made.filter((painting) => this.isCurrent(painting, demand));
    // Out-of-date pictures beat a blank screen.
    if (current.length === 0) return made.sort((a, b) => b.serial - a.serial);
    const overview = this.overview.shown;
    // Stretched too far it is one flat colour, which is right round a solid picture and a flash round any other.
    const fillsIn = overview && (sharpness(overview) > LEAST_SHARPNESS || this.isSolid());
    if (fillsIn && this.isCurrent(overview, demand)) {
      current.push(overview);
    }
    const isExact = (painting: Painting): number => Number(this.suits(painting, demand));
    return current.sort(
      (a, b) => isExact(b) - isExact(a) || sharpness(b) - sharpness(a) || b.serial - a.serial,
    );
  }

  stretches({ stretched, limit }: Demand): boolean {
    return (
      stretched && limit === Infinity && this.revealed === Infinity && this.system.style.paint === 'path'
    );
  }

  lookFor(demand: Demand): Look {
    return this.stretches(demand) ? this.stretchedLook : this.look;
  }

  /** Whether a painting shows nothing wrong, though it may be blurry or out of place. */
  isCurrent({ feed, look, reached }: Painting, { limit }: Demand): boolean {
    const pastLimit = feed.stretched ? limit < Infinity : reached >= limit;
    return look.painter.style === this.system.style && !pastLimit;
  }

  /** Whether a painting, once finished, would be exactly what is wanted. */
  suits(painting: Painting, demand: Demand): boolean {
    return (
      painting.look === this.lookFor(demand) &&
      sameGrid(painting.grid, demand.screen) &&
      this.isCurrent(painting, demand) &&
      (demand.stopped || !painting.feed.knownPartOnly)
    );
  }

  standsIn(painting: Painting, demand: Demand, leastSharpness: number): boolean {
    return (
      this.isCurrent(painting, demand) &&
      covers(painting.grid, demand.screen, this.measure.bounds) &&
      sharpnessOf(painting.grid, demand.screen) >= leastSharpness
    );
  }

  paintings(): Painting[] {
    return [this.sharp, this.preview, this.overview].flatMap((slot) => slot.paintings);
  }

  /** Whether there is something to show for a somewhat wider view. */
  hasSurround(demand: Demand): boolean {
    const wider = zoomedOut(demand.screen, ROOM_TO_ZOOM_OUT);
    const surrounds = ({ grid }: Painting): boolean =>
      covers(grid, wider, this.measure.bounds) && sharpnessOf(grid, demand.screen) >= LEAST_SHARPNESS;
    return this.layers(demand).some(surrounds);
  }

  private makeLooks(): void {
    const painter = new Painter(this.system, this.measure);
    this.look = { painter, pathLength: Math.max(1, this.measure.segments) };
    this.stretchedLook = { painter, pathLength: 1 };
  }
}
