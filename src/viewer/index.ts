// The public `charnia/viewer`. Whatever is exported here has to keep working in every later release.

import { isCoordinate } from '../engine/view/decimal.ts';
import type { Diagnostic } from '../language/diagnostic.ts';
import { parse } from '../language/parse.ts';
import { writeView } from './camera/view.ts';
import type { ViewerState, ViewerStatus } from './status.ts';
import { Viewer } from './viewer.ts';

export type { Diagnostic, ViewerState };

/** The world point at the canvas's centre, and CSS pixels per world unit. */
export interface View {
  x: number;
  y: number;
  scale: number;
  /** In degrees, for a solid figure, whose `x` and `y` are then along the view's right and up. */
  yaw?: number;
  pitch?: number;
}

/** A view whose centre may be decimal text, with more digits than a number holds. */
export interface ExactView<Coordinate = number | string> extends Omit<View, 'x' | 'y'> {
  x: Coordinate;
  y: Coordinate;
}

export interface MountedViewerStatus {
  state: ViewerState;
  /** From 0 to 1. */
  progress: number;
  /** The count as decimal digits, or null while it is not known exactly. */
  segments: string | null;
  view: View;
  /** The same with as many digits as the view needs. */
  exactView: ExactView<string>;
  /** Why the state is `error`. */
  error: Diagnostic | null;
}

export interface MountOptions {
  source?: string;
  /** Called whenever the status may have changed. */
  onStatus?: (status: MountedViewerStatus) => void;
}

export interface MountedViewer {
  readonly status: MountedViewerStatus;
  /** Returns the text's errors and notes. With an error, the last good picture stays. */
  setSource(text: string): Diagnostic[];
  setView(view: ExactView): void;
  fit(): void;
  cancel(): void;
  resume(): void;
  /** Ends the worker, frees the GPU's memory and removes every listener. The canvas can be mounted again. */
  dispose(): void;
}

function asText({ x, y, scale }: ExactView): ExactView<string> {
  return { x: String(x), y: String(y), scale };
}

/** Draws L-systems on a canvas, which CSS should give a size. Throws if there is no WebGL2. */
export function mountViewer(
  canvas: HTMLCanvasElement,
  { source, onStatus }: MountOptions = {},
): MountedViewer {
  const { touchAction } = canvas.style;
  const hadTabIndex = canvas.hasAttribute('tabindex');
  const viewer = new Viewer(canvas);
  let hasSource = false;
  let parseError: Diagnostic | null = null;
  const describe = ({
    state,
    progress,
    measure,
    view,
    exactView,
    error,
  }: ViewerStatus): MountedViewerStatus => ({
    state: parseError ? 'error' : hasSource ? state : 'done',
    progress,
    segments: measure?.exactSegments ?? null,
    view: { ...view },
    exactView: { ...view, ...asText(writeView(exactView)) },
    error: parseError ?? error,
  });
  const onKey = (event: KeyboardEvent): void => {
    if (viewer.handleKey(event)) event.preventDefault();
  };
  if (!hadTabIndex) canvas.tabIndex = 0;
  canvas.addEventListener('keydown', onKey);
  viewer.subscribe((status) => onStatus?.(describe(status)));

  const mounted: MountedViewer = {
    get status() {
      return describe(viewer.status);
    },
    setSource(text) {
      const { system, diagnostics } = parse(text);
      hasSource = true;
      parseError = diagnostics.find(({ severity }) => severity === 'error') ?? null;
      if (system) viewer.show(system);
      else queueMicrotask(() => onStatus?.(mounted.status));
      return diagnostics;
    },
    setView({ x, y, scale, yaw, pitch }) {
      if (
        ![x, y].every((part) => Number.isFinite(part) || isCoordinate(part)) ||
        !Number.isFinite(scale) ||
        scale <= 0
      ) {
        throw new RangeError('A view needs finite x and y, as numbers or decimal text, and a scale above 0.');
      }
      if (![yaw ?? 0, pitch ?? 0].every(Number.isFinite))
        throw new RangeError('A view needs a finite yaw and pitch.');
      viewer.setView({ x, y, scale, yaw, pitch });
    },
    fit: () => viewer.fit(),
    cancel: () => viewer.cancel(),
    resume: () => viewer.resume(),
    dispose() {
      viewer.dispose();
      canvas.removeEventListener('keydown', onKey);
      canvas.style.touchAction = touchAction;
      if (!hadTabIndex) canvas.removeAttribute('tabindex');
    },
  };
  if (source !== undefined) mounted.setSource(source);
  return mounted;
}
