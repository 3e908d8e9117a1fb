/** Safari refuses more than a hundred changes of address in ten seconds. */
const SETTLE_MS = 250;
/** A dive never settles, and a reload should still come back near to where it was. */
const LONGEST_WAIT_MS = 2000;

/** What a history entry holds. The hash lags behind the typing, and the draft that it names does not. */
export interface HistoryEntry {
  hash: string;
  draftId: string | null;
}

/** Keeps the browser's history in step with the page, and reports the changes that others make to it. */
export class AddressBar {
  private known = currentEntry();
  private waitingSinceMs: number | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `describe` gives null while the address should stay as it is. */
  constructor(
    private readonly describe: () => HistoryEntry | null,
    onVisit: (entry: HistoryEntry) => void,
  ) {
    for (const event of ['popstate', 'hashchange']) {
      addEventListener(event, () => {
        if (sameEntry(this.known, currentEntry())) return;
        clearTimeout(this.timer);
        this.waitingSinceMs = null;
        this.known = currentEntry();
        onVisit(this.known);
      });
    }
  }

  get entry(): HistoryEntry {
    return this.known;
  }

  updateSoon(): void {
    clearTimeout(this.timer);
    this.waitingSinceMs ??= performance.now();
    if (performance.now() - this.waitingSinceMs > LONGEST_WAIT_MS) this.update();
    else this.timer = setTimeout(() => this.update(), SETTLE_MS);
  }

  /** Runs `open`, and makes what it opened a new step for Back and Forward. */
  push(open: () => void): void {
    this.update();
    try {
      history.pushState(history.state, '');
    } catch {
      // The step is lost to Back, but what was asked for still opens.
    }
    open();
    this.update();
  }

  update(): void {
    clearTimeout(this.timer);
    this.waitingSinceMs = null;
    const entry = this.describe();
    // A hash that someone has just set must be heard of before it is written over.
    if (!entry || sameEntry(entry, this.known) || !sameEntry(this.known, currentEntry())) return;
    try {
      history.replaceState({ draftId: entry.draftId }, '', entry.hash);
      this.known = currentEntry();
    } catch {
      // Sandboxed frames and browsers' rate limits refuse; the next change tries again.
    }
  }
}

function currentEntry(): HistoryEntry {
  const draftId: unknown = history.state?.draftId;
  return { hash: location.hash, draftId: typeof draftId === 'string' ? draftId : null };
}

function sameEntry(a: HistoryEntry, b: HistoryEntry): boolean {
  return a.hash === b.hash && a.draftId === b.draftId;
}
