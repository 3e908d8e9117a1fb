import fc from 'fast-check';
import { referenceInterpretation, referenceWord } from './reference.ts';

const MOST_MODULES = 30_000;
/** Sections can make a word hundreds of times as long in one generation. */
const MOST_BEFORE_SECTIONS = 3000;

/** The reference's word, and what is `drawn` of it. A property skips a system whose word or arguments are huge. */
export function modestWordsOf(system) {
  const hasSections = system.rules.some(({ section }) => section);
  for (let depth = 1; hasSections && depth < system.depth; depth++)
    fc.pre(referenceWord(system, depth).length < MOST_BEFORE_SECTIONS);
  const isModest = (modules) =>
    modules.length < MOST_MODULES && modules.every(({ args }) => args.every((arg) => Math.abs(arg) < 1e4));
  const word = referenceWord(system, system.depth);
  fc.pre(isModest(word));
  const drawn = referenceInterpretation(system, word);
  fc.pre(isModest(drawn));
  return { word, drawn };
}
