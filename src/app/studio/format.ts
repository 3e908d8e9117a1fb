// No `Intl` here: its first use loads locale data, which holds up the first drawing for some 40 ms.

const SCALE_WORDS = ['million', 'billion', 'trillion', 'quadrillion', 'quintillion'];
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Every digit, in groups of three. */
export function exactCount(count: number | bigint): string {
  const digits = String(typeof count === 'number' ? BigInt(Math.round(count)) : count);
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Two significant digits: `4.2 million`, `1.1 × 10²¹`. */
export function roughCount(count: number): string {
  const rounded = Number(count.toPrecision(2));
  if (rounded < 1e6) return exactCount(rounded);
  const scale = Math.floor((exactCount(rounded).length - 1) / 4) - 2;
  if (scale < SCALE_WORDS.length) return `${rounded / 1000 ** (scale + 2)} ${SCALE_WORDS[scale]}`;
  const [digits, power] = count.toExponential(1).split('e+');
  return `${digits} × 10${power.replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
}

export function counted(count: number | bigint, noun: string): string {
  return `${exactCount(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

export function magnificationText(magnification: number): string {
  if (magnification < 10) return `${Number(magnification.toPrecision(2))}×`;
  if (magnification < 1e6) return `${exactCount(magnification)}×`;
  return roughCount(magnification) + (roughCount(magnification).includes('×') ? '' : '×');
}

/** Without the noise that binary fractions leave. */
export function shortNumber(value: number): string {
  return String(Number(value.toPrecision(6)));
}
