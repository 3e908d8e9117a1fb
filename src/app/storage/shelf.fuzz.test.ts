import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FUZZING } from '../testing/fuzzing.ts';
import { memoryStore } from '../testing/memory-store.ts';
import { Shelf } from './shelf.ts';

const mostly = <Value>(usual: fc.Arbitrary<Value>): fc.Arbitrary<unknown> =>
  fc.oneof({ arbitrary: usual, weight: 4 }, fc.jsonValue());
const records = fc.record({
  format: mostly(fc.constantFrom(1, 1, 2)),
  name: mostly(fc.string()),
  text: mostly(fc.string({ unit: 'binary' })),
  savedAtMs: mostly(fc.double()),
});
const values = fc.oneof(
  records.map((record) => JSON.stringify(record)),
  fc.json(),
  fc.string(),
);

it('lists only sound systems from any stored data, accounts for the rest, and changes nothing', () => {
  const holds = (stored: string[]): void => {
    const items = new Map(stored.map((value, index) => [`charnia:draft:${index}`, value]));
    const { systems, unreadable } = new Shelf('draft', () => memoryStore(items)).list();
    expect(systems.length + unreadable).toBe(stored.length);
    expect([...items.values()]).toEqual(stored);
    for (const { id, name, text, savedAtMs } of systems) {
      expect([JSON.parse(stored[Number(id)]).format, typeof name, typeof text]).toEqual([
        1,
        'string',
        'string',
      ]);
      expect(() => new Date(savedAtMs).toISOString()).not.toThrow();
    }
  };
  fc.assert(fc.property(fc.array(values), holds), FUZZING);
});
