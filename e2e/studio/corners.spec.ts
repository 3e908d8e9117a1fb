import { DRAGON } from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';
import { expect, test } from './support/studio.ts';

test('the Colour tab rounds the corners of the picture, by a line in the text', async ({ studio, page }) => {
  await studio.open(`${DRAGON}depth: 6\n`);
  await studio.showTab('Colour');
  const sharp = await pixelsOf(page);
  await studio.choose('Round');
  await expect.poll(async () => (await pixelsOf(page)).shareDiffering(sharp, 40)).toBeGreaterThan(0.002);
  await studio.showTab('Edit');
  await studio.expectSource().toContain('corners: round');
});
