// Writes statements as plain text whose every piece still knows its place in the user's.

import { listsSymbols, spellingOf } from '../core/keys.ts';
import type { RuleParts, Statement } from '../core/statement.ts';
import type { Section } from '../system.ts';
import { hideParenthesised, type Piece, slice, standIn } from '../text/piece.ts';
import type { Report } from '../text/report.ts';
import type { Source } from '../text/source.ts';

type Part = Piece | string;

interface Comment {
  from: number;
  text: string;
}

const COMMENT_MARKS = /^(?:#+|\/\/+|\/\*+|\*(?= |$)|;|```\S*|~~~)? *|(?<![ *]) *\*+\/$/g;

/** A value after a space, unless the two would start a comment. */
function spaced(value: Piece): Part[] {
  if (!value.text) return [];
  const oneLine = { ...value, text: value.text.replace(/[\r\n]/g, ' ') };
  return /^#(?: |$)/.test(value.text) ? [oneLine] : [' ', oneLine];
}

/** Spaces between symbols mean nothing, so a word does without those that would make a mark of a symbol. */
function wordParts(word: Piece): Part[] {
  if (word.to !== undefined) return spaced({ ...word, text: word.text.replace(/ +(?=#)/g, '') });
  const parts: Piece[] = [];
  let done = 0;
  for (const gap of hideParenthesised(word.text).matchAll(/(?<! ) +(?=#)|(?<=(?:^| ):) +/g)) {
    parts.push(slice(word, done, gap.index));
    done = gap.index + gap[0].length;
  }
  const [first, ...others] = [...parts, slice(word, done)];
  return [...spaced(first), ...others];
}

function ruleParts({ whole, before, predecessor, after, condition, successor, weight }: RuleParts): Part[] {
  const left = [
    ...(before ? [...wordParts(before), ' <'] : []),
    ...wordParts(predecessor),
    ...(after ? [' >', ...wordParts(after)] : []),
    ...(condition ? [' :', ...spaced(condition)] : []),
  ];
  const arrow = standIn(whole, predecessor.text === '#' && !before ? '->' : ' ->');
  return [
    ...left.slice(Number(left[0] === ' ')),
    arrow,
    ...wordParts(successor),
    ...(weight ? [' : ', weight] : []),
  ];
}

/** What the core adds stands in for the whole statement, so that a message about it marks all of it. */
function partsOf(statement: Statement): Part[] {
  const { whole } = statement;
  switch (statement.kind) {
    case 'rule':
      return ruleParts(statement);
    case 'action':
      return [statement.symbol, standIn(whole, ' ='), ' ', statement.commands];
    case 'constant':
      return ['define ', statement.name, standIn(whole, ' ='), ...spaced(statement.value)];
    case 'setting': {
      const { key, value } = statement;
      const head = standIn(whole, `${key.endsWith('Depth') ? 'maximum depth' : spellingOf(key)}:`);
      return [head, ...(key === 'axiom' || listsSymbols(key) ? wordParts(value) : spaced(value))];
    }
  }
}

function sectionOf(statement: Statement, current: Section | undefined): Section | undefined {
  if (statement.kind === 'rule') return statement.section;
  return statement.kind === 'setting' && statement.key.endsWith('Depth')
    ? (statement.key.replace('Depth', '') as Section)
    : current;
}

/** All that the importer marked as a comment, which includes what it skipped. */
function commentsOf({ outline, source }: Report): Comment[] {
  const comments: Comment[] = [];
  let done = 0;
  for (const { from, to } of outline.tokens
    .filter(({ kind }) => kind === 'comment')
    .sort((a, b) => a.from - b.from || b.to - a.to)) {
    for (const line of from < done ? [] : source.original.slice(from, to).matchAll(/[^\r\n\u2028\u2029]+/g)) {
      const text = line[0].trim().replace(COMMENT_MARKS, '');
      if (/[\p{L}\p{N}]/u.test(text)) comments.push({ from: from + line.index, text });
    }
    done = Math.max(done, to);
  }
  return comments;
}

export function print(statements: Statement[], report: Report): Source {
  const { source } = report;
  const comments = commentsOf(report).reverse();
  const parts: Part[] = [];
  let section: Section | undefined;
  let done = 0;
  const startLine = (from: number): void => {
    if (parts.length > 0) parts.push(/\n\s*\n/.test(source.original.slice(done, from)) ? '\n\n' : '\n');
    done = Math.max(done, from);
  };
  const flushComments = (before: number): void => {
    for (let next = comments.at(-1); next && next.from < before; next = comments.at(-1)) {
      const isBeside =
        typeof parts.at(-1) === 'object' && !/[\r\n]/.test(source.original.slice(done, next.from));
      if (!isBeside) startLine(next.from);
      parts.push(`${isBeside ? '  ' : ''}# ${next.text}`);
      comments.pop();
    }
  };
  for (const statement of statements) {
    const { from } = source.range(statement.whole);
    flushComments(from);
    startLine(from);
    const wanted = sectionOf(statement, section);
    if (wanted !== section) parts.push(`${wanted ?? 'rules'}:\n`);
    section = wanted;
    for (const part of partsOf(statement)) parts.push(part);
  }
  flushComments(Infinity);
  return source.assemble([...parts, '\n']);
}
