/** `#rrggbb` for the colour whose RGBA bytes start at `bytes[at]`. */
export function hexColor(bytes: Uint8ClampedArray, at = 0): string {
  return `#${hexByte(bytes[at])}${hexByte(bytes[at + 1])}${hexByte(bytes[at + 2])}`;
}

export function hexByte(byte: number): string {
  return byte.toString(16).padStart(2, '0');
}
