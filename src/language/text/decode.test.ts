import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../limits.ts';
import { decodeSource } from './decode.ts';

const TEXT = 'δ: 25°\nF → F−F\n';
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');

describe('decodeSource', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
    ['CR line ends', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16LE without a mark', utf16(TEXT)],
    ['UTF-16BE without a mark', utf16(TEXT).swap16()],
    ['DOS padding', Buffer.from(`${TEXT}\x1a\0\0\0`)],
  ])('reads %s', (_, bytes) => {
    expect(decodeSource(bytes, 'a.lsys')).toEqual({ text: TEXT, notes: [] });
  });

  it('falls back on Windows-1252, with a note', () => {
    expect(decodeSource(latin1('25\xb0 \x93F\x96F\x94 \x80\x9f'), 'a.l')).toEqual({
      text: '25° “F–F” €Ÿ',
      notes: ['a.l is not UTF-8, so it was read as Windows-1252.'],
    });
  });

  it('reads an empty file', () => {
    expect(decodeSource(new Uint8Array(), 'a.lsys')).toEqual({ text: '', notes: [] });
  });

  it.each([
    ['fern.lsys', latin1('\x89PNG\r\n\x1a\n\0\0'), 'fern.lsys is a picture'],
    ['fern.JPG', latin1('anything'), 'fern.JPG is a picture'],
    ['fern', latin1('<?xml version="1.0"?>\n<svg>'), 'fern is an SVG picture'],
    ['book.pdf', latin1('%PDF-1.4'), 'book.pdf is a PDF document'],
    ['a.out', latin1('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0'), 'a.out is a binary file'],
    ['big.l', new Uint8Array(LIMITS.fileBytes + 1), 'big.l is larger than the 32 MB'],
  ])('refuses %s by name', (name, bytes, error) => {
    expect(decodeSource(bytes, name)).toEqual({ error: expect.stringContaining(error) });
  });
});
