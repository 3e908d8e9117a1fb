// Stored systems, in the format that `docs/formats.md` describes.

const FORMAT = 1;

export interface StoredSystem {
  id: string;
  name: string;
  text: string;
  savedAtMs: number;
}

export type StorageFault = 'full' | 'blocked';

export type KeyValueStore = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('-');
}

export function isStored(item: Partial<StoredSystem> | null): item is StoredSystem {
  return (
    typeof item?.name === 'string' &&
    typeof item.text === 'string' &&
    typeof item.savedAtMs === 'number' &&
    !Number.isNaN(new Date(item.savedAtMs).getTime())
  );
}

/** One kind of stored system. Each has a key of its own, so two tabs never write over each other. */
export class Shelf {
  private readonly prefix: string;

  /** Even reaching `localStorage` throws where it is blocked, so it comes by way of a function. */
  constructor(
    kind: 'draft' | 'saved',
    private readonly store: () => KeyValueStore = () => localStorage,
  ) {
    this.prefix = `charnia:${kind}:`;
  }

  /** Newest first. What is damaged or from a newer version is counted, and never touched. */
  list(): { systems: StoredSystem[]; unreadable: number } {
    const ids = this.ids();
    const systems = ids.flatMap((id) => this.get(id) ?? []).sort((a, b) => b.savedAtMs - a.savedAtMs);
    return { systems, unreadable: ids.length - systems.length };
  }

  get(id: string): StoredSystem | null {
    try {
      const { format, name, text, savedAtMs } = JSON.parse(this.store().getItem(this.prefix + id) ?? '');
      const system = { id, name, text, savedAtMs };
      return format === FORMAT && isStored(system) ? system : null;
    } catch {
      return null;
    }
  }

  put({ id, name, text, savedAtMs }: StoredSystem): StorageFault | null {
    return this.change((store) =>
      store.setItem(this.prefix + id, JSON.stringify({ format: FORMAT, name, text, savedAtMs })),
    );
  }

  remove(id: string): StorageFault | null {
    return this.change((store) => store.removeItem(this.prefix + id));
  }

  private change(write: (store: KeyValueStore) => void): StorageFault | null {
    try {
      write(this.store());
      return null;
    } catch (error) {
      return error instanceof DOMException && error.name === 'QuotaExceededError' ? 'full' : 'blocked';
    }
  }

  private ids(): string[] {
    try {
      const store = this.store();
      return Array.from({ length: store.length }, (_, index) => store.key(index) ?? '')
        .filter((key) => key.startsWith(this.prefix))
        .map((key) => key.slice(this.prefix.length));
    } catch {
      return [];
    }
  }
}

export function describeStorageFault(fault: StorageFault): string {
  const cause = fault === 'full' ? 'This browser’s storage is full' : 'This browser blocks storage';
  return `${cause}, so your work is not saved here. Copy a link or download the source to keep it.`;
}
