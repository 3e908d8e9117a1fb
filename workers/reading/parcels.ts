// A long text's reading has millions of objects. To receive them as one message would block the page for longer than to make them.

import type { Token } from '../../src/language/outline.ts';
import type { ParseResult } from '../../src/language/parse-plain.ts';
import type { Module, Rule } from '../../src/language/system.ts';

const ITEMS_PER_PARCEL = 8000;

/** A rule comes without its word, and the modules that follow are that word's. Before any rule they are the axiom's. */
type Item = Token | Module | Rule;

/** JSON is several times quicker to receive than cloned objects. Empty when there is no more. */
export type Parcel = string;

/** The result without its long lists, and those in parcels. */
export function parcelled(result: ParseResult): [rest: ParseResult, parcels: Iterator<Parcel, undefined>] {
  const { system, outline } = result;
  function* items(): Generator<Item> {
    yield* outline.tokens;
    yield* system?.axiom ?? [];
    for (const rule of system?.rules ?? []) {
      yield { ...rule, successor: [] };
      yield* rule.successor;
    }
  }
  function* parcels(): Generator<Parcel, undefined> {
    const some: Item[] = [];
    for (const item of items())
      if (some.push(item) === ITEMS_PER_PARCEL) yield JSON.stringify(some.splice(0));
    yield JSON.stringify(some);
  }
  return [
    { ...result, system: system && { ...system, axiom: [], rules: [] }, outline: { ...outline, tokens: [] } },
    parcels(),
  ];
}

export class Assembly {
  constructor(readonly result: ParseResult) {}

  /** False when the result is whole. */
  add(parcel: Parcel): boolean {
    const { system, outline } = this.result;
    for (const item of JSON.parse(parcel || '[]') as Item[]) {
      if ('kind' in item) outline.tokens.push(item);
      else if ('successor' in item) system?.rules.push(item);
      else (system?.rules.at(-1)?.successor ?? system?.axiom)?.push(item);
    }
    return parcel !== '';
  }
}
