import { isTurn } from '../commands.ts';
import { applyEdit, type TextEdit } from '../diagnostic.ts';
import { parseUntried } from '../parse.ts';
import type { Module, System } from '../system.ts';
import { canDraw } from '../system-facts.ts';

const ATTEMPTS = 40;
const OPPOSITE: Record<string, string | undefined> = { '+': '-', '-': '+', '/': '\\', '\\': '/' };

/** A module of a successor, with what a change to it may draw on. */
interface Site {
  /** As typed, with its arguments. */
  text: string;
  /** Another module of the same successor, so that its arguments are in scope. */
  other: string;
  turn: string;
}

/** Each gives the text that replaces one module. None touches a bracket singly, so they stay balanced. */
const CHANGES: ((site: Site) => string)[] = [
  ({ text }) => (OPPOSITE[text[0]] ?? text[0]) + text.slice(1),
  ({ text, turn }) => text + turn,
  ({ text }) => text + text,
  () => '',
  ({ other }) => other,
  ({ text, other }) => text + other,
  ({ text, turn, other }) => `${text}[${turn}${other}]`,
];

/** The successors' symbols, to tell a real change from one that only respells a rule. */
function wordsOf({ rules, symbols }: System): string {
  return JSON.stringify(
    rules.map(({ successor }) => successor.map(({ symbol, args }) => [symbols[symbol].text, args])),
  );
}

function drawingSymbols({ symbols }: System): number {
  return symbols.filter(canDraw).length;
}

/** One small change to one rule, or null if the text has errors or no rule to change. `random` is like `Math.random`. */
export function mutate(text: string, random: () => number): string | null {
  const { system } = parseUntried(text);
  if (!system) return null;
  const pick = <T>(items: T[]): T => items[Math.min(items.length - 1, Math.floor(random() * items.length))];
  const typed = ({ at }: Module): string => text.slice(at.from, at.to);
  const isBracket = ({ symbol }: Module): boolean =>
    system.symbols[symbol].commands.some(({ op }) => op === 'push' || op === 'pop');
  const successors = system.rules
    .map(({ successor }) => successor.filter((module) => !isBracket(module)))
    .filter((modules) => modules.length > 0);
  if (successors.length === 0) return null;

  // A system that turns by its own actions, or by Fractint's free heading, gets no `+` that it does not have.
  const makesTurn = ({ symbol }: Module): boolean => system.symbols[symbol].commands.some(isTurn);
  const before = wordsOf(system);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const modules = pick(successors);
    const module = pick(modules);
    const turns = modules.filter(makesTurn).map(typed);
    const site = {
      text: typed(module),
      other: typed(pick(modules)),
      turn: pick(turns.length > 0 ? turns : ['+', '-']),
    };
    // The offset reaches every kind of change even if `random` always answers the same.
    const change = CHANGES[(CHANGES.indexOf(pick(CHANGES)) + attempt) % CHANGES.length];
    const edit: TextEdit = { from: module.at.from, to: module.at.to, insert: change(site) };
    const result = applyEdit(text, edit);
    const mutant = parseUntried(result).system;
    const isSound =
      mutant?.rules.length === system.rules.length &&
      drawingSymbols(mutant) >= Math.min(1, drawingSymbols(system));
    if (isSound && wordsOf(mutant) !== before) return result;
  }
  return null;
}
