import { DiagnosticError } from '../language/diagnostic.ts';
import { parse } from '../language/parse.ts';
import type { System } from '../language/system.ts';
import { Refusal } from './refusal.ts';
import type { Overrides } from './request.ts';

export function withOverrides(system: System, { depth, seed = system.seed }: Overrides): System {
  if (depth !== undefined && depth % 1 > 0 && !system.growth)
    throw new Refusal(
      `the depth ${depth} has a fraction, which needs the line \`growth: smooth\` in the text`,
    );
  return depth === undefined ? { ...system, seed } : { ...system, seed, depth, depthAt: null };
}

/** Throws the first error in the text as a `DiagnosticError`. */
export function loadSystem(source: string, overrides: Overrides = {}): System {
  const { system, diagnostics } = parse(source, { frame: overrides.frame });
  if (system) return withOverrides(system, overrides);
  const [{ at, message }] = diagnostics.filter(({ severity }) => severity === 'error');
  throw new DiagnosticError(at, message);
}
