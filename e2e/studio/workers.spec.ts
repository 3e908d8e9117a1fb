import { expect, KOCH, test } from './support/studio.ts';

test('the Learn tab tells of a worker that is killed with no word of it', async ({ page, studio }) => {
  await page.clock.install();
  await studio.open(KOCH);
  await page.evaluate(() => {
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.terminate();
        window.hasKilledWorker = true;
      }
    };
  });
  await studio.showTab('Learn');
  await page.waitForFunction(() => window.hasKilledWorker);
  await page.clock.runFor(31_000);
  await expect(page.getByText('The worker that derives the words stopped')).toBeVisible();
});
