import { animationIntervals, growthIntervals } from '../../engine/growth/smoothed-camera.ts';
import { type Step, stage, type Task, WORK_PER_STEP } from '../../engine/task.ts';
import { union } from '../../engine/view/bounds.ts';
import { type Chunk, positionAt } from '../../engine/view/chunk.ts';
import { LIMITS } from '../../limits.ts';
import { loadSystem } from '../load.ts';
import { type Footprint, type Framing, frame } from '../measured/framing.ts';
import { type MeasuredFigure, openMeasured } from '../measured/measured-figure.ts';
import { Stroke } from '../measured/stroke.ts';
import { visibleLines } from '../measured/visible.ts';
import { Refusal, requireWholeNumber } from '../refusal.ts';
import type { Overrides, VideoOptions } from '../request.ts';
import { MarkRasteriser } from '../space/mark-rasteriser.ts';
import { withSeenBounds } from '../space/seen-bounds.ts';
import { Turntable } from '../space/turntable.ts';
import { DensityRasteriser } from './density-rasteriser.ts';
import { DiveShots, type Shot } from './dive-shots.ts';
import { followingFramings } from './following-framings.ts';
import { Raster } from './raster.ts';
import { paintedViewportOf, rasteriserFor } from './rasteriser.ts';

export interface FrameStep extends Step {
  /** A finished frame, as opaque RGBA bytes. */
  pixels?: Uint8ClampedArray<ArrayBuffer>;
}

type FrameTask = Generator<FrameStep, void, void>;

/** The frames of a video, which depend on their number alone and not on any clock. */
export interface Film {
  name: string | null;
  widthPx: number;
  heightPx: number;
  framesPerSecond: number;
  frames: FrameTask;
}

export type FilmRequest = { source: string } & Overrides & VideoOptions;

/** A video is seen whole, and its detail changes as it plays, so its lines stay in proportion. */
const SIZING = { defaultPx: 1280, mostPx: LIMITS.videoSidePx, finestLinePx: Infinity };
const DEFAULT_FRAMES_PER_SECOND = 30;
const MOST_FRAMES_PER_SECOND = 120;
/** Encoders refuse tiny frames. */
const LEAST_SIDE_PX = 64;
/** A growth rests on the finished figure for the rest of its time, so that a loop shows it. */
const GROWING_SHARE = 0.875;

export function* planFilm(request: FilmRequest): Task<Film> {
  const { source, motion, orbit, framesPerSecond = DEFAULT_FRAMES_PER_SECOND } = request;
  requireWholeNumber('the frame rate', framesPerSecond, MOST_FRAMES_PER_SECOND);
  const system = loadSystem(source, motion.kind === 'animation' ? { ...request, frame: 0 } : request);
  const count = motion.kind === 'animation' ? system.frames : Math.round(motion.seconds * framesPerSecond);
  requireWholeNumber('the number of frames in a video', count, LIMITS.videoFrames);
  if (motion.kind === 'dive' && system.space)
    throw new Refusal('a dive is only for flat figures without polygons, spots, tropism or a width unit');
  const first = yield* stage(openMeasured(system, { orbit }), 0, 0);
  const turntable = motion.kind === 'turntable' ? new Turntable(first) : null;

  // A depth that the engine chose is held, or the figure could jump from frame to frame.
  const depth = request.depth ?? (system.depth === null ? first.figure.measure.depth : undefined);
  const fullDepth = first.figure.measure.depth;
  const measuredAt = (share: number): Task<MeasuredFigure> =>
    openMeasured(
      motion.kind === 'growth'
        ? { ...system, depth: share * fullDepth }
        : loadSystem(source, { ...request, depth, frame: Math.round(share * (count - 1)) }),
      { orbit: first.orbit ?? orbit },
    );
  const whole = request.view || turntable ? first : yield* stage(withSeenBounds(first), 0, 0);
  const measured =
    motion.kind !== 'animation' || request.view ? whole : yield* allFrames(whole, measuredAt, count);
  const fitted = frame(turntable?.footprint() ?? measured, request, SIZING);
  // Video codecs halve the colour resolution, so they need even sides.
  const [widthPx, heightPx] = [fitted.widthPx, fitted.heightPx].map((px) =>
    Math.max(LEAST_SIDE_PX, px + (px % 2)),
  );
  const framing = { ...fitted, widthPx, heightPx };
  const isView = request.view !== undefined;
  if (request.isGif && widthPx * heightPx * count > LIMITS.gifPixels)
    throw new Refusal('the GIF would be too large; make it smaller or shorter, or export a video');
  const follows = !isView && (motion.kind === 'growth' || (motion.kind === 'animation' && motion.follows));
  const intervals = motion.kind === 'growth' ? growthIntervals(fullDepth) : animationIntervals(count);
  const framingAt = follows
    ? yield* followingFramings(measuredAt, intervals, measured, framing)
    : () => framing;
  const dive = new DiveShots({ measured: first, framing }, 1 / framesPerSecond);
  function* shotAt(index: number): Task<Shot> {
    if (turntable) return { measured: first, framing: turntable.framingAt(framing, index / count, isView) };
    if (motion.kind === 'dive') return yield* dive.next();
    const lastMoving = (count - 1) * (motion.kind === 'growth' ? GROWING_SHARE : 1);
    const share = index < lastMoving ? index / lastMoving : 1;
    const shown = yield* measuredAt(share);
    // An axiom often draws nothing, and players show the first frame for the whole video.
    if (motion.kind === 'growth' && !shown.bounds && share < 1) return yield* shotAt(index + 0.5);
    return { measured: shown, framing: framingAt(share) };
  }
  const frames =
    motion.kind === 'replay'
      ? (system.space || system.style.density ? replayAnew : replay)(first, framing, count, isView)
      : shoot(shotAt, framing, count);
  return { name: system.name, widthPx, heightPx, framesPerSecond, frames };
}

/** What one steady camera has to take in. */
function* allFrames(
  first: MeasuredFigure,
  measuredAt: (share: number) => Task<MeasuredFigure>,
  count: number,
): Task<Footprint> {
  let { bounds, widestCssPx, widestProportional } = first;
  for (let index = 1; index < count; index++) {
    const measured = yield* stage(measuredAt(index / (count - 1)), 0, 0);
    if (measured.bounds) bounds = union(bounds, measured.bounds);
    widestCssPx = Math.max(widestCssPx, measured.widestCssPx);
    widestProportional = Math.max(widestProportional, measured.widestProportional);
    yield { work: 0, progress: index / count };
  }
  return { ...first, bounds, widestCssPx, widestProportional };
}

function* shoot(
  shotAt: (index: number) => Task<Shot>,
  { widthPx, heightPx }: Framing,
  count: number,
): FrameTask {
  const raster = new Raster(widthPx, heightPx);
  for (let index = 0; index < count; index++) {
    const { measured, framing } = yield* stage(shotAt(index), index / count, index / count);
    yield* stage(rasteriserFor(measured, framing).paint(raster), index / count, (index + 1) / count);
    yield frameStep(raster, measured, (index + 1) / count);
  }
}

function frameStep(raster: Raster, { system }: MeasuredFigure, progress: number): FrameStep {
  const [red, green, blue] = system.style.background;
  return { work: WORK_PER_STEP, progress, pixels: raster.pixels([red, green, blue, 1]) };
}

/**
 * Frame k of n shows the first (k + 1) / n of the path. A view is paced by the lines that are in it,
 * since those of a deep view are a tiny part of the path.
 */
function* replay(
  measured: MeasuredFigure,
  framing: Framing,
  count: number,
  pacedByLines: boolean,
): FrameTask {
  const lines = (): Task => visibleLines(measured, paintedViewportOf(measured, framing));
  const total = pacedByLines ? yield* countLines(lines()) : measured.segments;
  const raster = new Raster(framing.widthPx, framing.heightPx);
  const stroke = new Stroke(measured, framing);
  let shown = 0;
  let linesBefore = 0;
  const nextCut = (): number => (shown < count - 1 ? (total * (shown + 1)) / count : Infinity);

  function* draw(chunk: Chunk): FrameTask {
    let work = 0;
    for (let line = 0; line < chunk.count; line++) {
      const start = pacedByLines ? linesBefore++ : positionAt(chunk, line) - 0.5;
      let drawn = 0;
      while (nextCut() < start + 1) {
        const upTo = Math.max(drawn, nextCut() - start);
        if (upTo > drawn) raster.draw(stroke.read(chunk, line).cut(drawn, upTo), measured.painter.table);
        drawn = upTo;
        yield frameStep(raster, measured, ++shown / count);
      }
      work += raster.draw(stroke.read(chunk, line).cut(drawn, 1), measured.painter.table);
      if (work < WORK_PER_STEP) continue;
      yield { work, progress: shown / count };
      work = 0;
    }
  }

  for (const { work, chunk } of lines()) {
    yield { work, progress: shown / count };
    if (chunk) yield* draw(chunk);
  }
  while (shown < count) yield frameStep(raster, measured, ++shown / count);
}

/** Each frame is drawn anew, since the exposure, or what a view in space leaves out, depends on how far the path has got. */
function* replayAnew(measured: MeasuredFigure, framing: Framing, count: number): FrameTask {
  const raster = new Raster(framing.widthPx, framing.heightPx);
  const rasteriser = new (measured.system.style.density ? DensityRasteriser : MarkRasteriser)(
    measured,
    framing,
  );
  for (let shown = 1; shown <= count; shown++) {
    const limit = shown < count ? (measured.segments * shown) / count : undefined;
    yield* stage(
      rasteriser.paint(raster, 0, framing.heightPx, { limit }),
      (shown - 1) / count,
      shown / count,
    );
    yield frameStep(raster, measured, shown / count);
  }
}

function* countLines(lines: Task): Task<number> {
  let count = 0;
  for (const { work, chunk } of lines) {
    count += chunk?.count ?? 0;
    yield { work, progress: 0 };
  }
  return count;
}
