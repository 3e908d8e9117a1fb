import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../limits.ts';
import { packLink } from './pack-link.ts';
import { unpackLink } from './share-link.ts';

const linkOf = (json: string): string => `1.${deflateSync(json).toString('base64url')}`;
const fixture = (name: string): string => readFileSync(`test-data/format-1/${name}`, 'utf8');

describe('a share link', () => {
  it('opens in format 1', async () => {
    expect(await unpackLink(fixture('link.txt').trim().slice('#link='.length))).toEqual({
      text: fixture('fern.lsys'),
      view: { x: '-0.30000000000000004', y: '1.75', scale: 150.5 },
      frame: 0,
      stretch: 1,
    });
  });

  it('holds the longest source', async () => {
    const shared = { text: '\u0001'.repeat(LIMITS.sourceChars), view: {}, frame: 7, stretch: 0 };
    expect(await unpackLink(await packLink(shared))).toEqual(shared);
  });

  it.each([LIMITS.sourceChars + 1, 100_000_000])('is refused when it holds %d characters', async (length) => {
    expect(await unpackLink(linkOf(`{"text":"${'F'.repeat(length)}"}`))).toEqual({
      error: expect.stringContaining('more than'),
    });
  });

  it.each(['null', '[]', '{"text":5}', '{"text":"F","scale":-1}', '{"text":"F","x":{"toString":0}}'])(
    'is damaged when it holds %s',
    async (json) => {
      expect(await unpackLink(linkOf(json))).toEqual({ error: expect.stringContaining('damaged') });
    },
  );

  it('says when it is from a newer version', async () => {
    expect(await unpackLink('2.anything')).toEqual({ error: expect.stringContaining('newer version') });
  });
});
