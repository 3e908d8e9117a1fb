// L-Py's rolls are the other way round, its sizes are radii, and its functions are Python's.

import { linesOf, type Piece, slice, standIn } from '../../text/piece.ts';
import type { Report } from '../../text/report.ts';

const SYMBOLS: Record<string, string | undefined> = {
  '/': '\\',
  '\\': '/',
  _: '#',
  '@v': '$',
  Left: '+',
  Right: '-',
  Up: '^',
  Down: '&',
  RollL: '\\',
  RollR: '/',
  TurnAround: '|',
  RollToVert: '$',
  SetWidth: '#',
  IncWidth: '#',
  DecWidth: '!',
  SetColor: ';',
  IncColor: ';',
  DecColor: ',',
  Sphere: '@O',
  Circle: '@o',
};

/** What takes the place of a function's name and `(`, and of its `)`. */
const FUNCTIONS: Record<string, [open: string, close: string] | undefined> = {
  sin: ['sin(180/pi*(', '))'],
  cos: ['cos(180/pi*(', '))'],
  tan: ['tan(180/pi*(', '))'],
  asin: ['(pi/180*asin(', '))'],
  acos: ['(pi/180*acos(', '))'],
  atan: ['(pi/180*atan(', '))'],
  radians: ['(pi/180*(', '))'],
  degrees: ['(180/pi*(', '))'],
  uniform: ['random(', ')'],
  gauss: ['normal(', ')'],
  fabs: ['abs(', ')'],
  float: ['(', ')'],
};
const SPOT: [open: string, close: string] = ['(2*(', '))'];
const WORD_LINE = /^(?:axiom|ignore|consider) *:|-->|\bproduce\b|:$/i;
const IN_EXPRESSION = /(?:(?:math|random|np|numpy)\.)?([A-Za-z_]\w*)(\( *\)|\()?|./y;

function translateLine(line: Piece, symbol: RegExp, names: string[]): Piece[] {
  const standIns: Piece[] = [];
  const isWord = WORD_LINE.test(line.text);
  /** What each open parenthesis is to be closed with. */
  const closers: string[] = [];
  for (let at = 0; at < line.text.length; ) {
    const pattern = isWord && closers.length === 0 ? symbol : IN_EXPRESSION;
    pattern.lastIndex = at;
    const [token, name = '', call = ''] = pattern.exec(line.text) ?? [line.text[at]];
    let plain = token;
    if (token === '(') closers.push(')');
    else if (token === ')') plain = closers.pop() ?? token;
    else if (pattern === symbol) {
      const isSpot = /^(?:@[Oo]|Sphere|Circle)$/.test(name) && !names.includes(name);
      const own = names.includes(name) ? name : (SYMBOLS[name] ?? name);
      plain = name ? own + (isSpot && call ? SPOT[0] : call) : token;
      if (call) closers.push(isSpot ? SPOT[1] : ')');
    } else if (name === 'random' && call.length > 1) plain = 'ran(1)';
    else if (name) {
      const [open, close] = (Object.hasOwn(FUNCTIONS, name) && FUNCTIONS[name]) || [name + call, ')'];
      plain = call === '(' ? open : name + call;
      if (call === '(') closers.push(close);
    }
    if (plain !== token) standIns.push(standIn(slice(line, at, at + token.length), plain));
    at += token.length;
  }
  return standIns;
}

export function inCharniaTerms(report: Report): Report {
  const lines = linesOf(report.source.whole);
  const declarations = lines.filter(({ text }) => text.startsWith('module '));
  const names = declarations.flatMap(
    ({ text }) =>
      text
        .slice('module '.length)
        .replace(/\([^()]*\)|:.*/g, '')
        .match(/\w{2,}/g) ?? [],
  );
  const known = [...names.slice(0, 500), '@O', '@o', ...Object.keys(SYMBOLS)].sort(
    (a, b) => b.length - a.length,
  );
  const symbol = new RegExp(`(${known.join('|').replace(/\\/g, '\\\\')})( *\\()?|.`, 'y');
  const rules = lines.filter(({ text }) => !/^(?:module|import|from) /.test(text));
  return report.replacing(rules.flatMap((line) => translateLine(line, symbol, names)));
}
