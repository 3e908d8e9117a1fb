// What the models of cpfg and L-Py have in common: their keywords, their sections and the shape of a rule.

import type { SettingKey } from '../../core/keys.ts';
import { readStatement } from '../../core/read-lines.ts';
import type { RuleParts, Statement } from '../../core/statement.ts';
import type { Section } from '../../system.ts';
import { emptyAt, groupOf, hideParenthesised, matchesIn, type Piece, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { assumedSetting, settingOf } from '../assumed.ts';
import { splitContext } from '../notation/rule-parts.ts';
import { symbolUsageOf } from '../symbol-usage.ts';

const SETTINGS: Record<string, SettingKey | undefined> = {
  axiom: 'axiom',
  'derivation length': 'depth',
  seed: 'seed',
  ignore: 'ignore',
  consider: 'consider',
};
const SECTIONS: Record<string, Section | undefined> = {
  decomposition: 'decomposition',
  homomorphism: 'interpretation',
  interpretation: 'interpretation',
};
export const KEYWORD =
  /^(?:(axiom|derivation +length|seed|ignore|consider|maximum +depth|lsystem) *:|(decomposition|homomorphism|interpretation|production|endlsystem|end$)\b *:?) *(.*)/di;

const UNSUPPORTED: [pattern: RegExp, what: string][] = [
  [/~\w?|@P[SD]|@g/, 'is a surface. Charnia has none; a polygon such as `{.f+f+f}` can take its place'],
  [/\?[EPHULFI]/, 'is an environment query, which needs a program to answer it'],
  [/\?(?=\()/, 'starts a sub-L-system. A text holds one system'],
  [/@G\w?/, 'belongs to a generalised cylinder, which Charnia does not draw'],
  [/@(?![Oo]|c(?![a-z]))[A-Za-z][a-z]?/, 'is a command that Charnia does not have'],
];

/** Collects the statements of a model. */
export class Model {
  readonly statements: Statement[] = [];
  hasEnded = false;
  private section: Section | undefined;
  private systems = 0;

  constructor(private readonly report: Report) {}

  /** False if the line starts with no keyword. */
  readKeyword(whole: Piece): boolean {
    const match = KEYWORD.exec(whole.text);
    if (!match) return false;
    const name = groupOf(whole, match, match[1] ? 1 : 2);
    const word = name.text.toLowerCase().replace(/ +/, ' ');
    const key =
      word === 'maximum depth' ? (`${this.section ?? 'decomposition'}Depth` as const) : SETTINGS[word];
    const value = trimmed(groupOf(whole, match, 3));
    this.report.mark(name, 'key');
    if (word === 'lsystem' && ++this.systems > 1)
      this.report.error(whole, 'This starts a sub-L-system. A text holds one system.');
    if (word.startsWith('end')) this.hasEnded = true;
    else if (match[2]) this.section = SECTIONS[word];
    else if (key && (value.text || key === 'axiom') && !(this.hasEnded && this.systems > 1))
      this.statements.push({ kind: 'setting', whole, key, value });
    return true;
  }

  /** One of Charnia's own settings, constants and actions, such as the controls add. False for any other line. */
  readOwn(line: Piece): boolean {
    const statement = readStatement(line, this.section, true, this.report);
    const isOwn = statement && (statement.kind !== 'action' || /^\S+ = [A-Z]{2,6}\b/.test(line.text));
    if (isOwn) this.statements.push(statement);
    return !!isOwn;
  }

  /** `*` stands for no context, no condition and the empty word. */
  addRule(whole: Piece, left: Piece, parts: Pick<RuleParts, 'condition' | 'successor' | 'weight'>): void {
    const { condition, successor, weight } = parts;
    this.report.attempt(() => {
      const sides = splitContext(left, false, this.report);
      if (!sides.predecessor.text) throw this.report.fault(whole, 'This rule names no symbol to replace.');
      this.statements.push({
        kind: 'rule',
        whole,
        ...sides,
        condition: condition && !/^\*?$/.test(condition.text) ? condition : null,
        successor: successor.text === '*' ? emptyAt(successor.from) : successor,
        weight,
        section: this.section,
      });
    });
  }

  /** Adds a setting unless the model has it. */
  assume(key: SettingKey, value: string): boolean {
    if (settingOf(this.statements, key)) return false;
    const first = this.statements.at(0)?.whole.from ?? 0;
    this.statements.unshift(assumedSetting(first, key, value));
    return true;
  }

  /** Whether a word holds the pattern outside parentheses. */
  uses(pattern: RegExp): boolean {
    return symbolUsageOf(this.statements).words.some(({ text }) => pattern.test(text));
  }

  finish(): Statement[] {
    const { words } = symbolUsageOf(this.statements);
    const refused = new Set<number>();
    for (const [pattern, what] of UNSUPPORTED) {
      const [first, ...others] = words.flatMap((word) => [...matchesIn(word, new RegExp(pattern, 'g'))]);
      if (first && !refused.has(first.from)) this.report.error(first, `${quote(first.text)} ${what}.`);
      for (const { from } of first ? [first, ...others] : []) refused.add(from);
    }
    this.assume('rewrite', 'first-fit');
    this.assume('commands', 'cpfg');
    return this.statements;
  }
}

/** The two sides of the first or the last colon outside parentheses. */
export function cutAtColon(piece: Piece, which: 'first' | 'last'): [Piece, Piece | null] {
  const top = hideParenthesised(piece.text);
  const colon = which === 'first' ? top.indexOf(':', 1) : top.lastIndexOf(':');
  return colon < 0 ? [piece, null] : [trimmed(piece, 0, colon), trimmed(piece, colon + 1)];
}
