import { matchesIn, type Piece, slice, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';

/** `# `, `//`, a Markdown heading, fence or ruler, YAML's `...`, or Fractint's `;` when it is not a rule's symbol. */
const WHOLE_LINE =
  /^(?:\/\/|#+(?: |$)|```[\w+ -]*$|~~~|;(?! *(?:[-=]+>|[→⟶=:]))|-{3,}$|\.{3}$|={3,}$|_{3,}$)/;
const TRAILING = / #(?: |$)/g;
/** `//` is also two rolls of the 3D turtle, so it starts a comment only before words. */
const TRAILING_OR_BLOCK =
  / #(?: |$)|(?<=[ ,;])\/\/(?= ?[\d.°]{0,9} ?[A-Za-z][a-z]| [AI] [a-z])|(?<![^ ])\/\*/g;

export const UNCLOSED_COMMENT = 'This comment is never closed. End it with `*/`.';

/** The part of each line that is no comment. With `literal`, slashes inside a line are symbols. */
export function codeLines(report: Report, literal: boolean): Piece[] {
  const { text: all } = report.source;
  const pattern = literal ? TRAILING : TRAILING_OR_BLOCK;
  const lines: Piece[] = [];
  let openBlock: Piece | null = null;
  for (const untrimmed of matchesIn({ text: all, from: 0 }, /[^\r\n]+/g)) {
    const line = trimmed(untrimmed);
    if (!openBlock && WHOLE_LINE.test(line.text)) {
      report.mark(line, 'comment');
      continue;
    }
    let code = '';
    while (code.length < line.text.length) {
      let end = line.text.length;
      if (!openBlock) {
        pattern.lastIndex = code.length;
        const opener = pattern.exec(line.text);
        code += line.text.slice(code.length, opener?.index);
        if (opener?.[0] === '/*') openBlock = slice(line, opener.index, opener.index + 2);
      }
      const close = openBlock ? line.text.indexOf('*/', code.length) : -1;
      if (close >= 0) {
        end = close + 2;
        openBlock = null;
      }
      report.mark(trimmed(line, code.length, end), 'comment');
      code += ' '.repeat(end - code.length);
    }
    if (code.trim()) lines.push(trimmed({ text: code, from: line.from }));
  }
  if (openBlock) report.error(openBlock, UNCLOSED_COMMENT);
  return lines;
}

export function skipRemark(remark: Piece, report: Report): void {
  if (!remark.text) return;
  report.mark(remark, 'comment');
  report.note(remark, `${quote(remark.text)} is read as a remark.`);
}
