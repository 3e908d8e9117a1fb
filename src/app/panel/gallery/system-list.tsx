import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../controls/button.tsx';
import { Thumbnail } from '../../controls/thumbnail.tsx';
import { counted, exactCount } from '../../studio/format.ts';

export interface Row {
  /** Changes whenever the source does. */
  key: string;
  name: string;
  detail: string;
  isOpen: boolean;
  source: () => string;
  open: () => void;
  remove?: () => void;
  earlier?: Row[];
}

const PAGE_ROWS = 40;

interface SystemListProps<Item> {
  label: string;
  items: Item[];
  rowOf: (item: Item) => Row;
}

/** Shows a page at a time, so that thousands of items cost no more than a few. */
export function SystemList<Item>({ label, items, rowOf }: SystemListProps<Item>): JSX.Element {
  const [shown, setShown] = useState(PAGE_ROWS);
  return (
    <>
      <ul class="system-list" aria-label={label}>
        {items
          .slice(0, shown)
          .map(rowOf)
          .map((row) => (
            <li key={row.key}>
              <button type="button" class="system-row" aria-current={row.isOpen} onClick={row.open}>
                <Thumbnail source={row.source} sideCssPx={48} />
                <span>
                  <strong>{row.name}</strong>
                  <small>{row.detail}</small>
                </span>
              </button>
              {row.remove && (
                <Button look="icon" icon="trash" label={`Delete ${row.name}`} onClick={row.remove} />
              )}
              {!!row.earlier?.length && <Earlier name={row.name} rows={row.earlier} />}
            </li>
          ))}
      </ul>
      {items.length > shown && (
        <Button
          label={`Show more (${exactCount(items.length - shown)} left)`}
          onClick={() => setShown(shown + 3 * PAGE_ROWS)}
        />
      )}
    </>
  );
}

function Earlier({ name, rows }: { name: string; rows: Row[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="earlier" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{counted(rows.length, 'earlier version')}</summary>
      {isOpen && <SystemList label={`Earlier versions of ${name}`} items={rows} rowOf={(row) => row} />}
    </details>
  );
}
