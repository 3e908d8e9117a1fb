import { unreadable } from '../../core/read-lines.ts';
import { emptyAt, endOf, type Piece, slice, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { settleGuesses } from './guesses.ts';
import { nearestKey } from './keys.ts';
import type { Phrase, SettingPhrase } from './phrase.ts';
import { Scanner } from './scanner.ts';

/** Gives `axiom:` the value on the line below, and `colors:` the items of a YAML list. */
function joinValuesBelow(phrases: Phrase[], report: Report): Phrase[] {
  const { text: all } = report.source;
  const joined: Phrase[] = [];
  let waiting: SettingPhrase | null = null;
  for (const phrase of phrases) {
    const { whole } = phrase;
    if (
      waiting &&
      phrase.kind === 'bare' &&
      (waiting.value.text || /[\r\n]/.test(all.slice(endOf(waiting.whole), whole.from)))
    ) {
      const { value }: SettingPhrase = waiting;
      const gap = value.text ? all.slice(endOf(value), whole.from).replace(/#.*/g, blank) : '';
      waiting.value = value.text ? { text: value.text + gap + whole.text, from: value.from } : whole;
      waiting.whole = slice({ text: all, from: 0 }, waiting.whole.from, endOf(whole));
      if (waiting.key !== 'colors') waiting = null;
      continue;
    }
    waiting = phrase.kind === 'setting' && /^\[?$/.test(phrase.value.text) ? phrase : null;
    joined.push(phrase);
  }
  return joined;
}

function blank(text: string): string {
  return ' '.repeat(text.length);
}

function looksLikeWord(text: string): boolean {
  return /[+[\]]|[A-Z]-+[A-Z]\b/.test(text) && !/[a-z]{3}/.test(text);
}

export function titleIn(line: Piece): Piece {
  const stars = /^\*{1,2}(?=.)/.exec(line.text)?.[0] ?? '';
  const title = line.text.endsWith(stars)
    ? trimmed(line, stars.length, line.text.length - stars.length)
    : line;
  return title.text.endsWith(':') ? trimmed(title, 0, title.text.length - 1) : title;
}

function reportUnreadable(text: Piece, previous: Phrase | undefined, report: Report): void {
  const firstWord = slice(text, 0, /^\p{L}*/u.exec(text.text)?.[0].length);
  const key = /^\S+ +\S+$/.test(text.text) ? nearestKey(firstWord.text) : undefined;
  const shown = quote(text.text);
  if (text.text.startsWith('#')) {
    const fix = report.replace(slice(text, 0, 1), '# ', 'Add the space');
    report.error(text, `${shown} is not a statement. A comment needs a space after its \`#\`.`, fix);
  } else if (key) {
    const message = `${quote(firstWord.text)} is not a setting. Did you mean ${quote(key)}?`;
    report.error(firstWord, message, report.replace(firstWord, `${key}:`));
  } else if (/^(?:-+>|=>|[→⟶])/.test(text.text)) {
    report.error(
      text,
      'This rule has nothing before its arrow. Name the symbol to replace, as in `F -> FF`.',
    );
  } else if (!looksLikeWord(text.text)) {
    report.error(text, unreadable(text), report.commentOut(text));
  } else if (previous?.kind === 'arrow' || (previous?.kind === 'setting' && previous.key === 'axiom')) {
    const gap = slice({ text: report.source.text, from: 0 }, endOf(previous.whole), text.from);
    const fix = gap.text.trim() ? undefined : report.replace(gap, ' ', 'Join the lines');
    const message = `${shown} has no arrow. If it continues the word above, put both on one line; if it is a rule, start it with the symbol to replace, as in \`F ->\`.`;
    report.error(text, message, fix);
  } else {
    const fix = report.replace(emptyAt(text.from), 'axiom: ', 'Make it the axiom');
    report.error(text, `${shown} has no key or arrow. If it is the axiom, write \`axiom:\` before it.`, fix);
  }
}

/** ABOP's figures give the axiom on a line of its own, with no key, above the rules. */
function bareAxiom(phrases: Phrase[]): Phrase | undefined {
  const firstRule = phrases.findIndex(({ kind }) => kind === 'arrow');
  const symbols = new Set('FGf+-[] ');
  for (const phrase of phrases) {
    if (phrase.kind === 'arrow')
      for (const symbol of phrase.left.text + phrase.right.text) symbols.add(symbol);
  }
  return phrases
    .slice(0, Math.max(0, firstRule))
    .findLast(
      ({ kind, whole }) =>
        kind === 'bare' &&
        /[\p{L}\d]/u.test(whole.text) &&
        [...whole.text.replace(/\([\d., ]*\)/g, '')].every((symbol) => symbols.has(symbol)),
    );
}

/** Finds the settings, constants and arrows in lines of grammar, without yet reading any word or number. */
export function readPhrases(lines: Piece[], literal: boolean, report: Report): Phrase[] {
  const scanner = new Scanner(report, literal);
  for (const line of lines) scanner.scanLine(line);
  const phrases = settleGuesses(joinValuesBelow(scanner.phrases, report), report);

  const hasAxiom = phrases.some((phrase) => phrase.kind === 'setting' && phrase.key === 'axiom');
  const axiom = hasAxiom ? undefined : bareAxiom(phrases);
  return phrases.flatMap((phrase, index): Phrase | [] => {
    if (phrase.kind !== 'bare') return phrase;
    const { whole } = phrase;
    const name = emptyAt(whole.from);
    if (phrase === axiom) {
      report.note(
        whole,
        `${quote(whole.text)} is read as the axiom.`,
        report.replace(name, 'axiom: ', 'Add `axiom:`'),
      );
      return { kind: 'setting', whole, key: 'axiom', name, value: whole };
    }
    const isFirst = whole === scanner.phrases[0].whole;
    if (
      isFirst &&
      !/^(?:#|-+>|=>|[→⟶])/.test(whole.text) &&
      (hasAxiom || axiom || !looksLikeWord(whole.text))
    )
      return { kind: 'setting', whole, key: 'name', name, value: titleIn(whole) };
    if (!report.isFull) reportUnreadable(whole, phrases[index - 1], report);
    return [];
  });
}
