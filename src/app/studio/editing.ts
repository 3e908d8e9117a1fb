import { signal } from '@preact/signals';
import { applyEdit, type TextEdit } from '../../language/diagnostic.ts';
import { setSetting } from '../../language/editing/edit.ts';
import type { SettingKey } from '../../language/outline.ts';
import type { Workbench } from '../core/workbench.ts';
import { UndoHistory } from './undo-history.ts';

/** A pause this long ends a step of undo. */
const PAUSE_MS = 800;

/** A run of changes from one control. A `live` one is being dragged. */
export interface Gesture {
  control: string;
  live: boolean;
  cause?: 'zoom';
}

/** The ways in which controls change the text, all of which can be undone. */
export class Editing {
  readonly canUndo = signal(false);
  readonly canRedo = signal(false);
  private history: UndoHistory;
  private group: string | null = null;
  private changedAtMs = -Infinity;

  constructor(private readonly workbench: Workbench) {
    this.history = new UndoHistory(workbench.text);
    workbench.revision.subscribe(({ text, cause }) => {
      if (cause === 'open') this.history = new UndoHistory(text);
      else this.history.record(text, this.group);
      this.canUndo.value = this.history.canUndo;
      this.canRedo.value = this.history.canRedo;
    });
  }

  change(edit: (text: string) => string, gesture?: Gesture): void {
    const nowMs = performance.now();
    if (!gesture?.live && nowMs - this.changedAtMs > PAUSE_MS) this.endGesture();
    this.changedAtMs = nowMs;
    this.group = gesture?.control ?? null;
    this.workbench.edit(edit(this.workbench.text), gesture?.live, gesture?.cause);
    this.group = null;
  }

  set(key: SettingKey, value: string | number, gesture?: Gesture): void {
    this.change((text) => setSetting(text, key, String(value)), gesture);
  }

  apply(edit: TextEdit, gesture?: Gesture): void {
    this.change((text) => applyEdit(text, edit), gesture);
  }

  endGesture(): void {
    this.history.closeGroup();
  }

  undo(): void {
    this.workbench.edit(this.history.undo());
  }

  redo(): void {
    this.workbench.edit(this.history.redo());
  }
}
