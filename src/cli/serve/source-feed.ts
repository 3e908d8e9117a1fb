import { randomUUID } from 'node:crypto';
import { watchFile } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isCpfg } from '../../language/import/tools/claims.ts';
import { viewFileName } from '../../language/import/tools/view-file.ts';
import { type Input, readFile } from '../input.ts';

/** Polling the path also sees saves by rename, saves through a link, and network drives. */
const POLL_MS = 100;
/** In the middle of a save, a file may be missing or empty for a moment. */
const SETTLE_MS = 40;
/** A browser has six connections to a host for all its tabs, and pages need some of them to load. */
const MOST_OPEN_STREAMS = 3;
/** How soon a page that got no lasting stream asks again. */
const RETRY_MS = 500;

/** Sends a file's text to pages as server-sent events: at once, and again whenever it changes. */
export class SourceFeed {
  readonly name: string;
  private readonly input: Input;
  /** Each page, with the last message that it got. */
  private readonly pages = new Map<ServerResponse, string>();
  private latest = { id: '', message: '' };
  /** Readings take turns, so that an older one never overtakes a newer. */
  private reading: Promise<void> = Promise.resolve();

  constructor(input: Input) {
    this.input = input;
    this.name = input.source === '-' ? 'stdin' : basename(input.source);
    if (input.kind !== 'file') return;
    for (const path of [input.source, ...(isCpfg(input.text) ? [viewFileName(input.source)] : [])])
      watchFile(path, { interval: POLL_MS, persistent: false }, () => this.refresh(SETTLE_MS));
  }

  subscribe(page: ServerResponse): void {
    page.writeHead(200, { 'Content-Type': 'text/event-stream; charset=utf-8', 'Cache-Control': 'no-store' });
    if (this.pages.size >= MOST_OPEN_STREAMS) {
      void this.answerOnce(page);
      return;
    }
    this.pages.set(page, '');
    page.on('close', () => this.pages.delete(page));
    this.refresh(0);
  }

  /** Frees the connection. The browser comes back by itself, and names the message that it has. */
  private async answerOnce(page: ServerResponse): Promise<void> {
    await this.reading;
    const { id, message } = this.latest;
    if (page.req.headers['last-event-id'] !== id) page.write(message);
    page.end(`event: pause\nid: ${id}\nretry: ${RETRY_MS}\ndata: {}\n\n`);
  }

  private refresh(delayMs: number): void {
    this.reading = this.reading.then(async () => {
      await sleep(delayMs);
      const message = `data: ${JSON.stringify({ name: this.name, ...(await this.read()) })}\n\n`;
      if (message !== this.latest.message) this.latest = { id: randomUUID(), message };
      for (const [page, last] of this.pages) {
        if (message !== last) page.write(message);
        this.pages.set(page, message);
      }
    });
  }

  private async read(): Promise<{ text: string } | { error: string }> {
    const { kind, source, text } = this.input;
    if (kind !== 'file') return { text };
    const decoded = await readFile(source, this.name);
    return 'error' in decoded ? decoded : { text: decoded.text };
  }
}
