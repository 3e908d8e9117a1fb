import type { CanvasSize } from '../camera/view.ts';

/** What the browser says of a canvas's content box. */
export interface CanvasBox {
  widthCssPx: number;
  heightCssPx: number;
  density: number;
  /** The screen pixels that it covers, which depend on where it lies as well as on its size. */
  devicePx: [width: number, height: number];
}

/** One pixel of the canvas for each of the screen's, or fewer where a side would pass `mostSidePx`. */
export function canvasSizeOf(
  { widthCssPx, heightCssPx, density, devicePx }: CanvasBox,
  mostSidePx: number,
): CanvasSize {
  const shrink = Math.min(1, mostSidePx / Math.max(...devicePx));
  const [widthPx, heightPx] = devicePx.map((px) => Math.max(1, Math.round(px * shrink)));
  return { widthCssPx, heightCssPx, widthPx, heightPx, pxPerCssPx: density * shrink };
}

/** `observedPx` is the last `devicePixelContentBoxSize`, which Safari lacks. */
export function measureCanvas(
  canvas: HTMLCanvasElement,
  observedPx: CanvasBox['devicePx'] | null,
): CanvasBox {
  const density = devicePixelRatio;
  const box = canvas.getBoundingClientRect();
  const sides = [
    { start: box.left, length: box.width, whole: canvas.clientWidth, observed: observedPx?.[0] },
    { start: box.top, length: box.height, whole: canvas.clientHeight, observed: observedPx?.[1] },
  ].map(({ start, length, whole, observed }) => {
    // The box has the fractions, but also any border or transform.
    const cssPx = Math.max(1, Math.abs(length - whole) < 1 ? length : whole);
    const snapped = Math.round((start + cssPx) * density) - Math.round(start * density);
    // An observation is a frame old after a resize, and an emulated density is missing from it.
    return {
      cssPx,
      px: observed !== undefined && Math.abs(observed - cssPx * density) < 1.01 ? observed : snapped,
    };
  });
  const [across, down] = sides;
  return { widthCssPx: across.cssPx, heightCssPx: down.cssPx, density, devicePx: [across.px, down.px] };
}

/** Calls back when the canvas's size or the screen's pixel density may have changed. */
export function watchCanvasSize(
  signal: AbortSignal,
  canvas: HTMLCanvasElement,
  onChange: (observedPx?: CanvasBox['devicePx']) => void,
): void {
  const hasDevicePx = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
  const observer = new ResizeObserver(([entry]) => {
    const size = hasDevicePx ? entry.devicePixelContentBoxSize[0] : undefined;
    onChange(size && [size.inlineSize, size.blockSize]);
  });
  observer.observe(canvas, { box: hasDevicePx ? 'device-pixel-content-box' : 'content-box' });
  signal.addEventListener('abort', () => observer.disconnect());
  const watchDensity = (): void =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
      'change',
      () => {
        onChange();
        watchDensity();
      },
      { signal, once: true },
    );
  watchDensity();
}

/** A canvas with no CSS size takes its size from its pixels, and would grow each time that they are set. */
export function setCanvasPixels(canvas: HTMLCanvasElement, size: CanvasSize): void {
  canvas.width = size.widthPx;
  canvas.height = size.heightPx;
  if (canvas.clientWidth >= size.widthCssPx + 1) canvas.style.width = `${size.widthCssPx}px`;
  if (canvas.clientHeight >= size.heightCssPx + 1) canvas.style.height = `${size.heightCssPx}px`;
}
