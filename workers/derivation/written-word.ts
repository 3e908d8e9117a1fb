// A word with the origin of each symbol, for those who want to read it.

import type { Rulebook } from '../../src/engine/rewrite/rulebook.ts';
import type { Sites } from '../../src/engine/rewrite/sites.ts';
import { batchesOf, deriveWord } from '../../src/engine/rewrite/word.ts';
import type { Task } from '../../src/engine/task.ts';
import { commandsOf, leavesMark } from '../../src/language/commands.ts';

interface Written {
  site: number;
  text: string;
}

/** What one use of one rule wrote, as far as it still stands together. */
export interface WordPart {
  text: string;
  /** Null for the axiom. */
  rule: number | null;
}

/** A whole word as it is drawn, and for each mark of the figure the start and end of the symbol that makes it. */
export interface Tape {
  text: string;
  marks: Int32Array;
}

/** A longer word goes by too fast to be read. */
const LONGEST_TAPE = 500_000;

export function* headOfWord(
  rulebook: Rulebook,
  depth: number,
  most: number,
  isInterpreted: boolean,
): Task<Written[]> {
  const { sites } = rulebook;
  const head: Written[] = [];
  for (const batch of batchesOf(yield* deriveWord(rulebook, depth, isInterpreted))) {
    for (let run = 0, argument = 0; run < batch.runCount; run++) {
      for (let site = batch.runs[run * 2]; site < batch.runs[run * 2 + 1]; site++) {
        const { text, isNamed } = sites.system.symbols[sites.symbol[site]];
        const args = [...batch.args.subarray(argument, argument + sites.arity[site])].map(
          (value) => +value.toPrecision(4),
        );
        const spelt = args.length > 0 ? `${text}(${args})` : text;
        if (head.push({ site, text: isNamed ? ` ${spelt} ` : spelt }) === most) return head;
        argument += sites.argumentsAt(site);
      }
    }
    yield { work: batch.work, progress: 0 };
  }
  return head;
}

export function partsOf(word: Written[], sites: Sites): WordPart[] {
  const parts: WordPart[] = [];
  for (const [index, { site, text }] of word.entries()) {
    const owner = sites.ruleOf(site);
    const last = parts.at(-1);
    if (last && word[index - 1].site === site - 1 && site > sites.ruleStart[owner]) last.text += text;
    else parts.push({ text, rule: owner === sites.axiom ? null : owner });
  }
  return parts;
}

/** Null if the word is too long, or its marks are not those that the figure counts. */
export function* tapeOf(rulebook: Rulebook, depth: number, markCount: number): Task<Tape | null> {
  if (markCount > LONGEST_TAPE) return null;
  const word = yield* headOfWord(rulebook, depth, LONGEST_TAPE, true);
  const { sites } = rulebook;
  const marks: number[] = [];
  const pens = [true];
  let text = '';
  for (const { site, text: spelt } of word) {
    for (const command of commandsOf(sites.modules[site], sites.system.symbols)) {
      if (command.op === 'push') pens.push(pens[pens.length - 1]);
      else if (command.op === 'pop') pens.pop();
      else if (command.op === 'pen') pens[pens.length - 1] = command.amount !== 0;
      else if (leavesMark(command) && (pens.at(-1) || command.op !== 'draw'))
        marks.push(text.length, text.length + spelt.length);
    }
    text += spelt;
  }
  return marks.length === 2 * markCount ? { text, marks: Int32Array.from(marks) } : null;
}
