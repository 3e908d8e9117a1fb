import { describe, expect, it } from 'vitest';
import { DRAGON_PASTES } from '../../testing/pastes.ts';
import { findEntry, isFractintCollection, listEntries } from './index.ts';

const BODY = '\nAngle 4\nAxiom F\n';
const listed = (text: string): string[] => listEntries(text).map(({ name, line }) => `${line} ${name}`);

describe('listEntries', () => {
  it('skips prose, comments and blocks that are no L-systems', () => {
    const text = `Subject: my {best} curves\n; Old {\ncomment {\nhello\n}\n{ nameless }\nfrm:x {\n}\n  2*b.c(XY) { ; {${BODY}}`;
    expect(listed(text)).toEqual(['9 2*b.c']);
  });

  it('lists duplicates, and finds the first in any case', () => {
    const entries = listEntries(`\ufeffTile {${BODY}}\rTILE{${BODY}} Next {${BODY}}`);
    expect(entries.map(({ name, line }) => `${line} ${name}`)).toEqual(['1 Tile', '5 TILE', '8 Next']);
    expect(findEntry(entries, 'tile')).toBe(entries[0]);
    expect(findEntry(entries, 'til')).toBeUndefined();
  });

  it('lists an unclosed entry without losing the next', () => {
    expect(listed(`A {${BODY}B {${BODY}F=FF}\nC ; c\n{${BODY}}`)).toEqual(['1 A', '4 B', '8 C']);
  });

  it('stops at Ctrl-Z', () => {
    expect(listed(`A {${BODY}}\n\x1aB {${BODY}}`)).toEqual(['1 A']);
  });

  it('has no limit on entries', () => {
    expect(listEntries(`A {${BODY}}\n`.repeat(5000))).toHaveLength(5000);
  });
});

describe('isFractintCollection', () => {
  it.each([`A {${BODY}}`, `From: me\n\nA\n{${BODY}F=F->2F}`, 'A { Angle 4 Axiom F }'])(
    'recognises %j',
    (text) => {
      expect(isFractintCollection(text)).toBe(true);
    },
  );

  it.each([
    ...Object.values(DRAGON_PASTES),
    'commands: applet\nx -> F{\naxiom x\nangle 20\ny=F}',
    'commands: applet\nx=F{\naxiom=x\n}=F',
    'name: A {\nangle 20\naxiom F\n}',
    `# Koch {${BODY}# }`,
    'Tree {big}\naxiom F\nangle 20',
  ])('does not mistake text %#', (text) => {
    expect(isFractintCollection(text)).toBe(false);
  });
});
