// A model for cpfg, the program of the authors of The Algorithmic Beauty of Plants.

import { unreadable } from '../../core/read-lines.ts';
import type { Setting, Statement } from '../../core/statement.ts';
import {
  emptyAt,
  endOf,
  hideParenthesised,
  linesOf,
  type Piece,
  replacementsIn,
  slice,
  standIn,
  trimmed,
} from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { settingOf } from '../assumed.ts';
import type { Translation } from '../translation.ts';
import { cutAtColon, KEYWORD, Model } from './model.ts';
import { preprocess, readDefine } from './preprocessor.ts';
import { hasViewFile, OTHER_VIEW_LINE, readViewLine } from './view-file.ts';

const DEFAULT_ANGLE_DEGREES = 45;
const ARROW = /(?<=.)(?:-->|→)/;
/** The book numbers its rules, and people copy that into their models. */
const LABEL = /^p\d+ *:(?= *[^ -])/;
const BLOCK = /^(?:Start|End|StartEach|EndEach|Define) *:/i;

/** A line that starts with a tab goes on from the one above. Pasting turns tabs into spaces, and may indent all lines. */
function logicalLines(whole: Piece): Piece[] {
  const lines: Piece[] = [];
  let openBraces = 0;
  /** Whether the last logical line has its keyword or its arrow. */
  let isWhole = false;
  for (const line of linesOf(whole)) {
    const last = lines.at(-1);
    const isIndented = whole.text[line.from - 1] === ' ';
    const [hasKeyword, hasArrow] = [KEYWORD.test(line.text), ARROW.test(` ${line.text}`)];
    const startsAnew =
      hasKeyword || /^(?:#define|[a-z]{3}[a-z ]*:)/.test(line.text) || (isWhole && ARROW.test(line.text));
    if (last && (openBraces > 0 || (isIndented && !startsAnew))) {
      last.text += ' '.repeat(line.from - endOf(last)) + line.text;
      isWhole ||= hasArrow;
    } else {
      lines.push({ ...line });
      isWhole = hasKeyword || hasArrow || line.text[0] === '#';
    }
    if (openBraces > 0 || BLOCK.test(line.text))
      openBraces += line.text.split('{').length - line.text.split('}').length;
  }
  return lines;
}

function readRule(line: Piece, model: Model, report: Report): boolean {
  const arrow = ARROW.exec(line.text);
  if (!arrow) return false;
  const end = arrow.index + arrow[0].length;
  report.mark(slice(line, arrow.index, end), 'arrow');
  const [left, condition] = cutAtColon(
    trimmed(line, LABEL.exec(line.text)?.[0].length, arrow.index),
    'first',
  );
  const [successor, weight] = cutAtColon(trimmed(line, end), 'last');
  if (condition?.text.includes('{')) {
    report.error(
      condition,
      'The braces in this condition hold statements, which Charnia does not run. Write their expressions into the rule.',
    );
  } else model.addRule(line, left, { condition, successor, weight });
  return true;
}

/** To cpfg `@o` is two symbols, so a rule for `o` rewrites the second. Here it is one, and needs a rule of its own. */
function withRulesForSpots(statements: Statement[]): Statement[] {
  const words = statements.map((each) => {
    if (each.kind === 'setting') return each.key === 'axiom' ? each.value.text : '';
    if (each.kind !== 'rule') return '';
    // The `o` that such a rule writes first stays behind its `@`.
    const { predecessor, successor } = each;
    return /^[Ooc]/.test(predecessor.text) ? successor.text.replace(/^[Ooc]/, '') : successor.text;
  });
  const used = new Set(hideParenthesised(words.join(' ')).match(/@?[Ooc]/g));
  return statements.flatMap((rule) => {
    const letter = rule.kind === 'rule' && /^[Ooc](?= *\(|$)/.exec(rule.predecessor.text)?.[0];
    if (!letter || !used.has(`@${letter}`)) return rule;
    const { before, predecessor, successor } = rule;
    const ofSpot = {
      ...rule,
      before: before?.text === '@' ? null : before,
      predecessor: standIn(predecessor, `@${predecessor.text}`),
      successor: /^[Ooc]/.test(successor.text) ? standIn(successor, `@${successor.text}`) : successor,
    };
    return used.has(letter) ? [rule, ofSpot] : ofSpot;
  });
}

export function readCpfg(given: Report): Translation {
  const expanded = preprocess(given);
  const report = expanded.replacing(
    replacementsIn(expanded.source.whole, /@v|\bfabs(?=\()/g, ([text]) => (text === '@v' ? '$' : 'abs')),
  );
  const model = new Model(report);
  const fromView: Setting[] = [];
  for (const line of logicalLines(report.source.whole)) {
    const [constant, view] = [readDefine(line, report), readViewLine(line, report)];
    const block = BLOCK.exec(line.text)?.[0];
    if (constant) model.statements.push(constant);
    else if (view) fromView.push(...view);
    else if (block)
      report.error(
        slice(line, 0, block.length),
        `${quote(block)} starts a block of statements, which Charnia does not run.`,
      );
    else if (model.readKeyword(line) || (!model.hasEnded && readRule(line, model, report))) continue;
    else if (OTHER_VIEW_LINE.test(line.text) && !line.text.startsWith('view:')) report.mark(line, 'comment');
    else if (!ARROW.test(line.text) && model.readOwn(line)) continue;
    else if (model.hasEnded) report.mark(line, 'comment');
    else report.error(line, unreadable(line), report.commentOut(line));
  }

  // A direction alone would make a flat model solid.
  const bends = Number(settingOf([...fromView, ...model.statements], 'elasticity')?.value.text ?? 0) !== 0;
  const wanted = fromView.filter(
    ({ key }) => !settingOf(model.statements, key) && (bends || !/^(?:tropism|elasticity)$/.test(key)),
  );
  model.statements.push(...wanted);
  if (model.assume('angle', String(DEFAULT_ANGLE_DEGREES)) && model.uses(/[-+&^\\/](?! *\()/)) {
    const cause = hasViewFile(given.source.text)
      ? 'The view file gives no angle'
      : 'cpfg keeps the angle in a view file (`.v`), which was not opened with this model';
    report.note(
      emptyAt(0),
      `${cause}, so turns are cpfg’s default of ${DEFAULT_ANGLE_DEGREES}°.`,
      report.addLine(`angle: ${DEFAULT_ANGLE_DEGREES}`),
    );
  }
  return { statements: withRulesForSpots(model.finish()), report, form: 'a cpfg model' };
}
