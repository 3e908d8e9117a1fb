import { withOverrides } from '../export/load.ts';
import type { Diagnostic } from '../language/diagnostic.ts';
import { parse as parseText } from '../language/parse.ts';
import type { System } from '../language/system.ts';
import { LIMITS } from '../limits.ts';

/** A handle on a parsed system. Only `parse` makes one. */
export interface LSystem {
  readonly name: string | null;
  /** Null when neither the text nor the options give one, and Charnia chooses. */
  readonly depth: number | null;
  readonly seed: number;
  /** The length of its animation, or 1 if nothing in it depends on the frame number `i`. */
  readonly frames: number;
}

export interface ParseOptions {
  /** These two take the place of the text's own settings. The depth may have a fraction under `growth: smooth`. */
  depth?: number;
  seed?: number;
  /** The value of `i`, by default 0. */
  frame?: number;
}

export interface ParseResult {
  /** Null if any diagnostic is an error. */
  system: LSystem | null;
  diagnostics: Diagnostic[];
}

/** The engine's form of a system stays private, so that it is free to change. */
const systems = new WeakMap<LSystem, System>();

/** Faults in the text come back as diagnostics. Options out of range throw a `RangeError`. */
export function parse(text: string, options: ParseOptions = {}): ParseResult {
  if (typeof text !== 'string') throw new TypeError('The text of a system must be a string.');
  requireRange('seed', options.seed, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  requireRange('frame', options.frame, 0, LIMITS.frames);
  const parsed = parseText(text, { frame: options.frame });
  const { diagnostics } = parsed;
  // A text with an error may well have the setting.
  const isSmooth = !parsed.system || parsed.system.growth === 'smooth';
  requireRange('depth', options.depth, 0, LIMITS.depth, !isSmooth);
  if (!parsed.system) return { system: null, diagnostics };
  const system = withOverrides(parsed.system, options);
  const { name, depth, seed, animated, frames } = system;
  const handle = Object.freeze({ name, depth, seed, frames: animated ? frames : 1 });
  systems.set(handle, system);
  return { system: handle, diagnostics };
}

/** @internal */
export function systemBehind(handle: LSystem): System {
  const system = systems.get(handle);
  if (!system) throw new TypeError('Expected the `system` that `parse` returned.');
  return system;
}

function requireRange(
  option: string,
  value: number | undefined,
  least: number,
  most: number,
  isWhole = true,
): void {
  const isNumber = isWhole ? Number.isInteger : Number.isFinite;
  if (value === undefined || (isNumber(value) && value >= least && value <= most)) return;
  throw new RangeError(`\`${option}\` must be a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}.`);
}
