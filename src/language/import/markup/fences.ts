// An answer often holds the system in one code fence, and other things in further ones and round them.

import { linesOf, type Piece, slice, standIn } from '../../text/piece.ts';
import type { Report } from '../../text/report.ts';
import { isProgram } from '../code/program.ts';
import { ARROW } from '../notation/arrows.ts';
import { keyOfSynonym } from '../notation/synonyms.ts';
import { isCpfg, isLpy } from '../tools/claims.ts';

const RULE = new RegExp(String.raw`${ARROW}|(?<!\p{L})\p{Lu}["']? ?[:=] ?["']?[-+[\p{Lu}]`, 'u');
const KEY = /(?<!\p{L})(\p{L}[\p{L} ]{0,24}?)(?: ?\([^()]{0,12}\))?["'*]{0,3} *[:=]/gu;

function keysIn(text: string): Set<string | undefined> {
  return new Set([...text.matchAll(KEY)].map(([, name]) => (name === 'n' ? 'depth' : keyOfSynonym(name))));
}

function isSystem(text: string): boolean {
  return RULE.test(text) && keysIn(text).has('axiom');
}

function fencesIn(whole: Piece): Piece[] {
  const marks = [...whole.text.matchAll(/^ *(?:```|~~~)[\w+ -]*$/gm)];
  return marks.flatMap((open, index) =>
    index % 2 === 0 ? slice(whole, open.index + open[0].length, marks[index + 1]?.index) : [],
  );
}

/** Leaves out what lies beyond the fence that holds the system, but for what could add to it. */
export function narrowToFence(report: Report): Report {
  const { whole } = report.source;
  const fences = fencesIn(whole);
  if (fences.length === 0) return report;
  const holds = (fence: Piece, { from }: Piece): boolean =>
    from >= fence.from && from < fence.from + fence.text.length;
  const skip = (isSkipped: (line: Piece) => boolean): Report => {
    const lines = linesOf(whole).filter((line) => !/^(?:```|~~~|#+ )/.test(line.text) && isSkipped(line));
    for (const line of lines) report.mark(line, 'comment');
    const count = lines.length === 1 ? 'This line is' : `This line and ${lines.length - 1} more are`;
    if (lines.length > 0)
      report.note(lines[0], `${count} skipped, since the system is taken from elsewhere in the text.`);
    return report.replacing(lines.map((line) => standIn(line, '')));
  };
  const only = (fence: Piece): Report => {
    const narrowed = skip((line) => !holds(fence, line));
    return narrowed.replacing(
      linesOf(narrowed.source.whole)
        .filter(({ text }) => /^(?:```|~~~)/.test(text))
        .map((line) => standIn(line, '')),
    );
  };

  const model = fences.find(({ text }) => isCpfg(text) || isLpy(text));
  if (model) return only(model);
  const programs = fences.filter(({ text }) => isProgram(text));
  const main = fences.find((fence) => !programs.includes(fence) && isSystem(fence.text));
  if (main) {
    const given = keysIn(main.text);
    const rivals = (line: Piece): boolean =>
      // A legend may have arrows too, but words follow them.
      (RULE.test(line.text) && !/\p{Ll}{3}|= [A-Z]{2,6}\b/u.test(line.text)) ||
      [...keysIn(line.text)].some((key) => key && given.has(key));
    return skip(
      (line) =>
        !holds(main, line) && (rivals(line) || fences.slice(0, 50).some((fence) => holds(fence, line))),
    );
  }
  if (programs.length === 0) return report;
  const isCode = (line: Piece): boolean => programs.slice(0, 50).some((fence) => holds(fence, line));
  const rest = linesOf(whole).filter((line) => !isCode(line));
  return isSystem(rest.map(({ text }) => text).join('\n')) ? skip(isCode) : skip((line) => !isCode(line));
}
