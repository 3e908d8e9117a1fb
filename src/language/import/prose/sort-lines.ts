// Decides which lines are grammar. The others are skipped, so that their letters never steer the turtle.

import { listsSymbols, type SettingKey } from '../../core/keys.ts';
import { emptyAt, hideParenthesised, type Piece, slice, trimmed } from '../../text/piece.ts';
import { quote, type Report } from '../../text/report.ts';
import { ARROW } from '../notation/arrows.ts';
import {
  ASSIGNED_OBJECT,
  DECORATION,
  DEFINE,
  keyHead,
  labelLength,
  RULE_FOR_ONE_SYMBOL,
  windowAt,
} from '../notation/heads.ts';
import { nearestKey } from '../notation/keys.ts';
import type { SettingPhrase } from '../notation/phrase.ts';
import { titleIn } from '../notation/read-phrases.ts';
import { Wording } from './wording.ts';

export interface SortedLines {
  grammar: Piece[];
  prose: Piece[];
  /** The lines that may say what symbols do: the prose, and lists of the symbols. */
  legend: Piece[];
  /** The first line, if it is one. */
  title: SettingPhrase[];
}

/** A `heading` and a `derivation` are prose that the words on the lines below belong to. */
type Kind = 'grammar' | 'prose' | 'heading' | 'derivation' | { grammarFrom: number };

const LONGEST_TITLE = 80;
const STAGE =
  '(?:iteration|generation|gen|step|stage|level|recursion|order|depth|pass|round|iteración|itération|iteração|étape|schritt)';
/** `n = 2 : ABA`, `Iteration 2:`, `2nd recursion:`, `After two steps:`, `Result:`. */
const DERIVATION = new RegExp(
  String.raw`^\**(?:n ?= ?\d+|${STAGE} ?\d+|(?:\d+(?:st|nd|rd|th)|first|second|third) ${STAGE}|after \w+ (?:\w+ )?${STAGE}s?[\w ,]{0,30}|result|output)(?: \([^()]*\))?\** *(?::|${ARROW})(?! *(?:[^ ] *${ARROW}|axiom|\d+°?$))`,
  'iu',
);
const SYMBOL = String.raw`(?:\*\*)?["'\x60]?[^\s]["'\x60]?(?:\*\*)?`;
/** `F: …`, `"A", "B" = …`, `[ and ] - …`. */
const LEGEND_HEAD = new RegExp(
  String.raw`^${SYMBOL}(?:(?: ?[,/] ?| and | or | & | )${SYMBOL}){0,9} *(?:${ARROW}|[:=]|-+(?= )|(?= ))\** *`,
  'u',
);
const LEGEND_WORD =
  /^["']?(?:forwards?|draw|move|left|right|turn|push|pop|save|restore|nothing|none|ignored?|placeholder|no-op)["']?\.?$/i;
const ACTION =
  /^["']?(?:(?:forward|back|left|right|move|draw|rotate|scale|angle|width|pitch|roll|sphere|disc) ?(?:\(|-?[\d.]+°?(?: deg\w*)?(?:$|["',;]| [A-Za-z]+(?: -?[\d.]|$)))|colou?r [^ ]+$|(?:push|pop|flip|penup|pendown)(?:\(|,? (?:fd|bk|lt|rt|left|right|forward|back|scale|colou?r) [^ ]*\d))/i;
const SEPARATOR = new RegExp(`(?<=.)(?:${ARROW}|[:=])`, 'u');
/** `Koch curve, n=4, δ=60°`. */
const CAPTION = /^[^:=→]{1,60}[,;] *(?:[nδ]|\p{L}{4,}) *[:=] *[^ ]+(?:[,;]|$)/u;
const RULE_HEAD = new RegExp(String.raw`^[(\x60]?[^ ] *${ARROW} *`, 'u');
/** `A → AB → ABA`. With a comma or a shorter word further on, it would be several rules. */
const CHAIN = /^[^ ,;]+ (?:→|⇒|[-=]>) [^ ,;]{2,}(?: (?:→|⇒|[-=]>) (?:[^ ,;]{3,}|…))+$/;
/** `G = (V, ω, P)` names the parts of a formal grammar. */
const TUPLE = /^[GL] *= *[(⟨<] ?\p{L}(?:, ?\p{L}){2,4} ?[)⟩>]$/u;
const PROPER_NAME = /^(?:\p{Lu}(?:\p{Ll}*|\.) ){0,3}\p{Lu}\p{Ll}{2,}\.?$/u;
/** A list's number, or what ends the item before in an object. */
const LEAD_IN = /^\d+[.)] |^[\]})]*[,;] *(?=["'\p{L}])/u;
/** Their values are made of plain words. */
const WORDY_KEYS = /^(?:name|colors|background|paint|commands|rewrite|modules|variables|actions)$/;

function withoutDecoration(line: Piece): Piece {
  let rest = line;
  for (let layer = 0; layer < 3 && !RULE_FOR_ONE_SYMBOL.test(rest.text.slice(0, 20)); layer++) {
    const window = windowAt(rest.text, 0);
    rest = trimmed(
      rest,
      labelLength(window) || (DECORATION.exec(window) ?? LEAD_IN.exec(window))?.[0].length || 0,
    );
  }
  return rest;
}

function isLegend(text: string, wording: Wording, underActions: boolean): boolean {
  const head = LEGEND_HEAD.exec(windowAt(text, 0))?.[0];
  const meaning = text.slice(head?.length ?? text.length, 400);
  if (!head || ACTION.test(meaning)) return false;
  const isAction =
    (underActions || /= *$/.test(head)) &&
    /^["']?(?:push|pop|flip|nop|penup|pendown|(?:draw|move|forward|left|right|back|colou?r) \S+)["',;]*$/i.test(
      meaning,
    ) &&
    !/ (?:forwards?|line|left|right|ahead)/.test(meaning);
  if (isAction) return false;
  return (
    wording.startsAsProse(meaning) || (LEGEND_WORD.test(meaning) && wording.naturalWords(meaning).length > 0)
  );
}

function kindOfKeyed(text: string, wording: Wording): Kind | null {
  const head = keyHead(windowAt(text, 0));
  if (!head) return null;
  const value = text.slice(head.length).trimStart();
  if (!head.hasSeparator) {
    const isSentence =
      wording.naturalWords(value).length > (WORDY_KEYS.test(head.key) || /^[-\d.]/.test(value) ? 2 : 0);
    return isSentence && !/^(?:up|down|left|right|auto|proportional|by-colou?r)$/i.test(value)
      ? null
      : 'grammar';
  }
  const isAdvice = /^(?:about|around|approx|roughly|try|typically|usually|between)\S* \d/i.test(value);
  const takesWords =
    WORDY_KEYS.test(head.key) || listsSymbols(head.key as SettingKey) || /^by colou?r/i.test(value);
  return !takesWords && !isAdvice && wording.startsAsProse(value.split(/ (?=\p{L}+ *[:=])/u, 1)[0])
    ? 'prose'
    : 'grammar';
}

function kindOf(text: string, wording: Wording, underActions: boolean): Kind {
  const start = windowAt(text, 0);
  if (DERIVATION.test(start)) return 'derivation';
  if (TUPLE.test(start)) return 'prose';
  if (DEFINE.test(start) || ASSIGNED_OBJECT.test(start) || /^[#{]/.test(start))
    return kindOfDefinition(text, wording);
  if (/^(?:[\p{L} ]+: *)?https?:\/\//u.test(start) || isLegend(text, wording, underActions)) return 'prose';
  const keyed = kindOfKeyed(text, wording);
  if (keyed) return keyed;

  const top = hideParenthesised(text.slice(0, 2000));
  const separator = SEPARATOR.exec(top);
  const head = top
    .slice(0, separator?.index)
    .replace(/[*"'`]/g, '')
    .trim();
  const words = wording.naturalWords(head);
  if (words.length === 0) return 'grammar';
  if (!separator) return kindOfWords(text, words);

  const value = text.slice(separator.index + separator[0].length).replace(/^[* ]+/, '');
  if (separator[0] === ':' || separator[0] === '=') {
    const isLabel = separator[0] === ':' && isStatement(value, wording);
    return isLabel
      ? { grammarFrom: text.length - value.length }
      : kindOfPair(head, separator[0], value, wording);
  }
  const isSentence = head.includes(' ') && !/[<>(]/.test(head);
  return isSentence || wording.startsAsProse(value) ? 'prose' : 'grammar';
}

/** A line with natural words and no separator. A misspelt key is grammar, so that it gets its error. */
function kindOfWords(text: string, words: string[]): Kind {
  if (/^\p{L}+ +[^\s\p{Ll}]+$/u.test(text) && nearestKey(words[0])) return 'grammar';
  if (words.length > 1) return 'prose';
  return /^[^ ]*[[\]+]/.test(text) ? 'grammar' : 'heading';
}

/** `head: value`, where the head is natural words but no key. */
function kindOfPair(head: string, separator: string, value: string, wording: Wording): Kind {
  const isKeyLike = head.split(/ +/).length <= 4 && !/[,.!?] /.test(head);
  if (!value) return isKeyLike && nearestKey(head) ? 'grammar' : 'heading';
  const isCredit =
    separator === ':' &&
    PROPER_NAME.test(value) &&
    !nearestKey(head) &&
    wording.naturalWords(value).length > 0;
  return !isKeyLike || isCredit || wording.startsAsProse(value) ? 'prose' : 'grammar';
}

/** `Define the rules as follows` defines nothing. */
function kindOfDefinition(text: string, wording: Wording): Kind {
  return /^Define /.test(text) && !text.includes('=') && wording.startsAsProse(text.slice(7))
    ? 'prose'
    : 'grammar';
}

function isStatement(text: string, wording: Wording): boolean {
  const start = windowAt(text, 0);
  if (keyHead(start)?.hasSeparator && kindOfKeyed(text, wording) === 'grammar') return true;
  const head = RULE_HEAD.exec(start)?.[0];
  const word = text.slice(head?.length ?? text.length);
  return word !== '' && (!word.includes(' ') || wording.naturalWords(word).length === 0);
}

export function sortLines(lines: Piece[]): SortedLines {
  const sorted: SortedLines = { grammar: [], prose: [], legend: [], title: [] };
  const wording = new Wording(lines);
  /** What the last line that was not a lone word leads one to expect. */
  let above = '';
  let underActions = false;
  for (const [index, line] of lines.entries()) {
    const body = withoutDecoration(line);
    const head = keyHead(windowAt(body.text, 0));
    const isLone = !head && !SEPARATOR.test(body.text.slice(0, 2000)) && !/^[\]})]+[,;]?$/.test(body.text);
    let kind = kindOf(body.text, wording, underActions);
    // In `+ turn left` the bullet is the symbol.
    if (kind === 'grammar' && isLone && isLegend(line.text, wording, underActions)) kind = 'prose';
    if (CHAIN.test(body.text) && wording.hasRuleAbove(body.text[0], line)) kind = 'derivation';
    if (index === 0 && kind === 'prose' && CAPTION.test(body.text)) kind = 'grammar';
    if (isLone && above === 'value' && kind !== 'prose') kind = 'grammar';
    else if (isLone && kind === 'grammar' && above === 'derivation') kind = 'derivation';

    if (typeof kind === 'object') {
      sorted.prose.push(trimmed(line, 0, body.from - line.from + kind.grammarFrom));
      sorted.grammar.push(slice(body, kind.grammarFrom));
    } else if (kind === 'grammar') sorted.grammar.push(line);
    else if (index === 0 && kind !== 'derivation' && isTitle(line.text))
      sorted.title.push({
        kind: 'setting',
        whole: line,
        key: 'name',
        name: emptyAt(line.from),
        value: titleIn(line),
      });
    else sorted.prose.push(line);
    if (kind === 'prose' || kind === 'heading' || head?.key === 'variables') sorted.legend.push(line);

    if (head && kind === 'grammar')
      underActions = head.key === 'actions' || (underActions && head.key !== 'rules');
    const awaitsValue = head && kind === 'grammar' && /^[ *[]*$/.test(body.text.slice(head.length));
    const announces =
      kind !== 'grammar' &&
      /:\**$/.test(line.text) &&
      /result|produce|yield|get|give|after|generat|iterat|becomes|expan/i.test(line.text);
    if (kind === 'derivation' || announces) above = 'derivation';
    else if (awaitsValue) above = head.key === 'rules' ? '' : 'value';
    else if (!(isLone && above === 'value' && /^[-*•"']/.test(line.text))) above = '';
  }
  return sorted;
}

function isTitle(text: string): boolean {
  return (
    text.length <= LONGEST_TITLE &&
    !/→|->|^\S+ ?[:=] \S+ \S+$|[a-z]{2}\.$| means? | draws? /.test(text.replace(/^Example \d+:/i, ''))
  );
}

/** One note for each stretch of prose. */
export function noteSkipped(prose: Piece[], grammar: Piece[], report: Report): void {
  let next = 0;
  for (let first = 0, end = 0; first < prose.length; first = end) {
    while (grammar[next]?.from < prose[first].from) next++;
    while (prose[end]?.from < (grammar[next]?.from ?? Infinity)) report.mark(prose[end++], 'comment');
    const more = end - first - 1;
    const what = more === 0 ? 'is' : `and the ${more === 1 ? 'line' : `${more} lines`} after it are`;
    report.note(prose[first], `${quote(prose[first].text)} ${what} not read as grammar, and skipped.`);
  }
}
