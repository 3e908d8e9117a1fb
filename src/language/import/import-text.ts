// Looks at a whole text, decides whose form it is, and turns it into plain Charnia text.

import { FRACTINT_TABLE, readLines } from '../core/read-lines.ts';
import type { Statement } from '../core/statement.ts';
import { Report } from '../text/report.ts';
import { isProgram, readProgram } from './code/program.ts';
import { readDescription } from './description.ts';
import { narrowToFence } from './markup/fences.ts';
import { print } from './print.ts';
import { isCpfg, isLpy } from './tools/claims.ts';
import { readCpfg } from './tools/cpfg.ts';
import { readLpy } from './tools/lpy.ts';
import type { Translation } from './translation.ts';

export interface Imported {
  /** Its source is the plain text. */
  report: Report;
  /** Null if the text was plain already. */
  form: string | null;
}

/** The forms that show in a text, most telling first. A reader that finds no system after all gives null. */
const FORMS: [claims: (text: string) => boolean, read: (report: Report) => Translation | null][] = [
  [isLpy, readLpy],
  [isCpfg, readCpfg],
  [isProgram, readProgram],
];

export function importText(given: Report): Imported {
  const { statements, report, form } = translate(given);
  const isPlain = isAsWritten(statements, given);
  return { report: report.over(print(statements, report)), form: isPlain ? null : form };
}

function translate(given: Report): Translation {
  // Fractint's words may hold anything, so nothing in them is a sign of another form.
  if (FRACTINT_TABLE.test(given.source.text)) return readDescription(given, true);
  const report = narrowToFence(given);
  for (const [claims, read] of FORMS) {
    const translation = claims(report.source.text) && read(report);
    if (translation) return translation;
  }
  return readDescription(report, false);
}

/** Whether the core, left to itself, finds the same statements, and a fault only if the importer did. */
function isAsWritten(statements: Statement[], { source, hasErrors }: Report): boolean {
  const trial = new Report(source);
  const own = readLines(trial);
  const spell = (statement: Statement): string =>
    Object.entries(statement)
      .flatMap(([part, value]) =>
        /^(?:whole|name|lacksSeparator)$/.test(part) || !value ? [] : `${part} ${value.text ?? value}`,
      )
      .sort()
      .join('\n');
  const isSame = (each: Statement, index: number): boolean =>
    (each.kind === 'setting' && each.key === 'name' && each.whole.text.startsWith('name:')) ||
    spell(each) === spell(statements[index]);
  return (hasErrors || !trial.hasErrors) && own.length === statements.length && own.every(isSame);
}
