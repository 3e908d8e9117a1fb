import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';

interface NumberFieldProps {
  label: string;
  value: number;
  onInput: (value: number) => void;
  min?: number;
  max?: number;
  whole?: boolean;
}

/** Reports each valid number as it is typed, and leaves a half-typed one alone. */
export function NumberField({ label, value, onInput, min, max, whole }: NumberFieldProps): JSX.Element {
  const [typed, setTyped] = useState<{ text: string; valid: boolean; meant: number } | null>(null);
  const current = typed?.meant === value ? typed : null;
  const read = ({ currentTarget: field }: { currentTarget: HTMLInputElement }): void => {
    const valid = field.validity.valid && Number.isFinite(field.valueAsNumber);
    setTyped({ text: field.value, valid, meant: valid ? field.valueAsNumber : value });
    if (valid) onInput(field.valueAsNumber);
  };
  return (
    <input
      class="field number-field"
      type="number"
      aria-label={label}
      aria-invalid={current?.valid === false}
      min={min}
      max={max}
      step={whole ? 1 : 'any'}
      value={current?.text ?? String(value)}
      onInput={read}
      onBlur={() => setTyped(null)}
    />
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, checked, onChange }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="section">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Progress({ label, share }: { label: string; share: number }): JSX.Element {
  return (
    <div class="progress" role="progressbar" aria-label={label} aria-valuenow={Math.floor(share * 100)}>
      <div style={{ width: `${share * 100}%` }} />
    </div>
  );
}
