// A node hash is a module's position in the derivation tree, hashed to 32 bits. Chance depends on nothing
// else. Saved seeds must keep their pictures, so none of this arithmetic may ever change.

import type { Law } from '../../language/system.ts';

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** The node hash of the axiom as a whole. */
export function rootHash(seed: number): number {
  return scramble(scramble(Math.floor(seed / 2 ** 32) + 0x632be5ab) ^ seed);
}

/** The node hash of the module at `index` in the successor of the module whose hash is `parent`. */
export function childHash(parent: number, index: number): number {
  return scramble((parent + Math.imul(index + 1, 0x9e3779b9)) | 0);
}

/** Uniform in [0, 1). */
export function chanceAt(hash: number): number {
  return (hash >>> 1) / 2 ** 31;
}

/** The random streams of one node, which must be independent of each other. */
export const TOPIC = {
  variants: 0,
  jitter: 1,
  arguments: 2,
  condition: (rule: number): number => 3 + 2 * rule,
  weight: (rule: number): number => 4 + 2 * rule,
};

/** The hash for a topic's draw number `count`. Topics take the indices that no child has. */
export function drawHash(hash: number, topic: number, count: number): number {
  return childHash(childHash(hash, -2 - topic), count);
}

/**
 * Uniform in [0, 1), or with mean 0 and deviation 1. The bell curve is a sum of twelve, which is exact:
 * the usual formulas need `Math.log`, whose last bits differ between browsers.
 */
export function drawAt(hash: number, law: Law): number {
  if (law === 'uniform') return chanceAt(hash);
  let sum = -6;
  for (let i = 0; i < 12; i++) sum += chanceAt(childHash(hash, i));
  return sum;
}
