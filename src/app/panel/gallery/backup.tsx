import type { JSX } from 'preact';
import { Button } from '../../controls/button.tsx';
import { Section } from '../../controls/fields.tsx';
import { FileButton } from '../../controls/file-button.tsx';
import { backupOf, restore } from '../../storage/backup.ts';
import { SAVED } from '../../storage/saved.ts';
import { counted } from '../../studio/format.ts';
import { useStudio } from '../../studio/studio.ts';
import { download } from '../share/download.ts';

/** Far more than a browser stores for a site. */
const MOST_BYTES = 50_000_000;

export function Backup(): JSX.Element {
  const { drafts, notices } = useStudio().core;
  const shelves = { saved: SAVED, drafts: drafts.shelf };
  const take = async ([file]: File[]): Promise<void> => {
    const start = file.slice(0, MOST_BYTES);
    const { added, problem } = restore(await start.text().catch(() => ''), shelves);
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
        <FileButton label="Restore from a file" accept=".json,application/json" onChoose={take} />
      </div>
    </Section>
  );
}
