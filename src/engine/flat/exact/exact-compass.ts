/** The series lose a few bits to their roundings. */
const GUARD_BITS = 16n;

export type Direction = [cosine: bigint, sine: bigint];

/** The cosines and sines of a `Compass`'s headings, in fixed point. */
export class ExactCompass {
  private readonly known = new Map<number, Direction>();
  private readonly bits: bigint;
  private readonly halfPi: bigint;

  constructor(
    private readonly unitsPerTurn: number,
    bits: number,
  ) {
    this.bits = BigInt(bits) + GUARD_BITS;
    // Machin's formula.
    this.halfPi = 8n * this.arctanOfInverse(5n) - 2n * this.arctanOfInverse(239n);
  }

  /** Mirror-image headings get mirror-image values, so that what cancels on paper cancels here. */
  directionOf(heading: number): Direction {
    const quarter = this.unitsPerTurn / 4;
    const quadrant = Math.floor(heading / quarter);
    const within = heading - quadrant * quarter;
    const folded = Math.min(within, quarter - within);
    const [long, short] = this.known.get(folded) ?? this.workOut(folded, quarter);
    const [along, across] = folded === within ? [long, short] : [short, long];
    const [cosine, sine] = quadrant % 2 === 0 ? [along, across] : [-across, along];
    return quadrant < 2 ? [cosine, sine] : [-cosine, -sine];
  }

  private workOut(units: number, quarter: number): Direction {
    const { bits } = this;
    const radians = (this.halfPi * BigInt(units)) / BigInt(quarter);
    // The terms of the exponential series go to cosine, sine, minus cosine and minus sine in turn.
    const sums = [0n, 0n, 0n, 0n];
    for (let power = 0, term = 1n << bits; term > 0n; term = ((term * radians) >> bits) / BigInt(++power))
      sums[power % 4] += term;
    const rounded = (value: bigint): bigint => ((value >> (GUARD_BITS - 1n)) + 1n) >> 1n;
    const direction: Direction = [rounded(sums[0] - sums[2]), rounded(sums[1] - sums[3])];
    this.known.set(units, direction);
    return direction;
  }

  private arctanOfInverse(inverse: bigint): bigint {
    let sum = 0n;
    for (let odd = 1n, power = (1n << this.bits) / inverse; power !== 0n; odd += 2n) {
      sum += power / odd;
      power /= -inverse * inverse;
    }
    return sum;
  }
}
