import type { TextRange } from '../diagnostic.ts';
import { endOf, type Piece, slice, standIn } from './piece.ts';

/** Zero-width characters, direction marks, soft hyphens, the byte-order mark and DOS's end of file. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}|\cZ/gu;

const LOOK_ALIKES: [pattern: RegExp, plain: string][] = [
  [/[^\S\r\n ]/g, ' '],
  [/[\u2010-\u2015−﹣➖]/g, '-'],
  [/[“”„‟«»″]/g, '"'],
  [/[‘’‚‛′´]/g, "'"],
  [/[∗⋆]/g, '*'],
  [/[∧ˆ]/g, '^'],
  [/∣/g, '|'],
  [/∶/g, ':'],
];

const FULL_WIDTH = /[！-～]/g;
const FULL_WIDTH_OFFSET = 0xfee0;

/** Replaces what word processors and PDFs make of plain characters, one for one. */
function plainCharacters(text: string): string {
  return LOOK_ALIKES.reduce((result, [pattern, plain]) => result.replace(pattern, plain), text).replace(
    FULL_WIDTH,
    (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET),
  );
}

/** How many of the sorted numbers are at most `value`. */
function countUpTo(sorted: number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A part of a text that was made from the offsets `from` to `to` of another, as a copy or in their place. */
interface Run {
  start: number;
  end: number;
  from: number;
  to: number;
  isCopy: boolean;
}

/** A text to read from, and the way back from it to the text that the user wrote. */
export class Source {
  readonly text: string;
  private readonly runs: Run[] = [];
  private readonly runStarts: number[];

  /** A string among the parts has no place in the text that they come from. */
  private constructor(
    readonly original: string,
    private readonly lineStarts: number[],
    private readonly parent: Source | null,
    parts: (Piece | string)[],
  ) {
    let text = '';
    for (const part of parts) {
      const start = text.length;
      text += typeof part === 'string' ? part : part.text;
      if (typeof part === 'string' || !part.text) continue;
      const { from, to } = part;
      this.runs.push({ start, end: text.length, from, to: to ?? endOf(part), isCopy: to === undefined });
    }
    this.text = text;
    this.runStarts = this.runs.map(({ start }) => start);
  }

  /** The user's text without invisible characters, and with plain ones for their look-alikes. */
  static of(original: string): Source {
    const lineStarts = [original.startsWith('\ufeff') ? 1 : 0];
    for (const end of original.matchAll(/\r\n?|\n/g)) lineStarts.push(end.index + end[0].length);
    if (/^[ -~\n]*$/.test(original))
      return new Source(original, lineStarts, null, [{ text: original, from: 0 }]);
    const whole = { text: plainCharacters(original), from: 0 };
    const unseen = [...original.matchAll(INVISIBLE)].map(({ 0: text, index }) =>
      standIn({ text, from: index }, ''),
    );
    return new Source(original, lineStarts, null, withReplacements(whole, unseen));
  }

  get whole(): Piece {
    return { text: this.text, from: 0 };
  }

  /** The line ending that the text already uses. */
  get newline(): string {
    return /\r\n?|\n/.exec(this.original)?.[0] ?? '\n';
  }

  /** Another text, put together from pieces of this one. */
  assemble(parts: (Piece | string)[]): Source {
    return new Source(this.original, this.lineStarts, this, parts);
  }

  /** The stand-ins come in order. One that overlaps the one before it is left out. */
  replace(standIns: Piece[]): Source {
    return standIns.length === 0 ? this : this.assemble(withReplacements(this.whole, standIns));
  }

  range(piece: Piece): TextRange {
    const { from, to } = this.trace(piece.from, piece.to ?? endOf(piece));
    const line = Math.max(1, countUpTo(this.lineStarts, from));
    return { line, column: Math.max(0, from - this.lineStarts[line - 1]) + 1, from, to };
  }

  asTyped(piece: Piece): string {
    const { from, to } = this.range(piece);
    return this.original.slice(from, to);
  }

  /** The least part of the user's text that holds all that the offsets came from, and whether they are a copy of it. */
  trace(start: number, end: number): { from: number; to: number; isCopy: boolean } {
    const { runs } = this;
    const first = countUpTo(this.runStarts, start) - 1;
    let [from, to, isCopy] = [Infinity, -Infinity, true];
    for (let index = Math.max(0, first); start < end && runs[index]?.start < end; index++) {
      const run = runs[index];
      if (run.end <= start) continue;
      from = Math.min(from, run.isCopy ? run.from + Math.max(0, start - run.start) : run.from);
      to = Math.max(to, run.isCopy ? run.to - Math.max(0, run.end - end) : run.to);
      isCopy &&= run.isCopy;
    }
    if (from > to) {
      from = to = this.placeOf(start, first);
      isCopy = false;
    }
    const traced = this.parent?.trace(from, to) ?? { from, to, isCopy };
    traced.isCopy &&= isCopy;
    return traced;
  }

  /** For an offset between characters, given the last run that starts at or before it. */
  private placeOf(offset: number, index: number): number {
    const [before, run] = [this.runs[index - 1], this.runs[index]];
    if (!run) return this.runs[0]?.from ?? 0;
    if (run.isCopy) return Math.min(run.to, run.from + offset - run.start);
    if (offset > run.start) return run.to;
    return before?.isCopy && before.end === offset ? before.to : run.from;
  }
}

function withReplacements(whole: Piece, standIns: Piece[]): Piece[] {
  const parts: Piece[] = [];
  let done = 0;
  for (const piece of standIns) {
    if (piece.from < done) continue;
    parts.push(slice(whole, done, piece.from), piece);
    done = piece.to ?? endOf(piece);
  }
  return [...parts, slice(whole, done)];
}
