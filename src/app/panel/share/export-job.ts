import { signal } from '@preact/signals';
import { describeTally } from '../../../export/plot/tally.ts';
import type { Notice } from '../../core/notices.ts';
import { type ExportRequest, exportFile } from '../../export/export-client.ts';
import { variantsAction } from '../../stage/variants-offer.ts';
import { exactCount } from '../../studio/format.ts';
import type { Studio } from '../../studio/studio.ts';
import { download } from './download.ts';

/** One export at a time. It outlives the form, and reports by notices, so the user is free to move on. */
export class ExportJob {
  /** From 0 to 1, or null when nothing is being exported. */
  readonly progress = signal<number | null>(null);
  private running = new AbortController();
  /** Why the last export made no file. The next one takes it away. */
  private refusal: Notice | null = null;

  async run(request: ExportRequest, studio: Studio): Promise<void> {
    const { notices } = studio.core;
    this.cancel();
    if (this.refusal) notices.dismiss(this.refusal);
    const running = new AbortController();
    this.running = running;
    this.progress.value = 0;
    try {
      const outcome = await exportFile(running.signal, request, (share) => {
        this.progress.value = share;
      });
      if (outcome.status === 'done') {
        download(outcome.blob, outcome.fileName);
        const cost = outcome.tally ? `: ${describeTally(outcome.tally)}` : '';
        notices.tell(`Exported ${outcome.fileName} (${sizeText(outcome.blob.size)})${cost}.`);
      } else if (outcome.detailPx === null) {
        const { message, variants } = outcome;
        this.refusal = notices.warn(message, variants ? variantsAction(studio, variants) : undefined);
      } else {
        const coarser: ExportRequest = { ...request, format: 'svg', detailPx: outcome.detailPx };
        const label = `Export SVG at ${exactCount(outcome.detailPx)} px detail`;
        this.refusal = notices.warn(outcome.message, { label, run: () => this.run(coarser, studio) });
      }
    } catch (error) {
      if (!running.signal.aborted)
        this.refusal = notices.warn(`The export failed. ${error instanceof Error ? error.message : error}`);
    } finally {
      if (this.running === running) this.progress.value = null;
    }
  }

  cancel(): void {
    this.running.abort();
  }
}

function sizeText(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
