#!/usr/bin/env node
import { EXIT, reasonOf } from './failure.ts';
import { run } from './run.ts';
import { printError } from './terminal.ts';

// A reader that has seen enough, as `head` has, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printError(`charnia: cannot write the output: ${reasonOf(error)}`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput);
});
// With nowhere to report to, the exit code has to do.
process.stderr.on('error', () => undefined);

process.exitCode = await run(process.argv.slice(2));
