import type { Diagnostic, TextRange } from '../../language/diagnostic.ts';
import type { System } from '../../language/system.ts';

/** The least that has to be done again when one system replaces another. */
export type SystemChange = 'none' | 'style' | 'depth' | 'geometry';

/** Where things stand in the text has no bearing on the picture. */
const PLACE_KEYS = new Set(['at', 'axiomAt', 'depthAt', 'settingLines']);

function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => same(item, b[i]));
  const [first, second] = [a, b] as Record<string, unknown>[];
  // Nearly all of a long text is modules.
  if ('args' in first) return first.symbol === second.symbol && same(first.args, second.args);
  const keys = Object.keys(first);
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key) => PLACE_KEYS.has(key) || same(first[key], second[key]))
  );
}

/** Leaves out what is known to move no line, so that a new field of `System` counts until it is listed here. */
function shapeOf({ name, frames, animated, style, depth, space, ...shape }: System): object {
  return { ...shape, space: space && { ...space, orbit: null } };
}

/** The part of the style that the engine builds into a figure and its measure. The rest is applied in painting. */
function builtInStyleOf({ style, space, depth }: System): object {
  // Widths in world units are part of the bounds, and between two generations the geometry blends widths.
  const readsWidth = (space?.widthUnit ?? null) !== null || (depth ?? 0) % 1 > 0;
  return {
    keepsBranches: style.paint === 'branch',
    hasRoundCorners: style.hasRoundCorners,
    width: readsWidth ? style.width : null,
  };
}

export function changeBetween(before: System, after: System): SystemChange {
  if (!same(shapeOf(before), shapeOf(after))) return 'geometry';
  if (before.depth !== after.depth) return 'depth';
  if (!same(builtInStyleOf(before), builtInStyleOf(after))) return 'geometry';
  return same(before.style, after.style) ? 'none' : 'style';
}

/** Whether the turtle goes the same way, even if a new style calls for new geometry. */
export function hasSamePath(before: System, after: System): boolean {
  return before.depth === after.depth && same(shapeOf(before), shapeOf(after));
}

export function hasSameGeometry(before: System, after: System): boolean {
  return ['none', 'style'].includes(changeBetween(before, after));
}

function rangesOf({ depthAt, axiomAt, axiom, rules }: System): (TextRange | null)[] {
  const parts = [...axiom, ...rules.flatMap((rule) => [rule, ...rule.successor])];
  return [depthAt, ...parts.map(({ at }) => at), axiomAt];
}

/** A fault that was found in one system, pointing at the same part of another with the same geometry. */
export function movedFault(fault: Diagnostic, before: System, after: System): Diagnostic {
  const { from, to } = fault.at;
  const at = rangesOf(after)[rangesOf(before).findIndex((range) => range?.from === from && range.to === to)];
  if (!at) return fault;
  // The only fix that the engine offers replaces the very text that it marks.
  const fix = fault.fix && { ...fault.fix, edit: { ...fault.fix.edit, from: at.from, to: at.to } };
  return fix ? { ...fault, at, fix } : { ...fault, at };
}
