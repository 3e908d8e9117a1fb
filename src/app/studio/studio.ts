import { computed, effect, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Diagnostic } from '../../language/diagnostic.ts';
import type { FractintEntry } from '../../language/import/fractint/index.ts';
import { isStochastic } from '../../language/system-facts.ts';
import type { ViewerStatus } from '../../viewer/status.ts';
import type { Core } from '../core/core.ts';
import type { Notice } from '../core/notices.ts';
import type { Observable } from '../core/observable.ts';
import { pageElement } from '../core/page.ts';
import type { Revision, ValidRevision } from '../core/workbench.ts';
import { Detail } from '../diving/detail.ts';
import { Dive } from '../diving/dive.ts';
import type { Collection } from '../navigation/collection.ts';
import { Animation } from '../playback/animation.ts';
import { Growth } from '../playback/growth.ts';
import { Replay } from '../playback/replay.ts';
import { Editing } from './editing.ts';
import { LESSON } from './lesson.ts';
import { throttledStatus } from './throttled-status.ts';
import { apartFromLine } from './typing.ts';

export type TabName = 'Edit' | 'Colour' | 'Gallery' | 'Learn' | 'Share';
export type GallerySection = 'presets' | 'yours' | 'collection';

const MOST_NEW_SEED = 99_999;
const TYPING_PAUSE_MS = 1200;

/** What the components share: the core's values as signals, and the state of the interface itself. */
export class Studio {
  readonly revision: ReadonlySignal<Revision>;
  readonly shown: ReadonlySignal<ValidRevision | null>;
  readonly fault: ReadonlySignal<string | null>;
  readonly notices: ReadonlySignal<Notice[]>;
  readonly collection: ReadonlySignal<Collection | null>;
  readonly openEntry: ReadonlySignal<FractintEntry | null>;
  readonly presetId: ReadonlySignal<string | null>;
  readonly status: ReadonlySignal<ViewerStatus>;
  /** The parser's, and any fault that only showed when the system ran, but for those on a line that is being typed. */
  readonly diagnostics: ReadonlySignal<Diagnostic[]>;
  /** What the text was read as. Half a line may look like anything, so it holds still during typing. */
  readonly form = signal<string | null>(null);
  /** The viewer alone counts as drawing until it has been given a system, which a faulty text never does. */
  readonly isDrawing = computed(() => this.status.value.state === 'drawing' && this.system.value !== null);
  readonly system = computed(() => this.shown.value?.system ?? null);
  /** Goes up each time that something is opened. */
  readonly openings = signal(0);
  /** The part of the canvas that the panel leaves free. */
  readonly stageCssPx = signal(new DOMRect());
  readonly tab = signal<TabName>('Edit');
  readonly gallerySection = signal<GallerySection>('presets');
  readonly isPanelOpen = signal(document.body.dataset.panel !== 'closed');
  readonly showsKeys = signal(false);
  /** Set until the editor has been scrolled to. On a phone it lies below the sliders. */
  readonly wantsSource = signal(false);
  /** Nothing was asked for and nothing is stored, until the user does something. */
  readonly isFirstVisit: Signal<boolean>;
  /** Null outside the lesson. */
  readonly lessonStep = signal<number | null>(null);
  readonly seesEditor = computed(() => this.isPanelOpen.value && this.tab.value === 'Edit');
  readonly isStochastic = computed(() => this.system.value !== null && isStochastic(this.system.value));
  readonly editing: Editing;
  readonly replay: Replay;
  readonly animation: Animation;
  readonly growth: Growth;
  readonly detail: Detail;
  readonly dive: Dive;
  private readonly typingAt = signal<number | null>(null);
  private typingPause: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly core: Core) {
    const { viewer, workbench, navigation, notices } = core;
    this.revision = mirror(workbench.revision);
    this.shown = mirror(workbench.shown);
    this.fault = mirror(workbench.fault);
    this.notices = mirror(notices);
    this.collection = mirror(navigation.collection);
    this.openEntry = mirror(navigation.entry);
    this.presetId = mirror(navigation.address.presetId);
    this.status = throttledStatus(viewer);
    this.editing = new Editing(workbench);
    this.replay = new Replay(workbench);
    this.animation = new Animation(workbench);
    this.growth = new Growth(workbench);
    // A zoom may change the depth unasked only in a preset that holds none of the user's work, and where that is quick.
    const draftId = mirror(core.drafts.id);
    const followsUnasked = computed(() => {
      const { measure } = this.status.value;
      const isPlaying = this.replay.total.value > 0 || this.system.value?.animated;
      const isQuick = measure?.summarised === true && !measure.space;
      return this.presetId.value !== null && draftId.value === null && isQuick && !isPlaying;
    });
    this.detail = new Detail(workbench, this.editing, followsUnasked);
    this.dive = new Dive(workbench, this.detail);

    const runError = computed(() => this.status.value.error);
    this.diagnostics = computed(() => {
      const { system, diagnostics, text } = this.revision.value;
      const all = system && runError.value ? [runError.value, ...diagnostics] : diagnostics;
      return this.typingAt.value === null ? all : apartFromLine(all, text, this.typingAt.value);
    });
    watch(workbench.revision, ({ cause }) => {
      if (cause !== 'open') return;
      this.openings.value++;
      this.lessonStep.value = null;
    });
    effect(() => {
      if (this.typingAt.value === null) this.form.value = this.revision.value.form;
    });
    this.isFirstVisit = signal(navigation.isFirstVisit);
    workbench.revision.subscribe(() => {
      this.isFirstVisit.value = false;
    });
    watch(navigation.collection, (collection) => {
      if (collection?.awaitsChoice) this.browse('collection');
    });
    const stage = pageElement('stage');
    new ResizeObserver(() => {
      this.stageCssPx.value = stage.getBoundingClientRect();
    }).observe(stage);
  }

  /** Tells where in the text the user is typing, which holds until they pause. Null when they leave. */
  setTypingAt(offset: number | null): void {
    this.typingAt.value = offset;
    clearTimeout(this.typingPause);
    if (offset !== null) this.typingPause = setTimeout(() => this.setTypingAt(null), TYPING_PAUSE_MS);
  }

  showTab(tab: TabName): void {
    this.tab.value = tab;
    this.isPanelOpen.value = true;
  }

  showSource(): void {
    this.wantsSource.value = true;
    this.showTab('Edit');
  }

  browse(section: GallerySection): void {
    this.gallerySection.value = section;
    this.showTab('Gallery');
  }

  /** The lesson opens as a system of its own, so what was open is a step back in the history. */
  setLessonStep(step: number): void {
    const { text } = LESSON[step];
    if (this.lessonStep.peek() === null) this.core.navigation.openText('Lesson', text);
    else this.core.workbench.open(text);
    this.lessonStep.value = step;
    this.showTab('Learn');
  }

  reseed(): void {
    const seed = 1 + Math.floor(Math.random() * MOST_NEW_SEED);
    this.editing.set('seed', seed === this.system.value?.seed ? seed + 1 : seed);
  }

  /** Halts the drawing, and whatever plays. */
  stop(): void {
    this.replay.interrupt();
    this.animation.interrupt();
    this.growth.interrupt();
    // A dive or a turntable ends on a sharp picture, though Escape has reached the viewer too.
    if (this.dive.running.peek() || this.status.peek().isSpinning) this.core.viewer.resume();
    else this.core.viewer.cancel();
    this.dive.stop();
    this.core.viewer.setSpinning(false);
  }

  /** Goes on with all that was halted. */
  resume(): void {
    this.core.viewer.resume();
    for (const player of [this.replay, this.animation, this.growth])
      if (player.interrupted.peek()) player.play();
  }
}

export const StudioContext = createContext<Studio | null>(null);

export function useStudio(): Studio {
  const studio = useContext(StudioContext);
  if (!studio) throw new Error('A component was rendered outside the studio.');
  return studio;
}

function watch<Value>(observable: Observable<Value>, listener: (value: Value) => void): void {
  listener(observable.value);
  observable.subscribe(listener);
}

function mirror<Value>(observable: Observable<Value>): Signal<Value> {
  const mirrored = signal(observable.value);
  observable.subscribe((value) => {
    mirrored.value = value;
  });
  return mirrored;
}
