import type { System } from '../language/system.ts';

/** The least that has to be done again when one system replaces another. */
export type SystemChange = 'none' | 'style' | 'depth' | 'geometry';

/** Where things stand in the text has no bearing on the picture. */
const PLACE_KEYS = new Set(['at', 'axiomAt', 'depthAt']);

function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => same(item, b[i]));
  const [first, second] = [a, b] as Record<string, unknown>[];
  const keys = Object.keys(first);
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key) => PLACE_KEYS.has(key) || same(first[key], second[key]))
  );
}

export function changeBetween(before: System, after: System): SystemChange {
  const geometryKeys = ['turtle', 'seed', 'rewrite', 'symbols', 'axiom', 'rules'] as const;
  if (!geometryKeys.every((key) => same(before[key], after[key]))) return 'geometry';
  // Geometry carries branch depths only for the paint that shows them.
  if (after.style.paint === 'branch' && before.style.paint !== 'branch') return 'geometry';
  if (before.depth !== after.depth) return 'depth';
  return same(before.style, after.style) ? 'none' : 'style';
}
