// Tools whose fields read like anyone's, but whose turtle takes letters differently. The picture follows
// Charnia's table, and a note offers theirs.

import type { Statement } from '../../core/statement.ts';
import { type Piece, slice } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { type SymbolUsage, symbolUsageOf } from '../symbol-usage.ts';

interface Convention {
  form: string;
  /** The text has all of these. */
  signs: RegExp[];
  note(statements: Statement[], report: Report): void;
}

const listOf = (symbols: string[]): string => symbols.join(' ');

function firstUse({ words }: SymbolUsage, symbol: string): Piece {
  const word = words.find(({ text }) => text.includes(symbol)) ?? words[0];
  const at = word.text.indexOf(symbol);
  return slice(word, at, at + 1);
}

function undefinedLetters({ symbols, defined }: SymbolUsage, pattern: RegExp): string[] {
  return [...symbols].filter((symbol) => pattern.test(symbol) && !defined.has(symbol)).sort();
}

/** Without `F` or `G`, the core guesses that the letters with rules draw. */
function drawsAlready(usage: SymbolUsage, letter: string): boolean {
  const hasPen = usage.symbols.has('F') || usage.symbols.has('G') || usage.defined.size > 0;
  return hasPen ? /[FG]/.test(letter) : usage.rewritten.has(letter);
}

function noteInkscape(statements: Statement[], report: Report): void {
  const usage = symbolUsageOf(statements);
  const [draw, move] = [undefinedLetters(usage, /[A-E]/), undefinedLetters(usage, /[G-L]/)];
  const differing = [...draw.filter((letter) => !drawsAlready(usage, letter)), ...move];
  if (differing.length === 0) return;
  const lines = [
    ...(draw.length > 0 ? [`draw: ${listOf(draw)}`] : []),
    ...(move.length > 0 ? [`move: ${listOf(move)}`] : []),
  ];
  const message = `In Inkscape A to F draw and G to L only move, so ${quote(listOf(differing))} would act differently there.`;
  report.note(firstUse(usage, differing[0]), message, report.addLine(...lines));
}

function noteRoast(statements: Statement[], report: Report): void {
  const usage = symbolUsageOf(statements);
  const constants = /^ *constants *:?(.*)/im.exec(report.source.text)?.[1] ?? '';
  const isColor = (letter: string): boolean =>
    letter === 'C' && usage.words.some(({ text }) => /C\d/.test(text));
  const pens = undefinedLetters(usage, /[A-Z]/).filter(
    (letter) => !constants.includes(letter) && !isColor(letter),
  );
  const differing = pens.filter((letter) => !drawsAlready(usage, letter));
  if (differing.length === 0) return;
  const message = `On Kevin Roast’s page every letter draws that is not among the constants, so ${quote(listOf(differing))} would draw there.`;
  report.note(
    firstUse(usage, differing[0]),
    message,
    report.addLine(`draw: ${listOf(pens.filter((each) => !/[FG]/.test(each)))}`),
  );
}

const HOUDINI_COMMANDS: Record<string, [does: string, line?: string]> = {
  H: ['draws half a step', 'H = FD 0.5'],
  h: ['moves half a step', 'h = MOVE 0.5'],
  T: ['bends the turtle by gravity, for which Charnia has `elasticity`'],
  J: ['places a leaf or other geometry', 'J = SPHERE 0.5'],
  K: ['places a leaf or other geometry', 'K = SPHERE 0.5'],
  M: ['places a leaf or other geometry', 'M = SPHERE 0.5'],
  ';': ['scales the angle'],
  '?': ['thickens the line'],
};

function noteHoudini(statements: Statement[], report: Report): void {
  const usage = symbolUsageOf(statements);
  for (const [symbol, [does, line]] of Object.entries(HOUDINI_COMMANDS)) {
    const isOwn = usage.defined.has(symbol) || (usage.rewritten.has(symbol) && symbol !== 'H');
    if (!usage.symbols.has(symbol) || isOwn) continue;
    const message = `In Houdini ${quote(symbol)} ${does}. Here it does not.`;
    report.note(firstUse(usage, symbol), message, line ? report.addLine(line) : undefined);
  }
  const isDefined = statements.some((each) => each.kind === 'constant' && each.name.text === 't');
  for (const each of isDefined ? [] : statements) {
    if (
      each.kind !== 'rule' ||
      !each.condition ||
      /\bt\b/.test(each.whole.text.split(':')[0].replace(/^rule.*/i, '') + each.predecessor.text)
    )
      continue;
    const at = each.condition.text.search(/\bt\b/);
    if (at < 0) continue;
    const message =
      'Houdini’s `t` counts the generations, and Charnia has no such name. Carry the count in a parameter, as in `A(n) : n < 3 -> FA(n+1)`.';
    report.error(slice(each.condition, at, at + 1), message);
    each.condition = null;
  }
}

const CONVENTIONS: Convention[] = [
  { form: 'the fields of Houdini’s L-system node', signs: [/^[-*• ]{0,9}premise\b/im], note: noteHoudini },
  {
    form: 'the fields of Inkscape’s L-system extension',
    signs: [/^[-*• ]{0,9}order\b/im, /^[-*• ]{0,9}(?:left angle|right angle|step length|randomize)/im],
    note: noteInkscape,
  },
  {
    form: 'the fields of Kevin Roast’s renderer',
    signs: [/^ *constants\b/im, /^ *rule ?1\b/im, /^ *iterations\b/im],
    note: noteRoast,
  },
];

export function conventionOf(text: string): Convention | undefined {
  return CONVENTIONS.find(({ signs }) => signs.every((sign) => sign.test(text)));
}
