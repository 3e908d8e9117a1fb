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
  let isPausing = false;
  signal.addEventListener('abort', () => events.close());
  events.addEventListener('open', () => {
    if (loss) notices.dismiss(loss);
    loss = null;
  });
  events.addEventListener('message', ({ data }: MessageEvent<string>) => {
    // A connection that comes back repeats the file, which is no reason to drop edits made since.
    if (data !== last) hear(JSON.parse(data));
    last = data;
  });
  // With many tabs open the command ends a stream on purpose, which the browser reports as an error.
  events.addEventListener('pause', () => {
    isPausing = true;
  });
  events.addEventListener('error', () => {
    if (isPausing) isPausing = false;
    else if (last === null) hear({ error: NO_FEED });
    else loss ??= notices.warn(FEED_LOST);
  });
}
