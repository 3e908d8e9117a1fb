import { commonDenominatorOf, denominatorOf } from '../../angles.ts';

/** Sums of a few headings must stay exact in a double. */
const MOST_UNITS = 2 ** 50;
const CACHE_SLOTS = 1024;

/**
 * Counts headings in whole units, sized so that the system's own angles are exact multiples.
 * Turns then add up without error at any depth, and lattice curves stay on their lattice.
 */
export class Compass {
  readonly unitsPerTurn: number;
  readonly slotsPerUnit: number;
  /** Triples of heading, cosine and sine. Use `lookUp`, or inline its first lines in a hot loop. */
  readonly cache = new Float64Array((CACHE_SLOTS + 1) * 3).fill(-1);

  constructor(anglesInDegrees: Iterable<number>) {
    let units = commonDenominatorOf(anglesInDegrees, MOST_UNITS);
    while (units * 10 <= MOST_UNITS) units *= 10;
    this.unitsPerTurn = units;
    this.slotsPerUnit = CACHE_SLOTS / units;
  }

  /** From 0 up to a whole turn. */
  unitsOf(degrees: number): number {
    return this.wrap(Math.round(((degrees % 360) / 360) * this.unitsPerTurn));
  }

  /** Like `unitsOf`, but exact for the angles that the compass was made for. */
  exactUnitsOf(degrees: number): number {
    // A half is rounded upwards, and opposite turns must cancel.
    if (degrees < 0) return this.wrap(0 - this.exactUnitsOf(-degrees));
    const turns = (degrees % 360) / 360;
    const denominator = denominatorOf(turns);
    if (denominator === 1 || this.unitsPerTurn % denominator !== 0) return this.unitsOf(degrees);
    return this.wrap(Math.round(turns * denominator) * (this.unitsPerTurn / denominator));
  }

  /** Takes units within one turn of the range. */
  wrap(units: number): number {
    if (units < 0) return units + this.unitsPerTurn;
    return units >= this.unitsPerTurn ? units - this.unitsPerTurn : units;
  }

  /** The same turn, as at most half a turn either way. Takes units from 0 up to a whole turn. */
  shortWay(units: number): number {
    return units * 2 > this.unitsPerTurn ? units - this.unitsPerTurn : units;
  }

  /** Where in `cache` the heading stands; its cosine and sine follow it. */
  lookUp(heading: number): number {
    const slot = ((heading * this.slotsPerUnit) | 0) * 3;
    if (this.cache[slot] !== heading) {
      this.cache[slot] = heading;
      this.fill(slot);
    }
    return slot;
  }

  /** Completes a slot whose heading has been written. Mirror-image headings get mirror-image values. */
  fill(slot: number): void {
    const { cache } = this;
    const quarter = this.unitsPerTurn / 4;
    const quadrant = Math.floor(cache[slot] / quarter);
    const within = cache[slot] - quadrant * quarter;
    const folded = Math.min(within, quarter - within);
    const radians = (folded / quarter) * (Math.PI / 2);
    const long = Math.cos(radians);
    const short = folded * 3 === quarter ? 0.5 : folded * 2 === quarter ? long : Math.sin(radians);
    const along = folded === within ? long : short;
    const across = folded === within ? short : long;
    const sign = quadrant < 2 ? 1 : -1;
    cache[slot + 1] = sign * (quadrant % 2 === 0 ? along : -across);
    cache[slot + 2] = sign * (quadrant % 2 === 0 ? across : along);
  }
}
