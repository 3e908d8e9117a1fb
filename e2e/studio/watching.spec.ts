import { BUSH, DRAGON, escapeAfterSegments, goToHash, passFrames } from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';
import { expect, KOCH, onEachScreen, SWAYING, stateIs, statusOf, test, textHash } from './support/studio.ts';

async function inkWhenDone(page) {
  await stateIs(page, 'done');
  return (await pixelsOf(page)).ink().count;
}

onEachScreen(() => {
  test('the replay plays, scrubs both ways, and shows the turtle at its place', async ({ page, studio }) => {
    await studio.open(`${KOCH}colors: white\nwidth: 4`);
    await studio.press('Replay');
    await studio.control('slider', 'Speed').fill('0');
    await expect(studio.control('slider', 'Speed')).toHaveAttribute('aria-valuetext', '1 segment a second');
    await studio.press('Pause');
    await studio.control('slider', 'Position').fill('12');
    const later = await inkWhenDone(page);
    await studio.drag('Position', 12 / 16, 4 / 16);
    await expect(studio.statusBar).toContainText('4 drawn');
    expect((await inkWhenDone(page)) / later).toBeCloseTo(1 / 3, 1);

    const [x, y] = await page.evaluate(() => window.charniaViewer.worldToCssPx([3, 0]));
    await expect
      .poll(async () => {
        const box = await page.locator('.turtle-body').boundingBox();
        return Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y);
      })
      .toBeLessThan(4);

    await studio.control('slider', 'Speed').fill('100');
    await studio.press('Play');
    await expect(studio.statusBar).toContainText('16 drawn');
    await expect(studio.control('button', 'Play')).toBeVisible();
    await studio.press('Close replay');
    await expect(studio.control('img', 'Turtle')).toHaveCount(0);
  });

  test('an animation loops under a steady camera, scrubs, and stops at its end', async ({ page, studio }) => {
    await studio.open(SWAYING);
    await expect(page.getByText('i = 0')).toBeVisible();
    await studio.press('Play');
    const shown = (await statusOf(page)).picturesShown;
    await studio.expectStatus(({ picturesShown }) => picturesShown).toBeGreaterThan(shown + 8);
    studio.mayKeepPage = false;
    await studio.press('Loop');
    await expect(studio.control('button', 'Play')).toBeVisible();
    await expect(page.getByText('i = 5')).toBeVisible();
    await stateIs(page, 'done');
    const last = await statusOf(page);
    await studio.control('slider', 'Frame').fill('1');
    await stateIs(page, 'done');
    const early = await statusOf(page);
    expect(early.measure.bounds.maxX).toBeGreaterThan(last.measure.bounds.maxX);
    expect(early.view).toEqual(last.view);
    await expect(page).toHaveURL(/&frame=1$/);
  });

  test('the derivation lists words, lengths and meanings, and shows the generation chosen', async ({
    page,
    studio,
  }) => {
    await studio.open(KOCH);
    await studio.showTab('Learn');
    const rows = studio.control('list', 'Generations').getByRole('button');
    await expect(rows).toHaveText([/1 symbolF$/, /8 symbolsF\+F--F\+F$/, /36 symbols/]);
    await expect(page.getByText('turns left 60°')).toBeVisible();
    await studio.touch(rows.nth(1));
    await studio.expectSegments(4);
    await expect(rows).toHaveCount(3);

    await studio.showTab('Edit');
    await studio.editor.press('ControlOrMeta+Home');
    await page.keyboard.insertText('angel: 3\n');
    await studio.showTab('Learn');
    await expect(page.locator('.rules li')).toHaveText(['F', 'F -> F+F--F+F']);
  });

  test('the map appears on zooming in, and moves the view', async ({ page, studio }) => {
    await studio.visit(`${textHash(KOCH)}&x=4.5&y=2.5&scale=1000`);
    const map = studio.control('button', 'Overview map').locator('canvas');
    const { width, height } = await map.boundingBox();
    await studio.touch(map, { position: { x: width * 0.9, y: height * 0.5 } });
    await studio.expectStatus(({ view }) => Math.round(view.x)).toBeGreaterThanOrEqual(8);
    expect((await statusOf(page)).view.scale).toBe(1000);
    await studio.press('Fit');
    await expect(map).toHaveCount(0);
  });

  test('a fitted figure is clear of the buttons, and of a bar that has grown', async ({ page, studio }) => {
    await studio.open('axiom: F\ndepth: 2\nF -> FF');
    const yOf = (height) => page.evaluate((y) => window.charniaViewer.worldToCssPx([0, y])[1], height);
    const dive = await studio.control('button', 'Dive').boundingBox();
    expect(await yOf(4)).toBeGreaterThan(dive.y + dive.height);
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'holiday.gif', mimeType: 'image/gif', buffer: Buffer.from('GIF89a\0\0') });
    await expect(studio.statusBar).toContainText('is a picture');
    const bar = await studio.statusBar.boundingBox();
    await expect.poll(() => yOf(0)).toBeLessThan(bar.y);

    const message = await page.getByRole('alert').boundingBox();
    await studio.control('spinbutton', 'Depth').fill('10');
    await studio.expectSegments(1024);
    expect(await page.getByRole('alert').boundingBox()).toEqual(message);
  });

  test('hiding the panel gives the picture its room', async ({ page, studio }) => {
    await studio.open('axiom: F\ndepth: 0\nheading: 70');
    const { view } = await statusOf(page);
    await studio.press('Hide panel');
    await expect(page.getByRole('tabpanel')).toHaveCount(0);
    await studio.expectStatus((status) => status.view).not.toEqual(view);
    await studio.press('Show panel');
    await studio.expectStatus((status) => status.view).toEqual(view);
  });
});

test('the depth slider reaches 50, whose counts are exact', async ({ page, studio }) => {
  await studio.open(`${DRAGON}depth: 8\n`);
  await studio.expectSegments(256);
  await studio.control('slider', 'Depth').fill('50');
  await studio.press('1.1 quadrillion segments');
  await expect(studio.statusBar).toContainText('1,125,899,906,842,624 segments');
  await studio.showTab('Learn');
  await expect(page.getByRole('button', { name: /^Depth 50/ })).toContainText(
    '4,503,599,627,370,494 symbols',
  );
});

test('the zoom says why it stops, and the stretch switch is kept in the address', async ({
  page,
  studio,
}) => {
  await studio.visit(`${textHash(KOCH)}&x=1&y=0&scale=1e30`);
  await expect(page.getByText('The zoom stops here')).toBeVisible();
  await studio.press('Stretch colours');
  await expect(page).toHaveURL(/&stretch=1$/);
  await studio.press('Zoom out');
  await expect(page.getByText('The zoom stops here')).toHaveCount(0);
});

test('an estimate is marked as one, and drawing resumes and stops by button', async ({ page, studio }) => {
  await escapeAfterSegments(page, 1);
  await studio.visit(textHash(`${BUSH}depth: 15`), 'cancelled');
  await expect(studio.statusBar).toContainText(/About .* segments \(estimate\)Stopped/);
  await expect(studio.control('button', 'Replay')).toBeDisabled();
  await studio.press('Resume');
  await stateIs(page, 'drawing');
  await expect(studio.control('progressbar', 'Drawing')).toHaveAttribute('aria-valuenow', /^\d\d?$/);
  await studio.press('Stop');
  await stateIs(page, 'cancelled');
  await studio.press('Resume');
  await studio.editor.press('Escape');
  await stateIs(page, 'cancelled');
});

test('a picture that is cut short says so, and offers to go on', async ({ page, studio }) => {
  // Idle symbols are the quickest way to spend the budget of work.
  const idle = 'abcdezzhijklmnopq';
  await studio.visit(textHash(`axiom: FX\ndepth: 90\nX -> XX${idle} : 1\nX -> XXX${idle} : 1`), 'cancelled');
  expect((await statusOf(page)).overBudget).toBe(true);
  await expect(page.getByText('This picture is partial')).toBeVisible();
  await studio.press('Go on');
  await stateIs(page, 'drawing');
});

test('a system that draws nothing says so', async ({ page, studio }) => {
  await studio.open('axiom: F\ndepth: 1\nF -> f');
  await expect(page.getByText('This system draws nothing')).toBeVisible();
});

test('with reduced motion, the replay waits to be played and the camera does not glide', async ({
  page,
  studio,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await studio.open(KOCH);
  await studio.press('Replay');
  await passFrames(page, 5);
  await expect(studio.control('button', 'Play')).toBeVisible();
  const zoomed = await studio.control('button', 'Zoom in').evaluate((button) => {
    button.click();
    return window.charniaViewer.status.magnification;
  });
  expect(zoomed).toBeCloseTo(2);
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
});

test('Resume goes on with the animation or the replay that was stopped', async ({ page, studio }) => {
  await studio.open(SWAYING);
  await studio.press('Play');
  await expect(studio.statusBar).toContainText('Playing · zoom');
  await page.keyboard.press('Escape');
  await expect(studio.control('button', 'Play')).toBeVisible();
  const shown = (await statusOf(page)).picturesShown;
  await studio.press('Resume');
  await studio.expectStatus(({ picturesShown }) => picturesShown).toBeGreaterThan(shown + 3);

  await studio.press('Replay');
  await studio.control('slider', 'Speed').fill('0');
  await studio.press('Stop');
  await expect(studio.control('button', 'Play')).toBeVisible();
  await studio.press('Resume');
  await studio.press('Pause');
  await expect(studio.control('button', 'Resume')).toHaveCount(0);
});

test('a view with nothing in it says so, and leads back to the figure', async ({ page, studio }) => {
  const message = page.getByText('No part of the figure is in this view');
  await studio.open(KOCH);
  for (const depth of [4, 50]) {
    await goToHash(page, `#preset=dragon&depth=${depth}&x=1e9&y=1e9&scale=10`);
    await expect(message).toBeVisible();
    await studio.press('Show it all');
    await studio.expectStatus(({ fitted }) => fitted).toBe(true);
    await expect(message).toHaveCount(0);
  }
});
