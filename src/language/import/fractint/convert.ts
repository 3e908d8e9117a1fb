import { LIMITS } from '../../../limits.ts';
import { foldCase } from '../../core/grammar/fractint-commands.ts';
import type { Diagnostic } from '../../diagnostic.ts';
import { emptyAt, matchesIn, type Piece, slice } from '../../text/piece.ts';
import { quote, Report } from '../../text/report.ts';
import { Source } from '../../text/source.ts';
import { type Body, type Definition, isRule, readBody } from './body.ts';
import type { FractintEntry } from './entries.ts';

export interface Conversion {
  /** Null if any diagnostic is an error. */
  text: string | null;
  /** Positioned in the `.l` file. */
  diagnostics: Diagnostic[];
}

const FEWEST_DIVISIONS = 3;
const MOST_DIVISIONS = 50;

/** Writes an entry as Charnia text that draws what Fractint draws. */
export function convertEntry(entry: FractintEntry): Conversion {
  const isTooLong = entry.text.length > LIMITS.sourceChars;
  const report = new Report(Source.of(isTooLong ? '' : entry.text));
  if (isTooLong) report.error(emptyAt(0), `This entry has more than ${LIMITS.sourceChars} characters.`);
  const text = isTooLong ? null : convert(entry, report);
  const diagnostics = report.finish().diagnostics.map((diagnostic) => placeInFile(diagnostic, entry));
  return { text: report.hasErrors ? null : text, diagnostics };
}

function convert(entry: FractintEntry, report: Report): string {
  const whole: Piece = { text: report.source.text, from: 0 };
  const brace = Source.of(entry.text.slice(0, entry.braceAt)).text.length;
  const header = slice(whole, 0, brace);
  const [name = emptyAt(0)] = matchesIn(header, /[^\s([;]+/g);
  if (/[\r\n]/.test(header.text)) {
    report.note(
      slice(whole, brace, brace + 1),
      `Fractint wants \`{\` on the line of the name. ${quote(entry.name)} is taken from above.`,
    );
  }
  if (entry.ending === 'missing') {
    report.error(
      name,
      `${quote(entry.name)} has no closing \`}\`, so it may be cut short. Add one after its last rule.`,
    );
  } else if (entry.ending === 'inline') {
    report.note(
      emptyAt(whole.text.length),
      'Fractint wants `}` on a line of its own. This one is read as the end of the entry.',
    );
  }

  const body = readBody(slice(whole, brace + 1), report);
  const headerComments = [...matchesIn(header, /;[^\r\n]*/g)].map(({ text }) => text.slice(1).trim());
  const [angle, axiom] = ['Angle 6', 'Axiom F'].map((example) => required(body, example, name, report));
  const rules = [...body.definitions.values()].filter(isRule);
  return [
    line('name:', entry.name),
    ...[...headerComments, ...body.comments].map(commentLine),
    'commands: fractint',
    line('angle:', angle ? degreesOf(angle.parts[0], report) : '', angle),
    'heading: 0',
    // An axiom that starts with `]` is empty, which Charnia would take for an oversight.
    line('axiom:', (axiom && wordOf(axiom, report)) || '[]', axiom),
    ...(rules.length > 0 ? [''] : []),
    ...rules.flatMap((rule) => [
      ...rule.commentsAbove.map(commentLine),
      line(rule.key === '#' ? '#->' : `${rule.key} ->`, wordOf(rule, report), rule),
    ]),
    '',
  ].join('\n');
}

function required(body: Body, example: string, name: Piece, report: Report): Definition | undefined {
  const [keyword] = example.split(' ');
  const definition = body.definitions.get(foldCase(keyword));
  if (definition?.parts.length) return definition;
  const cause = definition ? `${quote(keyword)} has no value` : `This entry has no ${quote(keyword)}`;
  report.error(definition?.head ?? name, `${cause}. It needs a line such as ${quote(example)}.`);
  return undefined;
}

function degreesOf(value: Piece, report: Report): string {
  const written = Number.parseInt(value.text, 10);
  // Fractint keeps the number in one byte.
  const divisions = written & 255;
  if (divisions < FEWEST_DIVISIONS || divisions > MOST_DIVISIONS) {
    const meant =
      written > MOST_DIVISIONS && written <= 120 && 360 % written === 0 ? String(360 / written) : '';
    const advice = meant && ` For ${written}°, write ${meant}.`;
    const message = `\`Angle\` is the number of turns in a circle, from ${FEWEST_DIVISIONS} to ${MOST_DIVISIONS}, not ${quote(value.text)}.${advice}`;
    report.error(value, message, meant ? report.replace(value, meant) : undefined);
  } else if (divisions !== Number(value.text))
    report.note(value, `Fractint reads ${quote(value.text)} as ${divisions}.`);
  return 360_000 % divisions === 0 ? String(360 / divisions) : `360/${divisions}`;
}

/** Fractint pairs brackets within one string, and Charnia across all of them, so each string is made whole. */
function wordOf({ parts }: Definition, report: Report): string {
  const open: Piece[] = [];
  let word = '';
  for (const part of parts) {
    if (/[\u2010-\u2015−]/.test(report.source.asTyped(part)))
      report.note(part, 'A dash in this word is read as `-`.');
    for (const bracket of matchesIn(part, /[[\]]/g)) {
      if (bracket.text === '[') open.push(bracket);
      else if (!open.pop()) {
        report.note(bracket, 'Fractint ends a word at a `]` that closes nothing, so the rest is left out.');
        return foldCase(word + part.text.slice(0, bracket.from - part.from));
      }
    }
    word += part.text;
  }
  if (open.length > 0)
    report.note(open[0], 'This `[` is never closed, so a `]` is added at the end of the word.');
  return foldCase(word) + ']'.repeat(open.length);
}

function line(head: string, value: string, definition?: Definition): string {
  // After a space, a lone `#` would start a comment.
  const gap = value === '' || value === '#' ? '' : ' ';
  const comment = definition?.commentsBeside.filter(Boolean).join('; ');
  return head + gap + value + (comment ? `  # ${comment}` : '');
}

function commentLine(comment: string): string {
  return `# ${comment}`.trimEnd();
}

function placeInFile(diagnostic: Diagnostic, entry: FractintEntry): Diagnostic {
  const shift = <T extends { from: number; to: number }>(range: T): T => ({
    ...range,
    from: range.from + entry.from,
    to: range.to + entry.from,
  });
  const { at, fix } = diagnostic;
  return {
    ...diagnostic,
    at: { ...shift(at), line: at.line + entry.line - 1 },
    ...(fix && { fix: { ...fix, edit: shift(fix.edit) } }),
  };
}
