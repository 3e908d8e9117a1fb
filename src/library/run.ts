import type { Step, Task } from '../engine/task.ts';
import { DiagnosticError } from '../language/diagnostic.ts';
import { LSystemError, publicDiagnostic } from './diagnostic.ts';
import { paced } from './pace.ts';

/** Paces an engine task, and turns its faults into the library's own error. */
export async function* stepsOf<Result>(
  task: Task<Result>,
  signal?: AbortSignal,
): AsyncGenerator<Step, Result, void> {
  try {
    return yield* paced(task, signal);
  } catch (error) {
    throw error instanceof DiagnosticError ? new LSystemError(publicDiagnostic(error.diagnostic)) : error;
  }
}

export async function resultOf<Result>(task: Task<Result>, signal?: AbortSignal): Promise<Result> {
  const steps = stepsOf(task, signal);
  for (;;) {
    const next = await steps.next();
    if (next.done) return next.value;
  }
}
