import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { nativeCompressor } from './native-compressor.ts';

test('blocks join into one zlib stream with the right checksum', () => {
  const blocks = [
    new Uint8Array(300_000).fill(255),
    Uint8Array.from({ length: 70_001 }, (_, at) => (at * at) % 251),
    new Uint8Array(0),
  ];
  const parts: Uint8Array[] = [];
  const push = nativeCompressor((data) => parts.push(data));
  for (const block of blocks) push(block, block === blocks.at(-1));
  expect(inflateSync(Buffer.concat(parts)).equals(Buffer.concat(blocks))).toBe(true);
});
