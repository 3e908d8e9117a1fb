import { matchEnd, type Piece, trimmed, unquoted } from '../../text/piece.ts';
import { isPlainNumber } from './expression.ts';

const UNIT = /(?<=[\d). ])\(?(?:[°º˚◦∘]|deg(?:rees?|s)?|px|pixels?|iterations?)\)?\.?$/i;

/** A numeric value without its quotes and unit, which an edit leaves in place. */
export function bareQuantity(value: Piece): Piece {
  const piece = unquoted(value);
  const unit = matchEnd(piece.text, UNIT)?.[0];
  const isUnit = unit && unit.startsWith('(') === unit.includes(')');
  return isUnit ? trimmed(piece, 0, piece.text.length - unit.length) : piece;
}

/** Whether a value could be arithmetic and is unlikely to be a word. */
export function looksNumeric(value: Piece): boolean {
  const { text } = bareQuantity(value);
  return isPlainNumber(text) || (/^[-(]*\.?\d/.test(text) && !/[A-Z[\]]/.test(text));
}
