import { matchEnd, type Piece, trimmed, unquoted } from '../../text/piece.ts';

const UNIT = /(?<=[\d). ])\(?(?:[°º˚◦∘]|deg(?:rees?|s)?|px|pixels?|iterations?)\)?\.?$/i;
const PLAIN_NUMBER = /^[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** A numeric value without its quotes and unit, which an edit leaves in place. */
export function bareQuantity(value: Piece): Piece {
  const piece = unquoted(value);
  const unit = matchEnd(piece.text, UNIT)?.[0];
  const isUnit = unit && unit.startsWith('(') === unit.includes(')');
  return isUnit ? trimmed(piece, 0, piece.text.length - unit.length) : piece;
}

export function isPlainNumber(text: string): boolean {
  return PLAIN_NUMBER.test(text);
}

/** Whether a value could be arithmetic and is unlikely to be a word. */
export function looksNumeric(value: Piece): boolean {
  const { text } = bareQuantity(value);
  return isPlainNumber(text) || (/^[-(]*\.?\d/.test(text) && !/[A-Z[\]]/.test(text));
}
