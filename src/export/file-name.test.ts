import { expect, test } from 'vitest';
import { fileNameFor } from './file-name.ts';

test.each([
  ['Lévy C curve', 'lévy-c-curve.svg'],
  ['../../etc/passwd', 'etc-passwd.svg'],
  ['a<b>:"c"|?*\\\u0000\u202e.exe', 'a-b-c-exe.svg'],
  ['竜の曲線', '竜の曲線.svg'],
  ['CON', 'con-l-system.svg'],
  ['...', 'l-system.svg'],
  [null, 'l-system.svg'],
  [`${'x'.repeat(59)} yyy`, `${'x'.repeat(59)}.svg`],
])('%j is saved as %s', (name, expected) => {
  expect(fileNameFor(name, 'svg')).toBe(expected);
});
