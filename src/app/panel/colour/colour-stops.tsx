import type { JSX } from 'preact';
import type { OutlineColor } from '../../../language/outline.ts';
import type { Rgba } from '../../../language/system.ts';
import { LIMITS } from '../../../limits.ts';
import { Button } from '../../controls/button.tsx';
import { Section } from '../../controls/fields.tsx';
import { cssColor } from '../../studio/css-color.ts';
import type { Gesture } from '../../studio/editing.ts';
import { useStudio } from '../../studio/studio.ts';
import { ColourPicker } from './colour-picker.tsx';

const MOST_PICKERS = 32;

function useWrittenColours(role: OutlineColor['role']): OutlineColor[] {
  return useStudio().revision.value.outline.colors.filter((color) => color.role === role);
}

/** A picker for each colour of the gradient or palette. */
export function ColourStops({ colors }: { colors: Rgba[] }): JSX.Element {
  const { editing, revision } = useStudio();
  const written = useWrittenColours('colors');
  // Colours that the text names one by one keep their spelling.
  const words =
    written.length === colors.length
      ? written.map(({ at }) => revision.value.text.slice(at.from, at.to))
      : colors.map(cssColor);
  const write = (next: string[], gesture?: Gesture): void => editing.set('colors', next.join(' '), gesture);
  return (
    <div class="stops">
      <div class="swatches">
        {colors.slice(0, MOST_PICKERS).map((color, index) => (
          <ColourPicker
            key={index}
            label={`Colour ${index + 1}`}
            color={color}
            write={(picked, gesture) => write(words.with(index, picked), gesture)}
          />
        ))}
        {colors.length > MOST_PICKERS && <span class="hint">and {colors.length - MOST_PICKERS} more</span>}
      </div>
      <Button
        look="icon"
        icon="minus"
        label="Remove the last colour"
        disabled={colors.length === 1}
        onClick={() => write(words.slice(0, -1))}
      />
      <Button
        look="icon"
        icon="plus"
        label="Add a colour"
        disabled={colors.length >= LIMITS.colors}
        onClick={() => write([...words, words[0]])}
      />
    </div>
  );
}

/** Pickers for the colours that actions name, as in `COLOR tomato`. */
export function ActionColours(): JSX.Element | null {
  const { editing } = useStudio();
  const written = useWrittenColours('action');
  if (written.length === 0) return null;
  return (
    <Section title="Colours in actions">
      <div class="swatches">
        {written.slice(0, MOST_PICKERS).map(({ at, rgba }, index) => (
          <ColourPicker
            key={index}
            label={`Colour on line ${at.line}`}
            color={rgba}
            write={(insert, gesture) => editing.apply({ from: at.from, to: at.to, insert }, gesture)}
          />
        ))}
      </div>
    </Section>
  );
}
