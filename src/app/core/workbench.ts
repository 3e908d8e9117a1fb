import { centerOf } from '../../engine/flat/geometry/bounds.ts';
import { boundsInView, sameOrbit } from '../../engine/space/orbit.ts';
import type { ParseResult } from '../../language/parse.ts';
import type { Orbit } from '../../language/system.ts';
import { readView, type WrittenView, writeView } from '../../viewer/flat/camera/view.ts';
import type { ShowOptions } from '../../viewer/schedule/messages.ts';
import type { ViewerState, ViewerStatus } from '../../viewer/status.ts';
import type { Viewer } from '../../viewer/viewer.ts';
import { analyse } from './analyse.ts';
import { Observable } from './observable.ts';

/** The text as it stands, and what follows from it. */
export interface Revision extends ParseResult {
  text: string;
  frame: number;
  cause: 'open' | 'edit' | 'frame';
}

export interface OpenOptions {
  /** What is left out is taken from the fitted view. `keep` leaves the camera alone. */
  view?: Partial<WrittenView> | 'keep';
  frame?: number;
}

/** Holds the text, which is the one source of truth, and keeps the viewer showing it. */
export class Workbench {
  readonly revision = new Observable<Revision>({ ...analyse('', 0), text: '', frame: 0, cause: 'open' });
  readonly state = new Observable<ViewerState>('drawing');
  /** Why the address could not be followed. */
  readonly fault = new Observable<string | null>(null);
  private awaitingText = true;
  private openedText = '';
  /** Held until the text parses, or for a partial view until the figure has been measured. */
  private wantedView: Partial<WrittenView> | null = null;

  constructor(readonly viewer: Viewer) {
    viewer.subscribe((status) => {
      this.completeView(status);
      this.refreshState(status);
    });
  }

  get text(): string {
    return this.revision.value.text;
  }

  get isEdited(): boolean {
    return this.text !== this.openedText;
  }

  get isAwaitingText(): boolean {
    return this.awaitingText;
  }

  /** The view that the user chose or asked for, or nothing while the camera follows the figure. */
  get chosenView(): Partial<WrittenView> {
    const { fitted, exactView, view } = this.viewer.status;
    const { yaw = 0, pitch = 0 } = view;
    const isTurned =
      view.yaw !== undefined && !sameOrbit({ yaw, pitch }, this.revision.value.system?.space?.orbit);
    return this.wantedView ?? { ...(!fitted && writeView(exactView)), ...(isTurned && { yaw, pitch }) };
  }

  open(text: string, { view = {}, frame = 0 }: OpenOptions = {}): void {
    if (view !== 'keep') this.wantedView = view;
    this.revise(text, frame, 'open', false);
  }

  /** `live` marks one of a quick run of edits, as from a slider. */
  edit(text: string, live = false): void {
    if (text !== this.text) this.revise(text, this.revision.value.frame, 'edit', live);
  }

  setFrame(frame: number): void {
    if (frame !== this.revision.value.frame) this.revise(this.text, frame, 'frame', true);
  }

  /** Call when a text is on its way, so that the page does not claim to be done meanwhile. */
  awaitText(): void {
    this.awaitingText = true;
    this.setFault(null);
  }

  setFault(message: string | null): void {
    if (message !== null) this.awaitingText = false;
    this.fault.set(message);
    this.refreshState(this.viewer.status);
  }

  private revise(typed: string, frame: number, cause: Revision['cause'], live: boolean): void {
    const text = typed.replace(/\r\n?/g, '\n');
    const parsed = analyse(text, frame);
    this.awaitingText = false;
    if (cause === 'open') this.openedText = text;
    if (parsed.system)
      this.viewer.show(parsed.system, { live, orbit: this.wantedOrbit(), view: this.takeWantedView() });
    this.fault.set(null);
    this.revision.set({ ...parsed, text, frame, cause });
    this.refreshState(this.viewer.status);
  }

  private wantedOrbit(): Partial<Orbit> {
    const { yaw, pitch } = this.wantedView ?? {};
    return { ...(yaw !== undefined && { yaw }), ...(pitch !== undefined && { pitch }) };
  }

  private takeWantedView(): ShowOptions['view'] {
    if (!this.wantedView) return undefined;
    const { x, y, scale } = this.wantedView;
    const given = [x, y, scale].filter((part) => part !== undefined).length;
    if (given === 0 || given === 3) this.wantedView = null;
    return x !== undefined && y !== undefined && scale !== undefined ? readView({ x, y, scale }) : 'fit';
  }

  private completeView({ activity, measure, view, magnification, error }: ViewerStatus): void {
    const wanted = this.wantedView;
    if (!wanted || error || activity === 'rewriting' || !measure?.bounds || !this.revision.value.system)
      return;
    this.wantedView = null;
    const [x, y] = centerOf(
      boundsInView(measure, { yaw: view.yaw ?? 0, pitch: view.pitch ?? 0 }) ?? measure.bounds,
    );
    this.viewer.setView({ x, y, scale: view.scale / magnification, ...wanted });
  }

  private refreshState(status: ViewerStatus): void {
    if (this.awaitingText) this.state.set('drawing');
    else this.state.set(this.fault.value || !this.revision.value.system ? 'error' : status.state);
  }
}
