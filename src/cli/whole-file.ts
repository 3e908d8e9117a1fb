import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure, reasonOf } from './failure.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes beside the target and renames at the end, so that the target is either whole or as it was. */
export async function writeWholeFile(
  path: string,
  pieces: AsyncIterable<Uint8Array>,
  onInterrupt: () => void,
): Promise<void> {
  let temporary: string | null = null;
  const cleanUp = (): void => {
    if (temporary) rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    onInterrupt();
    // Dying of the signal itself lets a shell loop know that it was interrupted.
    process.kill(process.pid, signal === 'SIGHUP' ? 'SIGTERM' : signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);

  try {
    const target = resolveTarget(path);
    const name = join(dirname(target), `.charnia-${randomBytes(6).toString('hex')}.tmp`);
    const file = openSync(name, 'wx');
    temporary = name;
    try {
      for await (const bytes of pieces) writeFileSync(file, bytes);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, target);
  } catch (error) {
    const isFromSystem = error instanceof Error && 'syscall' in error;
    throw isFromSystem ? new Failure(`charnia: cannot write ${path}: ${reasonOf(error)}`) : error;
  } finally {
    cleanUp();
  }
}

/** A link is written through, not replaced. */
function resolveTarget(path: string): string {
  if (!existsSync(path)) return path;
  if (!statSync(path).isFile()) throw new Failure(`charnia: cannot write ${path}: it is not a plain file`);
  return realpathSync(path);
}
