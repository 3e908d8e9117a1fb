import { PRESETS } from '../../presets.ts';

/** A preset as the editor gets it: without the line that files it in the gallery, which means nothing there. */
export function presetText(id: string): string | undefined {
  return PRESETS.get(id)?.replace(/^# gallery:.*\r?\n/m, '');
}
