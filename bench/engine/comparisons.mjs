// The engine against itself: an earlier build, or a plain twin of a system with sections.
import { fork } from 'node:child_process';
import { heading, row, times } from '../report.mjs';
import { checkedRatioRow, inTurns, NO_SLOWER } from '../turns.mjs';
import { FLAT, PLOTS, SOLID, TWINS } from './cases.mjs';

export const NODE_FLAGS = ['--expose-gc', '--max-old-space-size=4096'];
/** V8 optimises the same code better in one process than in another, so each side gets several. */
const PROCESSES = 5;
const ROUNDS = 4;
const WARM_UP_MS = 1000;
const TURN_MS = 150;

function turnOf(child, turnMs) {
  return new Promise((resolve, reject) => {
    const fail = (code, signal) => reject(new Error(`A contestant ended with ${signal ?? code}.`));
    child.once('exit', fail).once('message', (result) => {
      child.off('exit', fail);
      resolve(result);
    });
    child.send(turnMs);
  });
}

/** A contestant is a runner's path, the work and a text. False if either is refused. */
async function compare(title, contestants, limit) {
  const pairs = [];
  for (let i = 0; i < PROCESSES; i++) {
    const children = contestants.map(([runner, ...args]) => fork(runner, args, { execArgv: NODE_FLAGS }));
    try {
      const warmUp = await Promise.all(children.map((child) => turnOf(child, WARM_UP_MS)));
      const refused = warmUp.find(({ refusal }) => refusal);
      if (refused) {
        row(
          title,
          Number.NaN,
          (value) => (Number.isNaN(value) ? 'refused' : times(value)),
          limit,
          refused.refusal,
        );
        return false;
      }
      pairs.push(...(await inTurns(ROUNDS, children, (child) => turnOf(child, TURN_MS))));
    } finally {
      for (const child of children) child.kill();
    }
  }
  checkedRatioRow(title, pairs, limit);
  return true;
}

export async function compareEngines(runners) {
  heading('The engine, warm, over the other build');
  for (const [title, work, text] of [
    ...[...FLAT, ...SOLID].map(({ title, text }) => [title, 'whole', text]),
    ...TWINS.filter(([, work]) => work === 'view').map(([title, work, , plain]) => [title, work, plain]),
    ...PLOTS.map(({ title, text }) => [`Plot: ${title}`, 'plot', text]),
  ]) {
    const contestants = runners.map((runner) => [runner, work, text]);
    if (!(await compare(title, contestants, NO_SLOWER))) process.exitCode = 1;
  }
}

export async function compareSections(runner) {
  heading('With sections, against the plain twin');
  for (const [title, work, ...texts] of TWINS) {
    const contestants = texts.map((text) => [runner, work, text]);
    await compare(title, contestants, { atMost: 1.5 });
  }
}
