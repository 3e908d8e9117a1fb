// A system as people set it out on a page: keys and rules in any layout, amid markup, prose and a legend.

import type { Report } from '../text/report.ts';
import { isLatex, withoutLatex } from './markup/latex.ts';
import { withoutMarkdown } from './markup/markdown.ts';
import { codeLines } from './notation/comments.ts';
import { readPhrases } from './notation/read-phrases.ts';
import { translateKeys } from './notation/synonyms.ts';
import { toStatements } from './notation/to-statements.ts';
import { readLegend } from './prose/legend.ts';
import { grammarInSentences } from './prose/sentences.ts';
import { noteSkipped, sortLines } from './prose/sort-lines.ts';
import { conventionOf } from './tools/conventions.ts';
import type { Translation } from './translation.ts';

/** With `literal`, every character of a word is a symbol, as in text converted from Fractint. */
export function readDescription(given: Report, literal: boolean): Translation {
  const hasLatex = !literal && isLatex(given.source.text);
  const unmarked = literal ? given : withoutMarkdown(hasLatex ? withoutLatex(given) : given);
  const report = literal ? given : unmarked.replacing(translateKeys(unmarked));

  const { grammar, prose, legend, title } = sortLines(codeLines(report, literal));
  const phrases = readPhrases(grammar, literal, report);
  const written = toStatements([...title, ...phrases], report);
  const statements = [...written, ...grammarInSentences(prose, written, report)];
  statements.push(...readLegend(legend, statements, report));
  noteSkipped(prose, grammar, report);

  const convention = conventionOf(given.source.text);
  convention?.note(statements, report);
  const form =
    convention?.form ??
    (hasLatex ? 'LaTeX' : prose.length > 0 ? 'a grammar amid prose' : 'a free-form grammar');
  return { statements, report, form };
}
