import { BUSH, goToHash, loadAnew } from '../support/page.ts';
import { pixelsOf } from '../support/pixels.ts';
import { expect, KOCH, onEachScreen, stateIs, statusOf, test, textHash } from './support/studio.ts';

onEachScreen(() => {
  test('a copied link reopens the same picture, and a damaged one says so', async ({
    page,
    context,
    studio,
  }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await studio.visit(`${textHash(`${BUSH}depth: 4`)}&seed=42&x=0.30000000000000004&y=12&scale=20`);
    const before = { pixels: await pixelsOf(page), view: (await statusOf(page)).view };
    await studio.showTab('Share');
    await studio.press('Copy link');
    await expect(page.getByText('The link is on the clipboard')).toBeVisible();
    const { hash } = new URL(await page.evaluate(() => navigator.clipboard.readText()));
    expect(hash).toMatch(/^#link=1\.[\w-]+$/);

    await studio.visit(hash);
    expect((await statusOf(page)).view).toEqual(before.view);
    expect((await pixelsOf(page)).shareDiffering(before.pixels, 8)).toBe(0);
    await studio.visit(hash.slice(0, -9), 'error');
    await expect(page.getByRole('alert')).toContainText('This link is damaged');
  });

  test('Back and Forward go through what was opened, with its edits', async ({ page, studio }) => {
    await studio.open(KOCH);
    await studio.typeAtEnd('# mine');
    await studio.control('combobox', 'Preset').selectOption('seaweed');
    await studio.expectSource().toContain('Seaweed');
    await page.goBack();
    await studio.expectSource().toBe(`${KOCH}# mine`);
    await page.goForward();
    await studio.expectSource().toContain('Seaweed');
  });
});

/** In the order that they are tried on one page. */
const CLIPBOARDS = {
  'has no ClipboardItem': () => {
    window.realClipboardItem = window.ClipboardItem;
    window.ClipboardItem = undefined;
  },
  'opens the clipboard only during the click, as Safari does': () => {
    window.ClipboardItem = window.realClipboardItem;
    for (const way of ['write', 'writeText']) {
      const write = navigator.clipboard[way].bind(navigator.clipboard);
      navigator.clipboard[way] = (data) =>
        window.event?.type === 'click' ? write(data) : Promise.reject(new Error('too late'));
    }
  },
};

test('the link is copied by whichever way a browser has, and shown when it has none', async ({
  page,
  context,
  studio,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await studio.open(KOCH);
  await studio.showTab('Share');
  for (const [browser, imitate] of Object.entries(CLIPBOARDS)) {
    await page.evaluate(() => navigator.clipboard.writeText('something else'));
    await page.evaluate(imitate);
    await studio.press('Copy link');
    await expect(page.getByText('The link is on the clipboard'), browser).toBeVisible();
    expect(await page.evaluate(() => navigator.clipboard.readText()), browser).toMatch(/#link=1\.[\w-]+$/);
    await studio.press('Dismiss');
  }
  await page.evaluate(() => {
    for (const way of ['write', 'writeText'])
      navigator.clipboard[way] = () => Promise.reject(new Error('denied'));
  });
  await studio.press('Copy link');
  await expect(page.getByLabel('copy it from here')).toHaveValue(/#link=1\./);
});

test('the address follows the view at full precision, and drops it on Fit', async ({ page, studio }) => {
  await studio.open(KOCH);
  await page.mouse.move(700, 300);
  await page.mouse.wheel(0, -333);
  await expect(page).toHaveURL(/&scale=/);
  const { view } = await statusOf(page);
  await page.reload();
  await stateIs(page, 'done');
  expect((await statusOf(page)).view).toEqual(view);
  await studio.press('Fit');
  await expect(page).not.toHaveURL(/&scale=/);
});

test('a changed hash is loaded, with any part of a view, and its faults are named', async ({
  page,
  studio,
}) => {
  await studio.visit('#text=axiom:F+F+F%0Aheading:0%0Aangle:100%25130&scale=40');
  await studio.expectSegments(3);
  expect((await statusOf(page)).view.scale).toBe(40);
  await goToHash(page, '#preset=dragon&depth=3&y=7');
  await studio.expectSegments(8);
  expect((await statusOf(page)).view.y).toBe(7);
  await goToHash(page, '#preset=wyvern');
  await stateIs(page, 'error');
  await expect(page.getByRole('alert')).toContainText('There is no preset named “wyvern”');
  await goToHash(page, '#preset=dragon&depth=2&scale=big');
  await expect(page.getByRole('alert')).toContainText('scale must be a number above 0, not “big”');
  await studio.press('Dismiss');
  await studio.expectSegments(4);
});

test('ui=0 loads no interface, but takes keys and shows errors', async ({ page, studio }) => {
  await loadAnew(page, `?debug${textHash(KOCH)}&ui=0`);
  await stateIs(page, 'done');
  await page.keyboard.press('+');
  await studio.expectStatus(({ magnification }) => magnification).toBeGreaterThan(1.4);
  // The page's own list leaves out what the drawing worker loads.
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const scripts = fetched.filter((url) => url.endsWith('.js'));
  expect(scripts.some((url) => url.includes('/index-'))).toBe(true);
  expect(scripts.filter((url) => !/\/(index|drawing\.worker|shared)-/.test(url))).toEqual([]);
  await goToHash(page, `${textHash('axiom: F\nangel: 5')}&ui=0`);
  await expect(page.getByRole('alert')).toContainText('Line 2, column 1');

  await goToHash(page, textHash(KOCH));
  await expect(studio.editor).toBeVisible();
  await goToHash(page, `${textHash(KOCH)}&ui=0`);
  await expect(page.getByRole('button')).toHaveCount(0);
});

test('the first picture does not wait for the interface', async ({ page }) => {
  await page.route('**/mount-*.js', () => {});
  await page.goto(textHash(KOCH), { waitUntil: 'commit' });
  await stateIs(page, 'done');
  await expect(page.getByRole('tablist')).toHaveCount(0);
});
