// The page's hash, which `docs/formats.md` describes.

import { LIMITS } from '../../limits.ts';
import type { WrittenView } from '../../viewer/camera/view.ts';

const ORIGIN_KEYS = ['link', 'text', 'file', 'preset'] as const;

/** Where the text comes from: the hash key and its value. */
export interface Origin {
  kind: (typeof ORIGIN_KEYS)[number];
  value: string;
}

export interface Address {
  origin?: Origin;
  /** The name of an entry, when the text is a Fractint collection. */
  entry?: string;
  depth?: number;
  seed?: number;
  frame?: number;
  view: Partial<WrittenView>;
  /** From 0 to 1. */
  stretch: number;
  ui: boolean;
  /** A frame in someone's page: no studio, and plain scrolling is left to that page. */
  embed?: true;
}

export const EMPTY_ADDRESS: Address = { view: {}, stretch: 0, ui: true };

type NumberRule = [holds: (value: number) => boolean, wanted: string];

const ANY_NUMBER: NumberRule = [(value) => Math.abs(value) < 1e150, 'a number'];
const NUMBER_RULES = {
  // Whether it may have a fraction is for the text to say.
  depth: [(value) => value >= 0 && value <= LIMITS.depth, `a number from 0 to ${LIMITS.depth}`],
  seed: [Number.isSafeInteger, 'a whole number'],
  frame: ANY_NUMBER,
  x: ANY_NUMBER,
  y: ANY_NUMBER,
  yaw: ANY_NUMBER,
  pitch: ANY_NUMBER,
  scale: [(value) => value > 1e-150 && value < 1e150, 'a number above 0'],
} satisfies Record<string, NumberRule>;

type NumberKey = keyof typeof NUMBER_RULES;

/** Never throws. A value that makes no sense is left out, and named in `faults`. */
export function readAddress(hash: string): { address: Address; faults: string[] } {
  const fields = readFields(hash.replace(/^#/, ''));
  const faults: string[] = [];
  const numbers = (...keys: NumberKey[]): Partial<Record<NumberKey, number>> => {
    const found: Partial<Record<NumberKey, number>> = {};
    for (const key of keys) {
      const text = fields.get(key);
      if (text === undefined) continue;
      const [holds, wanted] = NUMBER_RULES[key];
      if (text.trim() !== '' && holds(Number(text))) found[key] = Number(text);
      else faults.push(`In the address, ${key} must be ${wanted}, not “${shortened(text)}”.`);
    }
    return found;
  };
  const kind = ORIGIN_KEYS.find((key) => fields.has(key));
  const overrides = numbers('depth', 'seed', 'frame');
  const view: Address['view'] = numbers('x', 'y', 'scale', 'yaw', 'pitch');
  // A close view needs more digits than a number holds.
  for (const key of ['x', 'y'] as const) if (key in view) view[key] = fields.get(key)?.trim();
  const address: Address = {
    origin: kind && { kind, value: fields.get(kind) ?? '' },
    entry: fields.get('entry'),
    ...overrides,
    view,
    stretch: shareOf(fields.get('stretch')),
    ui: fields.get('ui') !== '0',
    ...(fields.get('embed') === '1' && { ui: false, embed: true }),
  };
  return { address, faults };
}

export function writeAddress({
  origin,
  entry,
  depth,
  seed,
  frame,
  view,
  stretch,
  ui,
  embed,
}: Address): string {
  const fields = {
    ...(origin && { [origin.kind]: origin.value }),
    entry,
    depth,
    seed,
    frame,
    x: view.x,
    y: view.y,
    scale: view.scale,
    yaw: view.yaw,
    pitch: view.pitch,
    stretch: Math.round(stretch * 1000) / 1000 || undefined,
    ui: ui ? undefined : 0,
    embed: embed && 1,
  };
  const pairs = Object.entries(fields).filter(([, value]) => value !== undefined);
  // Half of a surrogate pair has no encoding, and would throw.
  const encode = (value: unknown): string => encodeURIComponent(String(value).replace(/\p{Cs}/gu, '\ufffd'));
  return `#${pairs.map(([key, value]) => `${key}=${encode(value)}`).join('&')}`;
}

/** Anything else has always meant no stretch. */
function shareOf(text = ''): number {
  return /^(1|0\.\d+)$/.test(text) ? Number(text) : 0;
}

export function shortened(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** `URLSearchParams` would turn each `+` into a space. An `&` that starts no key belongs to the value. */
function readFields(query: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const field of query.replace(/&$/, '').split(/&(?=[a-z_]+=)/)) {
    const equals = field.indexOf('=');
    if (equals > 0) fields.set(field.slice(0, equals), decodeLeniently(field.slice(equals + 1)));
  }
  return fields;
}

/** A `%` that starts no valid escape stands for itself, as in `i%2`. */
function decodeLeniently(text: string): string {
  return text.replace(/(?:%[\da-f]{2}){1,4096}(?:%[89ab][\da-f]){0,3}/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
    }
  });
}
