import { createReadStream, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { type Decoded, decodeSource } from '../language/text/decode.ts';
import { nearest } from '../language/text/spelling.ts';
import { LIMITS } from '../limits.ts';
import { PRESETS } from '../presets.ts';
import { Failure, reasonOf } from './failure.ts';
import { printError } from './terminal.ts';

export interface Input {
  /** SOURCE as it was typed. */
  source: string;
  /** A `stream` can be read only once. */
  kind: 'preset' | 'file' | 'stream';
  text: string;
}

/** A file wins over a preset of the same name. */
export async function readInput(source: string): Promise<Input> {
  const kind = source === '-' ? 'stream' : kindOfPath(source);
  if (kind === 'missing' || kind === 'folder') {
    const text = PRESETS.get(source);
    if (text !== undefined) return { source, kind: 'preset', text };
    throw new Failure(
      `charnia: ${kind === 'folder' ? `${source} is a folder, not a file` : notFound(source)}`,
    );
  }
  const decoded =
    source === '-'
      ? await readText(process.stdin, 'The input')
      : await readText(createReadStream(source), source);
  if ('error' in decoded) throw new Failure(`${source}:1:1: ${decoded.error}`);
  for (const note of decoded.notes) printError(`${source}:1:1: note: ${note}`);
  return { source, kind, text: decoded.text };
}

/** Reads no more than it takes to see that the stream is too long. */
export async function readText(stream: Readable, name: string): Promise<Decoded> {
  const parts: Buffer[] = [];
  let bytes = 0;
  try {
    for await (const part of stream) {
      parts.push(part);
      bytes += part.length;
      if (bytes > LIMITS.fileBytes) break;
    }
  } catch (error) {
    return { error: `${name} cannot be read: ${reasonOf(error)}.` };
  }
  return decodeSource(Buffer.concat(parts), name);
}

function kindOfPath(path: string): 'file' | 'stream' | 'folder' | 'missing' {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return 'missing';
    if (stats.isDirectory()) return 'folder';
    return stats.isFile() ? 'file' : 'stream';
  } catch (error) {
    throw new Failure(`charnia: ${path} cannot be read: ${reasonOf(error)}`);
  }
}

function notFound(source: string): string {
  const name = source.replace(/\.lsys$/, '');
  const ids = [...PRESETS.keys()];
  const meant = nearest(name, ids) ?? ids.find((id) => id.split('-').includes(name.toLowerCase()));
  return `there is no file or preset '${source}'; ${meant ? `did you mean '${meant}'?` : "'charnia list' shows the presets"}`;
}
