import type { JSX } from 'preact';
import type { Rgba } from '../../../language/system.ts';
import { cssColor } from '../../studio/css-color.ts';
import type { Gesture } from '../../studio/editing.ts';
import { useStudio } from '../../studio/studio.ts';

interface ColourPickerProps {
  label: string;
  color: Rgba;
  write: (color: string, gesture: Gesture) => void;
}

const OPAQUE_HEX_CHARS = '#rrggbb'.length;

/** The browser's picker, which knows no opacity, so the colour keeps the one it has. */
export function ColourPicker({ label, color, write }: ColourPickerProps): JSX.Element {
  const { editing } = useStudio();
  const hex = cssColor(color);
  const opacity = color[3] > 0 ? hex.slice(OPAQUE_HEX_CHARS) : '';
  return (
    <input
      class="swatch"
      type="color"
      aria-label={label}
      title={`${label}: ${hex}`}
      value={hex.slice(0, OPAQUE_HEX_CHARS)}
      onInput={(event) => write(event.currentTarget.value + opacity, { control: label, live: true })}
      onChange={() => editing.endGesture()}
    />
  );
}
