import type { Point } from '../../engine/view/bounds.ts';
import { FRONT } from '../../engine/view/orbit.ts';
import type { Camera } from '../camera/camera.ts';

const ZOOM_PER_WHEEL_PX = 1 / 400;
/** A trackpad pinch arrives as a wheel with Ctrl held, in much smaller numbers. */
const ZOOM_PER_PINCH_PX = 1 / 100;
const LARGEST_PINCH_PX = 40;
/** By `deltaMode`: pixels, lines, pages. */
const WHEEL_UNIT_PX = [1, 33, 400];
const KEY_PAN_CSS_PX = 80;
const KEY_ZOOM = 1.5;
const DOUBLE_CLICK_ZOOM = 2;
/** A press that wanders less than this is a click, and leaves a fitted view fitted. */
const CLICK_SLOP_CSS_PX = 2;
/** The bits of `buttons` for the left and the middle one. */
const DRAG_BUTTONS = 0b101;
const LEFT_BUTTON = 1;
const RIGHT_BUTTON = 2;
const DEGREES_PER_CSS_PX = 0.4;
const KEY_ORBIT_DEGREES = 15;
/** Front, side and top. */
export const STANDARD_ORBITS = [FRONT, { yaw: 90, pitch: 0 }, { yaw: 0, pitch: 90 }];

/** Safari reports a trackpad pinch with events of its own. */
interface SafariGestureEvent extends MouseEvent {
  scale: number;
}

/** Lets pointers and the wheel move the camera, until the signal is aborted. */
export function attachPointerGestures(
  signal: AbortSignal,
  canvas: HTMLCanvasElement,
  camera: Camera,
  sharesScrolling: () => boolean,
): void {
  const pointers = new Map<number, Point>();
  /** Those of the pointers that are fingers. */
  const fingers = new Set<number>();
  let dragging = false;
  let safariScale = 1;
  const pointOf = (event: MouseEvent): Point => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const on = <Type extends Event>(name: string, listener: (event: Type) => void): void =>
    canvas.addEventListener(name, listener as EventListener, { signal, passive: false });
  const release = (pointerId: number): void => {
    pointers.delete(pointerId);
    fingers.delete(pointerId);
  };
  const releaseAll = (): void => [...pointers.keys()].forEach(release);

  on<PointerEvent>('pointerdown', (event) => {
    if (event.button > (camera.orbit ? 2 : 1)) return;
    // A primary pointer starts a new gesture, so any pointer still held has lost its `pointerup`.
    if (event.isPrimary) releaseAll();
    if (event.pointerType === 'touch') fingers.add(event.pointerId);
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
    dragging = pointers.size > 1;
  });
  on<PointerEvent>('pointermove', (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const buttons = camera.orbit ? DRAG_BUTTONS | RIGHT_BUTTON : DRAG_BUTTONS;
    if (!fingers.has(event.pointerId) && !(event.buttons & buttons)) return release(event.pointerId);
    const point = pointOf(event);
    dragging ||= Math.hypot(point[0] - last[0], point[1] - last[1]) >= CLICK_SLOP_CSS_PX;
    if (!dragging) return;
    const before = gripOf(pointers);
    pointers.set(event.pointerId, point);
    if (sharesScrolling() && pointers.size === 1 && fingers.size === 1) return;
    const after = gripOf(pointers);
    const [right, down] = [after.center[0] - before.center[0], after.center[1] - before.center[1]];
    if (camera.orbit && pointers.size === 1 && !asksToPan(event))
      return camera.orbitBy(-right * DEGREES_PER_CSS_PX, down * DEGREES_PER_CSS_PX);
    camera.panBy(right, down);
    if (before.spread > 0 && after.spread > 0) camera.zoomBy(after.spread / before.spread, after.center);
  });
  for (const name of ['pointerup', 'pointercancel', 'lostpointercapture'])
    on<PointerEvent>(name, (event) => release(event.pointerId));
  // A menu swallows the `pointerup`, as after Ctrl+click on macOS. A resting finger raises this too, and drags on.
  on('contextmenu', (event) => {
    if (camera.orbit) return event.preventDefault();
    for (const pointerId of pointers.keys()) if (!fingers.has(pointerId)) release(pointerId);
  });
  window.addEventListener('blur', releaseAll, { signal });

  // `touch-action` cannot tell one finger from two, and would scroll the page for both.
  for (const name of ['touchstart', 'touchmove'])
    on<TouchEvent>(name, (event) => {
      if (sharesScrolling() && event.targetTouches.length > 1 && event.cancelable) event.preventDefault();
    });

  on<WheelEvent>('wheel', (event) => {
    if (sharesScrolling() && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const deltaPx = event.deltaY * WHEEL_UNIT_PX[event.deltaMode];
    const pinch = event.ctrlKey && Math.abs(deltaPx) < LARGEST_PINCH_PX;
    camera.zoomBy(Math.exp(-deltaPx * (pinch ? ZOOM_PER_PINCH_PX : ZOOM_PER_WHEEL_PX)), pointOf(event));
  });
  on<MouseEvent>('dblclick', (event) =>
    camera.zoomBy(event.shiftKey ? 1 / DOUBLE_CLICK_ZOOM : DOUBLE_CLICK_ZOOM, pointOf(event), true),
  );
  for (const name of ['gesturestart', 'gesturechange']) {
    on<SafariGestureEvent>(name, (event) => {
      event.preventDefault();
      if (name === 'gesturechange' && pointers.size < 2)
        camera.zoomBy(event.scale / safariScale, pointOf(event));
      safariScale = event.scale;
    });
  }
}

function asksToPan({ buttons, shiftKey, ctrlKey, metaKey, altKey }: PointerEvent): boolean {
  return buttons > LEFT_BUTTON || shiftKey || ctrlKey || metaKey || altKey;
}

/** The middle of the fingers, and their mean distance from it. */
function gripOf(pointers: Map<number, Point>): { center: Point; spread: number } {
  const points = [...pointers.values()];
  const mean = (value: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const center: Point = [mean(([x]) => x), mean(([, y]) => y)];
  return { center, spread: mean(([x, y]) => Math.hypot(x - center[0], y - center[1])) };
}

/**
 * Moves the camera for an arrow, `+`, `-`, `F` or `0`, and round a solid figure for `1` to `3` and `T`.
 * Escape ends a turntable. False if the key did none of that.
 */
export function steerByKey(
  { key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent,
  camera: Camera,
): boolean {
  if (ctrlKey || metaKey || altKey) return false;
  const right = Number(key === 'ArrowLeft') - Number(key === 'ArrowRight');
  const down = Number(key === 'ArrowUp') - Number(key === 'ArrowDown');
  const side = STANDARD_ORBITS[Number(key) - 1];
  if (key === 'Escape' && camera.orbiter.isSpinning) camera.setSpinning(false);
  else if (camera.orbit && side) camera.orbitTo(side, true);
  else if (camera.orbit && key.toLowerCase() === 't') camera.setSpinning(!camera.orbiter.isSpinning);
  else if (camera.orbit && (right || down) && !shiftKey)
    camera.orbitBy(right * KEY_ORBIT_DEGREES, -down * KEY_ORBIT_DEGREES, true);
  else if (right || down) camera.panBy(right * KEY_PAN_CSS_PX, down * KEY_PAN_CSS_PX, true);
  else if (key === '+' || key === '=') camera.zoomBy(KEY_ZOOM, null, true);
  else if (key === '-' || key === '_') camera.zoomBy(1 / KEY_ZOOM, null, true);
  else if (key === 'f' || key === 'F' || key === '0') camera.fit();
  else return false;
  return true;
}
