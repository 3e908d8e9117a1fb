import { setSetting } from '../../language/editing/edit.ts';
import type { Outline } from '../../language/outline.ts';
import { LIMITS } from '../../limits.ts';
import type { Address } from './address.ts';

type Overrides = Pick<Address, 'depth' | 'seed'>;

export function withOverrides(text: string, { depth, seed }: Overrides): string {
  if (text.length > LIMITS.sourceChars) return text;
  const deepened = depth === undefined ? text : setSetting(text, 'depth', String(depth));
  return seed === undefined ? deepened : setSetting(deepened, 'seed', String(seed));
}

/** The fewest overrides that turn `base` into `text`, whose outline is given; null if none do. */
export function overridesBetween(base: string, text: string, { settings }: Outline): Overrides | null {
  const [depth, seed] = [settings.depth?.value, settings.seed?.value].map((value) =>
    typeof value === 'number' ? value : undefined,
  );
  const candidates = [{}, { depth }, { seed }, { depth, seed }];
  return candidates.find((overrides) => withOverrides(base, overrides) === text) ?? null;
}
