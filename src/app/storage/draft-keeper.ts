import type { Notices } from '../core/notices.ts';
import { Observable } from '../core/observable.ts';
import { replacesMost } from '../core/text-difference.ts';
import type { Workbench } from '../core/workbench.ts';
import { describeStorageFault, newId, Shelf, type StorageFault } from './shelf.ts';

/**
 * Stores every edit as it is made. The first edit after anything is opened starts a new draft, so no
 * draft is ever written to by two tabs, or by work on another system.
 */
export class DraftKeeper {
  readonly shelf = new Shelf('draft');
  /** The draft that holds the text, or null if the text is as it was opened. */
  readonly id = new Observable<string | null>(null);
  private savedText = '';
  private lastFault: StorageFault | null = null;

  constructor(
    private readonly workbench: Workbench,
    private readonly notices: Notices,
  ) {
    workbench.revision.subscribe(({ cause }) => {
      if (cause === 'open') this.id.set(null);
      // Looking closer is no work to keep, but a draft has to hold the depth that its view belongs to.
      if (cause === 'edit' || (cause === 'zoom' && this.id.value)) this.save();
    });
  }

  save(): void {
    const { text, outline } = this.workbench.revision.value;
    if (text.trim() === '') {
      this.id.set(null);
      return;
    }
    // Typing or pasting over the whole text starts something else, and what was there is worth keeping.
    const id = (!replacesMost(this.savedText, text) && this.id.value) || newId();
    this.savedText = text;
    const name = String(outline.settings.name?.value ?? '');
    const fault = this.shelf.put({ id, name, text, savedAtMs: Date.now() });
    if (fault && fault !== this.lastFault)
      this.notices.add({ kind: 'problem', text: describeStorageFault(fault), lasting: true });
    this.lastFault = fault;
    // After a failure the stored draft is behind the text, and must not be taken for it.
    this.id.set(fault ? null : id);
  }
}
