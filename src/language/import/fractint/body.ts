import { foldCase } from '../../core/grammar/fractint-commands.ts';
import { endOf, matchesIn, type Piece, slice, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';

/** The angle, the axiom or one symbol's rule. */
export interface Definition {
  /** `ANGLE`, `AXIOM` or the symbol. */
  key: string;
  head: Piece;
  /** More than one where a rule is repeated or a line was wrapped. */
  parts: Piece[];
  commentsAbove: string[];
  commentsBeside: string[];
}

export interface Body {
  /** In order of first appearance. */
  definitions: Map<string, Definition>;
  /** Comments that belong to no rule. */
  comments: string[];
}

const COMMAND_SYMBOL = /^[-+/\\@|!C<>[\]]$/;
const KEYWORD = /^(?:ANGLE|AXIOM)$/;

export function isRule({ key }: Definition): boolean {
  return !KEYWORD.test(key);
}

/** Reads the lines between an entry's braces. What Fractint accepts never takes one of the lenient paths. */
class BodyReader {
  readonly body: Body = { definitions: new Map(), comments: [] };
  private readonly report: Report;
  /** Symbols that do something or have rules, by which a wrapped word is told from a wrapped comment. */
  private readonly meaningful: Set<string>;
  /** The definition that a wrapped line would continue. */
  private last: Definition | null = null;
  private pendingComments: string[] = [];

  constructor(text: Piece, report: Report) {
    this.report = report;
    this.meaningful = new Set(['F', 'G', 'D', 'M', ...(foldCase(text.text).match(/\S(?= ?=)/g) ?? [])]);
    for (const line of matchesIn(text, /[^\r\n]+/g)) if (!report.isFull) this.readLine(line);
    this.body.comments = this.body.comments.concat(this.pendingComments);
  }

  private readLine(line: Piece): void {
    const semicolon = line.text.indexOf(';');
    const code = trimmed(line, 0, semicolon < 0 ? undefined : semicolon);
    // A web page may have run an entry's lines together.
    const starts = [...code.text.matchAll(/(?<=[^ =] ) {0,9}(?:(?:angle|axiom)[ =]|[^ =]=)/gi)].map(
      ({ index }) => index,
    );
    for (const [index, start] of [0, ...starts].entries()) {
      const statement = trimmed(code, start, starts[index]);
      if (index === 1)
        this.report.note(statement, 'Fractint wants one statement on a line. These are read one by one.');
      if (statement.text) this.readStatement(statement);
    }
    if (semicolon < 0) return;
    const comment = this.report.source.asTyped(trimmed(line, semicolon + 1));
    if (code.text && this.last) this.last.commentsBeside.push(comment);
    else (this.body.definitions.size > 0 ? this.pendingComments : this.body.comments).push(comment);
    // If a line with a comment was wrapped, what follows is the rest of the comment.
    if (this.last?.key !== 'AXIOM' || this.last.parts.length > 0) this.last = null;
  }

  private readStatement(statement: Piece): void {
    const [lead, name] = /^[ =]*([^ =]*)/.exec(statement.text) ?? ['', ''];
    if (!name) return;
    const head = slice(statement, lead.length - name.length, lead.length);
    const key = foldCase(name);
    const hasEquals = statement.text.includes('=');
    const awaitsValue = this.last && !isRule(this.last) && this.last.parts.length === 0;
    const isSymbol = /^.$/u.test(key);
    const isWrapped = !hasEquals && (awaitsValue || !isSymbol || COMMAND_SYMBOL.test(key));

    if (KEYWORD.test(key)) {
      const value = trimmed(statement, lead.length + 1);
      const isSpacedEquals = value.text.startsWith('=');
      if (isSpacedEquals)
        this.report.note(
          value,
          `Fractint allows no space before this \`=\`. It is read as ${quote(`${name} ${value.text.slice(1).trim()}`)}.`,
        );
      if (this.body.definitions.delete(key))
        this.report.note(head, `${quote(name)} is given twice, and the last one counts.`);
      this.append(this.define(key, head), isSpacedEquals ? trimmed(value, 1) : value);
    } else if (
      isWrapped &&
      this.last &&
      (this.last.key !== 'ANGLE' || awaitsValue) &&
      !this.isProse(statement)
    ) {
      this.report.note(
        statement,
        `This line is read as the rest of the ${isRule(this.last) ? 'rule' : this.last.key.toLowerCase()} above, wrapped by a mail program.`,
      );
      this.append(this.last, statement);
    } else if (COMMAND_SYMBOL.test(key)) {
      this.fail(
        head,
        `${quote(name)} is a command, and Fractint allows it no rule. Remove the line.`,
        statement,
      );
    } else if (isSymbol) {
      const gap = /^[ =]*/.exec(statement.text.slice(lead.length))?.[0].length ?? 0;
      this.append(this.define(key, head), trimmed(statement, lead.length + gap));
    } else {
      const message = `${quote(name)} is not \`Angle\`, \`Axiom\` or one symbol with a rule. If the line is a comment, start it with \`;\`.`;
      this.fail(head, message, statement);
    }
  }

  private define(key: string, head: Piece): Definition {
    const definition = this.body.definitions.get(key) ?? {
      key,
      head,
      parts: [],
      commentsAbove: [],
      commentsBeside: [],
    };
    this.body.definitions.set(key, definition);
    const comments = isRule(definition) ? definition.commentsAbove : this.body.comments;
    for (const comment of this.pendingComments.splice(0)) comments.push(comment);
    this.last = definition;
    return definition;
  }

  private append(definition: Definition, value: Piece): void {
    const [first, ...others] = matchesIn(value, isRule(definition) ? /[^ =]+/g : /[^ ]+/g);
    if (first) definition.parts.push(first);
    if (others.length === 0) return;
    const rest = slice(value, others[0].from - value.from, endOf(value) - value.from);
    if (definition.key === 'ANGLE' || value.text.includes('=') || this.isProse(rest)) {
      this.fail(
        rest,
        `${quote(rest.text)} is left over on this line. If it is a comment, put \`;\` before it.`,
        rest,
      );
      return;
    }
    this.report.note(rest, 'Fractint allows no space inside a word. The pieces are joined.');
    for (const other of others) definition.parts.push(other);
  }

  private isProse({ text }: Piece): boolean {
    const strangers = new Set(
      [...foldCase(text)].filter((letter) => /[A-Z]/.test(letter) && !this.meaningful.has(letter)),
    );
    return strangers.size > 1 && !/[+[\]@\\|]/.test(text) && /[a-z]{3}/i.test(text);
  }

  private fail(at: Piece, message: string, commentFrom: Piece): void {
    this.report.error(at, message, this.report.replace(slice(commentFrom, 0, 0), '; ', 'Make it a comment'));
    this.last = null;
  }
}

export function readBody(text: Piece, report: Report): Body {
  return new BodyReader(text, report).body;
}
