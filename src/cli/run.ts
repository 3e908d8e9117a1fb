import { CommanderError } from 'commander';
import { EXIT, Failure, reasonOf } from './failure.ts';
import { createProgram } from './program.ts';
import { printError } from './terminal.ts';

/** Runs a command line, reports what went wrong, and returns the exit code. */
export async function run(args: string[]): Promise<number> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    return report(error);
  }
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.wrongUsage;
  if (error instanceof Failure) {
    for (const line of error.lines) printError(line);
    return error.exitCode;
  }
  printError(`charnia: something went wrong in Charnia itself: ${reasonOf(error)}`);
  return EXIT.badInput;
}
