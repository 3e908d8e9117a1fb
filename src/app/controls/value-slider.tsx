import type { JSX } from 'preact';
import type { OutlineValue, SettingKey } from '../../language/outline.ts';
import type { Gesture } from '../studio/editing.ts';
import { shortNumber } from '../studio/format.ts';
import { useStudio } from '../studio/studio.ts';
import { Button } from './button.tsx';
import { NumberField } from './fields.tsx';
import type { Range } from './range.ts';
import { RangeInput } from './range-input.tsx';

interface SliderProps {
  label: string;
  /** Used where the text gives no number. */
  fallback: number;
  range: Range;
  /** What the number field accepts, which may be more than the slider reaches. */
  accepts?: { min?: number; max?: number; whole?: boolean };
}

interface ValueSliderProps extends SliderProps {
  written: OutlineValue | undefined;
  write: (valueText: string, gesture?: Gesture) => void;
}

/** A slider for a number in the text. An expression is shown as it is, until the user gives it up. */
export function ValueSlider({
  label,
  written,
  fallback,
  range,
  accepts,
  write,
}: ValueSliderProps): JSX.Element {
  const { revision, editing } = useStudio();
  const value = typeof written?.value === 'number' ? written.value : fallback;
  if (written?.form === 'expression' && written.value !== null) {
    const expression = revision.value.text.slice(written.at.from, written.at.to);
    return (
      <div class="slider-row">
        <span class="row-label">{label}</span>
        <code class="expression" title={`${expression} is now ${shortNumber(value)}`}>
          {expression}
        </code>
        <Button
          label={`Use ${Number(value.toPrecision(4))}`}
          hint={`Replace the expression for ${label} with its value, and get a slider`}
          onClick={() => write(shortNumber(value))}
        />
      </div>
    );
  }
  return (
    <div class="slider-row">
      <span class="row-label" title={label}>
        {label}
      </span>
      <RangeInput
        label={label}
        value={value}
        range={range}
        onInput={(next) => write(String(next), { control: label, live: true })}
        onRelease={() => editing.endGesture()}
      />
      <NumberField
        label={label}
        value={value}
        {...accepts}
        onInput={(next) => write(String(next), { control: label, live: false })}
      />
    </div>
  );
}

export function SettingSlider({ setting, ...slider }: SliderProps & { setting: SettingKey }): JSX.Element {
  const { revision, editing } = useStudio();
  return (
    <ValueSlider
      {...slider}
      written={revision.value.outline.settings[setting]}
      write={(valueText, gesture) => editing.set(setting, valueText, gesture)}
    />
  );
}
