import { DiagnosticError } from '../language/diagnostic.ts';
import { parse } from '../language/parse.ts';
import type { System } from '../language/system.ts';
import type { Overrides } from './request.ts';

export function withOverrides(system: System, { depth, seed = system.seed }: Overrides): System {
  return depth === undefined ? { ...system, seed } : { ...system, seed, depth, depthAt: null };
}

/** Throws the first error in the text as a `DiagnosticError`. */
export function loadSystem(source: string, overrides: Overrides = {}): System {
  const { system, diagnostics } = parse(source, { frame: overrides.frame });
  if (system) return withOverrides(system, overrides);
  const [{ at, message }] = diagnostics.filter(({ severity }) => severity === 'error');
  throw new DiagnosticError(at, message);
}
