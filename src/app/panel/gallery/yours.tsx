import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Section } from '../../controls/fields.tsx';
import { SAVED } from '../../storage/saved.ts';
import {
  describeStorageFault,
  type Shelf,
  type StorageFault,
  type StoredSystem,
} from '../../storage/shelf.ts';
import { versionsOf } from '../../storage/versions.ts';
import { counted } from '../../studio/format.ts';
import { useStudio } from '../../studio/studio.ts';
import { Backup } from './backup.tsx';
import { matcher } from './search.ts';
import { type Row, SystemList } from './system-list.tsx';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function Yours({ query }: { query: string }): JSX.Element {
  const { drafts } = useStudio().core;
  return (
    <>
      <ShelfSection
        title="Saved"
        shelf={SAVED}
        query={query}
        whenEmpty="Give a system a name under Share, and it is kept here."
      />
      <ShelfSection
        title="Drafts"
        shelf={drafts.shelf}
        query={query}
        whenEmpty="Whatever you edit is kept here by itself."
        groupsVersions
      />
      <Backup />
    </>
  );
}

interface ShelfSectionProps {
  title: string;
  shelf: Shelf;
  query: string;
  whenEmpty: string;
  groupsVersions?: boolean;
}

function ShelfSection({ title, shelf, query, whenEmpty, groupsVersions }: ShelfSectionProps): JSX.Element {
  const { core, revision } = useStudio();
  const { navigation, notices } = core;
  const openText = useComputed(() => revision.value.text).value;
  const [{ systems, unreadable }, setListing] = useState(() => shelf.list());
  useEffect(() => {
    const relist = (): void => setListing(shelf.list());
    addEventListener('storage', relist);
    return () => removeEventListener('storage', relist);
  }, [shelf]);

  const settle = (fault: StorageFault | null): boolean => {
    if (fault) notices.warn(describeStorageFault(fault));
    setListing(shelf.list());
    return fault === null;
  };
  const rowOf = (system: StoredSystem): Row => {
    const name = system.name || 'Untitled';
    const when = WHEN.format(system.savedAtMs);
    const undo = { label: 'Restore', run: () => settle(shelf.put(system)) };
    return {
      key: `${system.id} ${system.savedAtMs}`,
      name,
      detail: when,
      isOpen: system.text === openText,
      source: () => system.text,
      open: () => navigation.openText('Stored text', system.text),
      remove: () =>
        settle(shelf.remove(system.id)) &&
        notices.add({ kind: 'news', text: `Deleted “${name}” (${when}).`, action: undo, lasting: true }),
    };
  };
  const matches = matcher(query);
  const found = systems.filter(({ name, text }) => matches(`${name} ${text}`));
  const groups = groupsVersions ? versionsOf(found) : found.map((system) => [system]);
  return (
    <Section title={title}>
      {found.length > 0 && (
        <SystemList
          label={title}
          items={groups}
          rowOf={([newest, ...earlier]) => ({ ...rowOf(newest), earlier: earlier.map(rowOf) })}
        />
      )}
      {found.length === 0 && (
        <p class="empty">{systems.length > 0 ? `Nothing matches “${query}”.` : whenEmpty}</p>
      )}
      {unreadable > 0 && (
        <p class="hint">
          Left untouched: {counted(unreadable, 'item')} that this version of Charnia cannot read.
        </p>
      )}
    </Section>
  );
}
