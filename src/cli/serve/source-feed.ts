import { createReadStream, watchFile } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Input, readText } from '../input.ts';

/** Polling the path also sees saves by rename, saves through a link, and network drives. */
const POLL_MS = 100;
/** In the middle of a save, a file may be missing or empty for a moment. */
const SETTLE_MS = 40;

/** Sends a file's text to pages as server-sent events: at once, and again whenever it changes. */
export class SourceFeed {
  readonly name: string;
  private readonly input: Input;
  /** Each page, with the last message that it got. */
  private readonly pages = new Map<ServerResponse, string>();
  /** Readings take turns, so that an older one never overtakes a newer. */
  private reading: Promise<void> = Promise.resolve();

  constructor(input: Input) {
    this.input = input;
    this.name = input.source === '-' ? 'stdin' : basename(input.source);
    if (input.kind !== 'file') return;
    watchFile(input.source, { interval: POLL_MS, persistent: false }, () => this.refresh(SETTLE_MS));
  }

  subscribe(page: ServerResponse): void {
    page.writeHead(200, { 'Content-Type': 'text/event-stream; charset=utf-8', 'Cache-Control': 'no-store' });
    this.pages.set(page, '');
    page.on('close', () => this.pages.delete(page));
    this.refresh(0);
  }

  private refresh(delayMs: number): void {
    this.reading = this.reading.then(async () => {
      await sleep(delayMs);
      const message = `data: ${JSON.stringify({ name: this.name, ...(await this.read()) })}\n\n`;
      for (const [page, last] of this.pages) {
        if (message !== last) page.write(message);
        this.pages.set(page, message);
      }
    });
  }

  private async read(): Promise<{ text: string } | { error: string }> {
    const { kind, source, text } = this.input;
    if (kind !== 'file') return { text };
    const decoded = await readText(createReadStream(source), this.name);
    return 'error' in decoded ? decoded : { text: decoded.text };
  }
}
