// Sliders and pickers change the text, which may be in any of the lenient forms, and leave the rest as typed.

import { type SettingKey, spellingOf } from '../core/keys.ts';
import type { Statement } from '../core/statement.ts';
import { applyEdit, type TextEdit, type TextRange } from '../diagnostic.ts';
import { read, readOrRefuse } from '../parse.ts';
import { type Reading, resultOf } from '../parse-plain.ts';
import { matchEnd } from '../text/piece.ts';
import { tidy } from './tidy.ts';

/** A setting, or a constant under the name `define R`. */
interface Assignment {
  target: string;
  whole: TextRange;
  value: TextRange;
  valueText: string;
}

const BULLET = /(?<![^\s,;])(?:[-*+>•–]|var|let|const)$/;

export function setSetting(text: string, key: SettingKey, valueText: string): string {
  return assign(text, key, `${spellingOf(key)}: `, valueText);
}

export function setConstant(text: string, name: string, valueText: string): string {
  return assign(text, `define ${name}`, `define ${name} = `, valueText);
}

export function removeSetting(text: string, key: SettingKey): string {
  return removeStatements(text, (each) => each.kind === 'setting' && each.key === key);
}

/** Removes each with its line, if nothing else is on it. Where its notation leant on it, the text is tidied first. */
export function removeStatements(text: string, isUnwanted: (statement: Statement) => boolean): string {
  const without = (start: string): string => {
    const { statements, report } = read(start);
    return statements
      .filter(isUnwanted)
      .map(({ whole }) => report.source.range(whole))
      .filter(({ from, to }) => from < to)
      .sort((a, b) => b.from - a.from)
      .reduce((rest, range) => applyEdit(rest, removal(rest, range)), start);
  };
  const isSound = (result: string): boolean => {
    const after = readOrRefuse(result);
    return !after.statements.some(isUnwanted) && resultOf(after, 0).system !== null;
  };
  const result = without(text);
  if (isSound(result)) return result;
  const plain = tidy(text);
  if (plain !== null) return without(plain);
  // A program's default counts once the statement that overrode it is gone.
  const bare = without(result);
  return isSound(bare) ? bare : result;
}

function assignmentsIn({ statements, report }: Reading): Assignment[] {
  return statements.flatMap((each) => {
    if (each.kind !== 'setting' && each.kind !== 'constant') return [];
    const [whole, value] = [each.whole, each.value].map((piece) => report.source.range(piece));
    const target = each.kind === 'setting' ? each.key : `define ${each.name.text}`;
    // What the importer assumed has no place in the text.
    return whole.from < whole.to ? { target, whole, value, valueText: each.value.text } : [];
  });
}

function assign(text: string, target: string, head: string, valueText: string, mayTidy = true): string {
  const value = valueText.replace(/[\r\n]+/g, ' ').trim();
  const before = read(text);
  const { newline } = before.report.source;
  const assignments = assignmentsIn(before);
  const existing = assignments.findLast((assignment) => assignment.target === target);
  const edits: TextEdit[] = [];
  if (existing) {
    const at = existing.value;
    const gap = at.from === at.to && text[at.from - 1] === ':' ? ' ' : '';
    edits.push({ ...at, insert: gap + value }, { ...existing.whole, insert: head + value });
  } else {
    const isConstant = (name: string): boolean => name.startsWith('define ');
    const neighbour =
      assignments.findLast((other) => isConstant(other.target) === isConstant(target)) ?? assignments.at(-1);
    if (neighbour) {
      const end = lineEnd(text, neighbour.whole.to);
      edits.push({ from: end, to: end, insert: newline + head + value });
    }
    const gap = /[\r\n]/.test(text.at(-1) ?? '\n') ? '' : newline;
    edits.push({ from: text.length, to: text.length, insert: gap + head + value + newline });
  }
  // Another notation may not hold the new value: `n = 5` is a depth, but `n = d` is a rule.
  // The line that is replaced may also be the one by which the notation was known.
  const results = edits.map((edit) => applyEdit(text, edit));
  const holdsValue = (result: string): boolean => {
    const after = read(result);
    const assigned = assignmentsIn(after).findLast((assignment) => assignment.target === target);
    return assigned?.valueText === value && (before.report.hasErrors || !after.report.hasErrors);
  };
  const result = results.find(holdsValue);
  const plain = result === undefined && mayTidy && tidy(text);
  return result ?? (plain ? assign(plain, target, head, value, false) : results[results.length - 1]);
}

function lineEnd(text: string, from: number): number {
  let end = from;
  while (end < text.length && !'\r\n'.includes(text[end])) end++;
  return end;
}

function removal(text: string, { from, to }: { from: number; to: number }): TextEdit {
  let start = from;
  const firstOffset = text.startsWith('\ufeff') ? 1 : 0;
  while (start > firstOffset && !'\r\n'.includes(text[start - 1])) start--;
  const end = lineEnd(text, to);
  const head = text.slice(start, from).trimEnd();
  const before = head.slice(0, head.length - (matchEnd(head, BULLET)?.[0].length ?? 0)).trimEnd();
  const after = text.slice(to, end);
  const separator = /^\s*[,;]?\s*/.exec(after)?.[0] ?? '';
  const isLast = separator === after;
  const isTableRow = head.trim() === '|' && after.trim() === '|';
  if ((isLast && !before) || isTableRow) {
    return {
      from: start,
      to: Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1)),
      insert: '',
    };
  }
  // One of the two separators round the statement goes with it: the one before, unless it is first in its list.
  if (!before || /[{[(]$/.test(before)) {
    const bullet = head.slice(before.length).trim();
    return {
      from: bullet ? start + head.length - bullet.length : from,
      to: to + separator.length,
      insert: '',
    };
  }
  const keepsSeparator = !isLast && !/^\s*[,;}\])]/.test(after);
  return { from: start + (keepsSeparator ? before : before.replace(/[,;]$/, '')).length, to, insert: '' };
}
