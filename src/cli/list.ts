import { parse } from '../language/parse.ts';
import { PRESETS } from '../presets.ts';
import { entriesOf } from './entry.ts';
import { Failure } from './failure.ts';
import { readInput } from './input.ts';
import { table, writeOutput } from './terminal.ts';

export async function list(source: string | undefined): Promise<void> {
  if (source === undefined) {
    return writeOutput(table([...PRESETS].map(([id, text]) => [id, parse(text).system?.name ?? ''])));
  }
  const entries = entriesOf(await readInput(source));
  if (!entries) {
    throw new Failure(
      `${source}:1:1: There are no Fractint entries here, such as \`Name { Angle 6 Axiom F }\`.`,
    );
  }
  return writeOutput(table(entries.map(({ name, line }) => [name, `line ${line}`])));
}
