import { union } from '../../engine/flat/geometry/bounds.ts';
import { type Chunk, positionAt } from '../../engine/flat/geometry/chunk.ts';
import { type Step, type Task, WORK_PER_STEP } from '../../engine/task.ts';
import { LIMITS } from '../../limits.ts';
import { loadSystem } from '../load.ts';
import { requireWholeNumber } from '../refusal.ts';
import type { Overrides, VideoOptions } from '../request.ts';
import { type Framing, frame, type Subject } from '../scene/framing.ts';
import { openScene, type Scene } from '../scene/scene.ts';
import { Stroke } from '../scene/stroke.ts';
import { viewportOf, visibleLines } from '../scene/visible.ts';
import { stage } from '../steps.ts';
import { Picture } from './picture.ts';
import { Raster } from './raster.ts';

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

const SIZING = { defaultPx: 1280, mostPx: LIMITS.videoSidePx };
const DEFAULT_FRAMES_PER_SECOND = 30;
const MOST_FRAMES_PER_SECOND = 120;
/** Encoders refuse tiny frames. */
const LEAST_SIDE_PX = 64;

export function* planFilm(request: FilmRequest): Task<Film> {
  const { source, motion, framesPerSecond = DEFAULT_FRAMES_PER_SECOND } = request;
  requireWholeNumber('the frame rate', framesPerSecond, MOST_FRAMES_PER_SECOND);
  const system = loadSystem(source, motion.kind === 'replay' ? request : { ...request, frame: 0 });
  const count = motion.kind === 'replay' ? Math.round(motion.seconds * framesPerSecond) : system.frames;
  requireWholeNumber('the number of frames in a video', count, LIMITS.videoFrames);
  const first = yield* stage(openScene(system), 0, 0);

  // A depth that the engine chose is held, or the figure could jump from frame to frame.
  const depth = request.depth ?? (system.depth === null ? first.figure.measure.depth : undefined);
  const sceneAt = (index: number): Task<Scene> =>
    openScene(loadSystem(source, { ...request, depth, frame: index }));
  const subject = motion.kind === 'replay' || request.view ? first : yield* allFrames(first, sceneAt, count);
  const fitted = frame(subject, request, SIZING);
  // Video codecs halve the colour resolution, so they need even sides.
  const [widthPx, heightPx] = [fitted.widthPx, fitted.heightPx].map((px) =>
    Math.max(LEAST_SIDE_PX, px + (px % 2)),
  );
  const framing = { ...fitted, widthPx, heightPx };
  const frames =
    motion.kind === 'replay'
      ? replay(first, framing, count, request.view !== undefined)
      : animation(sceneAt, framing, count);
  return { name: system.name, widthPx, heightPx, framesPerSecond, frames };
}

/** What one steady camera has to take in. */
function* allFrames(first: Scene, sceneAt: (index: number) => Task<Scene>, count: number): Task<Subject> {
  let { bounds, widestCssPx, widestProportional } = first;
  for (let index = 1; index < count; index++) {
    const scene = yield* stage(sceneAt(index), 0, 0);
    if (scene.bounds) bounds = union(bounds, scene.bounds);
    widestCssPx = Math.max(widestCssPx, scene.widestCssPx);
    widestProportional = Math.max(widestProportional, scene.widestProportional);
    yield { work: 0, progress: index / count };
  }
  return { ...first, bounds, widestCssPx, widestProportional };
}

function* animation(sceneAt: (index: number) => Task<Scene>, framing: Framing, count: number): FrameTask {
  const raster = new Raster(framing.widthPx, framing.heightPx);
  for (let index = 0; index < count; index++) {
    const scene = yield* stage(sceneAt(index), index / count, index / count);
    yield* stage(new Picture(scene, framing).paint(raster), index / count, (index + 1) / count);
    yield frameStep(raster, scene, (index + 1) / count);
  }
}

function frameStep(raster: Raster, { system }: Scene, progress: number): FrameStep {
  const [red, green, blue] = system.style.background;
  return { work: WORK_PER_STEP, progress, pixels: raster.pixels([red, green, blue, 1]) };
}

/**
 * Frame k of n shows the first (k + 1) / n of the path. A view is paced by the lines that are in it,
 * since those of a deep view are a tiny stretch of the path.
 */
function* replay(scene: Scene, framing: Framing, count: number, pacedByLines: boolean): FrameTask {
  const lines = (): Task => visibleLines(scene, viewportOf(scene, framing), framing.stretched);
  const total = pacedByLines ? yield* countLines(lines()) : scene.segments;
  const raster = new Raster(framing.widthPx, framing.heightPx);
  const stroke = new Stroke(scene, framing);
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
        if (upTo > drawn) raster.draw(stroke.read(chunk, line).cut(drawn, upTo), scene.painter.table);
        drawn = upTo;
        yield frameStep(raster, scene, ++shown / count);
      }
      work += raster.draw(stroke.read(chunk, line).cut(drawn, 1), scene.painter.table);
      if (work < WORK_PER_STEP) continue;
      yield { work, progress: shown / count };
      work = 0;
    }
  }

  for (const { work, chunk } of lines()) {
    yield { work, progress: shown / count };
    if (chunk) yield* draw(chunk);
  }
  while (shown < count) yield frameStep(raster, scene, ++shown / count);
}

function* countLines(lines: Task): Task<number> {
  let count = 0;
  for (const { work, chunk } of lines) {
    count += chunk?.count ?? 0;
    yield { work, progress: 0 };
  }
  return count;
}
