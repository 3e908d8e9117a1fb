// Which pictures the canvas shows. It never patches a view together from pictures of different scales,
// whose edges would show. While no picture covers the view, it keeps to the last one that some picture did.

import { type Bounds, union } from '../../engine/view/bounds.ts';
import { sameOrbit } from '../../engine/view/orbit.ts';
import type { PixelGrid } from '../../engine/view/viewport.ts';
import { cssPxPerUnitOf, movedTo, pxBoxIn, sameGrid, wholeOf } from '../geometry/grid.ts';
import type { Demand } from './demand.ts';
import type { Layer } from './messages.ts';
import { coversView, fidelityOf, inkShareOf, isCurrent, isExact, resolutionOf } from './pictures.ts';
import type { Canvas, Picture, Scene, State } from './state.ts';
import { picturesOf, type Update } from './update.ts';

/** The canvas waits this long for a picture that is on its way, so that an edit or a zoom does not flash. */
const LINGER_MS = 300;
const LEAST_FALLBACK_FIDELITY = 0.7;

/** Pictures, the lower one first, and the view in which they are shown. */
export interface Composition {
  pictures: Picture[];
  screen: PixelGrid;
}

/** The best pictures that cover the view. None if there is no such picture. */
export function coveringPictures(scene: Scene, demand: Demand): Picture[] {
  const { screen } = demand;
  const { sharp, preview, overview } = scene.slots;
  if (sharp.shown && isExact(scene, sharp.shown, demand)) return [sharp.shown];
  // With summaries a preview is moments away, and the overview would only flash before it.
  const shown = [sharp.shown, preview.shown, scene.measure.summarised ? null : overview.shown];
  const [base] = shown
    .filter((picture) => picture !== null)
    .filter((picture) => isCurrent(picture, demand) && coversView(scene, picture, screen))
    .sort((a, b) => fidelityOf(b, screen) - fidelityOf(a, screen) || b.id - a.id);
  if (!base) return [];
  // In a pan the sharp picture is still right as far as it reaches, and a preview is as bright round it.
  const top = sharp.shown;
  const staysOnTop =
    top &&
    top.look === base.look &&
    sameOrbit(top.grid.orbit, screen.orbit) &&
    !screen.stretch &&
    // Each view by density has its own exposure.
    !scene.system.style.density &&
    // Impostors fill in more than a view's merged lines do, and in a dense plant that would show.
    scene.previewRate?.of !== 'impostors' &&
    // Fading a clear background into another would thicken both.
    scene.system.style.background[3] === 1 &&
    top.drawnTo >= base.drawnTo &&
    fidelityOf(base, screen) < 1 &&
    isCurrent(top, demand) &&
    [top, base].every(({ trueCssPxPerUnit }) => isNear(trueCssPxPerUnit, cssPxPerUnitOf(screen)));
  return staysOnTop && top !== base ? [base, top] : [base];
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a / b - 1) < 1e-6;
}

/** What the canvas should show, or null if it should stay as it is. `isWorking` says that more is to come. */
export function compose(
  { canvas, isFrame }: State,
  scene: Scene,
  demand: Demand,
  nowMs: number,
  isWorking: boolean,
): Composition | null {
  const { screen } = demand;
  const pictures = coveringPictures(scene, demand);
  const awaitsFrame = isFrame && isWorking && canvas?.pictureIds.some((id) => id < scene.figureId);
  if (awaitsFrame && !(pictures[0]?.drawnTo >= demand.limit)) return null;
  const { sharp, preview } = scene.slots;
  const [newest] = [sharp.shown, preview.shown]
    .filter((picture) => picture !== null)
    .sort((a, b) => b.id - a.id);
  // An old, much magnified picture would flash between the previews of a zoom out, so it waits for the next of those.
  const wouldFlash = (picture: Picture): boolean =>
    isWorking &&
    demand.moving === 'camera' &&
    nowMs - (canvas?.shownAtMs ?? -Infinity) < LINGER_MS &&
    canvas?.pictureIds.includes(picture.id) === false &&
    picture.id < newest.id &&
    !coversView(scene, newest, screen) &&
    fidelityOf(picture, screen) < LEAST_FALLBACK_FIDELITY * resolutionOf(newest, newest.screen);
  if (pictures.length > 0 && !(newest && wouldFlash(pictures[0]))) return { pictures, screen };
  const lingers = demand.moving === 'control' || nowMs - scene.adoptedAtMs < LINGER_MS;
  if (!newest) return canvas && isWorking && lingers ? null : { pictures, screen };
  if (!isWorking || coversView(scene, newest, screen)) return { pictures: [newest], screen };
  const isOutdone = (id: number): boolean =>
    id < newest.id && (id < scene.figureId || !canvas || !sameGrid(canvas.screen, newest.screen));
  if (canvas && !canvas.pictureIds.every(isOutdone)) return null;
  const { widthPx, heightPx } = newest.screen;
  // If the canvas has grown since, the picture is enlarged to fill it.
  const pxPerUnit = newest.screen.pxPerUnit * Math.max(screen.widthPx / widthPx, screen.heightPx / heightPx);
  return { pictures: [newest], screen: { ...movedTo(newest.screen, screen), pxPerUnit } };
}

/** Whether the canvas shows these pictures in this view, though perhaps not their latest lines. */
export function shows(canvas: Canvas | null, { pictures, screen }: Composition): canvas is Canvas {
  return (
    canvas !== null &&
    sameGrid(canvas.screen, screen) &&
    canvas.pictureIds.join() === pictures.map(({ id }) => id).join()
  );
}

/** The picture on the canvas, if it covers the view and is of the scene as it now is. */
export function pictureOnScreen({ canvas }: State, scene: Scene, demand: Demand): Picture | null {
  const shown = canvas?.base;
  if (!shown || !sameGrid(canvas.screen, demand.screen)) return null;
  // Its last slices may have been out of sight, which calls for no repaint.
  const latest = picturesOf(scene).find(({ id, changedPx }) => id === shown.id && !changedPx);
  const picture = latest ?? shown;
  return isCurrent(picture, demand) &&
    picture.id > scene.figureId &&
    coversView(scene, picture, demand.screen)
    ? picture
    : null;
}

/** How much of the view the canvas shows, blurry or not. */
export function shareOnScreen(state: State, scene: Scene, demand: Demand): 'nothing' | 'part' | 'all' {
  const picture = pictureOnScreen(state, scene, demand);
  return !picture ? 'nothing' : picture.drawnTo >= demand.limit ? 'all' : 'part';
}

/** Repaints only what has changed, or nothing, and tells whether it did. */
export function present(update: Update, composition: Composition, background: Canvas['background']): boolean {
  const { state } = update;
  const { pictures, screen } = composition;
  const boxOf = (key: 'changedPx' | 'inkedPx'): Bounds | null =>
    pictures.reduce<Bounds | null>(
      (all, { grid, [key]: box }) => (box ? union(all, pxBoxIn(box, grid, screen)) : all),
      null,
    );
  const isSame = shows(state.canvas, composition) && state.canvas.background.join() === background.join();
  const changedPx = isSame ? boxOf('changedPx') : wholeOf(screen);
  if (!changedPx) return false;
  for (const { id: pictureId, grid, look, unshadedPx, changedPx: boxPx } of pictures) {
    if (unshadedPx && boxPx)
      update.emit({
        on: 'gpu',
        do: 'shade',
        pictureId,
        grid,
        look,
        boxPx,
        hasOcclusion: false,
        isLast: false,
      });
  }
  const [base = null, top = null] = pictures.map(({ id, grid }): Layer => ({ pictureId: id, grid }));
  update.emit({
    on: 'gpu',
    do: 'present',
    base,
    top,
    inkShare: pictures.length > 0 && state.scene ? inkShareOf(pictures[0], screen, state.scene.measure) : 1,
    screen,
    background,
    changedPx,
    inkedPx: boxOf('inkedPx'),
  });
  for (const picture of pictures) picture.changedPx = null;
  state.canvas = {
    pictureIds: pictures.map(({ id }) => id),
    base: pictures.length > 0 ? { ...pictures[0] } : null,
    screen,
    background,
    shownAtMs: update.facts.nowMs,
  };
  return true;
}
