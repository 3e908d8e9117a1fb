// The fields of a `field-row`, each under its name.

import type { JSX } from 'preact';
import { NumberField } from '../../controls/fields.tsx';

export type Options = [value: string, label: string][];

export function Amount({
  unit,
  ...field
}: Parameters<typeof NumberField>[0] & { unit?: string }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the rule does not see the input in `NumberField`.
    <label>
      <span class="hint">{unit ? `${field.label}, ${unit}` : field.label}</span>
      <NumberField {...field} />
    </label>
  );
}

interface MenuProps {
  label: string;
  options: Options;
  value: string;
  onChange: (value: string) => void;
}

export function Menu({ label, options, value, onChange }: MenuProps): JSX.Element {
  return (
    <label>
      <span class="hint">{label}</span>
      <select class="field" value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
