import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { DEFAULT_PRESET } from '../../default-preset.ts';
import { chooseEntry } from '../entry.ts';
import { Failure, usageFailure } from '../failure.ts';
import type { SourceFlags } from '../flags.ts';
import { readInput } from '../input.ts';
import { printError, writeOutput } from '../terminal.ts';
import { HOST, listen } from './listen.ts';
import { createPageServer } from './page-server.ts';
import { SourceFeed } from './source-feed.ts';

/** The build puts the page beside the command's own folder. */
const PAGE_FOLDER = '../page/';

export interface ServeFlags extends SourceFlags {
  port?: number;
  open: boolean;
}

export async function serve(source: string | undefined, flags: ServeFlags): Promise<void> {
  const { hash, feed } = await opening(source, flags);
  const folder = fileURLToPath(new URL(PAGE_FOLDER, import.meta.url));
  if (!existsSync(folder))
    throw new Failure("charnia: the viewer's files are missing; build or install Charnia again");
  const server = createPageServer(folder, hash, feed);
  const root = `http://${HOST}:${await listen(server, flags.port)}/`;
  await writeOutput(`${root}${hash}\n`);
  if (process.stderr.isTTY) printError('Serving the viewer. Press Ctrl+C to stop.');
  if (flags.open) openBrowser(root);
}

/** What the page is to open. A file with faults in it is still served, since the page shows them. */
async function opening(
  source: string | undefined,
  flags: SourceFlags,
): Promise<{ hash: string; feed: SourceFeed | null }> {
  const { depth, seed, frame } = flags;
  if (source === undefined && flags.entry !== undefined)
    throw usageFailure('--entry needs a Fractint .l file');
  const input = source === undefined ? null : await readInput(source);
  const entry = input && flags.entry !== undefined ? chooseEntry(input, flags.entry)?.name : undefined;
  if (entry !== undefined && entry.toLowerCase() !== flags.entry?.toLowerCase()) {
    throw usageFailure('the viewer takes --entry NAME without a line; its own list has every entry');
  }
  const feed = input && input.kind !== 'preset' ? new SourceFeed(input) : null;
  const preset = input?.source ?? ((depth ?? seed ?? frame) === undefined ? undefined : DEFAULT_PRESET);
  const fields = Object.entries({ ...(feed ? { file: feed.name } : { preset }), entry, depth, seed, frame });
  const pairs = fields.flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${encodeURIComponent(value)}`,
  );
  return { hash: pairs.length > 0 ? `#${pairs.join('&')}` : '', feed };
}

/** The bare address leads to the source too, and has nothing in it that a shell could misread. */
function openBrowser(address: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['cmd', '/c', 'start', ''] };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...args, address], { stdio: 'ignore', detached: true, windowsHide: true })
    .on('error', () => printError('charnia: no browser could be started; open the address yourself'))
    .unref();
}
