import { passFrames } from '../support/page.ts';
import { expect, stateIs, test } from './support/studio.ts';

const TREE = 'axiom: A(1)\nangle: 30\ndepth: 45\nA(l) -> F(l)[+A(l*0.77)][-A(l*0.83)]\n';

test('a saturated view offers density, which brings its slider and a word about vector files', async ({
  studio,
  page,
}) => {
  await studio.open(TREE);
  const offer = studio.control('button', 'Show density');
  await expect(offer).toBeVisible();
  // The figure makes room for the offer, which must outlast that.
  await passFrames(page, 10);
  await stateIs(page, 'done');
  expect(await offer.isVisible()).toBe(true);
  await studio.press('Show density');
  await studio.expectSource().toContain('blend: density');
  await stateIs(page, 'done');
  await expect(studio.control('button', 'Show density')).toBeHidden();

  await studio.showTab('Colour');
  await studio.drag('Exposure', 0.5, 0.75);
  await studio.showTab('Edit');
  await studio.expectSource().toMatch(/^exposure: [12][\d.]*$/m);
  await stateIs(page, 'done');

  await studio.showTab('Share');
  await studio.choose('SVG');
  await expect(page.getByText('A vector file cannot hold density')).toBeVisible();
});
