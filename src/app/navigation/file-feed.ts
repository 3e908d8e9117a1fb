import type { Notice, Notices } from '../core/notices.ts';

export type FileNews = { name: string; text: string } | { error: string };

const NO_FEED =
  'This address shows a file that the charnia command serves, and that command is not running here.';
const FEED_LOST =
  'The charnia command has stopped, so saves of the file no longer show. Start it again to go on.';

/** Hears the file that `charnia FILE` serves: at once, and again at each save. */
export function followFile(signal: AbortSignal, notices: Notices, hear: (news: FileNews) => void): void {
  const events = new EventSource('source-events');
  let last: string | null = null;
  let loss: Notice | null = null;
  signal.addEventListener('abort', () => events.close());
  events.addEventListener('message', ({ data }: MessageEvent<string>) => {
    if (loss) notices.dismiss(loss);
    loss = null;
    // A connection that comes back repeats the file, which is no reason to drop edits made since.
    if (data !== last) hear(JSON.parse(data));
    last = data;
  });
  events.addEventListener('error', () => {
    if (last === null) hear({ error: NO_FEED });
    else loss ??= notices.warn(FEED_LOST);
  });
}
