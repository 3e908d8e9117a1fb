// The part of C's preprocessor that cpfg models use. A macro that is a plain number stays a constant, so that it gets a slider.

import { LIMITS } from '../../../limits.ts';
import type { Constant } from '../../core/statement.ts';
import {
  groupOf,
  hideParenthesised,
  matchesIn,
  type Piece,
  replacementsIn,
  slice,
  splitAtCommas,
  standIn,
  trimmed,
} from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { UNCLOSED_COMMENT } from '../notation/comments.ts';

interface Macro {
  parameters: string[] | null;
  body: string;
}

const COMMENT = /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|^[ \t]*(?:\/\/|# ) *\p{L}.*|(?<= )\/\/ ?\p{L}\p{Ll}.*/gmu;
const DIRECTIVE = /^# *(define|undef|include|ifdef|ifndef|if|elif|else|endif|pragma)\b *(.*)/d;
const DEFINITION = /^([A-Za-z_]\w*)(?:\(([\w ,]*)\))? *(.*)/d;
const IDENTIFIER = /(?<![\w.])[A-Za-z_]\w*/g;
const NUMBER = /^-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?$/i;
const MOST_NESTING = 32;

class Macros {
  readonly defined = new Map<string, Macro>();
  /** Those that are left for the core to look up. */
  readonly constants = new Set<string>();
  private spareChars: number = LIMITS.sourceChars;

  constructor(private readonly report: Report) {}

  /** Stand-ins for the uses of macros in a piece. Throws a fault. */
  usesIn(piece: Piece, active: string[] = [], origin?: Piece): Piece[] {
    const uses: Piece[] = [];
    let done = 0;
    for (const { 0: name, index } of piece.text.matchAll(IDENTIFIER)) {
      const macro = this.defined.get(name);
      if (!macro || index < done || active.includes(name) || this.constants.has(name)) continue;
      const after = index + name.length;
      const call =
        macro.parameters && /^ *\(_*\)/.exec(hideParenthesised(piece.text.slice(after, after + 2000)))?.[0];
      if (macro.parameters && !call) continue;
      done = after + (call?.length ?? 0);
      const use = slice(piece, index, done);
      const given = call ? splitAtCommas(slice(piece, after + call.indexOf('(') + 1, done - 1)) : [];
      const args = given.map(({ text }) => this.expand(text, active, origin ?? use));
      const body = macro.body.replace(
        IDENTIFIER,
        (each) => args[macro.parameters?.indexOf(each) ?? -1] ?? each,
      );
      uses.push(standIn(use, this.expand(body, [...active, name], origin ?? use)));
    }
    return uses;
  }

  valueOf(text: string, origin: Piece): string {
    return this.expand(text, [], origin).replace(IDENTIFIER, (name) => this.defined.get(name)?.body ?? '0');
  }

  private expand(text: string, active: string[], origin: Piece): string {
    this.spareChars -= text.length + 1;
    if (this.spareChars < 0 || active.length > MOST_NESTING)
      throw this.report.fault(origin, `${quote(origin.text)} expands to more text than a system can have.`);
    let [expanded, done] = ['', 0];
    for (const use of this.usesIn({ text, from: 0 }, active, origin)) {
      expanded += text.slice(done, use.from) + use.text;
      done = use.to ?? done;
    }
    return expanded + text.slice(done);
  }
}

/** Null for a test that is more than a number or a comparison of two. */
function holds(word: string, rest: Piece, macros: Macros): boolean | null {
  if (word === 'ifdef' || word === 'ifndef') return macros.defined.has(rest.text) === (word === 'ifdef');
  const test = /^\(? *(\d+)(?: *([=!]=|[<>]) *(\d+))? *\)?$/.exec(macros.valueOf(rest.text, rest));
  if (!test) return null;
  const [a, b] = [Number(test[1]), Number(test[3] ?? 0)];
  return test[2] === '==' ? a === b : test[2] === '<' ? a < b : test[2] === '>' ? a > b : a !== b;
}

/** Follows the nesting of `#if`, `#else` and `#endif`. */
class Conditionals {
  /** For each open `#if`: whether its lines count, and whether no later branch of it can. */
  private readonly open: { isOn: boolean; isSettled: boolean }[] = [];

  get isOn(): boolean {
    return this.open.at(-1)?.isOn ?? true;
  }

  /** `test` is asked only for a branch that can count. */
  follow(word: string, test: () => boolean): void {
    if (word.startsWith('if')) this.open.push({ isOn: false, isSettled: !this.isOn });
    const branch = this.open.at(-1);
    if (word === 'endif') this.open.pop();
    else if (branch) {
      branch.isOn = !branch.isSettled && (word === 'else' || test());
      branch.isSettled ||= branch.isOn;
    }
  }
}

/** The text without comments and macros, in which each `#define` that remains is of a number. */
export function preprocess(given: Report): Report {
  const comments = [...matchesIn(given.source.whole, COMMENT)];
  for (const comment of comments) {
    given.mark(comment, 'comment');
    if (comment.text.startsWith('/*') && !comment.text.endsWith('*/'))
      given.error(slice(comment, 0, 2), UNCLOSED_COMMENT);
  }
  const uncommented = given.replacing(comments.map((comment) => standIn(comment, '')));
  const report = uncommented.replacing(
    replacementsIn(uncommented.source.whole, /(?<=^#.{0,400})\\\r?\n/gm, () => ' '),
  );

  const macros = new Macros(report);
  const conditionals = new Conditionals();
  const lines = [...matchesIn(report.source.whole, /[^\r\n]+/g)].map((line) => trimmed(line));
  const definitions = lines.map(({ text }) => /^# *(?:define|undef) +(\w+)/.exec(text)?.[1]).filter(Boolean);
  const standIns = lines.flatMap((line): Piece[] => {
    const directive = DIRECTIVE.exec(line.text);
    const { isOn } = conditionals;
    if (!directive && isOn) return report.attempt(() => macros.usesIn(line)) ?? [standIn(line, '')];
    const [word, rest] = directive ? [directive[1], trimmed(groupOf(line, directive, 2))] : ['', line];
    if (/^(?:if|el|endif)/.test(word)) {
      conditionals.follow(word, () => {
        const truth = report.attempt(() => holds(word, rest, macros));
        if (truth === null)
          report.error(line, `Charnia reads \`#${word}\` only with a number or a comparison of two.`);
        return truth === true;
      });
    } else if (isOn && word === 'include')
      report.error(
        line,
        `\`#include\` reads another file. Put the text of ${quote(rest.text)} in its place.`,
      );
    else if (isOn && word === 'undef') macros.defined.delete(rest.text);
    else if (isOn && word === 'define') {
      const [, name = '', parameters, body = ''] = DEFINITION.exec(rest.text) ?? [];
      macros.defined.set(name, {
        parameters: parameters?.split(',').map((each) => each.trim()) ?? null,
        body,
      });
      const isOnly = definitions.length < 1000 && definitions.indexOf(name) === definitions.lastIndexOf(name);
      if (parameters === undefined && NUMBER.test(body) && isOnly && !/^(?:i|pi)$/.test(name)) {
        macros.constants.add(name);
        return [];
      }
    }
    report.mark(line, 'comment');
    return [standIn(line, '')];
  });
  return report.replacing(standIns);
}

/** A `#define` that `preprocess` has left. */
export function readDefine(whole: Piece, report: Report): Constant | null {
  const match = /^(# *define) +(\w+) +(.+)/d.exec(whole.text);
  if (match) report.mark(groupOf(whole, match, 1), 'key');
  return (
    match && { kind: 'constant', whole, name: groupOf(whole, match, 2), value: groupOf(whole, match, 3) }
  );
}
