import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../../controls/button.tsx';
import { Section } from '../../controls/fields.tsx';
import { backupOf, restore } from '../../storage/backup.ts';
import { Shelf } from '../../storage/shelf.ts';
import { counted } from '../../studio/format.ts';
import { useStudio } from '../../studio/studio.ts';
import { download } from '../share/download.ts';

/** Far more than a browser stores for a site. */
const MOST_BYTES = 50_000_000;

export function Backup(): JSX.Element {
  const { drafts, notices } = useStudio().core;
  const picker = useRef<HTMLInputElement>(null);
  const shelves = { saved: new Shelf('saved'), drafts: drafts.shelf };
  const take = async ({ currentTarget: field }: { currentTarget: HTMLInputElement }): Promise<void> => {
    const file = field.files?.[0];
    if (!file) return;
    const { added, problem } = restore(
      await file
        .slice(0, MOST_BYTES)
        .text()
        .catch(() => ''),
      shelves,
    );
    field.value = '';
    // The browser tells only other tabs.
    dispatchEvent(new Event('storage'));
    if (problem) notices.warn(problem);
    else
      notices.tell(
        added > 0 ? `Restored ${counted(added, 'system')}.` : 'All that is in this file is here already.',
      );
  };
  return (
    <Section title="Backup">
      <p class="hint">
        These are kept in this browser alone, which may delete them: Safari does after a week without a visit.
      </p>
      <div class="row even">
        <Button
          icon="download"
          label="Download all"
          onClick={() =>
            download(new Blob([backupOf(shelves)], { type: 'application/json' }), 'charnia-backup.json')
          }
        />
        <Button icon="folder" label="Restore from a file" onClick={() => picker.current?.click()} />
      </div>
      <input ref={picker} type="file" accept=".json,application/json" hidden onChange={take} />
    </Section>
  );
}
