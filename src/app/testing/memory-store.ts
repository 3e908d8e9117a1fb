import type { KeyValueStore } from '../storage/shelf.ts';

export function memoryStore(items: Map<string, string>): KeyValueStore {
  return {
    get length(): number {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}
