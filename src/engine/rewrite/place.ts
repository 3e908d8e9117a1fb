// A module's place in the derivation tree, hashed to 32 bits. Stochastic choices depend on nothing else.
// Saved seeds must keep their pictures, so none of this arithmetic may ever change.

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** The place of the axiom as a whole. */
export function rootPlace(seed: number): number {
  return scramble(scramble(Math.floor(seed / 2 ** 32) + 0x632be5ab) ^ seed);
}

/** The place of the module at `index` in the successor of the module at `parent`. */
export function childPlace(parent: number, index: number): number {
  return scramble((parent + Math.imul(index + 1, 0x9e3779b9)) | 0);
}

/** Uniform in [0, 1). */
export function chanceAt(place: number): number {
  return (place >>> 1) / 2 ** 31;
}
