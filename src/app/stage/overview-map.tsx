import { useComputed, useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { offsetFrom, shifted } from '../../engine/view/anchor.ts';
import type { Overview } from '../../viewer/status.ts';
import { cssColor } from '../studio/css-color.ts';
import { useStudio } from '../studio/studio.ts';

const SHOWN_FROM_MAGNIFICATION = 1.5;
const SIDE_CSS_PX = 136;
/** Shrinking thins the lines, and each further coat makes them stronger. */
const COATS = 3;

/** The whole figure, small, with a mark where the view is. It appears once the view is closer than that. */
export function OverviewMap(): JSX.Element | null {
  const { status, core } = useStudio();
  const overview = useSignal<Overview | null>(null);
  const isWanted = useComputed(() => status.value.magnification >= SHOWN_FROM_MAGNIFICATION);
  useSignalEffect(() => {
    // Reading the image waits for the GPU, so an old one serves while there is drawing to do.
    if (!isWanted.value) overview.value = null;
    else if (status.value.state !== 'drawing' || !overview.peek()) overview.value = core.viewer.overview();
  });
  return overview.value && <MapButton overview={overview.value} />;
}

function MapButton({ overview: { image, bounds } }: { overview: Overview }): JSX.Element {
  const { core, system, stageCssPx } = useStudio();
  const { viewer } = core;
  const canvas = useRef<HTMLCanvasElement>(null);
  const background = useComputed(() => system.value && cssColor(system.value.style.background)).value;
  const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY];
  useLayoutEffect(() => {
    if (canvas.current) paintSmall(canvas.current, image);
  }, [image]);

  const move = (event: MouseEvent): void => {
    const box = canvas.current?.getBoundingClientRect();
    if (!box) return;
    // A click from the keyboard has no place of its own.
    const [across, down] =
      event.detail === 0
        ? [0.5, 0.5]
        : [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
    const stage = stageCssPx.value;
    const middle = viewer.pointUnder([stage.left + stage.width / 2, stage.top + stage.height / 2]);
    const { exactView } = viewer.status;
    const target = { x: bounds.minX + across * width, y: bounds.maxY - down * height };
    // Where the view is smaller than a pixel of the map, no click can hit the line by itself.
    viewer.setView({ ...shifted(target, ...offsetFrom(middle, exactView)), scale: exactView.scale });
    if (viewer.status.magnification > box.width) void viewer.returnToCurve();
  };
  return (
    <button
      type="button"
      class="card overview"
      aria-label="Overview map"
      title="Click to move the view"
      style={{ background: background ?? undefined }}
      onClick={move}
    >
      <span>
        <canvas ref={canvas} />
        <ViewMark bounds={bounds} />
      </span>
    </button>
  );
}

function ViewMark({ bounds: { minX, minY, maxX, maxY } }: Pick<Overview, 'bounds'>): JSX.Element {
  const { core, status, stageCssPx } = useStudio();
  const { scale } = status.value.view;
  const stage = stageCssPx.value;
  const [x, y] = core.viewer.cssPxToWorld([stage.left + stage.width / 2, stage.top + stage.height / 2]);
  const percent = (share: number, most: number): string =>
    `${(Math.max(0, Math.min(most, share)) * 100).toFixed(1)}%`;
  const style = {
    left: percent((x - minX) / (maxX - minX), 1),
    top: percent((maxY - y) / (maxY - minY), 1),
    width: percent(stage.width / scale / (maxX - minX), 4),
    height: percent(stage.height / scale / (maxY - minY), 4),
  };
  return <span class="view-mark" style={style} />;
}

/** Shrinking by CSS would skip pixels, and with them whole lines. */
function paintSmall(canvas: HTMLCanvasElement, image: ImageData): void {
  const full = new OffscreenCanvas(image.width, image.height);
  full.getContext('2d')?.putImageData(image, 0, 0);
  const zoom = (SIDE_CSS_PX * devicePixelRatio) / Math.max(image.width, image.height);
  canvas.width = Math.ceil(image.width * zoom);
  canvas.height = Math.ceil(image.height * zoom);
  const context = canvas.getContext('2d');
  if (!context) return;
  context.imageSmoothingQuality = 'high';
  for (let coat = 0; coat < COATS; coat++) context.drawImage(full, 0, 0, canvas.width, canvas.height);
}
