// All that is stored, as one file. The format is in `docs/formats.md`.

import { describeStorageFault, isStored, newId, type Shelf } from './shelf.ts';

const FORMAT = 1;

export type Shelves = Record<'saved' | 'drafts', Shelf>;

export function backupOf({ saved, drafts }: Shelves): string {
  return JSON.stringify(
    { charniaBackup: FORMAT, saved: saved.list().systems, drafts: drafts.list().systems },
    null,
    1,
  );
}

/** Adds what the shelves lack, and writes over nothing. */
export function restore(file: string, shelves: Shelves): { added: number; problem: string | null } {
  let backup: Record<string, unknown> | null = null;
  try {
    backup = JSON.parse(file);
  } catch {
    // It is refused below.
  }
  if (backup?.charniaBackup !== FORMAT) {
    const cause = backup?.charniaBackup
      ? 'was made by a newer version of Charnia'
      : 'is not a backup from Charnia, or is damaged';
    return { added: 0, problem: `This file ${cause}.` };
  }
  let [added, damaged] = [0, 0];
  for (const [kind, shelf] of Object.entries(shelves)) {
    const present = new Set(shelf.list().systems.map(({ name, text }) => `${name}\n${text}`));
    for (const item of Array.isArray(backup[kind]) ? backup[kind] : []) {
      if (!isStored(item)) damaged++;
      if (!isStored(item) || present.has(`${item.name}\n${item.text}`)) continue;
      const fault = shelf.put({ ...item, id: newId() });
      if (fault) return { added, problem: describeStorageFault(fault) };
      added++;
    }
  }
  return {
    added,
    problem: damaged > 0 ? `The file has damaged items, and ${damaged} could not be restored.` : null,
  };
}
