import { gzipSync } from 'node:zlib';
import { heading, mean, ms, p95, row } from '../report.mjs';
import { dragon } from '../systems.mjs';

export async function studio(rig) {
  heading('The studio');
  const scripts = [];
  const keep = (response) => response.url().endsWith('.js') && scripts.push(response.body());
  rig.page.context().on('response', keep);
  await rig.page.goto(`${rig.address}#ui=0`);
  await rig.probe('idleFrames');
  rig.page.context().off('response', keep);
  const bytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  row(
    'Script for the first picture, gzipped',
    bytes / 1000,
    (kB) => `${kB.toFixed(1)} kB`,
    { atMost: 120 },
    `${scripts.length} files, with the worker`,
  );

  await rig.open(dragon(16));
  const slider = rig.page.getByRole('slider', { name: 'Angle', exact: true });
  const rate = await slider.evaluate((element) => window.probes.dragSlider(element, 5));
  row('Pictures a second while the angle of 65,536 segments is dragged', rate, (value) => value.toFixed(1), {
    atLeast: 15,
  });

  await rig.open(dragon(16));
  await rig.page.getByRole('button', { name: 'Grow', exact: true }).click();
  const rates = await rig.probe('growthRates', 16);
  row(
    'Pictures a second of Grow up to 65,536 segments, in its slowest generation',
    Math.min(...rates),
    (value) => value.toFixed(1),
    { atLeast: 15 },
    `mean ${mean(rates).toFixed(1)}`,
  );

  for (const [name, text] of [
    ['one word', `angle: 90\naxiom: ${'F+F-'.repeat(225_000)}`],
    [
      'lines of rules',
      `axiom: F\nangle: 90\n${'F -> F+F-F-F+F+F-F-F+F+F-F : 1\n'.repeat(29_000)}depth: 1\nX -> F`,
    ],
  ]) {
    await rig.open(dragon(3));
    await rig.page
      .locator('input[type=file]')
      .setInputFiles({ name: 'long.lsys', mimeType: 'text/plain', buffer: Buffer.from(text) });
    await rig.page.waitForFunction(
      () => window.charniaViewer.status.measure?.depth !== 3 && document.body.dataset.state === 'done',
    );
    await rig.page.locator('.cm-content').focus();
    await rig.page.keyboard.press('ControlOrMeta+End');
    const longestTaskMs = () => rig.page.evaluate(() => Math.max(0, ...window.probes.longTasksMs.splice(0)));
    await longestTaskMs();
    await rig.page.keyboard.type('F+F-F+F-F+', { delay: 120 });
    const typingMs = await longestTaskMs();
    await rig.page.waitForFunction(() => document.body.dataset.state === 'done');
    row(
      `Typing in 900,000 characters, ${name}: longest task`,
      typingMs,
      ms,
      { atMost: 100 },
      `0 if none reaches 50 ms; ${ms(await longestTaskMs())} when the reading arrives`,
    );
  }

  await rig.open(dragon(21));
  for (const scrubbing of [false, true]) {
    const framesMs = await rig.probe('replay', scrubbing);
    row(
      `Replay of 2M segments, ${scrubbing ? 'scrubbed' : 'played'}: 95th-percentile frame`,
      p95(framesMs),
      ms,
      {},
      `mean ${ms(mean(framesMs))}`,
    );
  }
}
