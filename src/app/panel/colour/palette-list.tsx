import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { PALETTES } from '../../../language/core/style/palettes.ts';
import type { Rgba } from '../../../language/system.ts';
import { cssColor } from '../../studio/css-color.ts';
import { useStudio } from '../../studio/studio.ts';

const INDEXED_COLORS = 16;

/** A long palette is one to step through, and is shown in bands. */
function preview(colors: Rgba[]): string {
  const stops = colors.slice(0, INDEXED_COLORS).map(cssColor);
  const band = (stop: string, index: number): string => `${stop} 0 ${((index + 1) * 100) / INDEXED_COLORS}%`;
  return `linear-gradient(90deg in oklab, ${colors.length < INDEXED_COLORS ? stops : stops.map(band)})`;
}

export function PaletteList(): JSX.Element {
  const { revision, editing } = useStudio();
  const chosen = useComputed(() => revision.value.outline.settings.colors?.value).value;
  return (
    <fieldset class="palettes" aria-label="Palettes">
      {Object.entries(PALETTES).map(([name, colors]) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === chosen}
          onClick={() => editing.set('colors', name)}
        >
          <span style={{ background: preview(colors) }} />
          {name}
        </button>
      ))}
    </fieldset>
  );
}
