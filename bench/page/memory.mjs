import { heading, megabytes, row, times } from '../report.mjs';
import { dragon, fern, hilbert, stochasticPlant } from '../systems.mjs';
import { GIANT_PLANT } from './rig.mjs';

/** Gestures and jumps all over a figure, down to its single segments. */
async function wander(rig, seconds) {
  const [endMs, fittedScale] = [
    Date.now() + seconds * 1000,
    (await rig.status()).view.scale / (await rig.status()).magnification,
  ];
  for (let i = 1; Date.now() < endMs; i++) {
    const fraction = (i * 0.618) % 1;
    await rig.probe('timeJump', fraction, fittedScale * (20 / fittedScale) ** ((i * 0.377) % 1));
    await rig.probe('gesture', fraction, 60, 20);
  }
}

export async function memory(rig) {
  heading("Memory of the page's and the GPU's processes");
  const texts = [dragon(20), fern(9), stochasticPlant(11), dragon(50), hilbert(8)];
  await rig.open(dragon(10));
  const idle = await rig.memoryBytes();
  const peaks = [];
  for (let i = 0; i < 5; i++)
    peaks.push(await rig.peakMemoryDuring(() => rig.probe('editRapidly', texts, 50)));
  row(
    '200 edits: last peak over the first',
    peaks.at(-1) / peaks[0],
    times,
    { atMost: 1.25 },
    `${peaks.map(megabytes).join(', ')}; ${megabytes(idle)} on dragon 10`,
  );

  const plantPeak = await rig.peakMemoryDuring(async () => {
    await rig.open(GIANT_PLANT);
    await wander(rig, 30);
  });
  row(
    'Stochastic bush drawn and explored: peak',
    plantPeak,
    megabytes,
    { atMost: 512e6 },
    `${(await rig.status()).measure.exactSegments} segments`,
  );

  await rig.open(dragon(50));
  peaks.length = 0;
  for (let minute = 0; minute < 5; minute++) peaks.push(await rig.peakMemoryDuring(() => wander(rig, 60)));
  row(
    'Five minutes in dragon 50: peak',
    Math.max(...peaks),
    megabytes,
    { atMost: 512e6 },
    `by the minute: ${peaks.map(megabytes).join(', ')}`,
  );
  row('Five minutes in dragon 50: last peak over the first', peaks.at(-1) / peaks[0], times, {
    atMost: 1.25,
  });
}
