import type { JSX } from 'preact';
import type { FractintEntry } from '../../../language/import/fractint/index.ts';
import type { Collection } from '../../navigation/collection.ts';
import { entryText } from '../../navigation/entry-text.ts';
import { exactCount } from '../../studio/format.ts';
import { useStudio } from '../../studio/studio.ts';
import { matcher } from './search.ts';
import { type Row, SystemList } from './system-list.tsx';

/** An entry's first comment usually names its author or its source. */
function commentOf({ text }: FractintEntry): string {
  return /;[; \t]*(\S[^\r\n]{0,120})/.exec(text)?.[1] ?? '';
}

export function Entries({ collection, query }: { collection: Collection; query: string }): JSX.Element {
  const { core, openEntry } = useStudio();
  const matches = matcher(query);
  const entries = collection.entries.filter((entry) => matches(`${entry.name} ${commentOf(entry)}`));
  const rowOf = (entry: FractintEntry): Row => ({
    key: `${entry.from} ${entry.text}`,
    name: entry.name,
    detail: commentOf(entry) || `line ${entry.line}`,
    isOpen: entry === openEntry.value,
    source: () => entryText(entry).text,
    open: () => core.navigation.openEntry(entry),
  });
  if (entries.length === 0) return <p class="empty">No entry matches “{query}”.</p>;
  const total = collection.entries.length;
  return (
    <>
      <p class="hint" role="status">
        {entries.length < total && `${exactCount(entries.length)} of `}
        {exactCount(total)} {total === 1 ? 'entry' : 'entries'}
      </p>
      <SystemList key={query} label="Entries" items={entries} rowOf={rowOf} />
    </>
  );
}
