// Frame times of two builds. They share a tab, so the one that waits takes no time from the other.
import { heading, mean, p95, times } from '../report.mjs';
import { inTurns, medianRatio, NO_SLOWER, ratioRow } from '../turns.mjs';
import { GESTURE_FIGURES, GESTURE_PLACES, timeGesture } from './drawing.mjs';
import { ORBIT_FRAMES, tree } from './space.mjs';

const ROUNDS = 5;

async function compareFrames(rig, addresses, title, text, timeFrames) {
  const pairs = await inTurns(ROUNDS, addresses, async (address, round) => {
    await rig.open(text, address);
    const checksum = await rig.probe('checksum');
    const framesMs = await timeFrames(round);
    return { tookMs: p95(framesMs), meanMs: mean(framesMs), checksum };
  });
  const [first, second] = pairs[0].map(({ checksum }) => checksum);
  const pictures = first === second ? `checksum ${first} for both` : `checksums ${first} and ${second}`;
  ratioRow(title, pairs, NO_SLOWER, `mean frame ${times(medianRatio(pairs, 'meanMs'))}; ${pictures}`);
}

export async function compareGestures(rig, addresses) {
  heading('Pan and zoom, 95th-percentile frame over the other build');
  const gesture = (round) => timeGesture(rig, GESTURE_PLACES[round % GESTURE_PLACES.length]);
  for (const [title, text] of GESTURE_FIGURES) await compareFrames(rig, addresses, title, text, gesture);
}

export async function compareOrbits(rig, addresses) {
  heading('Orbiting, 95th-percentile frame over the other build');
  const orbit = () => rig.probe('orbit', ORBIT_FRAMES);
  await compareFrames(rig, addresses, 'A tree of 1,000 segments', tree(10), orbit);
  await compareFrames(rig, addresses, 'A tree of 1M segments', tree(20), orbit);
}
