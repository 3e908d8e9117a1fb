// World coordinates as people and links write them: numbers, or decimal text of any length.

import { ANCHOR_BITS, anchorAt, anchoredFor, MOST_OFFSET_PX, type WorldPoint } from './anchor.ts';
import { toFixed } from './fixed-point.ts';

export type Coordinate = number | string;

const LARGEST_COORDINATE = 1e150;
/** Digits after those that tell one pixel from the next. */
const SPARE_DIGITS = 4;
/** An anchor holds nothing finer. */
const MOST_DECIMALS = 170;
const DECIMAL = /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i;

export function isCoordinate(value: unknown): value is Coordinate {
  const isWritten = typeof value === 'number' || (typeof value === 'string' && value.trim() !== '');
  return isWritten && Math.abs(Number(value)) < LARGEST_COORDINATE;
}

/** Whether the nearest double places it well enough at this scale. */
function fitsDouble(value: Coordinate, pxPerUnit: number): boolean {
  return Math.abs(Number(value)) * pxPerUnit <= MOST_OFFSET_PX;
}

export function readPoint(x: Coordinate, y: Coordinate, pxPerUnit: number): WorldPoint {
  if (fitsDouble(x, pxPerUnit) && fitsDouble(y, pxPerUnit)) return { x: Number(x), y: Number(y) };
  return { x: 0, y: 0, anchor: { x: fixedOf(x), y: fixedOf(y) } };
}

/** Numbers where they are enough, and otherwise text with as many digits as the scale needs. */
export function writePoint(point: WorldPoint, pxPerUnit: number): { x: Coordinate; y: Coordinate } {
  const { x, y, anchor } = anchoredFor(pxPerUnit, point);
  if (!anchor) return { x, y };
  const decimals = Math.max(0, Math.ceil(Math.log10(pxPerUnit)) + SPARE_DIGITS);
  const exact = anchorAt(point);
  return { x: decimalOf(exact.x, decimals), y: decimalOf(exact.y, decimals) };
}

/** Of one coordinate of an anchor, rounded, with no zeros at its end. */
export function decimalOf(fixed: bigint, decimals: number): string {
  const half = 1n << BigInt(ANCHOR_BITS - 1);
  const units = ((fixed < 0n ? -fixed : fixed) * 10n ** BigInt(decimals) + half) >> BigInt(ANCHOR_BITS);
  const digits = String(units).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${fixed < 0n && units > 0n ? '-' : ''}${digits.slice(0, point)}${fraction && '.'}${fraction}`;
}

function fixedOf(value: Coordinate): bigint {
  const parts = typeof value === 'string' && Number(value) !== 0 ? DECIMAL.exec(value.trim()) : null;
  if (!parts) return toFixed(Number(value), ANCHOR_BITS);
  const [, sign, whole, fraction, exponent = '0'] = parts;
  const wholeDigits = whole.length + Number(exponent);
  const digits = (whole + fraction).slice(0, Math.max(0, wholeDigits + MOST_DECIMALS));
  const decimals = BigInt(digits.length - wholeDigits);
  const units = BigInt(`${sign}0${digits}`) << BigInt(ANCHOR_BITS);
  return decimals > 0n ? units / 10n ** decimals : units * 10n ** -decimals;
}
