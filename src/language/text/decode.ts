import { LIMITS } from '../../limits.ts';

export type Decoded = { text: string; notes: string[] } | { error: string };

/** What files begin with, read as Latin-1, that are often dropped by mistake. */
const SIGNATURES: [pattern: RegExp, kind: string][] = [
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF[\s\S]{4}WEBP|BM[\s\S]{4}\0{4}|II\*\0|MM\0\*)/, 'a picture'],
  [/^(?:\xef\xbb\xbf)?(?:<\?xml[^>]*>\s*)?<(?:svg|!DOCTYPE svg)\b/, 'an SVG picture'],
  [/^%PDF-/, 'a PDF document'],
  [/^\{\\rtf/, 'a rich-text document'],
  [/^PK\cC\cD/, 'a ZIP archive or an office document'],
];
const PICTURE_NAME = /\.(?:png|jpe?g|gif|webp|avif|heic|bmp|tiff?|ico|svg)$/i;

/** Windows-1252 from 0x80 to 0x9F. Some versions of Node decode these as Latin-1's control characters. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

const SAMPLE_BYTES = 4096;

/** The text of a file in any common encoding, with LF line ends, or the reason why it is refused. */
export function decodeSource(bytes: Uint8Array, fileName: string): Decoded {
  if (bytes.length > LIMITS.fileBytes) {
    return { error: `${fileName} is larger than the ${LIMITS.fileBytes / 1e6} MB that Charnia opens.` };
  }
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  const kind =
    SIGNATURES.find(([pattern]) => pattern.test(start))?.[1] ?? (PICTURE_NAME.test(fileName) && 'a picture');
  const refusal = (what: string): Decoded => ({
    error: `${fileName} is ${what}, not an L-system. Open a plain text file, such as a .lsys or Fractint .l file.`,
  });
  if (kind) return refusal(kind);
  if (/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/.test(start))
    return { error: `${fileName} is in UTF-32. Save it as UTF-8.` };

  const notes: string[] = [];
  const utf16 = utf16Order(bytes, start);
  let text = utf16 ? decodeUtf16(bytes, utf16) : decodeUtf8(bytes);
  if (text === null) {
    text = decodeWindows1252(bytes);
    notes.push(`${fileName} is not UTF-8, so it was read as Windows-1252.`);
  }
  // DOS pads a file after its Ctrl-Z with whatever was in the buffer.
  const [content] = text.split('\x1a', 1);
  const padding = text.length - content.length;
  if (looksBinary(padding > 512 ? text : content) || (padding > 8 && content.length < 8))
    return refusal('a binary file');
  if (/\w/.test(text.slice(content.length)))
    notes.push(`${fileName} has a DOS end-of-file mark, and the text after it was left out.`);
  return { text: content.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n'), notes };
}

/** Without a byte-order mark, UTF-16 shows in the zero byte that each ASCII character has on one side. */
function utf16Order(bytes: Uint8Array, start: string): 'le' | 'be' | null {
  if (start.startsWith('\xff\xfe')) return 'le';
  if (start.startsWith('\xfe\xff')) return 'be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(1, sample.length / 8) || Math.min(even, odd) * 10 > Math.max(even, odd))
    return null;
  return odd > even ? 'le' : 'be';
}

function decodeUtf16(bytes: Uint8Array, order: 'le' | 'be'): string {
  // Node without full ICU data knows only the little-endian form.
  const little = order === 'le' ? bytes : bytes.map((_, index) => bytes[index ^ 1]);
  return new TextDecoder('utf-16le').decode(little);
}

function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // After a byte-order mark the encoding is certain, and only the bad bytes are lost.
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return hasMark ? new TextDecoder().decode(bytes) : null;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += SAMPLE_BYTES)
    text += String.fromCharCode(...bytes.subarray(at, at + SAMPLE_BYTES));
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  const strange = sample.match(/[^\P{Cc}\s]|[\p{Co}\ufffd]/gu)?.length ?? 0;
  return text.includes('\0') || strange > 1 + sample.length / 50;
}
