import type { TextRange } from '../diagnostic.ts';
import { endOf, type Piece } from './piece.ts';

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

/** The user's text, a tidied copy to read from, and the way back from one to the other. */
export class Source {
  readonly original: string;
  readonly tidy: string;
  /** For each UTF-16 unit that tidying removed, the tidy offset before which it stood. */
  private readonly removedAt: number[] = [];
  private readonly lineStarts: number[];

  constructor(original: string) {
    this.original = original;
    const visible = original.replace(INVISIBLE, (character: string, offset: number) => {
      const tidyOffset = offset - this.removedAt.length;
      for (let unit = 0; unit < character.length; unit++) this.removedAt.push(tidyOffset);
      return '';
    });
    this.tidy = plainCharacters(visible);
    this.lineStarts = [original.startsWith('\ufeff') ? 1 : 0];
    for (const end of original.matchAll(/\r\n?|\n/g)) this.lineStarts.push(end.index + end[0].length);
  }

  /** The offset in the original of what starts at a tidy offset. */
  startOf(offset: number): number {
    return offset + countUpTo(this.removedAt, offset);
  }

  /** Likewise for an end, which leaves out the invisible characters that follow. */
  endOf(offset: number): number {
    return offset + countUpTo(this.removedAt, offset - 1);
  }

  range(piece: Piece): TextRange {
    const from = this.startOf(piece.from);
    const to = piece.text ? this.endOf(endOf(piece)) : from;
    const line = countUpTo(this.lineStarts, from);
    return { line, column: from - this.lineStarts[line - 1] + 1, from, to };
  }

  asTyped(piece: Piece): string {
    const { from, to } = this.range(piece);
    return this.original.slice(from, to);
  }

  /** The line ending that the text already uses. */
  get newline(): string {
    return /\r\n?|\n/.exec(this.original)?.[0] ?? '\n';
  }
}
