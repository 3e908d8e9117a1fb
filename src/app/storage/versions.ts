import type { StoredSystem } from './shelf.ts';

/** Systems of one name, or without a name of one axiom, in the order given. */
export function versionsOf(systems: StoredSystem[]): StoredSystem[][] {
  const groups = new Map<string, StoredSystem[]>();
  for (const system of systems) {
    const key = system.name || `\n${/^axiom:.*/m.exec(system.text)?.[0] ?? system.id}`;
    if (!groups.get(key)?.push(system)) groups.set(key, [system]);
  }
  return [...groups.values()];
}
