// The value of the hash key `link`: a format number, a dot, and zlib-compressed JSON in base64url.

import { ALWAYS_STRETCHED } from '../../engine/paint/stretch-share.ts';
import { LIMITS } from '../../limits.ts';
import type { WrittenView } from '../../viewer/camera/view.ts';
import { readAddress, writeAddress } from './address.ts';

export interface Shared {
  text: string;
  view: Partial<WrittenView>;
  frame: number;
  stretch: number;
}

export const LINK_FORMAT = 1;
/** JSON spends at most six bytes on a character. */
const MOST_BYTES = LIMITS.sourceChars * 6 + 1024;
const DAMAGED = 'This link is damaged: part of it is missing or has changed. Ask for it to be sent again.';
const TOO_LARGE = `This link holds more than the ${LIMITS.sourceChars} characters that a system can have.`;

/** Never rejects. zlib's checksum catches a link that was cut or changed on its way. */
export async function unpackLink(link: string): Promise<Shared | { error: string }> {
  const [, format, base64] = /^(\d{1,6})\.(.*)$/s.exec(link) ?? [];
  if (Number(format) > LINK_FORMAT) return { error: 'This link was made by a newer version of Charnia.' };
  if (Number(format) !== LINK_FORMAT) return { error: DAMAGED };
  try {
    const binary = atob(base64.replaceAll('-', '+').replaceAll('_', '/'));
    const json = await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
    return json === null ? { error: TOO_LARGE } : readContent(json);
  } catch {
    return { error: DAMAGED };
  }
}

/** Null as soon as the text outgrows the limit, so a small link cannot fill the memory. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | null> {
  // Fed in small pieces, because a decompressor may expand all that it is given at once.
  const pieceBytes = 4096;
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (controller) => {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(at, at + pieceBytes));
      at += pieceBytes;
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder();
  let json = '';
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    json += decoder.decode(next.value, { stream: true });
    if (json.length > MOST_BYTES) {
      await reader.cancel();
      return null;
    }
  }
  return json;
}

function readContent(json: string): Shared | { error: string } {
  const { text, x, y, scale, yaw, pitch, frame, stretch } = JSON.parse(json);
  if (typeof text !== 'string') return { error: DAMAGED };
  if (text.length > LIMITS.sourceChars) return { error: TOO_LARGE };
  // By way of a hash, the numbers meet the same checks as those in any address.
  const { address, faults } = readAddress(
    writeAddress({
      frame,
      view: { x, y, scale, yaw, pitch },
      stretch: stretch === true ? ALWAYS_STRETCHED : typeof stretch === 'number' && stretch < 1 ? stretch : 0,
      ui: true,
    }),
  );
  if (faults.length > 0) return { error: DAMAGED };
  return { text, view: address.view, frame: address.frame ?? 0, stretch: address.stretch };
}
