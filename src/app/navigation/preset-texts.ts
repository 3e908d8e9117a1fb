import defaultFile from '../../../presets/dragon.lsys?raw';
import { DEFAULT_PRESET } from '../../default-preset.ts';

/** The presets that are at hand. The script for a first picture holds only the default one. */
export class PresetTexts {
  private readonly files = new Map([[DEFAULT_PRESET, defaultFile]]);

  /** A preset as the editor gets it: without the line that files it in the gallery, which means nothing there. */
  get(id: string): string | undefined {
    return this.files.get(id)?.replace(/^# gallery:.*\r?\n/m, '');
  }

  add(id: string, file: string): void {
    this.files.set(id, file);
  }

  /** False if they could not be fetched. */
  async loadAll(): Promise<boolean> {
    const module = await import('../../presets.ts').catch(() => null);
    for (const [id, file] of module?.PRESETS ?? []) this.add(id, file);
    return module !== null;
  }
}
