// A long text's reading has millions of objects. To receive them as such would block the page for longer than to make them.

import { type PackedSystem, packSystem, unpackingSystem } from '../../src/engine/protocol/packed-system.ts';
import type { Token, TokenKind } from '../../src/language/outline.ts';
import type { ParseResult } from '../../src/language/parse-plain.ts';

const NUMBERS_PER_TOKEN = 3;
const TOKENS_PER_STEP = 8192;

export interface PackedReading extends Omit<ParseResult, 'system'> {
  system: PackedSystem | null;
  /** From, to and the index in `kinds` of each of the outline's tokens, which it comes without. */
  tokenNumbers: Int32Array;
  kinds: TokenKind[];
}

export interface ReadingService {
  read(text: string, frame: number): PackedReading;
}

export function packReading({ system, outline, ...rest }: ParseResult): PackedReading {
  const kinds = [...new Set(outline.tokens.map(({ kind }) => kind))];
  const tokenNumbers = new Int32Array(outline.tokens.length * NUMBERS_PER_TOKEN);
  let out = 0;
  for (const { from, to, kind } of outline.tokens) {
    tokenNumbers[out++] = from;
    tokenNumbers[out++] = to;
    tokenNumbers[out++] = kinds.indexOf(kind);
  }
  const packed = system && packSystem(system);
  return { ...rest, system: packed, outline: { ...outline, tokens: [] }, tokenNumbers, kinds };
}

/** Pauses about every millisecond. */
export function* unpackingReading(packed: PackedReading): Generator<unknown, ParseResult, void> {
  const { system, outline, tokenNumbers, kinds, ...rest } = packed;
  const tokens: Token[] = [];
  for (let at = 0; at < tokenNumbers.length; at += NUMBERS_PER_TOKEN) {
    tokens.push({ from: tokenNumbers[at], to: tokenNumbers[at + 1], kind: kinds[tokenNumbers[at + 2]] });
    if (tokens.length % TOKENS_PER_STEP === 0) yield;
  }
  return { ...rest, system: system && (yield* unpackingSystem(system)), outline: { ...outline, tokens } };
}
