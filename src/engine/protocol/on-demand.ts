import { DiagnosticError, START_OF_TEXT } from '../../language/diagnostic.ts';
import type { Task } from '../task.ts';

/** A module that is fetched when a task first needs it. */
export class OnDemand<Module> {
  private loading: Promise<void> | null = null;
  private module: Module | null = null;

  constructor(private readonly load: () => Promise<Module>) {}

  *get(): Task<Module> {
    if (!this.module) this.loading ??= this.fetch();
    while (this.loading) yield { work: 0, progress: 0, isWaiting: true };
    if (this.module) return this.module;
    throw new DiagnosticError(
      START_OF_TEXT,
      'a part of the engine did not load; check the connection, and reload the page',
    );
  }

  private async fetch(): Promise<void> {
    this.module = await this.load().catch(() => null);
    this.loading = null;
  }
}
