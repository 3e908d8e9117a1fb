const GROUPED = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const ROUGH = new Intl.NumberFormat('en', {
  notation: 'compact',
  compactDisplay: 'long',
  maximumSignificantDigits: 2,
});
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Every digit, in groups of three. */
export function exactCount(count: number | bigint): string {
  return GROUPED.format(count);
}

/** Two significant digits: `4.2 million`, `1.1 × 10¹⁵`. */
export function roughCount(count: number): string {
  if (count < 1e6) return GROUPED.format(Number(count.toPrecision(2)));
  if (count < 1e15) return ROUGH.format(count);
  const [digits, power] = count.toExponential(1).split('e+');
  return `${digits} × 10${power.replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
}

export function counted(count: number | bigint, noun: string): string {
  return `${exactCount(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

export function magnificationText(magnification: number): string {
  if (magnification < 10) return `${Number(magnification.toPrecision(2))}×`;
  if (magnification < 1e6) return `${exactCount(magnification)}×`;
  return roughCount(magnification) + (magnification < 1e15 ? '×' : '');
}

/** Without the noise that binary fractions leave. */
export function shortNumber(value: number): string {
  return String(Number(value.toPrecision(6)));
}
