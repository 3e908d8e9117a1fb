import { expect, test } from 'vitest';
import { memoryStore } from '../testing/memory-store.ts';
import { backupOf, restore } from './backup.ts';
import { Shelf } from './shelf.ts';
import { versionsOf } from './versions.ts';

function shelves() {
  const store = memoryStore(new Map());
  return { saved: new Shelf('saved', () => store), drafts: new Shelf('draft', () => store) };
}
const system = (id, name, text, savedAtMs = 1) => ({ id, name, text, savedAtMs });
const textsOn = (shelf) => shelf.list().systems.map(({ text }) => text);

test('a backup restores what is missing, once, and writes over nothing', () => {
  const [old, fresh] = [shelves(), shelves()];
  old.saved.put(system('a', 'Fern', 'one'));
  old.drafts.put(system('b', '', 'two'));
  fresh.saved.put(system('a', 'Fern', 'newer', 2));
  expect(restore(backupOf(old), fresh)).toEqual({ added: 2, problem: null });
  expect(restore(backupOf(old), fresh)).toEqual({ added: 0, problem: null });
  expect([textsOn(fresh.saved), textsOn(fresh.drafts)]).toEqual([['newer', 'one'], ['two']]);
});

test.each([
  ['axiom: F', 'not a backup'],
  ['null', 'not a backup'],
  ['{"charniaBackup":2}', 'newer version'],
  ['{"charniaBackup":1,"saved":[null,{"name":1}],"drafts":7}', '2 could not be restored'],
])('%s is refused by its cause', (file, cause) => {
  expect(restore(file, shelves())).toEqual({ added: 0, problem: expect.stringContaining(cause) });
});

test('drafts of one system are grouped, and none is lost', () => {
  const drafts = [
    system('1', 'Koch', 'a'),
    system('2', '', 'axiom: X\n1'),
    system('3', 'Koch', 'b'),
    system('4', '', 'axiom: X\n2'),
    system('5', '', 'F'),
  ];
  expect(versionsOf(drafts).map((group) => group.map(({ id }) => id).join())).toEqual(['1,3', '2,4', '5']);
});
