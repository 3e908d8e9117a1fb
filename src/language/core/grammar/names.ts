// Symbols of several characters: those that the text declares, and the spots.

import { NAME } from '../../import/notation/guesses.ts';
import { isUnreserved, keyNamed } from '../../import/notation/keys.ts';
import type { ArrowStatement } from '../../import/notation/statement.ts';
import { hideParenthesised, matchesIn, unquoted } from '../../text/piece.ts';
import { quote } from '../../text/report.ts';
import type { Settings } from '../values/settings.ts';
import { SPOTS } from './tables.ts';

const MOST_NAMES = 500;

/** Longest first, since the longest name wins. */
export function readNames(settings: Settings, arrows: ArrowStatement[], hasSpots: boolean): string[] {
  const { report } = settings;
  const names = new Set<string>();
  for (const piece of settings.all('modules').flatMap((list) => [...matchesIn(list, /[^\s,]+/g)])) {
    const [{ text }, key] = [piece, keyNamed(piece.text)];
    report.mark(piece, 'symbol');
    if (text.match(NAME)?.[0] !== text)
      report.error(piece, `${quote(text)} is no name. Use letters and digits, as in \`modules: Bud leaf\`.`);
    else if (key && text.length > 1 && !isUnreserved(key))
      report.error(piece, `${quote(text)} is the name of a setting. Call the module something else.`);
    else if (names.size === MOST_NAMES)
      report.error(piece, `A system can have at most ${MOST_NAMES} named modules.`);
    else if ([...text].length > 1) names.add(text);
  }
  const lists = [...settings.all('draw'), ...settings.all('move')].flatMap(({ text }) =>
    text.split(/[\s,]+/),
  );
  const taken = new Set([...arrows.map(predecessorOf), ...lists]);
  const spots = Object.keys(SPOTS).filter(([at, letter]) => hasSpots && !taken.has(at) && !taken.has(letter));
  return [...names, ...spots].sort((a, b) => b.length - a.length);
}

function predecessorOf({ left }: ArrowStatement): string {
  const [patterns] = hideParenthesised(unquoted(left).text).split(':');
  return patterns.replace(/^.*<|>.*$|\(_*\)| /g, '');
}
