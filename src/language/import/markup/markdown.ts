import { linesOf, matchesIn, type Piece, replacementsIn, slice, standIn, trimmed } from '../../text/piece.ts';
import type { Report } from '../../text/report.ts';
import { keyOfSynonym } from '../notation/synonyms.ts';

const ENTITIES: Record<string, string> = {
  '&deg;': '°',
  '&minus;': '-',
  '&nbsp;': ' ',
  '&amp;': '&',
  '&quot;': '"',
  '&lt;': '<',
};
const HTML =
  /&(?:deg|minus|nbsp|amp|quot|lt);|<\/?(?:br ?\/?|code|pre|strong|sub|span|li|ul|ol|em|([bip]))>/g;
const TABLE_ROW = /^\|[^|]+\|.+\|$/;
const TABLE_RULER = /^\|(?: ?:?-+:? ?\|)+$/;
const HEADING = /^#{2,} +(?:\d\. )?\**([\p{L} ]+?)(?: \([^()]*\))?:?\**$/u;
/** What can stand alone under a heading as its value. */
const LONE_VALUE = /^[`*]*(?:[A-Z[\]+-]+|[\d.]+ ?(?:°|degrees)?)[`*]*$/;

/** `a<b>c` is a context, so a tag of one letter counts only where the text also closes it. */
function withoutHtml(report: Report): Report {
  const { whole } = report.source;
  const closed = new Set(whole.text.match(/(?<=<\/)[bip](?=>)/g));
  const plain = ([token, letter]: RegExpExecArray): string | undefined => {
    if (letter && !closed.has(letter)) return undefined;
    return ENTITIES[token] ?? (/^<(?:br|\/li|\/p>)/.test(token) ? '\n' : '');
  };
  return report.replacing(replacementsIn(whole, HTML, plain));
}

/** A roll just before `]` would be undone at once, so a backslash before every bracket is Markdown's. */
function withoutEscapes(report: Report): Report {
  const { whole } = report.source;
  const isEscaped =
    whole.text.includes('\\[') && whole.text.includes('\\]') && !/(?<!\\)[[\]]/.test(whole.text);
  return isEscaped ? report.replacing(replacementsIn(whole, /\\(?=[-+[\]*_>])/g, () => '')) : report;
}

/** The row above the ruler names the columns, unless it has a value already. */
function isTableHead(row: string, next: string): boolean {
  return TABLE_ROW.test(row) && TABLE_RULER.test(next) && !/\d|→|->|\| *[A-Z+-]+ *\|$/.test(row);
}

/** Tables, headings over a value, escapes and HTML. Emphasis and bullets are left to the scanner, since they are symbols too. */
export function withoutMarkdown(given: Report): Report {
  const report = withoutEscapes(withoutHtml(given));
  const lines = linesOf(report.source.whole).filter(({ text }) => !text.startsWith('```'));
  return report.replacing(
    lines.flatMap((line, index) => {
      const next = lines[index + 1]?.text ?? '';
      const key = keyOfSynonym(HEADING.exec(line.text)?.[1] ?? '');
      if (key && key !== 'rules' && LONE_VALUE.test(next)) return standIn(line, `${key}:`);
      if (TABLE_RULER.test(line.text) || isTableHead(line.text, next)) return standIn(line, '');
      return TABLE_ROW.test(line.text) && !/^\| *(?:->|→|=)/.test(line.text) ? rowAsStatement(line) : [];
    }),
  );
}

/** `| Axiom | F | remark |` becomes `Axiom: F # remark`. */
function rowAsStatement(row: Piece): Piece[] {
  const bars = [...matchesIn(row, /\|/g)];
  const second = trimmed(slice(row, bars[1].from - row.from + 1, bars[2].from - row.from));
  const isRule = /→|->/.test(row.text.slice(0, bars[1].from - row.from));
  const separator = isRule ? (/^[\d.]+%?$/.test(second.text) ? ' : ' : ' # ') : ': ';
  return bars.map((bar, index) =>
    standIn(bar, index === 1 ? separator : index === 2 && bars.length > 3 ? ' # ' : ''),
  );
}
