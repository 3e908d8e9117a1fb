import { isCpfg, isLpy } from '../tools/claims.ts';

export interface FractintEntry {
  name: string;
  /** The line of the name, from 1. */
  line: number;
  /** Where `text` starts in the file. */
  from: number;
  /** From the start of the name's line to just before the closing brace. */
  text: string;
  /** Where the opening brace is in `text`. */
  braceAt: number;
  /** How the entry ends: with `}` first on a line, with `}` after something else, or not at all. */
  ending: 'proper' | 'inline' | 'missing';
}

type Heading = Pick<FractintEntry, 'name' | 'line' | 'from'>;

interface OpenEntry extends Heading {
  brace: number;
  /** The name is from the line above the brace, where it could as well be prose. */
  isNameAbove: boolean;
  /** Fractint reads on past a `}` in mid-line, so one ends the entry only if no proper one follows. */
  inlineClose: number;
}

const NAME = /^[^\s([;{]*/;
const NOT_LISTED = /^(?:|comment|(?:frm|ifs|par|lsys):.*)$/i;
/** `Axiom F` or `Angle 6`, outside comments. */
const KEYWORD = /(?:^|\s)(?:axiom(?!\S)(?![ \t]*:)|axiom=|angle[ \t=]{1,9}\d)/i;
const PROPER_AXIOM = /^[ \t]*axiom[ \t]+[^\s=:"']/im;
const CODE_OR_LATEX = /[\w\]] ?[=:] ?(["'])[^"'\s]+\1|\\(?:to|text|rightarrow)\b/;

function withoutComments(text: string): string {
  return text.replace(/;[^\r\n]*/g, '');
}

function bodyOf({ text, braceAt }: FractintEntry): string {
  return withoutComments(text.slice(braceAt + 1));
}

function* entriesIn(wholeFile: string): Generator<FractintEntry> {
  if (isCpfg(wholeFile) || isLpy(wholeFile)) return;
  const file = wholeFile.split('\x1a', 1)[0];
  let open: OpenEntry | null = null;
  let loneWord = null as Heading | null;

  function* close(end: number, isProper: boolean): Generator<FractintEntry> {
    if (!open) return;
    const { name, line, from, brace, isNameAbove, inlineClose } = open;
    open = null;
    const ending = isProper ? 'proper' : inlineClose < 0 ? 'missing' : 'inline';
    const text = file.slice(from, ending === 'inline' ? inlineClose : end);
    const entry: FractintEntry = { name, line, from, text, braceAt: brace - from, ending };
    const mayBeProse = isNameAbove || !isProper;
    if (!NOT_LISTED.test(name) && (!mayBeProse || KEYWORD.test(bodyOf(entry)))) yield entry;
  }

  let line = 0;
  for (const match of file.matchAll(/\ufeff?([^;\r\n]*)[^\r\n]*(?:\r\n?|\n|$)/g)) {
    line++;
    const code = match[1];
    const from = match.index + (match[0][0] === '\ufeff' ? 1 : 0);
    const brace = code.indexOf('{');
    let start = code.length - code.trimStart().length;
    if (code[start] === '}') yield* close(from + start++, true);
    const head = code.slice(start).trim();
    if (brace >= 0) {
      yield* close(from, false);
      const name = NAME.exec(head)?.[0] ?? '';
      const above: Heading | null = head[0] === '{' ? loneWord : null;
      open = { name, line, from, ...above, brace: from + brace, isNameAbove: !!above, inlineClose: -1 };
    }
    const inlineClose = code.lastIndexOf('}');
    if (open && open.inlineClose < 0 && inlineClose > brace) open.inlineClose = from + inlineClose;
    if (code.trim()) {
      const isOutside: boolean = !open || (open.inlineClose >= 0 && inlineClose < 0);
      loneWord = isOutside && NAME.exec(head)?.[0] === head ? { name: head, line, from } : null;
    }
  }
  yield* close(file.length, false);
}

/** Every entry of a `.l` file in order, broken ones and those that share a name included. */
export function listEntries(text: string): FractintEntry[] {
  return [...entriesIn(text)];
}

/** The first entry of that name, in any case. */
export function findEntry(entries: FractintEntry[], name: string): FractintEntry | undefined {
  const wanted = name.toLowerCase();
  return entries.find((entry) => entry.name.toLowerCase() === wanted);
}

/** Braces alone prove nothing: they are also applet commands, and JSON. */
export function isFractintCollection(text: string): boolean {
  if (!text.includes('{')) return false;
  for (const entry of entriesIn(text)) {
    const header = withoutComments(entry.text.slice(0, entry.braceAt)).trim();
    const body = bodyOf(entry);
    const isCharnia =
      /^(?:#+\s|\/[/*])|[=→⟶]|->|^\S+\s?:/.test(header.slice(0, 200)) || /\s[-=]>\s|[→⟶]/.test(body);
    if (!isCharnia && KEYWORD.test(body) && (PROPER_AXIOM.test(body) || !CODE_OR_LATEX.test(text)))
      return true;
  }
  return false;
}
