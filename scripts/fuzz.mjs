// Runs the fuzz tests at length: npm run fuzz [-- NAME]. FUZZ_RUNS and FUZZ_SEED repeat an earlier run.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

const { FUZZ_RUNS = '200000', FUZZ_SEED = String(randomInt(2 ** 31)) } = process.env;
const [name = ''] = process.argv.slice(2);
console.log(`FUZZ_RUNS=${FUZZ_RUNS} FUZZ_SEED=${FUZZ_SEED}`);

const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', `${name}.fuzz.test.ts`],
  { cwd: new URL('..', import.meta.url), env: { ...process.env, FUZZ_RUNS, FUZZ_SEED }, stdio: 'inherit' },
);
process.exitCode = status ?? 1;
