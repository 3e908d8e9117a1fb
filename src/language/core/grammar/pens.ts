// Which letters draw, where the text does not say.

import { isStep } from '../../commands.ts';
import type { OutlineLetter, Pen } from '../../outline.ts';
import type { Module, SymbolDefinition } from '../../system.ts';
import { emptyAt } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import type { ReadRule } from './rules.ts';
import { type Meaning, stepping } from './tables.ts';
import type { Words } from './words.ts';

const MOST_LETTERS = 64;

/** Unicode's classes take a while to compile, and most texts are ASCII. */
function isLetter(text: string): boolean {
  return text.length === 1 && text < '\x80' ? /[a-z\d]/i.test(text) : /^[\p{L}\p{N}]+$/u.test(text);
}

/** Null for a symbol that does something else. */
function penOf({ commands, cuts }: SymbolDefinition, steps: number): Pen | null {
  const [command, ...others] = commands;
  if (!command) return cuts ? null : 'nothing';
  if (!isStep(command) || command.amount !== steps || others.length > 0) return null;
  return command.op === 'draw' ? 'draw' : 'move';
}

export function lettersOf(symbols: SymbolDefinition[], words: Words, steps: number): OutlineLetter[] {
  const used = new Set(words.firstUses().map(({ symbol }) => symbols[symbol]));
  return [...used]
    .flatMap((symbol) => {
      const pen = isLetter(symbol.text) && penOf(symbol, steps);
      return pen ? { text: symbol.text, pen } : [];
    })
    .slice(0, MOST_LETTERS);
}

/** The Gosper curve is often written with A and B alone, a binary tree with 0 and 1, and anything in small letters. */
export function guessPens(
  symbols: SymbolDefinition[],
  used: SymbolDefinition[],
  rules: ReadRule[],
  own: Map<string, Meaning>,
  steps: number,
  report: Report,
): void {
  const rewritten = [
    ...new Set(rules.flatMap(({ rule }) => rule.predecessor.map(({ symbol }) => symbols[symbol]))),
  ];
  const idle = rewritten.filter(
    ({ text, commands }) => isLetter(text) && commands.length === 0 && !own.has(text),
  );
  const capitals = idle.filter(({ text }) => /\p{Lu}/u.test(text));
  const movers = used.filter(
    ({ text, commands }) => /^[fg]$/.test(text) && commands.length > 0 && !own.has(text),
  );
  // Beside capitals `f` is a gap, as in Cantor's dust, unless it grows like the stem of a plant.
  const areGaps =
    capitals.length > 0 &&
    !(movers.every((mover) => rewritten.includes(mover)) && used.some(({ text }) => text === '['));
  const guesses: [pens: SymbolDefinition[], kind: string][] = [
    [rules.length > 0 && !areGaps ? movers : [], 'the small letters that would only move'],
    [capitals, 'the capital letters that have rules'],
    [idle, 'the letters and digits that have rules'],
  ];
  const [pens, kind] = guesses.find(([some]) => some.length > 0) ?? [[]];
  for (const pen of pens) Object.assign(pen, stepping(true, steps));

  const at = rules[0]?.parts.predecessor ?? emptyAt(0);
  const list = pens.map(({ text }) => text).join(' ');
  if (list) {
    const message = `No symbol draws, so ${kind} do: ${quote(list)}. Choose others with \`draw:\`.`;
    report.note(at, message, report.addLine(`draw: ${list}`));
  } else report.note(at, 'No symbol draws. Use `F`, or list the symbols that should after `draw:`.');
}

/** A letter whose rule has the shape of a drawing letter's is seldom meant to stay invisible. */
export function noteIdleTwins(
  symbols: SymbolDefinition[],
  rules: ReadRule[],
  own: Map<string, Meaning>,
  report: Report,
): void {
  const areLetters = symbols.map(({ text }) => isLetter(text));
  const shapeOf = (word: Module[]): string =>
    word.map(({ symbol }) => (areLetters[symbol] ? 'x' : symbols[symbol].text)).join('');
  const ownerOf = ({ rule }: ReadRule): SymbolDefinition => symbols[rule.predecessor[0].symbol];
  const simple = rules.filter(({ rule }) => rule.predecessor.length === 1 && rule.successor.length < 200);

  const models = new Map<string, string>();
  for (const read of simple) {
    const { text, withArgument } = ownerOf(read);
    const shape = withArgument?.op === 'draw' ? shapeOf(read.rule.successor) : '';
    if (!/[-+]/.test(shape)) continue;
    const mirrored = shape.replace(/[-+]/g, (turn) => (turn === '+' ? '-' : '+'));
    for (const each of [shape, mirrored]) models.set(each, text).set([...each].reverse().join(''), text);
  }
  if (models.size === 0) return;
  const twins = simple.filter((read) => {
    const { text, commands } = ownerOf(read);
    return (
      isLetter(text) && commands.length === 0 && !own.has(text) && models.has(shapeOf(read.rule.successor))
    );
  });
  if (twins.length === 0) return;
  const list = [...new Set(twins.map((read) => ownerOf(read).text))].join(' ');
  const model = quote(models.get(shapeOf(twins[0].rule.successor)) ?? '');
  const message = `The rules for ${quote(list)} mirror that of ${model}, but these letters draw nothing. Many books and programs draw with them too.`;
  report.note(twins[0].parts.predecessor, message, report.addLine(`draw: ${list}`));
}
