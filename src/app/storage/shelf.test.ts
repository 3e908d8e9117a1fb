import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { memoryStore } from '../testing/memory-store.ts';
import { Shelf } from './shelf.ts';

const SYSTEM = { id: 'a', name: 'A', text: 'axiom: F', savedAtMs: 1 };

describe('Shelf', () => {
  it('reads format 1, and writes it back byte for byte', () => {
    const fixture = JSON.parse(readFileSync('test-data/format-1/storage.json', 'utf8'));
    const copy = new Map<string, string>();
    for (const kind of ['saved', 'draft'] as const) {
      const { systems } = new Shelf(kind, () => memoryStore(new Map(Object.entries(fixture)))).list();
      for (const system of systems) new Shelf(kind, () => memoryStore(copy)).put(system);
    }
    expect(Object.fromEntries(copy)).toEqual(fixture);
  });

  it('lists the newest first, and counts what is newer or damaged', () => {
    const items = new Map([
      ['charnia:saved:newer', JSON.stringify({ ...SYSTEM, format: 2 })],
      ['charnia:saved:cut', '{"format":1,"na'],
      ['another-page', 'x'],
    ]);
    const shelf = new Shelf('saved', () => memoryStore(items));
    const later = { ...SYSTEM, id: 'b', savedAtMs: 2 };
    for (const system of [SYSTEM, later]) shelf.put(system);
    expect(shelf.list()).toEqual({ systems: [later, SYSTEM], unreadable: 2 });
  });

  it.each([
    ['QuotaExceededError', 'full'],
    ['SecurityError', 'blocked'],
  ])('reports %s as %s', (name, fault) => {
    const shelf = new Shelf('saved', () => {
      throw new DOMException('', name);
    });
    expect([shelf.put(SYSTEM), shelf.list().systems]).toEqual([fault, []]);
  });
});
