import { sameView } from '../../viewer/camera/view.ts';
import { Observable } from '../core/observable.ts';
import type { Reader } from '../core/reader.ts';
import type { Workbench } from '../core/workbench.ts';
import { type Address, EMPTY_ADDRESS, writeAddress } from '../links/address.ts';
import { withPlainOverrides } from '../links/plain-overrides.ts';
import type { DraftKeeper } from '../storage/draft-keeper.ts';
import { AddressBar, type HistoryEntry } from './address-bar.ts';
import type { PresetTexts } from './preset-texts.ts';

/** Browsers take addresses of about a million characters. A longer text is found by way of its draft. */
const MOST_HASH_CHARS = 500_000;

/** Keeps the address true to the text and the view, in the shortest form that says it all. */
export class AddressKeeper {
  readonly bar: AddressBar;
  /** The preset that is open, until it is changed in more than its depth and seed. */
  readonly presetId = new Observable<string | null>(null);
  /** How the text was opened. */
  opened = EMPTY_ADDRESS;
  /** The draft that the text was restored from, until it is changed. */
  restoredId: string | null = null;

  constructor(
    private readonly workbench: Workbench,
    private readonly reader: Reader,
    private readonly drafts: DraftKeeper,
    private readonly presets: PresetTexts,
    onVisit: (entry: HistoryEntry) => void,
  ) {
    this.bar = new AddressBar(() => this.describe(), onVisit);
    let last = workbench.viewer.status;
    workbench.viewer.subscribe((status) => {
      const { fitted, stretch, exactView, view } = status;
      const isTurned = view.yaw !== last.view.yaw || view.pitch !== last.view.pitch;
      const isMoved = fitted !== last.fitted || !(fitted || sameView(exactView, last.exactView));
      if (isMoved || isTurned || stretch !== last.stretch) this.bar.updateSoon();
      last = status;
    });
    workbench.revision.subscribe(({ cause }) => {
      if (cause !== 'frame') {
        if (cause !== 'reading') this.restoredId = null;
        this.presetId.set(this.asPreset()?.origin?.value ?? null);
      }
      this.bar.updateSoon();
    });
    // At once, so that a reload straight after the first keystroke finds the draft.
    drafts.id.subscribe((id) => id && this.bar.update());
  }

  private asPreset(): Partial<Address> | null {
    const { origin, depth, seed } = this.opened;
    const { text, outline } = this.workbench.revision.value;
    const preset = origin?.kind === 'preset' ? this.presets.get(origin.value) : undefined;
    if (preset === undefined) return null;
    // Until the controls have come, it is either as it was opened or a restored draft.
    const overrides = this.reader.importer
      ? this.reader.importer.overridesBetween(preset, text, outline)
      : text === withPlainOverrides(preset, this.opened) && { depth, seed };
    return overrides ? { origin, ...overrides } : null;
  }

  private describe(): HistoryEntry | null {
    const { workbench, opened } = this;
    if (workbench.fault.value || workbench.isAwaitingText) return null;
    const { text, frame } = workbench.revision.value;
    const state = {
      frame: frame || undefined,
      view: workbench.chosenView,
      stretch: workbench.chosenStretch,
      ui: opened.ui,
      embed: opened.embed,
    };
    const source = opened.origin?.kind === 'file' ? opened : this.asPreset();
    const hash = writeAddress({ origin: { kind: 'text', value: text }, ...source, ...state });
    return {
      hash: hash.length > MOST_HASH_CHARS ? writeAddress(state) : hash,
      draftId: this.drafts.id.value ?? this.restoredId,
    };
  }
}
