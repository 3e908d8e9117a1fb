/** A part of a `Source`'s text that remembers where it starts. */
export interface Piece {
  text: string;
  from: number;
  /** Only in a stand-in: other text, in the place of what lies between `from` and here. */
  to?: number;
}

export function standIn(piece: Piece, text: string): Piece {
  return { text, from: piece.from, to: piece.to ?? endOf(piece) };
}

/** What a group has matched in a piece. The pattern needs the flag `d`. */
export function groupOf(piece: Piece, match: RegExpExecArray, group: number): Piece {
  const [start, end] = match.indices?.[group] ?? [match.index + match[0].length, 0];
  return slice(piece, start, Math.max(start, end));
}

/** Stand-ins for the matches of a global pattern, but for those that `replace` leaves alone. */
export function replacementsIn(
  piece: Piece,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string | undefined,
): Piece[] {
  return [...piece.text.matchAll(pattern)].flatMap((match) => {
    const text = replace(match);
    return text === undefined ? [] : standIn({ text: match[0], from: piece.from + match.index }, text);
  });
}

/** The lines that are not blank, without the white space at their ends. */
export function linesOf(piece: Piece): Piece[] {
  return [...matchesIn(piece, /[^\r\n]+/g)].map((line) => trimmed(line)).filter(({ text }) => text);
}

export function slice(piece: Piece, start: number, end: number = piece.text.length): Piece {
  return { text: piece.text.slice(start, end), from: piece.from + start };
}

/** The slice without the white space at its ends. */
export function trimmed(piece: Piece, start: number = 0, end: number = piece.text.length): Piece {
  const text = piece.text.slice(start, end);
  const rest = text.trimStart();
  return { text: rest.trimEnd(), from: piece.from + start + text.length - rest.length };
}

export function endOf(piece: Piece): number {
  return piece.from + piece.text.length;
}

export function emptyAt(from: number): Piece {
  return { text: '', from };
}

/** Takes off one pair of quotes, if it encloses the whole piece. */
export function unquoted(piece: Piece): Piece {
  const { text } = piece;
  const isQuoted =
    text.length > 1 && '"\'`'.includes(text[0]) && text.indexOf(text[0], 1) === text.length - 1;
  return isQuoted ? trimmed(piece, 1, text.length - 1) : piece;
}

/** Masks the inside of every closed pair of parentheses, so that a search sees only the top level. */
export function hideParenthesised(text: string): string {
  if (!text.includes('(')) return text;
  const opens: number[] = [];
  const outermost: [open: number, close: number][] = [];
  for (let at = text.indexOf('('); at < text.length; at++) {
    if (text[at] === '(') opens.push(at);
    const open = text[at] === ')' ? opens.pop() : undefined;
    if (open === undefined) continue;
    while (outermost.length > 0 && outermost[outermost.length - 1][0] > open) outermost.pop();
    outermost.push([open, at]);
  }
  let hidden = '';
  for (const [open, close] of outermost) {
    hidden += text.slice(hidden.length, open + 1) + '_'.repeat(close - open - 1);
  }
  return hidden + text.slice(hidden.length);
}

/** The items of a list such as `x, max(y, 2)`. */
export function splitAtCommas(piece: Piece): Piece[] {
  if (!piece.text.includes(',')) return [trimmed(piece)];
  let start = 0;
  return hideParenthesised(piece.text)
    .split(',')
    .map((item) => {
      start += item.length + 1;
      return trimmed(piece, start - item.length - 1, start - 1);
    });
}

/** Every match of a global pattern. */
export function* matchesIn(piece: Piece, pattern: RegExp): Generator<Piece> {
  for (const match of piece.text.matchAll(pattern)) yield { text: match[0], from: piece.from + match.index };
}

/** Every match of a global pattern that sees only the top level, each with what its parentheses hold. */
export function topMatchesIn(piece: Piece, pattern: RegExp): Piece[] {
  return [...hideParenthesised(piece.text).matchAll(pattern)].map(({ 0: text, index }) =>
    slice(piece, index, index + text.length),
  );
}

/** Matches a pattern that ends in `$` near the end alone: tried at every start, it would take quadratic time. */
export function matchEnd(text: string, pattern: RegExp): RegExpExecArray | null {
  return pattern.exec(text.slice(-120));
}
