import type { CanvasSize } from './camera/view.ts';

/** Every WebGL2 device has textures this wide, or nearly all; and more pixels than this do not show. */
const MOST_PX = 8192;

export function measureCanvas(canvas: HTMLCanvasElement): CanvasSize {
  const widthCssPx = Math.max(1, canvas.clientWidth);
  const heightCssPx = Math.max(1, canvas.clientHeight);
  const pxPerCssPx = Math.min(devicePixelRatio, MOST_PX / Math.max(widthCssPx, heightCssPx));
  const [widthPx, heightPx] = [widthCssPx, heightCssPx].map((cssPx) =>
    Math.max(1, Math.round(cssPx * pxPerCssPx)),
  );
  return { widthCssPx, heightCssPx, widthPx, heightPx, pxPerCssPx };
}

/** Calls back when the canvas's size or the screen's pixel density may have changed. */
export function watchCanvasSize(signal: AbortSignal, canvas: HTMLCanvasElement, onChange: () => void): void {
  const observer = new ResizeObserver(onChange);
  observer.observe(canvas);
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
  if (canvas.clientWidth > size.widthCssPx) canvas.style.width = `${size.widthCssPx}px`;
  if (canvas.clientHeight > size.heightCssPx) canvas.style.height = `${size.heightCssPx}px`;
}
