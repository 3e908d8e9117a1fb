// A simple model for L-Py: constants, modules, and rules that do nothing but produce.

import {
  emptyAt,
  endOf,
  groupOf,
  hideParenthesised,
  linesOf,
  matchesIn,
  type Piece,
  replacementsIn,
  slice,
  splitAtCommas,
  standIn,
  trimmed,
} from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import type { Translation } from '../translation.ts';
import { inCharniaTerms } from './lpy-words.ts';
import { cutAtColon, KEYWORD, Model } from './model.ts';

const DEFAULT_ANGLE_DEGREES = 60;
/** L-Py's turtle starts with this radius. */
const START_RADIUS = '0.1';
const COMMENT = /"""[\s\S]*?(?:"""|$(?![\s\S]))|(?<=^|\s)#(?![\da-f]{3,8}(?: |$)).*/gim;
const HARMLESS =
  /^(?:from (?:math|random|numpy|openalea\S*) import .*|import (?:math|random|numpy(?: as np)?)|pass|[\w.()]+\.setAngleIncrement\( *[\d.]+ *\))$/;
const PYTHON =
  /^(?:def|class|if|elif|else|for|while|try|with|return|global|import|from|print|nproduce|nsproduce|lambda|group|endgroup)\b/;
const ASSIGNMENT = /^([A-Za-z_]\w*) *= *([^=].*)/d;

function refuse(line: Piece, report: Report): void {
  const word = PYTHON.exec(line.text)?.[0];
  const message = `${quote(word ?? line.text)} is Python, which Charnia does not run. It reads constants, and rules with \`-->\` or a lone \`produce\`.`;
  const advice = word === 'if' ? ' A condition is written `A(x) : x > 0 -> F`.' : '';
  report.error(word ? slice(line, 0, word.length) : line, message + advice);
}

/** The rolls of words are backslashes by now, so `//` is an operator. A `/` in its place keeps the core from a second error. */
function refuseFloorDivision(line: Piece, report: Report): Piece {
  for (const operator of matchesIn(line, /\/\//g))
    report.error(operator, '`//` is Python’s division that rounds down. Write `floor(a / b)`.');
  return { ...line, text: line.text.replaceAll('//', '/ ') };
}

function readConstant(whole: Piece, model: Model, report: Report): boolean {
  const match = ASSIGNMENT.exec(whole.text);
  if (!match) return false;
  const [name, value] = [1, 2].map((group) => groupOf(whole, match, group));
  if (/[[{"']|\blambda\b|\bif\b/.test(value.text)) refuse(whole, report);
  else model.statements.push({ kind: 'constant', whole, name, value });
  return true;
}

function readDeclaration(line: Piece, model: Model, report: Report): boolean {
  const extern = /^extern *\((.*)\)$/d.exec(line.text);
  if (extern)
    return splitAtCommas(groupOf(line, extern, 1)).every((item) => readConstant(item, model, report));
  if (!line.text.startsWith('module ')) return false;
  report.mark(slice(line, 0, 'module'.length), 'key');
  const names = splitAtCommas(cutAtColon(trimmed(line, 'module'.length), 'first')[0]).map(
    ({ text }) => /^\w*/.exec(text)?.[0],
  );
  model.statements.push({
    kind: 'setting',
    whole: line,
    key: 'modules',
    value: standIn(line, names.join(' ')),
  });
  return true;
}

/** `body` has the lines that are indented below the first. */
function readRule(line: Piece, body: Piece[], model: Model, report: Report): void {
  const arrow = line.text.indexOf('-->', 1);
  const [left, inline] = arrow > 0 ? [trimmed(line, 0, arrow), null] : cutAtColon(line, 'first');
  const lines = inline?.text ? [inline, ...body] : body;
  const stray = arrow > 0 ? lines.at(0) : (lines.find(({ text }) => !/^produce\b/.test(text)) ?? lines.at(1));
  if (stray || (arrow < 0 && lines.length === 0)) {
    refuse(stray ?? line, report);
    return;
  }
  const successor = arrow > 0 ? trimmed(line, arrow + 3) : trimmed(lines[0], 'produce'.length);
  report.mark(arrow > 0 ? slice(line, arrow, arrow + 3) : slice(lines[0], 0, 'produce'.length), 'arrow');
  const whole = slice(report.source.whole, line.from, endOf(lines.at(-1) ?? line));
  model.addRule(whole, left, { condition: null, successor, weight: null });
}

/** Each line with those that are indented further below it. */
function blocksOf(whole: Piece): Piece[][] {
  const blocks: Piece[][] = [];
  let outer = 0;
  for (const line of linesOf(whole)) {
    const indent = line.from - whole.text.lastIndexOf('\n', line.from) - 1;
    const open = blocks.at(-1);
    if (open && indent > outer && open[0].text.endsWith(':') && !KEYWORD.test(open[0].text)) open.push(line);
    else {
      blocks.push([line]);
      outer = indent;
    }
  }
  return blocks;
}

/** Puts on one line a word that stands below `Axiom:`, or in parentheses after `produce`. */
function withWordsJoined(given: Report): Report {
  const below = replacementsIn(given.source.whole, /(?<=^Axiom *:)[ \t]*\r?\n[ \t]+/gm, () => ' ');
  const report = given.replacing(below);
  const { whole } = report.source;
  const wrapped = hideParenthesised(whole.text).matchAll(/(\bproduce *)\(_*\)/g);
  return report.replacing(
    [...wrapped].flatMap(({ 0: all, 1: keyword, index }) =>
      replacementsIn(slice(whole, index + keyword.length, index + all.length), /^\(|\)$|[\r\n]+/g, () => ' '),
    ),
  );
}

export function readLpy(given: Report): Translation {
  const comments = [...matchesIn(given.source.whole, COMMENT)];
  for (const comment of comments) given.mark(comment, 'comment');
  const report = inCharniaTerms(
    withWordsJoined(given.replacing(comments.map((comment) => standIn(comment, '')))),
  );
  const model = new Model(report);
  for (const block of blocksOf(report.source.whole)) {
    const [line, ...body] = model.hasEnded ? block : block.map((each) => refuseFloorDivision(each, report));
    if (model.readKeyword(line) || (!line.text.includes('-->') && model.readOwn(line))) continue;
    if (model.hasEnded || HARMLESS.test(line.text))
      for (const each of [line, ...body]) report.mark(each, 'comment');
    else if (PYTHON.test(line.text)) refuse(line, report);
    else if (!readDeclaration(line, model, report) && !readConstant(line, model, report))
      readRule(line, body, model, report);
  }

  // L-Py's editor saves the angle in a function after the model's end.
  const saved = /setAngleIncrement\( *([\d.]+) *\)/.exec(report.source.text)?.[1];
  if (
    model.assume('angle', saved ?? String(DEFAULT_ANGLE_DEGREES)) &&
    !saved &&
    model.uses(/[-+&^\\/](?! *\()/)
  )
    report.note(
      emptyAt(0),
      `There is no angle, so turns are L-Py’s default of ${DEFAULT_ANGLE_DEGREES}°.`,
      report.addLine(`angle: ${DEFAULT_ANGLE_DEGREES}`),
    );
  if (model.uses(/[#!] *\(/) && model.assume('widthUnit', '2')) model.assume('width', START_RADIUS);
  return { statements: model.finish(), report, form: 'an L-Py model' };
}
