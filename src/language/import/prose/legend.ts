// Takes from prose what it says plainly: which symbols draw or move, the angle, the depth, and brackets that also turn.
// Whatever the grammar itself says comes first.

import type { Statement } from '../../core/statement.ts';
import { endOf, type Piece } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { assumedAction, assumedSetting, settingOf, USUAL_PENS } from '../assumed.ts';
import { type SymbolUsage, symbolUsageOf } from '../symbol-usage.ts';
import { type Mention, mentionsIn } from './mentions.ts';

/** A noun says what a symbol is only near the start: `is a line`, but not `is a bud from which lines sprout`. */
const OPENING = String.raw`(?<=^\P{L}*(?:(?!of |from |next )\p{L}+\P{L}+){0,4})`;
const LINE = 'line|segment|linie|línea|linha|ligne';
const DRAWS = new RegExp(
  String.raw`\bdraw|dibuj|\btra[cçz]|dessin|zeichn|desenh|(?:${OPENING}|(?<=forward.{1,30}))\b(?:${LINE})`,
  'iu',
);
const MOVES = new RegExp(
  String.raw`\bmov(?:e|ing)|forward|\badvanc|\bjump|\bskip|avan[czç]|vorwärts|beweg|déplac|muev|${OPENING}\bstep`,
  'iu',
);
const NO_LINE =
  /(?:without|\bno|\bnot|n't|never|\bsin|\bsans|\bohne|\bsem|nicht|não) (?:\p{L}+ ){0,4}?(?:draw|line|trac|mark|leav|dibuj|dessin|zeichn|desenh|lini|línea|linha|ligne)|pen (?:is )?(?:up|lifted|raised)|invisibl|\bgap|\bblank|\bjump|\bskip|draws? (?:nothing|no )|(?:dessin|trac|zeichn|dibuj|desenh)\p{L}* (?:rien|pas|aucun|nicht|kein|nada)/iu;
const IDLE =
  /placeholder|control|nothing|ignored|\bno(?:t| action| effect|-op)|variable|helper|expan|rewrit|replace|recurs|grow|only/i;
const DEGREES = String.raw`(\d+(?:[.,]\d+)?) ?(?:[°º]|deg|grad|graus)`;
const ANGLE = new RegExp(
  String.raw`(?:angle|ángulo|ângulo|winkel|δ|θ)(?: (?:of|is|to|at|be|set|about|de|von|=|≈|:)){0,3}:? ?\**(\d+(?:[.,]\d+)?)(?!\d| ?(?:-|to|and|or|rad|/|[.,]\d))|${DEGREES}\w* (?:angle|turn)|\bturn\w* (?:\w+ ){0,3}?${DEGREES}`,
  'iu',
);
/** Only as advice: `with 10 iterations` and `after 3 iterations` go on to tell what would happen. */
const DEPTH = /\b(?:use|try|run|for|(?<!\d )and) (\d{1,2}) (?:iterations|generations)\b/i;
const LEFT = /\bleft|counter-?clockwise|anti-?clockwise|izquierda|gauche|links|esquerda/i;
const RIGHT = /\bright|(?<!counter-?|anti-?)clockwise|derecha|droite|rechts|direita/i;

/** `forward` leaves open whether there is a line. */
type Pen = 'draw' | 'move' | 'forward' | 'idle';

function penIn(says: string): Pen | null {
  const first = (pattern: RegExp): number => pattern.exec(says)?.index ?? Infinity;
  const [draws, moves, idle] = [DRAWS, MOVES, IDLE].map(first);
  if (idle < Math.min(draws, moves))
    return moves < Infinity && /but|only moves?/.test(says) && NO_LINE.test(says) ? 'move' : 'idle';
  if (NO_LINE.test(says)) return moves < Infinity ? 'move' : 'idle';
  return draws < 60 ? 'draw' : moves < 40 ? 'forward' : null;
}

function degreesIn(says: string): string | undefined {
  const match = new RegExp(String.raw`${DEGREES}|(?:left|right|by) (\d+(?:\.\d+)?)(?![\w/])`, 'i').exec(says);
  return (match?.[1] ?? match?.[2])?.replace(',', '.');
}

function readPens(
  mentions: Mention[],
  { symbols, defined, rewritten }: SymbolUsage,
  report: Report,
): Statement[] {
  const said = new Map<string, { pen: Pen; at: Piece }>();
  for (const { symbols: named, says, at } of mentions) {
    const pen = penIn(says);
    for (const symbol of named)
      if (pen && /[\p{L}\d]/u.test(symbol) && !said.has(symbol)) said.set(symbol, { pen, at });
  }
  // "Move forward" draws, unless the text tells it from drawing. `F` always does.
  const tellsApart = [...said.values()].some(({ pen }) => pen === 'draw');
  const penOf = (symbol: string): Pen | undefined => {
    const pen = said.get(symbol)?.pen;
    if (pen !== 'forward') return pen;
    return symbol !== 'F' && (tellsApart || /[fg]/.test(symbol)) ? 'move' : 'draw';
  };
  const open = [...said].filter(([symbol]) => !defined.has(symbol));
  const statements: Statement[] = [];
  for (const [pen, usual] of USUAL_PENS) {
    const named = open.filter(([symbol]) => penOf(symbol) === pen && !usual.test(symbol));
    if (named.length === 0) continue;
    const [list, { at }] = [named.map(([symbol]) => symbol).join(' '), named[0][1]];
    const does = pen === 'draw' ? 'a line' : 'a step without a line';
    report.note(at, `${quote(list)} ${named.length > 1 ? 'make' : 'makes'} ${does}, as the text says here.`);
    statements.push(assumedSetting(at.from, pen, list));
  }
  for (const [symbol, { at }] of open.filter(([each]) => each === 'G' && penOf(each) === 'idle')) {
    report.note(at, '`G` does nothing, as the text says here.');
    statements.push(assumedAction(at.from, symbol, 'NOP'));
  }
  // Otherwise they would be guessed to draw.
  if (statements.length > 0 || tellsApart || /[FG]/.test([...symbols].join(''))) return statements;
  const idle = open.filter(([symbol]) => penOf(symbol) === 'idle' && rewritten.has(symbol));
  return idle.length < rewritten.size
    ? idle.map(([symbol, { at }]) => assumedAction(at.from, symbol, 'NOP'))
    : [];
}

function readAngle(mentions: Mention[], lines: Piece[], written: Statement[], report: Report): Statement[] {
  if ((['angle', 'left', 'right'] as const).some((key) => settingOf(written, key))) return [];
  const [left, right] = ['+', '-'].map((turn) => {
    const mention = mentions.find(({ symbols, says }) => symbols.includes(turn) && degreesIn(says));
    return mention && { at: mention.at, degrees: degreesIn(mention.says) ?? '' };
  });
  const brackets = mentions.filter(({ at }) => /[[\]]/.test(at.text));
  const inSentences = lines.flatMap((at) => {
    const isOfBracket = brackets.some((each) => each.at.from >= at.from && each.at.from < endOf(at));
    const degrees = !isOfBracket && ANGLE.exec(at.text.slice(0, 2000))?.slice(1).find(Boolean);
    return degrees ? { at, degrees: degrees.replace(',', '.') } : [];
  });
  const found = left ?? right ?? inSentences.at(0);
  if (!found) return [];
  const { at, degrees } = found;
  if (left && right && left.degrees !== right.degrees) {
    report.note(at, `\`+\` turns by ${left.degrees}° and \`-\` by ${right.degrees}°, as the text says here.`);
    return [assumedSetting(at.from, 'left', left.degrees), assumedSetting(at.from, 'right', right.degrees)];
  }
  report.note(at, `The angle is ${degrees}°, as the text says here.`);
  return [assumedSetting(at.from, 'angle', degrees)];
}

function readDepth(lines: Piece[], written: Statement[], report: Report): Statement[] {
  for (const line of settingOf(written, 'depth') ? [] : lines) {
    const depth = DEPTH.exec(line.text)?.[1];
    if (!depth) continue;
    report.note(line, `The depth is ${depth}, as the text says here.`);
    return [assumedSetting(line.from, 'depth', depth)];
  }
  return [];
}

function readBrackets(
  mentions: Mention[],
  { defined }: SymbolUsage,
  angle: string | undefined,
  report: Report,
): Statement[] {
  return ['[', ']'].flatMap((bracket) => {
    const mention = mentions.find(
      ({ symbols, says }) =>
        symbols.join() === bracket &&
        /turn|rotat|gir|tourn|dreh/i.test(says) &&
        LEFT.test(says) !== RIGHT.test(says),
    );
    const degrees = mention && (degreesIn(mention.says) ?? angle);
    if (!degrees || defined.has(bracket)) return [];
    const isLeft = LEFT.test(mention.says);
    report.note(
      mention.at,
      `${quote(bracket)} also turns ${isLeft ? 'left' : 'right'} by ${degrees}°, as the text says here.`,
    );
    return assumedAction(
      mention.at.from,
      bracket,
      `${bracket === '[' ? 'PUSH' : 'POP'} ${isLeft ? 'LT' : 'RT'} ${degrees}`,
    );
  });
}

function noteMirror(mentions: Mention[], statements: Statement[], report: Report): void {
  const mention = mentions.find(
    ({ symbols, says }) => symbols.join() === '+' && RIGHT.test(says) && !LEFT.test(says),
  );
  const angle = settingOf(statements, 'angle')?.value.text ?? '';
  if (!mention || !/^[\d.]+$/.test(angle) || settingOf(statements, 'left')) return;
  const message = '`+` turns left here, so the picture is the mirror image of what the text describes.';
  report.note(mention.at, message, report.addLine(`left: -${angle}`, `right: -${angle}`));
}

export function readLegend(lines: Piece[], written: Statement[], report: Report): Statement[] {
  if (lines.length === 0) return [];
  const usage = symbolUsageOf(written);
  const read = lines.slice(0, 200);
  const mentions = read.flatMap((line) => mentionsIn(line, usage.symbols));
  const angles = readAngle(mentions, read, written, report);
  const all = [...written, ...angles];
  noteMirror(mentions, all, report);
  const brackets = readBrackets(mentions, usage, settingOf(all, 'angle')?.value.text, report);
  return [...angles, ...readDepth(read, written, report), ...readPens(mentions, usage, report), ...brackets];
}
