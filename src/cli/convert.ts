import { setSetting } from '../language/editing/edit.ts';
import { NO_PLAIN_FORM, tidy } from '../language/editing/tidy.ts';
import { Failure } from './failure.ts';
import type { SourceFlags } from './flags.ts';
import { withSystem } from './open-system.ts';
import { printError, writeOutput } from './terminal.ts';

export function convert(source: string, flags: SourceFlags): Promise<void> {
  return withSystem(source, flags, async ({ text, form }) => {
    let plain = tidy(text);
    if (plain === null) throw new Failure(`${source}:1:1: ${NO_PLAIN_FORM}`);
    if (form) printError(`${source}:1:1: note: Read as ${form}.`);
    for (const key of ['depth', 'seed'] as const) {
      if (flags[key] !== undefined) plain = setSetting(plain, key, String(flags[key]));
    }
    await writeOutput(`${plain.trimEnd()}\n`);
  });
}
