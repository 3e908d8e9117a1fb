import type { Rgba } from '../../system.ts';

function fromHex(colors: string): Rgba[] {
  return colors.split(' ').map((hex) => {
    const value = Number.parseInt(hex, 16);
    return [(value >> 16) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255, 1];
  });
}

/** The VGA's default: 16 text colours, 16 greys, nine rings of 24 hues, and 8 blacks, in 6-bit levels. */
function vga(): Rgba[] {
  const levels: number[][] = [];
  for (let index = 0; index < 16; index++) {
    const color = [4, 2, 1].map((bit) => (index & bit ? 42 : 0) + (index & 8 ? 21 : 0));
    // The hardware turned dark yellow into brown.
    levels.push(index === 6 ? [42, 21, 0] : color);
  }
  for (const grey of [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63])
    levels.push([grey, grey, grey]);
  const ramps = [
    [0, 16, 31, 47, 63],
    [31, 39, 47, 55, 63],
    [45, 49, 54, 58, 63],
    [0, 7, 14, 21, 28],
    [14, 17, 21, 24, 28],
    [20, 22, 24, 26, 28],
    [0, 4, 8, 12, 16],
    [8, 10, 12, 14, 16],
    [11, 12, 13, 15, 16],
  ];
  for (const ramp of ramps) {
    // Round a ring each channel rises for 4 hues, stays for 8, falls for 4 and rests for 8.
    const level = (phase: number): number => ramp[Math.max(0, Math.min(4, phase % 24, 16 - (phase % 24)))];
    for (let hue = 0; hue < 24; hue++) levels.push([level(hue), level(hue + 16), level(hue + 8)]);
  }
  while (levels.length < 256) levels.push([0, 0, 0]);
  return levels.map(([red, green, blue]) => [red / 63, green / 63, blue / 63, 1]);
}

/** What `colors` accepts by name. No name here is also a CSS colour. */
export const PALETTES = {
  aurora: fromHex('5ef2b8 38c6f4 8a7dff f272c8 ffc46b'),
  sunset: fromHex('7b5cf0 d552b5 ff6b6b ffa24d ffe18a'),
  ember: fromHex('a8243c e8462b ff8c2e ffc94d fff3c4'),
  ocean: fromHex('2d5bd8 1e96e8 22cfd4 9af0dc f0fff8'),
  forest: fromHex('8a5a36 6b8a34 4fb356 a3dd62 eef7a4'),
  meadow: fromHex('2fa877 86d660 e9ec6c ffb3c7'),
  autumn: fromHex('7f9a3a e0b93c f08a2c d8482e a03050'),
  blossom: fromHex('8a5a58 c96f8f ff9ebb ffd6e0 fff7f2'),
  glacier: fromHex('5a6fd6 6fa8f0 a5dcfa f2fcff'),
  neon: fromHex('00f0ff 7a5cff ff2fb9 ffe53d'),
  dusk: fromHex('4f63b8 8f6fc4 d585b0 f5b08e fbe3b0'),
  copper: fromHex('8c4a2f c9753d eeb26a 9fd4b4 3aa79a'),
  ink: fromHex('14213d 274c77 2a7f83 9c3d54'),
  rainbow: fromHex('ff4d4d ff9a36 ffe14a 5fdd5f 35cfe0 5b7cff c565f5'),
  sixteen: fromHex(
    'f2efe6 ff6b6b ffa14a ffdd57 b5e655 55d987 3ddbc9 4cc3ff 6f8fff a681ff e07bf5 ff7db8 c99a6e 8fb08a 8fa6c9 a9a4b5',
  ),
  vga: vga(),
} satisfies Record<string, Rgba[]>;

export type PaletteName = keyof typeof PALETTES;

export const DEFAULT_GRADIENT: Rgba[] = PALETTES.aurora;
export const DEFAULT_BACKGROUND: Rgba = fromHex('0d1017')[0];
