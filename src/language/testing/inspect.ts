import { applyEdit, type Diagnostic } from '../diagnostic.ts';
import { parse, parseUntried } from '../parse.ts';
import type { Command, Expression, Module, Pattern, System } from '../system.ts';

export function show({ at, message }: Diagnostic): string {
  return `${at.line}:${at.column} ${message}`;
}

/** The system of a text that must be valid. */
export function systemOf(text: string, frame: number = 0): System {
  const { system, diagnostics } = parseUntried(text, frame);
  if (!system) throw new Error(diagnostics.map(show).join('\n'));
  return system;
}

export function errorsOf(text: string): string[] {
  return parse(text)
    .diagnostics.filter(({ severity }) => severity === 'error')
    .map(show);
}

export function notesOf(text: string): string[] {
  return parse(text)
    .diagnostics.filter(({ severity }) => severity === 'note')
    .map(show);
}

/** The text after the first fix on offer. */
export function fixed(text: string): string {
  const fix = parse(text).diagnostics.find((diagnostic) => diagnostic.fix)?.fix;
  if (!fix) throw new Error('No fix is offered');
  return applyEdit(text, fix.edit);
}

function printExpression(expression: Expression): string {
  if (expression.kind === 'number') return String(expression.value);
  if (expression.kind === 'parameter') return `$${expression.index}`;
  const name = expression.kind === 'chance' ? expression.law : expression.operator;
  return `${name}(${expression.operands.map(printExpression).join(' ')})`;
}

export function printWord(system: System, word: Module[]): string {
  const print = ({ symbol, args }: Module): string =>
    system.symbols[symbol].text + (args.length > 0 ? `(${args.map(printExpression).join(',')})` : '');
  return word.map(print).join('');
}

/** Each rule in one canonical spelling, with `A/2` for a pattern of two parameters. */
export function printRules(system: System): string[] {
  const print = (patterns: Pattern[]): string =>
    patterns
      .map(({ symbol, arity }) => system.symbols[symbol].text + (arity > 0 ? `/${arity}` : ''))
      .join('');
  return system.rules.map(({ before, predecessor, after, condition, successor, weight }) =>
    [
      before.length > 0 && `${print(before)} <`,
      print(predecessor),
      after.length > 0 && `> ${print(after)}`,
      condition && `: ${printExpression(condition)}`,
      '->',
      printWord(system, successor),
      weight && `: ${printExpression(weight)}`,
    ]
      .filter(Boolean)
      .join(' '),
  );
}

export function rulesOf(text: string): string[] {
  return printRules(systemOf(text));
}

export function commandsOf(system: System): Record<string, Command[]> {
  return Object.fromEntries(system.symbols.map(({ text, commands }) => [text, commands]));
}

/** All that decides the figure, without positions or the title. */
export function geometryOf(text: string): unknown {
  const system = systemOf(text);
  const { rewrite, depth, seed, turtle } = system;
  const axiom = printWord(system, system.axiom);
  return { axiom, rules: printRules(system), commands: commandsOf(system), rewrite, depth, seed, turtle };
}
