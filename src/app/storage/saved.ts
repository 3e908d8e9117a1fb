// The systems that the user has saved by name.

import { newId, Shelf, type StorageFault } from './shelf.ts';

export const SAVED = new Shelf('saved');

/** Only the very same thing is replaced: an older version under this name stays. */
export function saveByName(name: string, text: string): StorageFault | null {
  const twin = SAVED.list().systems.find((system) => system.name === name && system.text === text);
  return SAVED.put({ id: twin?.id ?? newId(), name, text, savedAtMs: Date.now() });
}

/** Without this, Safari deletes a site's storage after a week without a visit. False if the browser makes no promise. */
export async function askToPersist(): Promise<boolean> {
  return (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}
