import { DEFAULT_PRESET } from '../../default-preset.ts';
import { type FractintEntry, findEntry } from '../../language/import/fractint/entries.ts';
import { LIMITS } from '../../limits.ts';
import type { Notices } from '../core/notices.ts';
import { Observable } from '../core/observable.ts';
import { type Importer, READER_DID_NOT_LOAD, type Reader } from '../core/reader.ts';
import type { OpenOptions, Workbench } from '../core/workbench.ts';
import { type Address, EMPTY_ADDRESS, readAddress, shortened } from '../links/address.ts';
import { withPlainOverrides } from '../links/plain-overrides.ts';
import { unpackLink } from '../links/share-link.ts';
import type { DraftKeeper } from '../storage/draft-keeper.ts';
import type { HistoryEntry } from './address-bar.ts';
import { AddressKeeper } from './address-keeper.ts';
import { type Collection, entriesOf } from './collection.ts';
import { followFile } from './file-feed.ts';
import { PresetTexts } from './preset-texts.ts';

const MOST_REMARKS = 3;
const PRESETS_DID_NOT_LOAD = 'The presets did not load. Check the connection, and reload the page.';

/** Decides what is open: it follows the address, and opens what the user chooses as a new step of history. */
export class Navigation {
  readonly showsUi = new Observable(true);
  readonly isEmbedded = new Observable(false);
  /** The Fractint file that was last opened. */
  readonly collection = new Observable<Collection | null>(null);
  /** The entry of that file that the text came from, if it did. */
  readonly entry = new Observable<FractintEntry | null>(null);
  readonly address: AddressKeeper;
  /** The page was opened bare, in a browser that has no work of the user's. */
  isFirstVisit = false;
  private readonly presets = new PresetTexts();
  private visiting = new AbortController();

  constructor(
    private readonly workbench: Workbench,
    private readonly reader: Reader,
    private readonly drafts: DraftKeeper,
    private readonly notices: Notices,
  ) {
    this.address = new AddressKeeper(workbench, reader, drafts, this.presets, (entry) => this.visit(entry));
    this.showsUi.set(readAddress(this.address.bar.entry.hash).address.ui);
  }

  start(): void {
    void this.visit(this.address.bar.entry);
  }

  /** Whoever offers a preset has its file, so nothing is waited for. One that is only passed over makes no step of history. */
  openPreset(id: string, file: string, replacesLast = false): void {
    this.presets.add(id, file);
    const open = (): void => this.workbench.open(this.presets.get(id) ?? '');
    this.choose({ origin: { kind: 'preset', value: id } }, open, replacesLast && !this.workbench.isEdited);
  }

  /** Opens a system or a Fractint collection. False if it is refused. */
  openText(name: string, text: string): boolean {
    const isTooLong = text.length > LIMITS.sourceChars && entriesOf(name, text).length === 0;
    if (isTooLong)
      this.notices.warn(
        `${name} has more than the ${LIMITS.sourceChars.toLocaleString('en')} characters that a system can have.`,
      );
    else this.choose({}, () => this.present(name, text, {}));
    return !isTooLong;
  }

  openEntry(entry: FractintEntry): void {
    const open = (): void =>
      void this.withImporter((importer) => this.workbench.open(this.convert(importer, entry)));
    const { origin } = this.address.opened;
    if (origin?.kind !== 'file') {
      this.choose({}, open);
      return;
    }
    // A served file goes on being followed, at its new entry.
    this.address.bar.push(() => {
      this.address.opened = { ...EMPTY_ADDRESS, origin, entry: entry.name };
      open();
    });
  }

  private choose(how: Partial<Address>, open: () => void, replacesLast = false): void {
    const go = (): void => {
      this.begin({ ...EMPTY_ADDRESS, ...how });
      open();
    };
    if (replacesLast) go();
    else this.address.bar.push(go);
  }

  private begin(address: Address): AbortSignal {
    this.visiting.abort();
    this.visiting = new AbortController();
    this.address.opened = address;
    this.entry.set(null);
    this.notices.moveOn();
    this.showsUi.set(address.ui);
    this.isEmbedded.set(address.embed === true);
    this.workbench.viewer.setStretch(address.stretch, true);
    return this.visiting.signal;
  }

  private async visit({ hash, draftId }: HistoryEntry): Promise<void> {
    const { address, faults } = readAddress(hash);
    const { origin = { kind: 'preset', value: DEFAULT_PRESET }, view, frame } = address;
    const signal = this.begin({ ...address, origin });
    let hasLoaded = true;
    // A draft waits too, since its address is found by comparing it with the preset.
    if (origin.kind === 'preset' && this.presets.get(origin.value) === undefined) {
      this.workbench.awaitText();
      hasLoaded = await this.presets.loadAll();
      if (signal.aborted) return;
    }
    const { shelf } = this.drafts;
    const draft = (draftId && shelf.get(draftId)) || (hash === '' && shelf.list().systems.at(0)) || null;
    this.isFirstVisit = hash === '' && !draft;
    if (origin.kind === 'file') {
      this.follow(signal, draft?.text ?? null);
    } else if (draft) {
      this.workbench.open(draft.text, { view, frame });
      this.address.restoredId = draft.id;
    } else if (origin.kind === 'link') {
      void this.visitLink(signal, origin.value);
    } else if (!hasLoaded) {
      this.fail(PRESETS_DID_NOT_LOAD);
    } else {
      const text = origin.kind === 'text' ? origin.value : this.presets.get(origin.value);
      if (text === undefined) this.fail(`There is no preset named “${shortened(origin.value)}”.`);
      else this.present('Link', text, { view, frame });
    }
    if (faults.length > 0) this.workbench.setFault(faults.join(' '));
  }

  private async visitLink(signal: AbortSignal, link: string): Promise<void> {
    const { workbench } = this;
    workbench.awaitText();
    const shared = await unpackLink(link);
    if (signal.aborted) return;
    if ('error' in shared) return this.fail(shared.error);
    const { view, frame = shared.frame, stretch } = this.address.opened;
    const faultInHash = workbench.fault.value;
    workbench.viewer.setStretch(stretch || shared.stretch, true);
    this.present('Link', shared.text, { view: { ...shared.view, ...view }, frame });
    if (faultInHash) workbench.setFault(faultInHash);
  }

  private follow(signal: AbortSignal, editsBeforeReload: string | null): void {
    const { workbench } = this;
    let first: OpenOptions | null = this.address.opened;
    workbench.awaitText();
    followFile(signal, this.notices, (news) => {
      if ('error' in news) return this.fail(news.error);
      const editsInPage = workbench.isEdited ? workbench.text : null;
      const edits = first ? editsBeforeReload : editsInPage;
      this.present(news.name, news.text, first ?? { view: 'keep', frame: workbench.revision.value.frame });
      first = null;
      if (edits === null || edits === workbench.text) return;
      this.notices.warn(`This is ${news.name} as it was saved. Your edits in the page are kept as a draft.`, {
        label: 'Bring them back',
        run: () => workbench.edit(edits),
      });
    });
  }

  private present(name: string, text: string, options: OpenOptions): void {
    const { opened } = this.address;
    const entries = entriesOf(name, text);
    const entry = opened.entry === undefined ? entries.at(0) : findEntry(entries, opened.entry);
    if (entries.length > 0) {
      const awaitsChoice = entries.length > 1 && opened.entry === undefined && options.view !== 'keep';
      this.collection.set({ name, entries, awaitsChoice });
    }
    if (entries.length > 0 && !entry)
      this.fail(`${name} has no entry named “${shortened(opened.entry ?? '')}”.`);
    else if (entry)
      void this.withImporter((importer) => this.openOverridden(this.convert(importer, entry), options));
    else this.openOverridden(text, options);
  }

  private openOverridden(text: string, options: OpenOptions): void {
    const { workbench, reader } = this;
    const { opened } = this.address;
    const overridden = reader.importer ? null : withPlainOverrides(text, opened);
    if (overridden !== null) workbench.open(overridden, options);
    else void this.withImporter(({ withOverrides }) => workbench.open(withOverrides(text, opened), options));
  }

  /** At once, unless the importer has yet to be fetched. */
  private async withImporter(open: (importer: Importer) => void): Promise<void> {
    const { workbench, reader } = this;
    if (reader.importer) return open(reader.importer);
    const { signal } = this.visiting;
    workbench.awaitText();
    const importer = await reader.loadImporter().catch(() => null);
    if (signal.aborted) return;
    const faultInHash = workbench.fault.value;
    if (importer) open(importer);
    else this.fail(READER_DID_NOT_LOAD);
    if (faultInHash) workbench.setFault(faultInHash);
  }

  private convert({ entryText }: Importer, entry: FractintEntry): string {
    const { text, remarks } = entryText(entry);
    this.entry.set(entry);
    const placed = remarks.slice(0, MOST_REMARKS).map((remark) => `${this.collection.value?.name}:${remark}`);
    if (placed.length > 0) this.notices.tell(placed.join('\n'));
    return text;
  }

  private fail(message: string): void {
    // An empty studio would be a dead end.
    const isEmpty = this.workbench.text === '' && this.showsUi.value;
    if (isEmpty) this.workbench.open(this.presets.get(DEFAULT_PRESET) ?? '');
    this.workbench.setFault(message);
  }
}
