// The writing of a share link, which a first picture does without.

import { ALWAYS_STRETCHED } from '../../engine/paint/stretch-share.ts';
import { LINK_FORMAT, type Shared } from './share-link.ts';

export async function packLink({ text, view, frame, stretch }: Shared): Promise<string> {
  const json = JSON.stringify({
    text,
    ...view,
    frame: frame || undefined,
    stretch: stretch === ALWAYS_STRETCHED || stretch || undefined,
  });
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `${LINK_FORMAT}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}
