import { type FractintEntry, findEntry } from '../../language/fractint/index.ts';
import { DEFAULT_PRESET, PRESETS } from '../../presets.ts';
import { sameView } from '../../viewer/camera/view.ts';
import { type Address, readAddress, shortened, writeAddress } from '../links/address.ts';
import { overridesBetween, withOverrides } from '../links/overrides.ts';
import { unpackLink } from '../links/share-link.ts';
import type { DraftKeeper } from '../storage/draft-keeper.ts';
import { AddressBar, type HistoryEntry } from './address-bar.ts';
import { type Collection, entryText, readCollection } from './collection.ts';
import { followFile } from './file-feed.ts';
import type { Notices } from './notices.ts';
import { Observable } from './observable.ts';
import type { OpenOptions, Workbench } from './workbench.ts';

/** Browsers take addresses of about a million characters. A longer text is found by way of its draft. */
const MOST_HASH_CHARS = 500_000;

/** Decides what is open: follows the address, opens what the user chooses, and keeps the address true. */
export class Navigation {
  readonly showsUi = new Observable(true);
  /** The Fractint file that was last opened. */
  readonly collection = new Observable<Collection | null>(null);
  /** The preset that is open, until it is changed in more than its depth and seed. */
  readonly presetId = new Observable<string | null>(null);
  private readonly bar = new AddressBar(
    () => this.describe(),
    (entry) => this.visit(entry),
  );
  /** How the text was opened. */
  private opened = readAddress('').address;
  /** The draft that the text was restored from. */
  private restoredId: string | null = null;
  private visiting = new AbortController();

  constructor(
    private readonly workbench: Workbench,
    private readonly drafts: DraftKeeper,
    private readonly notices: Notices,
  ) {
    let { view, fitted } = workbench.viewer.status;
    workbench.viewer.subscribe((status) => {
      if (status.fitted !== fitted || !(fitted || sameView(status.view, view))) this.bar.updateSoon();
      ({ view, fitted } = status);
    });
    workbench.revision.subscribe(({ cause }) => {
      if (cause === 'edit') this.restoredId = null;
      if (cause !== 'frame') this.presetId.set(this.asPreset()?.origin?.value ?? null);
      this.bar.updateSoon();
    });
    workbench.stretched.subscribe(() => this.bar.updateSoon());
    drafts.id.subscribe((id) => id && this.bar.update());
    this.showsUi.set(readAddress(this.bar.entry.hash).address.ui);
  }

  start(): void {
    this.visit(this.bar.entry);
  }

  openPreset(id: string): void {
    this.choose({ origin: { kind: 'preset', value: id } }, () => this.workbench.open(PRESETS.get(id) ?? ''));
  }

  /** Opens a system or a Fractint collection. */
  openText(name: string, text: string): void {
    this.choose({}, () => this.present(name, text, {}));
  }

  openEntry(entry: FractintEntry): void {
    const open = (): void => this.workbench.open(this.convert(entry));
    if (this.opened.origin?.kind !== 'file') {
      this.choose({}, open);
      return;
    }
    this.bar.push(() => {
      this.opened = { ...readAddress('').address, origin: this.opened.origin, entry: entry.name };
      open();
    });
  }

  private choose(how: Partial<Address>, open: () => void): void {
    this.bar.push(() => {
      this.begin({ ...readAddress('').address, ...how });
      open();
    });
  }

  private begin(address: Address): AbortSignal {
    this.visiting.abort();
    this.visiting = new AbortController();
    this.opened = address;
    this.restoredId = null;
    this.showsUi.set(address.ui);
    this.workbench.stretched.set(address.stretched);
    return this.visiting.signal;
  }

  private visit({ hash, draftId }: HistoryEntry): void {
    const { address, faults } = readAddress(hash);
    const { origin, view, frame } = address;
    const signal = this.begin(address);
    const newest = hash.length <= 1 ? this.drafts.shelf.list().systems.at(0) : undefined;
    const draft = (draftId && this.drafts.shelf.get(draftId)) || newest;
    if (origin?.kind === 'file') {
      this.follow(signal, draft?.text ?? null);
    } else if (draft) {
      this.workbench.open(draft.text, { view, frame });
      this.restoredId = draft.id;
    } else if (origin?.kind === 'link') {
      void this.visitLink(signal, origin.value);
    } else if (origin?.kind === 'text') {
      this.present('Link', origin.value, { view, frame });
    } else {
      const id = origin?.value ?? DEFAULT_PRESET;
      const text = PRESETS.get(id);
      this.opened = { ...address, origin: { kind: 'preset', value: id } };
      if (text) this.present(id, text, { view, frame });
      else this.fail(`There is no preset named “${shortened(id)}”.`);
    }
    if (faults.length > 0) this.workbench.setFault(faults.join(' '));
  }

  private async visitLink(signal: AbortSignal, link: string): Promise<void> {
    this.workbench.awaitText();
    const shared = await unpackLink(link);
    if (signal.aborted) return;
    if ('error' in shared) return this.fail(shared.error);
    const { view, frame = shared.frame, stretched } = this.opened;
    const fault = this.workbench.fault.value;
    this.workbench.stretched.set(stretched || shared.stretched);
    this.present('Link', shared.text, { view: { ...shared.view, ...view }, frame });
    if (fault) this.workbench.setFault(fault);
  }

  private follow(signal: AbortSignal, editsBeforeReload: string | null): void {
    let isFirst = true;
    this.workbench.awaitText();
    followFile(signal, (news) => {
      if ('error' in news) return this.fail(news.error);
      const { view, frame } = isFirst
        ? this.opened
        : { view: 'keep' as const, ...this.workbench.revision.value };
      const edits = isFirst ? editsBeforeReload : this.hasEdits() ? this.workbench.text : null;
      isFirst = false;
      this.present(news.name, news.text, { view, frame });
      if (edits === null || edits === this.workbench.text) return;
      this.notices.warn(`This is ${news.name} as it was saved. Your edits in the page are kept as a draft.`, {
        label: 'Bring them back',
        run: () => this.workbench.edit(edits),
      });
    });
  }

  private hasEdits(): boolean {
    return this.drafts.id.value !== null || this.workbench.revision.value.cause === 'edit';
  }

  private present(name: string, text: string, options: OpenOptions): void {
    const collection = readCollection(name, text);
    let source = text;
    if (collection) {
      this.collection.set(collection);
      const wanted = this.opened.entry;
      const entry = wanted === undefined ? collection.entries[0] : findEntry(collection.entries, wanted);
      if (!entry) {
        this.fail(`${name} has no entry named “${shortened(wanted ?? '')}”.`);
        return;
      }
      source = this.convert(entry);
    }
    this.workbench.open(withOverrides(source, this.opened), options);
  }

  private convert(entry: FractintEntry): string {
    const { text, remarks } = entryText(entry);
    const name = this.collection.value?.name;
    if (remarks.length > 0)
      this.notices.tell(
        remarks
          .slice(0, 3)
          .map((remark) => `${name}:${remark}`)
          .join('\n'),
      );
    return text;
  }

  private fail(message: string): void {
    // An empty studio would be a dead end.
    if (this.workbench.text === '' && this.showsUi.value)
      this.workbench.open(PRESETS.get(DEFAULT_PRESET) ?? '');
    this.workbench.setFault(message);
  }

  private asPreset(): Partial<Address> | null {
    const { origin } = this.opened;
    const { text, outline } = this.workbench.revision.value;
    const preset = origin?.kind === 'preset' ? PRESETS.get(origin.value) : undefined;
    const overrides = preset && overridesBetween(preset, text, outline);
    return overrides ? { origin, ...overrides } : null;
  }

  private describe(): HistoryEntry | null {
    const { workbench, opened } = this;
    if (workbench.fault.value || workbench.isAwaitingText) return null;
    const { text, frame } = workbench.revision.value;
    const state = {
      frame: frame || undefined,
      view: workbench.chosenView,
      stretched: workbench.stretched.value,
      ui: opened.ui,
    };
    const source = opened.origin?.kind === 'file' ? opened : this.asPreset();
    let hash = writeAddress({ origin: { kind: 'text', value: text }, ...source, ...state });
    if (hash.length > MOST_HASH_CHARS) hash = writeAddress(state);
    return { hash, draftId: this.drafts.id.value ?? this.restoredId };
  }
}
