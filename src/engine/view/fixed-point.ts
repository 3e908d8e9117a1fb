// Numbers with as many digits as a view needs: a BigInt that counts units of 2^-bits.

/** Exact, as far as the bits reach. */
export function toFixed(value: number, bits: number): bigint {
  if (value === 0) return 0n;
  // With its point moved this far, a double is a whole number.
  const shift = Math.min(1000, 54 - Math.floor(Math.log2(Math.abs(value))));
  return BigInt(Math.round(value * 2 ** shift)) << BigInt(bits - shift);
}

/** The nearest double. */
export function toDouble(fixed: bigint, bits: number): number {
  const units = Number(fixed);
  if (bits <= 1000 && Number.isFinite(units)) return units * 2 ** -bits;
  return Number.isFinite(units)
    ? units * 2 ** -1000 * 2 ** (1000 - bits)
    : toDouble(fixed >> 900n, bits - 900);
}

/** Multiplies in one fixed point. Most factors are a scale of 1 or part of a right angle, and those cost nothing. */
export function multiplierFor(bits: number): (a: bigint, b: bigint) => bigint {
  const shift = BigInt(bits);
  const one = 1n << shift;
  return (a, b) => {
    if (a === 0n || b === one) return a;
    return b === 0n || a === one ? b : (a * b) >> shift;
  };
}
