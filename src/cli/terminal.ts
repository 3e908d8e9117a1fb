import { once } from 'node:events';

const PROGRESS_INTERVAL_MS = 100;
const BAR_COLUMNS = 24;
const CLEAR_LINE = '\r\x1b[K';

/** A user's text must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => (character === '\t' ? ' ' : '\ufffd'));
}

export function printError(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Waits while the reader is behind, so that a long output does not pile up in memory. */
export async function writeOutput(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, 'drain');
}

/** Rows of a label and a value, with the values lined up. */
export function table(rows: [label: string, value: string][]): string {
  const width = rows.reduce((widest, [label]) => Math.max(widest, Math.min(40, label.length)), 0);
  return rows
    .map(([label, value]) => `${printable(`${label.padEnd(width)}  ${value}`).trimEnd()}\n`)
    .join('');
}

/** Shows only on a terminal, and only once the work has taken a moment. */
export class ProgressBar {
  private nextMs = performance.now() + PROGRESS_INTERVAL_MS;
  private shown = false;

  update(progress: number): void {
    if (!process.stderr.isTTY || performance.now() < this.nextMs) return;
    this.nextMs = performance.now() + PROGRESS_INTERVAL_MS;
    this.shown = true;
    const bar = '#'.repeat(Math.floor(progress * BAR_COLUMNS)).padEnd(BAR_COLUMNS, '.');
    process.stderr.write(`${CLEAR_LINE}[${bar}] ${Math.floor(progress * 100)}%`);
  }

  clear(): void {
    if (this.shown) process.stderr.write(CLEAR_LINE);
    this.shown = false;
  }
}
