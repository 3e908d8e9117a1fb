// FUZZ_RUNS sets the number of inputs for each test, and FUZZ_SEED chooses them.

export const FUZZING = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 500),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
