import { exported, meanBrightness, readPng, readSvgPaths } from '../../src/export/testing/files.ts';
import { WHITE_ON_BLACK } from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';
import { expect, KOCH, onEachScreen, test } from './support/studio.ts';

const SNOWFLAKE = `axiom: F++F++F\nangle: 60\ndepth: 6\nheading: 0\n${WHITE_ON_BLACK}F -> F-F++F-F`;

onEachScreen(() => {
  test('a plot is previewed with its cost, and comes on the chosen paper', async ({ page, studio }) => {
    await studio.open(KOCH);
    await studio.showTab('Share');
    await expect(studio.control('spinbutton', 'Margin')).toHaveCount(0);
    await studio.choose('Plotter');
    await studio.control('combobox', 'Paper').selectOption('A5');
    await studio.control('spinbutton', 'Margin').fill('80');
    await expect(page.getByRole('figure')).toHaveText('The margin leaves no room for the drawing.');
    await studio.control('spinbutton', 'Margin').fill('15');
    await expect(page.getByRole('figure')).toHaveText('1 pen lift, 320 mm of ink');
    expect((await pixelsOf(page, 'figure canvas')).rgbAt(0, 0)).toEqual([255, 255, 255]);
    const { name, bytes } = await studio.download('Export');
    expect([name, readSvgPaths(bytes).length]).toEqual(['koch.svg', 1]);
    expect(bytes.toString()).toContain('width="210mm" height="148mm"');
  });

  test('a poster has lines as fine as its detail, and a piece of it is previewed at full size', async ({
    page,
    studio,
  }) => {
    await studio.open(SNOWFLAKE);
    await studio.showTab('Share');
    await studio.control('combobox', 'Shape').selectOption('1:1');
    await studio.control('spinbutton', 'Margin').fill('0');
    await studio.control('spinbutton', 'Longer side').fill('2400');
    const piece = studio.control('img', 'A piece at full size');
    await expect(piece).toBeVisible();
    await expect(page.locator('figure[aria-busy="true"]')).toHaveCount(0);
    expect(await piece.evaluate((canvas) => (canvas.clientWidth * devicePixelRatio) / canvas.width)).toBe(1);
    expect(meanBrightness(await pixelsOf(page, '.piece canvas'))).toBeGreaterThan(0);

    // Segments are under 3 pixels long, so lines keep the 1.25 pixels that they have on a screen.
    const poster = readPng((await studio.download('Export')).bytes);
    const expected = readPng(
      exported(SNOWFLAKE, {
        format: 'png',
        widthPx: 2400,
        aspect: 1,
        margin: { share: 0 },
        screenFigureCssPx: 2400,
      }),
    );
    expect(meanBrightness(poster) / meanBrightness(expected)).toBeCloseTo(1, 1);
  });
});
