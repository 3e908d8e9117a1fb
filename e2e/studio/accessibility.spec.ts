import { expectNoViolation } from './support/axe.ts';
import { expect, KOCH, onEachScreen, SWAYING, statusOf, test, textHash } from './support/studio.ts';

/** Presses Tab until the control has the focus, which fails on a trap or on a control that is out of reach. */
async function tabTo(locator) {
  await expect(locator).toBeVisible();
  for (let presses = 0; presses < 40; presses++) {
    if (await locator.evaluate((element) => element.matches(':focus-visible'))) return;
    await locator.page().keyboard.press('Tab');
  }
  await expect(locator).toBeFocused();
}

onEachScreen(() => {
  test('axe finds nothing serious in any panel', async ({ page, studio }) => {
    await studio.visit(`${textHash(`${SWAYING}# a comment\ncolors: red blue\n`)}&scale=900`);
    await studio.typeAtEnd('widht: 2');
    await page.getByText('Help on commands').click();
    await expectNoViolation(page);
    await studio.press('Change to width');
    await studio.press('Replay');
    await studio.control('slider', 'Position').fill('3');
    await studio.press('Mutate');
    await expect(studio.control('button', 'Try others')).toBeVisible();
    await expectNoViolation(page);
    const contents = { Colour: 'Background', Gallery: 'Curves', Learn: '36 symbols', Share: 'Copy link' };
    for (const [tab, content] of Object.entries(contents)) {
      await studio.showTab(tab);
      await expect(page.getByText(content, { exact: true })).toBeVisible();
      await expectNoViolation(page);
    }
    await studio.press('Grow');
    await studio.control('slider', 'Generation').fill('75');
    await studio.choose('Plotter');
    await expect(page.getByRole('figure')).toContainText('of ink');
    await expectNoViolation(page);
    await studio.showTab('Gallery');
    await studio.choose('Yours');
    await expectNoViolation(page);
    await studio.showTab('Learn');
    await studio.press('Start the lesson');
    await expectNoViolation(page);
  });
});

test('the studio is worked with the keyboard alone', async ({ page, studio }) => {
  const { keyboard } = page;
  await studio.open(KOCH);
  await tabTo(studio.editor);
  await keyboard.press('ControlOrMeta+End');
  await keyboard.type('# f+-0');
  await tabTo(studio.control('slider', 'Depth'));
  await keyboard.press('ArrowRight');
  await studio.expectSegments(64);
  expect((await statusOf(page)).fitted).toBe(true);

  await tabTo(studio.control('button', 'Replay'));
  await keyboard.press('Enter');
  await expect(studio.control('button', 'Pause')).toBeVisible();
  await keyboard.press('Escape');
  await expect(studio.control('button', 'Play')).toBeVisible();
  await keyboard.press('Space');
  await keyboard.press('ArrowLeft');
  await studio.expectStatus(({ fitted }) => fitted).toBe(false);
  await keyboard.press('f');

  await tabTo(studio.control('tab', 'Edit'));
  await keyboard.press('ArrowLeft');
  await expect(studio.control('tab', 'Share')).toBeFocused();
  await tabTo(studio.control('radio', 'PNG'));
  await keyboard.press('ArrowRight');
  await tabTo(studio.control('button', 'Export'));
  const [file] = await Promise.all([page.waitForEvent('download'), keyboard.press('Enter')]);
  expect(file.suggestedFilename()).toBe('koch.svg');
  await expect(studio.control('button', 'Export')).toBeFocused();
  expect((await statusOf(page)).fitted).toBe(true);

  await tabTo(studio.control('button', 'Hide panel'));
  await keyboard.press('Enter');
  await expect(studio.control('button', 'Show panel')).toBeFocused();
  await keyboard.press('Enter');
  await expect(studio.control('tab', 'Share')).toBeFocused();
});
