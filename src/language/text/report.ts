import { type Diagnostic, DiagnosticError } from '../diagnostic.ts';
import type { Outline, Token, TokenKind } from '../outline.ts';
import { endOf, type Piece } from './piece.ts';
import type { Source } from './source.ts';

type Fix = Diagnostic['fix'];

/** Nobody reads further than this, and the cap bounds the time spent on text that is no L-system. */
const MOST_DIAGNOSTICS = 200;

/** Abandons a statement whose fault lies in another one, which has its own error. */
export class AlreadyReported extends Error {}

/** The user's text, set off for a message and cut short if it is long. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${[...text.slice(0, 40)].slice(0, -1).join('')}…` : text;
  return `\`${shown.replace(/[\p{Cc}\s]+/gu, ' ')}\``;
}

function byPosition(a: Diagnostic, b: Diagnostic): number {
  return a.at.from - b.at.from;
}

/** Collects the diagnostics and the outline of one text, with positions in what the user wrote. */
export class Report {
  constructor(
    readonly source: Source,
    readonly outline: Outline = { tokens: [], settings: {}, constants: [], colors: [], letters: [] },
    private readonly diagnostics: Diagnostic[] = [],
    private readonly counts = { error: 0, note: 0 },
  ) {}

  /** The same report, for pieces of a text that was made from this one's. */
  over(source: Source): Report {
    return new Report(source, this.outline, this.diagnostics, this.counts);
  }

  /** The same report, for the text with these stand-ins in place. */
  replacing(standIns: Piece[]): Report {
    return this.over(this.source.replace(standIns));
  }

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  get isFull(): boolean {
    return this.counts.error > MOST_DIAGNOSTICS;
  }

  note(at: Piece, message: string, fix?: Fix): void {
    this.add({ severity: 'note', at: this.source.range(at), message, ...(fix && { fix }) });
  }

  error(at: Piece, message: string, fix?: Fix): void {
    this.add({ severity: 'error', at: this.source.range(at), message, ...(fix && { fix }) });
  }

  /** An error to throw, which ends the nearest `attempt`. */
  fault(at: Piece, message: string, fix?: Fix): DiagnosticError {
    return new DiagnosticError(this.source.range(at), message, fix);
  }

  /** Runs one independent piece of reading, so that a fault in it does not hide the faults after it. */
  attempt<T>(read: () => T): T | undefined {
    if (this.isFull) return undefined;
    try {
      return read();
    } catch (error) {
      if (error instanceof DiagnosticError) this.add(error.diagnostic);
      else if (!(error instanceof AlreadyReported)) throw error;
      return undefined;
    }
  }

  replace(piece: Piece, insert: string, label: string = `Change to ${quote(insert)}`): Fix {
    const { from, to } = this.source.range(piece);
    return { label, edit: { from, to, insert } };
  }

  commentOut(piece: Piece): Fix {
    const { from } = this.source.range(piece);
    const insert = /\S/.test(this.source.original[from - 1] ?? '') ? ' # ' : '# ';
    return { label: 'Make it a comment', edit: { from, to: from, insert } };
  }

  addLine(...lines: string[]): Fix {
    const { original, newline } = this.source;
    const gap = /[\r\n]/.test(original.at(-1) ?? '\n') ? '' : newline;
    const edit = { from: original.length, to: original.length, insert: gap + lines.join(newline) + newline };
    return { label: `Add ${lines.map(quote).join(' and ')}`, edit };
  }

  mark(piece: Piece, kind: TokenKind): void {
    if (piece.text) this.markRange(piece.from, piece.to ?? endOf(piece), kind);
  }

  /** Text that the user did not write is left unmarked, though a comment may hold some. */
  markRange(start: number, end: number, kind: TokenKind): void {
    const { from, to, isCopy } = this.source.trace(start, end);
    if (from === to || !(isCopy || kind === 'comment')) return;
    const { tokens } = this.outline;
    const last = tokens[tokens.length - 1];
    if (last?.to === from && last.kind === kind) last.to = to;
    else tokens.push({ from, to, kind });
  }

  finish(): { diagnostics: Diagnostic[]; outline: Outline } {
    const tokens: Token[] = [];
    for (const token of this.outline.tokens.sort((a, b) => a.from - b.from)) {
      const last = tokens.at(-1);
      if (last?.to === token.from && last.kind === token.kind) last.to = token.to;
      else if (!last || last.to <= token.from) tokens.push(token);
    }
    this.outline.colors.sort((a, b) => a.at.from - b.at.from);
    return { diagnostics: this.diagnostics.sort(byPosition), outline: { ...this.outline, tokens } };
  }

  private add(diagnostic: Diagnostic): void {
    const { severity, at } = diagnostic;
    const count = ++this.counts[severity];
    if (count <= MOST_DIAGNOSTICS) this.diagnostics.push(diagnostic);
    else if (count === MOST_DIAGNOSTICS + 1) {
      this.diagnostics.push({
        severity,
        at,
        message: `Only the first ${MOST_DIAGNOSTICS} ${severity}s are listed.`,
      });
    }
  }
}
