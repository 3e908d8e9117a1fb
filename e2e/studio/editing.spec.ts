import { BUSH } from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';
import { expect, KOCH, onEachScreen, SWAYING, stateIs, statusOf, test } from './support/studio.ts';

onEachScreen(() => {
  test('a typing error keeps the picture, says where it is, and is fixed in one click', async ({
    page,
    studio,
  }) => {
    const text = KOCH + '#\n'.repeat(20);
    await studio.open(text);
    await studio.typeAtEnd('widht: 3');
    await stateIs(page, 'error');
    await expect(page.getByRole('list', { name: 'Problems' })).toContainText('Line 27, column 1');
    await expect(page.locator('.cm-lintRange-error')).toHaveText('widht');
    await expect(page.locator('.cm-lintRange-error')).toBeInViewport();
    await expect(studio.statusBar).toContainText('The last picture without an error');
    expect((await pixelsOf(page)).ink().count).toBeGreaterThan(100);
    await studio.showTab('Colour');
    await studio.press('Show source');
    await expect(studio.control('button', 'Change to width')).toBeInViewport();
    await studio.press('Change to width');
    await studio.expectSource().toBe(`${text}width: 3`);
    await studio.expectSegments(16);
    await expect(studio.statusBar).toContainText('zoom 1×');
  });

  test('a slider redraws while it is held, and its whole drag is one step of undo', async ({
    page,
    studio,
  }) => {
    await studio.open(KOCH);
    const before = (await statusOf(page)).measure.bounds;
    await studio.drag('Angle', 1 / 3, 0.48, async () => {
      await studio.expectStatus(({ measure }) => measure.bounds.maxX).toBeLessThan(before.maxX * 0.7);
    });
    await studio.expectSource().toMatch(/^angle: 8\d(\.5)?$/m);
    await studio.press('Undo');
    await studio.expectSource().toBe(KOCH);
    await studio.press('Redo');
    await studio.expectSource().toMatch(/^angle: 8/m);
  });

  test('depth, heading, each side and each constant edit the text', async ({ page, studio }) => {
    await studio.open('define R = 2\naxiom: F(R)+F-F\nangle: 90\nF -> F');
    await studio.control('spinbutton', 'Depth').fill('3');
    await studio.control('spinbutton', 'Heading').fill('0');
    await studio.control('slider', 'R').fill('3');
    await studio.touch(studio.control('checkbox', 'Link left and right'));
    await studio.control('spinbutton', 'Right').fill('0');
    await studio
      .expectSource()
      .toBe('define R = 3\naxiom: F(R)+F-F\nangle: 90\ndepth: 3\nheading: 0\nleft: 90\nright: 0\nF -> F');
    await stateIs(page, 'done');
    expect((await statusOf(page)).measure.bounds).toEqual({ minX: 0, minY: 0, maxX: 3, maxY: 2 });
    await studio.touch(studio.control('checkbox', 'Link left and right'));
    await studio.expectSource().not.toMatch(/left|right/);
  });

  test('a mutation changes a rule and can be undone', async ({ page, studio }) => {
    await studio.open(KOCH);
    await studio.press('Mutate');
    const mutant = studio.control('region', 'Mutants').locator('.mutants button').first();
    await expect(mutant.locator('mark, del').first()).toBeVisible();
    await expect(studio.control('button', 'Try others')).toBeInViewport();
    await studio.touch(mutant);
    await studio.expectSource().not.toBe(KOCH);
    expect((await studio.source()).split('F ->')[0]).toBe(KOCH.split('F ->')[0]);
    await stateIs(page, 'done');
    await studio.press('Undo');
    await studio.expectSource().toBe(KOCH);
  });

  test('a new seed grows another plant', async ({ page, studio }) => {
    await studio.open(`${BUSH}depth: 4\n`);
    const { bounds } = (await statusOf(page)).measure;
    await studio.press('New seed');
    await studio.expectSource().toMatch(/^seed: \d+$/m);
    await studio.expectStatus(({ measure }) => measure.bounds).not.toEqual(bounds);
  });

  test('the gallery has thumbnails, is searched, and opens a preset', async ({ page, studio }) => {
    await studio.open(KOCH);
    await studio.showTab('Gallery');
    await studio.control('searchbox', 'Search').fill('no such thing');
    await expect(page.getByText('No preset matches')).toBeVisible();
    await studio.control('searchbox', 'Search').fill('SEAWEED');
    const thumbnail = studio.control('button', 'Seaweed').locator('canvas[data-drawn=true]');
    const colours = await thumbnail.evaluate(
      (canvas) =>
        new Set(new Uint32Array(canvas.getContext('2d').getImageData(0, 0, 112, 112).data.buffer)).size,
    );
    expect(colours).toBeGreaterThan(20);
    await studio.press('Seaweed');
    await expect(page).toHaveURL(/#preset=seaweed$/);
    await expect(page).toHaveTitle('Seaweed · Charnia');
  });

  test('colours, paint, width and background are chosen without a new expansion', async ({
    page,
    studio,
  }) => {
    await studio.open(KOCH);
    studio.mayKeepPage = false;
    await page.evaluate(() => {
      window.figuresOpened = 0;
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.argumentList?.some(({ value }) => value?.kind === 'open')) window.figuresOpened++;
        postMessage.call(this, message, ...rest);
      };
    });
    await studio.showTab('Colour');
    await studio.press('neon');
    for (let count = 4; count > 1; count--) await studio.press('Remove the last colour');
    await page.getByLabel('Colour 1').fill('#ff0000');
    await studio.choose('Radial');
    await studio.control('slider', 'Width').fill('8');
    await studio.press('White');
    await stateIs(page, 'done');
    const pixels = await pixelsOf(page);
    expect(pixels.rgbAt(pixels.width - 1, 0)).toEqual([255, 255, 255]);
    expect(pixels.rgbAt(...(await page.evaluate(() => window.charniaViewer.worldToCssPx([0.5, 0]))))).toEqual(
      [255, 0, 0],
    );
    expect(await page.evaluate(() => window.figuresOpened)).toBe(0);
    await studio.choose('Proportional');
    await studio.control('slider', 'Share').fill('0.5');
    await studio.showTab('Edit');
    await expect
      .poll(() => decodeURIComponent(page.url()))
      .toContain('colors: #ff0000\npaint: radial\nwidth: proportional 0.5');
    await studio.control('spinbutton', 'Depth').fill('1');
    await expect.poll(() => page.evaluate(() => window.figuresOpened)).toBe(1);
  });
});

test('the editor highlights, matches brackets, undoes typing and has help', async ({ page, studio }) => {
  await studio.open(KOCH);
  await studio.typeAtEnd('X -> [F]');
  await expect(page.locator('.cm-matchingBracket')).toHaveText(['[', ']']);
  await expect(page.locator('.token-key').first()).toHaveText('name');
  await expect(page.locator('.token-arrow')).toHaveCount(2);
  await expect(async () => {
    await page.keyboard.press('ControlOrMeta+z');
    expect(await studio.source()).toBe(KOCH);
  }).toPass({ intervals: [0] });
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await studio.expectSource().toContain('\nX');
  await page.getByText('Help on commands').click();
  await expect(page.getByText('step without a line')).toBeVisible();
});

test('an expression has no slider until the user gives it up', async ({ studio }) => {
  await studio.open(SWAYING);
  await expect(studio.control('slider', 'Angle')).toHaveCount(0);
  await studio.press('Use 60');
  await studio.expectSource().toContain('angle: 60\n');
  await expect(studio.control('slider', 'Angle')).toHaveValue('60');
});

test('a fault that shows only when the system runs is reported with its rule', async ({ page, studio }) => {
  await studio.open('axiom: A(0)\ndepth: 2\nA(x) -> F(1/x)', 'error');
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText(/Line 3.*A\(x\)/);
  await studio.showTab('Share');
  await expect(page.getByRole('alert')).toContainText('Line 3');
});

test('a preset opens at its name, wherever the editor was scrolled to and whatever its errors', async ({
  page,
  studio,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await studio.open(`${KOCH}${'# more\n'.repeat(30)}`);
  await studio.typeAtEnd('angel: 3');
  await expect(studio.statusBar).toContainText('The last picture without an error');
  await studio.control('combobox', 'Preset').selectOption('deep-dragon');
  await studio.expectSource().toContain('name: Dragon');
  await expect(studio.statusBar).toContainText('zoom 1×');
  expect(await studio.source()).not.toContain('gallery:');
  await expect(page.locator('.cm-line').first()).toBeInViewport({ ratio: 0.9 });
  await expect(page).toHaveURL(/#preset=deep-dragon$/);
});

test('colours that are lost on the background are mended on request', async ({ page, studio }) => {
  const hint = page.getByText('Some colours are hard to see');
  await studio.open(`${KOCH}colors: #ffffff #ff0000`);
  await studio.showTab('Colour');
  await expect(studio.control('button', 'White')).toBeVisible();
  await expect(hint).toHaveCount(0);
  await studio.press('White');
  await studio.press('Darken them');
  await expect(hint).toHaveCount(0);
  await studio.showTab('Edit');
  await studio.expectSource().toContain('colors: #929292 #ff0000');
});
