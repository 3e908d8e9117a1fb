import type { JSX } from 'preact';
import { contrast, isLight } from '../../../language/core/style/color.ts';
import type { Style } from '../../../language/system.ts';
import { Button } from '../../controls/button.tsx';
import { cssColor } from '../../studio/css-color.ts';
import { useStudio } from '../../studio/studio.ts';
import { deepenedOn } from './deepen.ts';

/** A thin line with less contrast than this all but vanishes. */
const FAINT_CONTRAST = 1.5;

/** Colours that were chosen for a dark background get lost on a light one. They change only if the user asks. */
export function FaintColours({ style: { colors, background } }: { style: Style }): JSX.Element | null {
  const { editing } = useStudio();
  if (colors.every((color) => contrast(color, background) >= FAINT_CONTRAST)) return null;
  const mend = (): void =>
    editing.set('colors', colors.map((color) => cssColor(deepenedOn(background, color))).join(' '));
  return (
    <div class="row">
      <p class="hint grow">Some colours are hard to see on this background.</p>
      <Button label={isLight(background) ? 'Darken them' : 'Lighten them'} onClick={mend} />
    </div>
  );
}
