import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Range } from './range.ts';

interface RangeInputProps {
  label: string;
  value: number;
  range: Range;
  valueText?: string;
  onInput: (value: number) => void;
  onRelease?: () => void;
}

/** A slider's track. Its range widens to take in the value, and holds still while it is in use. */
export function RangeInput({
  label,
  value,
  range,
  valueText,
  onInput,
  onRelease,
}: RangeInputProps): JSX.Element {
  const held = useRef<Range | null>(null);
  const wanted = held.current ?? range;
  const { step } = wanted;
  const min = Math.min(wanted.min, Math.floor(value / step) * step);
  const max = Math.max(wanted.max, value);
  const hold = (): void => {
    held.current = { min, max, step };
  };
  return (
    <input
      class="range"
      type="range"
      aria-label={label}
      aria-valuetext={valueText}
      min={min}
      max={max}
      step={step}
      value={value}
      style={{ '--filled': `${((value - min) / (max - min || 1)) * 100}%` }}
      onPointerDown={hold}
      onFocus={hold}
      onBlur={() => {
        held.current = null;
      }}
      onInput={(event) => onInput(event.currentTarget.valueAsNumber)}
      onChange={onRelease}
    />
  );
}
