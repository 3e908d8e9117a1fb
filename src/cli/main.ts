#!/usr/bin/env node
import { CommanderError } from 'commander';
import { EXIT, Failure, reasonOf } from './failure.ts';
import { createProgram } from './program.ts';
import { printError } from './terminal.ts';

// A reader that has seen enough, as `head` has, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printError(`charnia: cannot write the output: ${reasonOf(error)}`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput);
});
// With nowhere to report to, the exit code has to do.
process.stderr.on('error', () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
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
