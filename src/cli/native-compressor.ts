import { constants, deflateRawSync } from 'node:zlib';
import type { Compressor } from '../export/raster/png-encoder.ts';

const ZLIB_HEADER = Uint8Array.of(0x78, 0x5e);
const ADLER_MODULUS = 65_521;
/** Over this many bytes the sums stay within 31 bits. */
const ADLER_RUN = 2048;

/**
 * Node's zlib is several times as fast as the portable compressor, but it streams only asynchronously.
 * So each block is deflated alone and ended on a whole byte, and the stream's header and checksum are added here.
 */
export const nativeCompressor: Compressor = (emit) => {
  let checksum = 1;
  emit(ZLIB_HEADER);
  return (block, isLast) => {
    checksum = adler32(block, checksum);
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    emit(deflateRawSync(block, { level: 4, finishFlush }));
    if (isLast) emit(Uint8Array.of(checksum >>> 24, checksum >>> 16, checksum >>> 8, checksum));
  };
};

function adler32(bytes: Uint8Array, previous: number): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let at = 0; at < bytes.length; ) {
    for (const end = Math.min(bytes.length, at + ADLER_RUN); at < end; at++) {
      low += bytes[at];
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}
