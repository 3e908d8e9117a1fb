import type { Painting } from './painting.ts';

/** One kind of picture: the one that can be shown, and the draft that is being made to replace it. */
export class Slot {
  shown: Painting | null = null;
  draft: Painting | null = null;

  get latest(): Painting | null {
    return this.draft ?? this.shown;
  }

  get paintings(): Painting[] {
    return [this.shown, this.draft].filter((painting) => painting !== null);
  }

  setDraft(draft: Painting | null): void {
    this.draft?.dispose();
    this.draft = draft;
  }

  promote(): void {
    this.shown?.dispose();
    this.shown = this.draft;
    this.draft = null;
  }
}
