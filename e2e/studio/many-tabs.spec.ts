import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, KOCH, statusOf, test } from './support/studio.ts';

const TAB_COUNT = 8;

test('more tabs than a browser has connections all follow a served file', async ({ context }, testInfo) => {
  const file = testInfo.outputPath('koch.lsys');
  writeFileSync(file, KOCH);
  const command = spawn(process.execPath, ['dist/cli/charnia.mjs', file, '--port', '0', '--no-open']);
  try {
    const [address] = await once(createInterface(command.stdout), 'line');
    const tabs = [];
    const expectSegments = (tab, count) =>
      expect.poll(async () => (await statusOf(tab)).measure?.segments).toBe(count);
    while (tabs.length < TAB_COUNT) {
      const tab = await context.newPage();
      tabs.push(tab);
      await tab.setViewportSize({ width: 200, height: 200 });
      await tab.goto(`${address.replace('#', '?debug#')}&ui=0`);
      await tab.waitForFunction(() => window.charniaViewer);
      await expectSegments(tab, 16);
    }
    writeFileSync(file, KOCH.replace('axiom: F', 'axiom: FF'));
    for (const tab of tabs) await expectSegments(tab, 32);

    const last = tabs.at(-1);
    await last.setViewportSize({ width: 1280, height: 800 });
    await last.goto(address);
    await expect(last.getByRole('tablist')).toBeVisible();
    // A second request shows that the first stream has ended, which must pass without a warning.
    for (let i = 0; i < 2; i++) await last.waitForRequest('**/source-events');
    expect(await last.getByRole('alert').count()).toBe(0);
    command.kill();
    await expect(last.getByRole('alert')).toContainText('The charnia command has stopped');
  } finally {
    command.kill();
  }
});
