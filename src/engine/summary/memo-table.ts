import type { ValidIntervals } from './valid-intervals.ts';

/** Arguments are binned by their logarithm in steps this fine. Neighbours across an edge merely get a summary each. */
const BINS_PER_OCTAVE = 2 ** 20;
/** Arguments that drift slowly, and do not repeat, must not make a search long. */
const MOST_PER_BIN = 8;

export interface MemoEntry<Summary> {
  summary: Summary;
  valid: ValidIntervals;
  /** The passes that it takes for growth to end by itself, or Infinity if the depth ran out first. */
  height: number;
  /** In its whole derivation. */
  modules: number;
  /** In its part of the word, before interpretation. */
  symbols: bigint;
}

/** Finds a summary by a key, which must match, and by arguments, which must lie in its valid intervals. */
export class MemoTable<Summary> {
  private readonly bins = new Map<string, MemoEntry<Summary>[]>();
  /** What a full bin had no room for, by its exact arguments. */
  private readonly overflow = new Map<string, MemoEntry<Summary>>();

  find(key: string, parameters: number[]): MemoEntry<Summary> | undefined {
    const bin = this.bins.get(binOf(key, parameters));
    if (!bin) return undefined;
    const entry = bin.find(({ valid: { intervals } }) =>
      parameters.every((value, index) => value >= intervals[index].low && value <= intervals[index].high),
    );
    return entry || bin.length < MOST_PER_BIN ? entry : this.overflow.get(`${key}:${parameters}`);
  }

  add(key: string, parameters: number[], entry: MemoEntry<Summary>): void {
    const name = binOf(key, parameters);
    const bin = this.bins.get(name);
    if (!bin) this.bins.set(name, [entry]);
    else if (bin.length < MOST_PER_BIN) bin.push(entry);
    else this.overflow.set(`${key}:${parameters}`, entry);
  }

  clear(): void {
    this.bins.clear();
    this.overflow.clear();
  }
}

function binOf(key: string, parameters: number[]): string {
  let name = key;
  for (const value of parameters) {
    name += Number.isSafeInteger(value)
      ? `=${value}`
      : `${value < 0 ? '<' : '>'}${Math.round(Math.log2(Math.abs(value)) * BINS_PER_OCTAVE)}`;
  }
  return name;
}
