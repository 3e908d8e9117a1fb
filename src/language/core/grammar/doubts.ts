// Text that is grammatical but probably does not mean what its writer thinks.

import type { SymbolDefinition, System } from '../../system.ts';
import { balanceCounter } from '../../system-facts.ts';
import { emptyAt, endOf, slice, topMatchesIn, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import type { ReadRule } from './rules.ts';
import type { Words } from './words.ts';

const ENGLISH_WORD = /(?<![^ ;,#])[A-Za-z][a-z]{2,}(?![^ .,;:!?])/g;

const CONJUNCTION = /(?<= )(?:or|and)(?= )| and$/;
/** What a legend says of a symbol, as in `F = forward`. */
const LEGEND =
  /^(?:[Ff]orward|[Dd]raw|[Mm]ove|[Ll]eft|[Rr]ight|[Tt]urn|[Pp]ush|[Pp]op|[Nn]othing|[Nn]one|null|empty)$/;

/** White space in a word means nothing, so `F -> FF for the trunk` would move the turtle at its `f`. */
export function rejectProse(
  words: Words,
  rules: ReadRule[],
  symbols: SymbolDefinition[],
  report: Report,
): void {
  const meaningful = new Set(symbols.filter(({ commands }) => commands.length > 0).map(({ text }) => text));
  for (const { rule } of rules)
    for (const { symbol } of rule.predecessor) meaningful.add(symbols[symbol].text);
  const names = new RegExp(words.names.join('|') || '$^', 'gu');
  for (const produced of words.produced) {
    if (produced.text === produced.text.toUpperCase()) continue;
    const word = { ...produced, text: produced.text.replace(names, (name) => '+'.repeat(name.length)) };
    const conjunction = CONJUNCTION.exec(word.text);
    if (conjunction && ![...conjunction[0]].some((letter) => meaningful.has(letter))) {
      const at = trimmed(word, conjunction.index, conjunction.index + conjunction[0].length);
      report.error(at, `${quote(at.text)} would be read as symbols. Put each rule on its own line.`);
      continue;
    }
    if (LEGEND.test(word.text) && [...word.text].filter((letter) => !meaningful.has(letter)).length > 1) {
      report.error(
        word,
        `${quote(word.text)} would be read as symbols. An action is written \`F = FD 1\`, and a rule that erases \`F ->\`.`,
      );
    }
    if (!word.text.includes(' ')) continue;
    const english = topMatchesIn(word, ENGLISH_WORD).filter(
      ({ text }) =>
        /[aeiouy]/.test(text) && new Set([...text].filter((letter) => !meaningful.has(letter))).size > 1,
    );
    if (english.length === 0 || (english.length === 1 && english[0].text.length < 4)) continue;
    const start = word.text.lastIndexOf(' ', english[0].from - word.from) + 1;
    const remark = slice(word, start);
    const message = `${quote(remark.text)} looks like a remark, but each of its letters would be a symbol. Put \` # \` before a remark, or remove the spaces from a word.`;
    report.error(remark, message, start > 0 ? report.commentOut(remark) : undefined);
  }
}

/** Punctuation that joins words for a reader, and is only more symbols to the turtle. */
const JOINERS: [pattern: RegExp, advice: string][] = [
  [
    /(?<=[^ ]{2} )\|(?= [^ ]{2})/g,
    'turns the turtle round. If these are alternatives, write each as a rule of its own',
  ],
  [/,(?= [^ ]{2})/g, 'is read as a symbol. If these are alternatives, write each as a rule of its own'],
  [/["'] ?\+ ["']/g, 'is read as symbols. If it joins two strings, write them as one'],
];

export function noteJoinedWords(rules: ReadRule[], report: Report): void {
  for (const { parts } of rules) {
    if (!parts.successor.text.includes(' ')) continue;
    for (const [pattern, advice] of JOINERS) {
      const [at] = topMatchesIn(parts.successor, pattern);
      if (at) report.note(at, `This ${quote(at.text)} ${advice}.`);
    }
  }
}

/** `+ = 60` is a legend's way to give the angle. */
export function noteAngleLegends(rules: ReadRule[], report: Report): void {
  for (const { parts } of rules) {
    const degrees = /^[-+]?(\d[\d.]+)[°º]?$/.exec(parts.successor.text)?.[1];
    if (!degrees || !/^[-+]$/.test(parts.predecessor.text)) continue;
    const { whole } = parts;
    const setting = `${parts.predecessor.text === '+' ? 'left' : 'right'}: ${degrees}`;
    const message = `This is a rule, which replaces every ${quote(parts.predecessor.text)} with digits. To set the turn, write ${quote(setting)}.`;
    report.note(whole, message, report.replace(whole, setting));
  }
}

/** `'` is both a quote and a command, so a word between two of them is in doubt where others use the command. */
export function noteQuotedColours(words: Words, symbols: SymbolDefinition[], report: Report): void {
  if (!symbols.some(({ text, commands }) => text === "'" && commands.length > 0)) return;
  const { original } = report.source;
  for (const word of words.produced) {
    const { from, to } = report.source.range(word);
    if (!/['‘’]{2}/.test(original[from - 1] + original[to])) continue;
    const message =
      "The `'` at each end of this word is read as a quote. If they are commands, end the word with a symbol that does nothing.";
    report.note(word, message);
  }
}

/** A `[` may be closed by another rule, so it is in doubt only where none has a `]` to spare. */
export function noteOpenBrackets({ axiom, symbols }: System, rules: ReadRule[], report: Report): void {
  const balanceOf = balanceCounter(symbols, 'push', 'pop');
  const balances = rules.map(({ rule }) => balanceOf(rule.successor) - balanceOf(rule.predecessor));
  if (balanceOf(axiom) < 0 || balances.some((balance) => balance < 0)) return;
  for (const [index, { parts }] of rules.entries()) {
    if (balances[index] === 0) continue;
    const fix = report.replace(emptyAt(endOf(parts.successor)), ']', 'Add `]` at the end');
    report.note(
      parts.successor,
      'This rule leaves a `[` open, and no other rule closes it. Is a `]` missing?',
      fix,
    );
  }
}
