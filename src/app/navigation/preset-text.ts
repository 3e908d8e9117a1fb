import defaultText from '../../../presets/dragon.lsys?raw';

export const DEFAULT_PRESET = 'dragon';

// The others are a twentieth of the script, which a first visit need not wait for.
let presets: ReadonlyMap<string, string> = new Map([[DEFAULT_PRESET, defaultText]]);

export async function loadPresets(): Promise<void> {
  presets = (await import('../../presets.ts')).PRESETS;
}

/**
 * A preset as the editor gets it: without the line that files it in the gallery, which means nothing there.
 * Until `loadPresets` is done, only the default is known.
 */
export function presetText(id: string): string | undefined {
  return presets.get(id)?.replace(/^# gallery:.*\r?\n/m, '');
}
