// Sliders and pickers change the text, which may be in any of the lenient forms, and leave the rest as typed.

import { settingValue } from '../core/values/settings.ts';
import type { TextEdit, TextRange } from '../diagnostic.ts';
import type { SettingKey } from '../import/notation/keys.ts';
import { bareQuantity } from '../import/notation/quantity.ts';
import { readStatements } from '../import/notation/read-statements.ts';
import { parse } from '../parse.ts';
import { matchEnd, type Piece } from '../text/piece.ts';
import { Report } from '../text/report.ts';
import { Source } from '../text/source.ts';

/** A setting, or a constant under the name `define R`. */
interface Assignment {
  target: string;
  whole: Piece;
  value: Piece;
}

const BULLET = /(?<![^\s,;])(?:[-*+>•–]|var|let|const)$/;

export function applyEdit(text: string, { from, to, insert }: TextEdit): string {
  return text.slice(0, from) + insert + text.slice(to);
}

export function setSetting(text: string, key: SettingKey, valueText: string): string {
  return assign(text, key, `${key}: `, valueText);
}

export function setConstant(text: string, name: string, valueText: string): string {
  return assign(text, `define ${name}`, `define ${name} = `, valueText);
}

/** Removes every statement of the setting, with its line if nothing else is on it. */
export function removeSetting(text: string, key: SettingKey): string {
  const source = new Source(text);
  const ranges = assignmentsIn(source)
    .filter(({ target }) => target === key)
    .map(({ whole }) => source.range(whole));
  const result = ranges.reduceRight((rest, range) => applyEdit(rest, removal(rest, range)), text);
  if (parse(result).system || !parse(text).system) return result;

  // What shared a line with the setting may have leant on it, so each of those gets a line of its own.
  const removed = new Set(ranges.map(({ from }) => from));
  const others = statementsIn(source).filter(({ from }) => !removed.has(from));
  const lines = new Map(ranges.map((range) => [range.line, range]));
  return [...lines.values()].reduceRight((rest, { line, column, from, to }) => {
    const insert = others
      .filter((other) => other.line === line)
      .map((other) => text.slice(other.from, other.to))
      .join(source.newline);
    return applyEdit(rest, { from: from - column + 1, to: lineEnd(rest, to), insert });
  }, text);
}

function statementsIn(source: Source): TextRange[] {
  const { settings, constants, arrows } = readStatements(new Report(source));
  return [...settings, ...constants, ...arrows]
    .map(({ whole }) => source.range(whole))
    .sort((a, b) => a.from - b.from);
}

function assignmentsIn(source: Source): Assignment[] {
  const { settings, constants, literal } = readStatements(new Report(source));
  return [
    ...settings.map((setting) => ({
      target: setting.key,
      whole: setting.whole,
      value: settingValue(setting, literal),
    })),
    ...constants.map(({ name, whole, value }) => ({
      target: `define ${name.text}`,
      whole,
      value: bareQuantity(value),
    })),
  ];
}

function assign(text: string, target: string, head: string, valueText: string): string {
  const source = new Source(text);
  const value = valueText.replace(/[\r\n]+/g, ' ').trim();
  const assignments = assignmentsIn(source);
  const existing = assignments.findLast((assignment) => assignment.target === target);
  const edits: TextEdit[] = [];
  if (existing) {
    const at = source.range(existing.value);
    const gap = at.from === at.to && text[at.from - 1] === ':' ? ' ' : '';
    edits.push({ ...at, insert: gap + value }, { ...source.range(existing.whole), insert: head + value });
  } else {
    const isConstant = (name: string): boolean => name.startsWith('define ');
    const neighbour =
      assignments.findLast((other) => isConstant(other.target) === isConstant(target)) ?? assignments.at(-1);
    if (neighbour) {
      const end = lineEnd(text, source.range(neighbour.whole).to);
      edits.push({ from: end, to: end, insert: source.newline + head + value });
    }
    const gap = /[\r\n]/.test(text.at(-1) ?? '\n') ? '' : source.newline;
    edits.push({ from: text.length, to: text.length, insert: gap + head + value + source.newline });
  }
  // A lenient form may not hold the new value: `n = 5` is a depth, but `n = d` is a rule.
  const results = edits.map((edit) => applyEdit(text, edit));
  const holdsValue = (result: string): boolean =>
    assignmentsIn(new Source(result)).findLast((assignment) => assignment.target === target)?.value.text ===
    value;
  return results.find(holdsValue) ?? results[results.length - 1];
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
  if (isLast && !before) {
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
