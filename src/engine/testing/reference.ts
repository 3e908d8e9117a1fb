// The plainest possible L-system: whole words as lists, and a turtle that counts in degrees.
// It shares only the operators and the hash of a place with the engine.

import fc from 'fast-check';
import { OPERATORS } from '../../language/operators.ts';
import { chanceAt, childHash, rootHash } from '../rewrite/node-hash.ts';

/** The places of one topic's draws, one for each call. The topics' numbers are those of docs/formats.md. */
function draws(hash, topic) {
  let count = 0;
  return () => childHash(childHash(hash, -2 - topic), count++);
}

function evaluate(expression, parameters, nextDraw) {
  if (expression.kind === 'number') return expression.value;
  if (expression.kind === 'parameter') return parameters[expression.index];
  const [a, b] = expression.operands.map((operand) => evaluate(operand, parameters, nextDraw));
  if (expression.kind === 'apply') return OPERATORS[expression.operator](a, b);
  const hash = nextDraw();
  if (expression.law === 'uniform') return a + (b - a) * chanceAt(hash);
  const twelve = Array.from({ length: 12 }, (_, i) => chanceAt(childHash(hash, i)));
  return a + b * (twelve.reduce((sum, each) => sum + each) - 6);
}

/** A module has its `ownHash` for its arguments and turns, and is rewritten by `hash`. */
function instantiate(system, modules, parameters, parent, generation) {
  const made = modules.map(({ symbol, args }, index) => {
    const hash = childHash(parent.hash, index);
    const nextDraw = draws(hash, 2);
    const values = args.map((arg) => evaluate(arg, parameters, nextDraw));
    return { symbol, args: values, hash, ownHash: hash, population: parent.population, class: parent.class };
  });
  if (system.variants) shareVariants(system, made, parent, generation);
  return made;
}

function shareVariants({ rules, variants, seed }, modules, parent, generation) {
  const inTurn = rules.filter(
    ({ section, isUnused }) => !isUnused && (section === 'interpretation') === generation > 2 ** 30,
  );
  const family = modules.filter(({ symbol, args }) =>
    inTurn.some(({ predecessor: [left] }) => left.symbol === symbol && left.arity === args.length),
  );
  const hasCommonFactor = (n) =>
    Array.from({ length: variants - 1 }, (_, i) => i + 2).some((f) => n % f === 0 && variants % f === 0);
  let stride = family.length;
  while (hasCommonFactor(stride)) stride++;
  family.forEach((module, rank) => {
    module.population = parent.population * family.length;
    module.class = (parent.class * stride + rank) % variants;
    if (module.population > 4 * variants)
      module.hash = childHash(childHash(childHash(rootHash(seed), -2), generation), module.class);
  });
}

/** The rule's parameters if it matches at `at`, else null. */
function match(system, rule, word, at) {
  if (word[at].symbol !== rule.predecessor[0].symbol) return null;
  const text = (index) => system.symbols[word[index]?.symbol]?.text;
  // `consider` leaves brackets out of its list, but they still say where the branches are.
  const ignored = (index) => system.symbols[word[index]?.symbol]?.ignored && !'[]'.includes(text(index));
  const partnerOf = (index, direction) => {
    for (let open = 0; word[index]; index += direction) {
      open += Number(text(index) === '[') - Number(text(index) === ']');
      if (open === 0) break;
    }
    return index;
  };
  const found = rule.predecessor.map((_, i) => word[at + i]);
  for (let i = 0, index = at - 1; i < rule.before.length; i++, index--) {
    while (ignored(index) || text(index) === '[' || text(index) === ']') {
      index = (text(index) === ']' ? partnerOf(index, -1) : index) - 1;
    }
    found.unshift(word[index]);
  }
  let index = at + rule.predecessor.length;
  for (const pattern of rule.after) {
    const wanted = system.symbols[pattern.symbol].text;
    while (
      ignored(index) ||
      (text(index) === '[' && wanted !== '[') ||
      (wanted === ']' && word[index] && text(index) !== ']')
    ) {
      index = (text(index) === '[' ? partnerOf(index, 1) : index) + 1;
    }
    found.push(word[index++]);
  }
  const patterns = [...rule.before, ...rule.predecessor, ...rule.after];
  if (
    !patterns.every(({ symbol, arity }, i) => found[i]?.symbol === symbol && found[i].args.length === arity)
  )
    return null;
  const parameters = found.flatMap((module) => module.args);
  const nextDraw = draws(word[at].hash, 3 + 2 * system.rules.indexOf(rule));
  return rule.condition && evaluate(rule.condition, parameters, nextDraw) === 0 ? null : parameters;
}

function rewrite(system, rules, word, cuts, generation) {
  const rank = (rule) =>
    system.rewrite === 'first-fit'
      ? 0
      : rule.predecessor.length * 2 + Number(rule.before.length + rule.after.length > 0);
  const next = [];
  for (let at = 0; at < word.length; ) {
    if (cuts && system.symbols[word[at].symbol].cuts) {
      for (let open = 0; at < word.length; at++) {
        const { text } = system.symbols[word[at].symbol];
        open += Number(text === '[') - Number(text === ']');
        if (open < 0) break;
      }
      continue;
    }
    const matches = rules
      .map((rule) => ({ rule, parameters: match(system, rule, word, at) }))
      .filter(({ parameters }) => parameters)
      .sort((a, b) => rank(b.rule) - rank(a.rule));
    let [chosen] = matches;
    if (!chosen) {
      next.push(word[at++]);
      continue;
    }
    if (chosen.rule.weight) {
      const candidates = matches.filter(({ rule }) => rule.weight && rank(rule) === rank(chosen.rule));
      let total = 0;
      const sums = candidates.map(({ rule, parameters }) => {
        total += evaluate(rule.weight, parameters, draws(word[at].hash, 4 + 2 * system.rules.indexOf(rule)));
        return total;
      });
      // The engine refuses a weight that has overflowed, so a property has nothing to compare.
      fc.pre(Number.isFinite(total));
      chosen = candidates[sums.findIndex((sum) => chanceAt(word[at].hash) * total < sum)];
    }
    next.push(...instantiate(system, chosen.rule.successor, chosen.parameters, word[at], generation));
    at += chosen.rule.predecessor.length;
  }
  return next;
}

export function referenceWord(system, depth) {
  const sides = (rule) => JSON.stringify([rule.before, rule.predecessor, rule.after]);
  const alternatives = (rule) =>
    rule.weight ? system.rules.filter((r) => r.weight && sides(r) === sides(rule)) : [rule];
  const ordinary = system.rules.filter((rule) => !rule.section);
  const sweeps =
    system.rewrite === 'ordered'
      ? ordinary.filter((rule) => alternatives(rule)[0] === rule).map(alternatives)
      : [ordinary];
  let word = instantiate(
    system,
    system.axiom,
    [],
    { hash: rootHash(system.seed), population: 1, class: 0 },
    0,
  );
  const decomposes = system.rules.some(({ section, isUnused }) => section === 'decomposition' && !isUnused);
  for (let i = 0; i < depth; i++) {
    const generation = 1 + i * (1 + (decomposes ? system.sectionDepths.decomposition : 0));
    for (const rules of sweeps) word = rewrite(system, rules, word, rules === sweeps[0], generation);
    word = applySection(system, 'decomposition', word, generation);
  }
  return word;
}

function applySection(system, section, word, generation) {
  const rules = system.rules.filter((rule) => rule.section === section);
  let result = word;
  for (let round = 1; round <= (system.sectionDepths?.[section] ?? 0); round++)
    result = rewrite(system, rules, result, false, generation + round);
  return result;
}

export const referenceInterpretation = (system, word) =>
  applySection(system, 'interpretation', word, 2 ** 30);

export function referenceText(system, word) {
  const spell = (args) =>
    args.length ? `(${args.map((arg) => Number(arg.toPrecision(12))).join(',')})` : '';
  return word.map(({ symbol, args }) => system.symbols[symbol].text + spell(args)).join('');
}

function commandsOf({ commands, withArgument }, [value]) {
  if (value === undefined || !withArgument) return commands;
  return [{ ...withArgument, amount: withArgument.amount * value }];
}

function withJitter(commands, hash, degrees) {
  const nextDraw = draws(hash, 1);
  return commands.flatMap((command) =>
    degrees && command.op === 'turn'
      ? [command, { op: 'turn', amount: degrees * (2 * chanceAt(nextDraw()) - 1), isFree: command.isFree }]
      : command,
  );
}

/** The segments of a word, or null if it closes a bracket that was never opened. */
export function referenceSegments(system, word) {
  const { headingDegrees, step, startColor, colorCount } = system.turtle;
  const wrap = (color) => ((color % colorCount) + colorCount) % colorCount;
  let t = { x: 0, y: 0, grid: headingDegrees, free: headingDegrees, step, pen: true, sign: 1, extra: 0 };
  Object.assign(t, { color: startColor, width: 1 });
  const stack = [];
  const segments = [];
  const commands = word.flatMap(({ symbol, args, ownHash }) =>
    withJitter(commandsOf(system.symbols[symbol], args), ownHash, system.turtle.jitterDegrees),
  );
  for (const command of commands) {
    const { op, amount, added = 0, ignoresFlip } = command;
    const heading = command.isFree ? 'free' : 'grid';
    if (op === 'draw' || op === 'move') {
      const radians = ((t[heading] % 360) * Math.PI) / 180;
      const ends = [t.x, t.y];
      t.x += amount * t.step * Math.cos(radians);
      t.y += amount * t.step * Math.sin(radians);
      if (op === 'draw' && t.pen) {
        segments.push({ ends: [...ends, t.x, t.y], color: t.color, width: t.width, branch: stack.length });
      }
    } else if (op === 'turn') t[heading] += (amount + added * t.extra) * (ignoresFlip ? 1 : t.sign);
    else if (op === 'push') stack.push({ ...t });
    else if (op === 'pop' && stack.length === 0) return null;
    else if (op === 'pop') t = stack.pop();
    else if (op === 'pen') t.pen = amount === 1;
    else if (op === 'scale') t.step *= amount;
    else if (op === 'addAngle') t.extra += amount;
    else if (op === 'flip') t.sign *= -1;
    else if (op === 'setColor') t.color = wrap(Math.trunc(amount));
    else if (op === 'setNamedColor') t.color = colorCount + amount;
    else if (op === 'shiftColor') t.color = wrap(t.color + amount) || (command.insteadOfZero ?? 0);
    else if (op === 'setWidth') t.width = amount;
    else if (op === 'scaleWidth') t.width *= amount;
  }
  return segments;
}
