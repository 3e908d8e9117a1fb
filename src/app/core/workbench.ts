import { ALWAYS_STRETCHED, canStretch } from '../../engine/paint/stretch-share.ts';
import { type Bounds, centerOf } from '../../engine/view/bounds.ts';
import { boundsInView, sameOrbit } from '../../engine/view/orbit.ts';
import type { ParseResult } from '../../language/parse-plain.ts';
import type { Orbit, System } from '../../language/system.ts';
import { readView, type WrittenView, writeView } from '../../viewer/camera/view.ts';
import type { ShowOptions } from '../../viewer/schedule/messages.ts';
import type { ViewerState, ViewerStatus } from '../../viewer/status.ts';
import type { Viewer } from '../../viewer/viewer.ts';
import { Observable } from './observable.ts';
import { READER_DID_NOT_LOAD, type Reader, unread } from './reader.ts';

/** The text as it stands, and what follows from it. */
export interface Revision extends ParseResult {
  text: string;
  frame: number;
  /** A `reading` completes the revision before it, which was pending. A `zoom` has changed only the depth. */
  cause: 'open' | 'edit' | 'zoom' | 'frame' | 'reading';
  /** The text is still being read. Meanwhile an edit keeps the last system and its settings. */
  isPending: boolean;
}

/** A revision that has been read, and has no error. */
export type ValidRevision = Revision & { system: System };

export interface OpenOptions {
  /** What is left out is taken from the fitted view. `keep` leaves the camera alone. */
  view?: Partial<WrittenView> | 'keep';
  frame?: number;
}

/** What a playback shows in place of the text's own depth, and of the fitted view. */
interface Staging {
  depth?: number;
  box?: Bounds;
}

/** Holds the text, which is the one source of truth, and alone decides what the viewer shows of it. */
export class Workbench {
  readonly revision = new Observable<Revision>({
    ...unread(),
    text: '',
    frame: 0,
    cause: 'open',
    isPending: false,
  });
  /** The revision on screen: the last valid one since a text was opened. */
  readonly shown = new Observable<ValidRevision | null>(null);
  readonly state = new Observable<ViewerState>('drawing');
  /** Why the address could not be followed. */
  readonly fault = new Observable<string | null>(null);
  private staging: Staging = {};
  private awaitingText = true;
  private openedText = '';
  private reading = new AbortController();
  /** Held until the text parses, or for a partial view until the figure has been measured. */
  private wantedView: Partial<WrittenView> | null = null;

  constructor(
    readonly viewer: Viewer,
    private readonly reader: Reader,
  ) {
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

  get showsOwnDepth(): boolean {
    return this.staging.depth === undefined;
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

  /** A zoom raises the stretch of any figure, but it is worth keeping only where it shows, or was asked for. */
  get chosenStretch(): number {
    const { stretch } = this.viewer.status;
    const { system } = this.revision.value;
    const isUnused = system && (system.space || !canStretch(system.style));
    return isUnused && stretch !== ALWAYS_STRETCHED ? 0 : stretch;
  }

  open(text: string, { view = {}, frame = 0 }: OpenOptions = {}): void {
    if (view !== 'keep') this.wantedView = view;
    this.staging = {};
    this.revise(text, frame, 'open', false);
  }

  /** `live` marks one of a quick run of edits, as from a slider. */
  edit(text: string, live = false, cause: 'edit' | 'zoom' = 'edit'): void {
    if (text !== this.text) this.revise(text, this.revision.value.frame, cause, live);
  }

  setFrame(frame: number, box?: Bounds): void {
    if (frame === this.revision.value.frame) return;
    this.staging = { box };
    this.revise(this.text, frame, 'frame', true);
  }

  /** Lasts through edits and errors, until another frame or text is shown. */
  stage(staging: Staging): void {
    this.staging = staging;
    this.show(this.shown.value === this.revision.value, !this.showsOwnDepth);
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
    this.reading.abort();
    this.awaitingText = false;
    if (cause === 'open') this.openedText = text;
    this.fault.set(null);
    const last = this.revision.value;
    // The frames of an animation cannot wait for a worker, since each would call off the one before.
    const parsed =
      cause === 'frame'
        ? this.reader.importer?.analyseFrame(text, frame, last)
        : this.reader.readNow(text, frame);
    if (parsed) this.publish({ ...parsed, text, frame, cause, isPending: false }, live);
    else {
      const meanwhile = unread(cause === 'open' ? undefined : last);
      this.publish({ ...meanwhile, text, frame, cause, isPending: true }, live);
      void this.finishReading(text, frame, cause === 'edit');
    }
  }

  private async finishReading(text: string, frame: number, isEdit: boolean): Promise<void> {
    this.reading = new AbortController();
    const { signal } = this.reading;
    const parsed = await this.reader.readLater(signal, text, frame, isEdit).catch(() => null);
    if (signal.aborted) return;
    this.publish({ ...(parsed ?? unread()), text, frame, cause: 'reading', isPending: false }, false);
    if (!parsed) this.setFault(READER_DID_NOT_LOAD);
  }

  private publish(revision: Revision, live: boolean): void {
    if (isValid(revision)) {
      this.shown.set(revision);
      this.show(true, live);
    }
    this.revision.set(revision);
    // Only now, so that a playback which closes on hearing of the revision can leave the last figure whole.
    if (revision.cause === 'open' && !isValid(revision)) this.shown.set(null);
    this.refreshState(this.viewer.status);
  }

  /** A view that was asked for belongs to the newest text, so an older revision leaves it waiting. */
  private show(isNewest: boolean, live: boolean): void {
    const system = this.shown.value?.system;
    if (!system) return;
    const { depth, box } = this.staging;
    const camera = isNewest && { orbit: this.wantedOrbit(), view: this.takeWantedView() };
    const isFrame = depth !== undefined || this.shown.value?.cause === 'frame';
    this.viewer.show(depth === undefined ? system : { ...system, depth }, { live, isFrame, box, ...camera });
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
    const { system, isPending } = this.revision.value;
    if (!wanted || error || activity === 'rewriting' || !measure?.bounds || !system || isPending) return;
    this.wantedView = null;
    const [x, y] = centerOf(
      boundsInView(measure, { yaw: view.yaw ?? 0, pitch: view.pitch ?? 0 }) ?? measure.bounds,
    );
    this.viewer.setView({ x, y, scale: view.scale / magnification, ...wanted });
  }

  private refreshState(status: ViewerStatus): void {
    if (this.awaitingText || this.revision.value.isPending) this.state.set('drawing');
    else this.state.set(this.fault.value || !this.revision.value.system ? 'error' : status.state);
  }
}

function isValid(revision: Revision): revision is ValidRevision {
  return revision.system !== null && !revision.isPending;
}
