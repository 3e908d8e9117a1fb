import type { ReadonlySignal } from '@preact/signals';
import { Ticker } from './ticker.ts';

/** What the timeline plays and pauses, and what Stop interrupts until Resume. */
export abstract class Player {
  protected readonly ticker = new Ticker((elapsedMs) => this.advance(elapsedMs));
  readonly playing: ReadonlySignal<boolean> = this.ticker.running;
  readonly interrupted: ReadonlySignal<boolean> = this.ticker.interrupted;

  abstract play(): void;

  pause(): void {
    this.ticker.stop();
  }

  interrupt(): void {
    this.ticker.interrupt();
  }

  protected abstract advance(elapsedMs: number): void;
}
