import { groupBy } from '../../group-by.ts';
import type { StoredSystem } from './shelf.ts';

/** Systems of one name, or without a name of one axiom, in the order given. */
export function versionsOf(systems: StoredSystem[]): StoredSystem[][] {
  return groupBy(systems, ({ name, text, id }) => name || `\n${/^axiom:.*/m.exec(text)?.[0] ?? id}`);
}
