import { createReadStream, existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { isCpfg } from '../language/import/tools/claims.ts';
import { viewFileName, withViewFile } from '../language/import/tools/view-file.ts';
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
    source === '-' ? await readText(process.stdin, 'The input') : await readFile(source, source);
  if ('error' in decoded) throw new Failure(`${source}:1:1: ${decoded.error}`);
  for (const note of decoded.notes) printError(`${source}:1:1: note: ${note}`);
  return { source, kind, text: decoded.text };
}

/** A cpfg model comes with the view file that lies beside it. */
export async function readFile(path: string, name: string): Promise<Decoded> {
  const model = await readText(createReadStream(path), name);
  const viewPath = viewFileName(path);
  if ('error' in model || !isCpfg(model.text) || !existsSync(viewPath)) return model;
  const view = await readText(createReadStream(viewPath), viewFileName(name));
  return 'error' in view ? view : { ...model, text: withViewFile(model.text, view.text, basename(viewPath)) };
}

/** Reads no more than it takes to see that the stream is too long. */
async function readText(stream: Readable, name: string): Promise<Decoded> {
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
