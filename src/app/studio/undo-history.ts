const MOST_STEPS = 500;
/** So that a huge text cannot fill the memory with copies of itself. */
const MOST_CHARS = 20_000_000;

/** Earlier and later texts. One history serves the editor, the sliders and the buttons alike. */
export class UndoHistory {
  private past: string[] = [];
  private future: string[] = [];
  private openGroup: string | null = null;

  constructor(private present: string) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Changes that follow one another in the same group are undone together. */
  record(text: string, group: string | null): void {
    if (text === this.present) return;
    if (group === null || group !== this.openGroup) this.past.push(this.present);
    this.past = this.past.slice(-Math.min(MOST_STEPS, Math.ceil(MOST_CHARS / (text.length + 1))));
    this.present = text;
    this.future = [];
    this.openGroup = group;
  }

  closeGroup(): void {
    this.openGroup = null;
  }

  undo(): string {
    return this.move(this.past, this.future);
  }

  redo(): string {
    return this.move(this.future, this.past);
  }

  private move(from: string[], to: string[]): string {
    const text = from.pop();
    if (text !== undefined) {
      to.push(this.present);
      this.present = text;
    }
    this.closeGroup();
    return this.present;
  }
}
