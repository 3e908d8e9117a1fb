// The random grammars again, at great depths and with numbers that are legal but far from the usual.
import fc from 'fast-check';
import { parse } from '../../language/parse.ts';
import { GRAMMARS, SPACE_GRAMMARS } from './grammars.ts';

const oneOf = (text: string): fc.Arbitrary<string> => fc.constantFrom(...text.split(' '));
const sometimes = (line: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.oneof({ arbitrary: fc.constant(''), weight: 2 }, line);
const setting = (key: string, values: string): fc.Arbitrary<string> =>
  sometimes(oneOf(values).map((value) => `${key}: ${value}`));

const SIZES = '1e-320 1e-200 1e-100 1e-40 1e-12 0.01 1 1e12 1e29 1e40 1e100 1e139 1e300';
const FLAT_MARKS = 'F F(w) F(w) F(0) F(-w) f(w)F !(w)F !(w)F(w) !(0)F [+F(w)] +(w)F +';
const SPACE_MARKS = `${FLAT_MARKS} @O(w) @o(w) @c(w) @O(0) &(w)F /& {.f(w).+f(w).} {.f(w).&f.+f.} {...}`;

/** The symbol `Z`, which no random grammar uses, draws with an argument that grows or shrinks at each depth. */
function chainOf(marks: string): fc.Arbitrary<{ start: string; rule: string }> {
  const word = fc.array(oneOf(marks), { minLength: 1, maxLength: 3 });
  return fc
    .tuple(oneOf(`1 1 1 1 1 1 0 ${SIZES}`), word, oneOf('2 2 0.5 0.5 1 -2 1e10 1e-10'), oneOf('1 1 1 2'))
    .map(([first, parts, ratio, copies]) => ({
      start: `Z(${first})`,
      rule: `Z(w) -> ${parts.join('')}${`Z(w*${ratio})`.repeat(Number(copies))}`,
    }));
}

/** Valid texts, flat or in space, at one of some whole depths or just past it. */
export function extremeGrammars(isInSpace: boolean, depths: number[]): fc.Arbitrary<string> {
  const random = fc.oneof(...Object.values(isInSpace ? SPACE_GRAMMARS : GRAMMARS));
  const bare = oneOf(isInSpace ? '& & F @O' : '+ F').map((axiom) => `axiom: ${axiom}`);
  const chain = chainOf(isInSpace ? SPACE_MARKS : FLAT_MARKS);
  const withChain = fc
    .tuple(fc.oneof(random, bare, bare), chain)
    .map(([text, { start, rule }]) => `${text.replace(/^axiom: .*/m, `$&${start}`)}\n${rule}`);
  const depth = fc
    .tuple(fc.constantFrom(...depths), fc.constantFrom(0, 0, 0, 0.4))
    .map(([whole, part]) => `depth: ${whole + part}${part ? '\ngrowth: smooth' : ''}`);
  return fc
    .tuple(
      fc.oneof(random, withChain),
      depth,
      setting('step', SIZES),
      setting('width', `${SIZES} 30% by-color`),
      isInSpace ? setting('width unit', SIZES) : fc.constant(''),
    )
    .map(([text, ...lines]) => [text.replace(/^depth: .*\n/m, ''), ...lines].filter(Boolean).join('\n'))
    .filter((text) => parse(text).system !== null);
}
