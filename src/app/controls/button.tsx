import type { JSX } from 'preact';
import { Icon, type IconName } from './icon.tsx';

export interface ButtonProps {
  label: string;
  onClick: () => void;
  icon?: IconName;
  /** An `icon` button keeps its label for tooltips and screen readers. */
  look?: 'plain' | 'primary' | 'quiet' | 'icon';
  hint?: string;
  /** The button stays focusable, so that the keyboard does not lose its place. */
  disabled?: boolean;
  pressed?: boolean;
}

export function Button({
  label,
  onClick,
  icon,
  look = 'plain',
  hint,
  disabled,
  pressed,
}: ButtonProps): JSX.Element {
  const isBare = look === 'icon';
  return (
    <button
      type="button"
      class={`button ${look}-button`}
      aria-label={isBare ? label : undefined}
      title={hint ?? (isBare ? label : undefined)}
      aria-disabled={disabled}
      aria-pressed={pressed}
      onClick={() => disabled || onClick()}
    >
      {icon && <Icon name={icon} />}
      {!isBare && <span>{label}</span>}
    </button>
  );
}
