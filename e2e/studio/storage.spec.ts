import { readFileSync } from 'node:fs';
import { expect, KOCH, onEachScreen, StudioPage, stateIs, statusOf, test } from './support/studio.ts';

const fixture = (name) => readFileSync(`test-data/format-1/${name}`, 'utf8');
const storedItems = (page) => page.evaluate(() => ({ ...localStorage }));

async function showYours(studio) {
  await studio.showTab('Gallery');
  await studio.choose('Yours');
}

async function prepareToSave(studio, name) {
  await studio.showTab('Share');
  await studio.control('textbox', 'Name').fill(name);
}

onEachScreen(() => {
  test('a draft survives a reload, a preset, a link and a closed tab', async ({ page, studio }) => {
    await studio.open(KOCH);
    await studio.typeAtEnd('F -> F(half');
    await page.reload();
    await studio.showTab('Edit');
    await studio.expectSource().toBe(`${KOCH}F -> F(half`);
    await studio.control('combobox', 'Preset').selectOption('seaweed');
    await studio.open('axiom: FF');
    await studio.visit('', 'error');
    await studio.expectSource().toBe(`${KOCH}F -> F(half`);
    await showYours(studio);
    await expect(studio.control('list', 'Drafts').getByRole('listitem')).toHaveText([/^Koch/]);
  });

  test('drafts of one system are grouped, and all come back from a backup', async ({ page, studio }) => {
    await studio.open(KOCH);
    await studio.typeAtEnd('#');
    await page.reload();
    await studio.showTab('Edit');
    await studio.typeAtEnd(' again');
    await showYours(studio);
    await expect(studio.control('list', 'Drafts').getByRole('listitem')).toHaveText([
      /^Koch.*1 earlier version/,
    ]);
    const { name, bytes } = await studio.download('Download all');
    await page.evaluate(() => localStorage.clear());
    await page
      .locator('input[type=file]')
      .setInputFiles({ name, mimeType: 'application/json', buffer: bytes });
    await expect(studio.statusBar).toContainText('Restored 2 systems.');
    expect(
      Object.values(await storedItems(page))
        .map((item) => JSON.parse(item).text)
        .sort(),
    ).toEqual([`${KOCH}#`, `${KOCH}# again`]);
  });

  test('a system is saved by name, opened, deleted and restored, and its name stays text', async ({
    page,
    studio,
  }) => {
    const name = '<img src=x onerror=alert(1)>';
    await studio.open(KOCH);
    await prepareToSave(studio, name);
    await studio.press('Save in browser');
    await studio.open('axiom: F');
    await showYours(studio);
    const saved = studio.control('list', 'Saved');
    await studio.touch(saved.getByText(name));
    await studio.expectSegments(16);
    await studio.press(`Delete ${name}`);
    await expect(saved).toHaveCount(0);
    await expect(page.locator('img')).toHaveCount(0);
    await studio.press('Restore');
    await expect(saved).toContainText(name);
  });
});

test('two tabs that edit one draft and save under one name lose nothing', async ({
  page,
  context,
  studio,
}) => {
  await studio.open(KOCH);
  await studio.typeAtEnd('# ');
  const other = new StudioPage(await context.newPage(), false);
  await other.visit('');
  await studio.typeAtEnd('first');
  await other.typeAtEnd('second');
  for (const tab of [studio, other]) await prepareToSave(tab, 'Shared');
  await Promise.all([studio, other].map((tab) => tab.press('Save in browser')));
  await showYours(studio);
  await expect(studio.control('list', 'Saved').getByRole('listitem')).toHaveCount(2);
  const endings = Object.values(await storedItems(page)).map((json) =>
    JSON.parse(json).text.slice(KOCH.length),
  );
  expect(endings.sort()).toEqual(['# first', '# first', '# second', '# second']);
});

test('blocked storage is reported, and the work goes on', async ({ page, studio }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('denied', 'SecurityError');
      },
    }),
  );
  await studio.open(KOCH);
  await studio.control('spinbutton', 'Depth').fill('1');
  await expect(page.getByRole('alert')).toContainText('blocks storage');
  await studio.expectSegments(4);
  await showYours(studio);
  await expect(page.getByText('Whatever you edit')).toBeVisible();
});

test('full storage is reported, and the address still holds the text', async ({ page, studio }) => {
  await studio.open(KOCH);
  await page.evaluate(() => {
    for (let chars = 1 << 23; chars >= 1; chars >>= 1) {
      try {
        localStorage.setItem(`filler${chars}`, 'x'.repeat(chars));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await studio.typeAtEnd('# mine');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await studio.press('Dismiss');
  await prepareToSave(studio, 'Too much');
  await studio.press('Save in browser');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expect(page).toHaveURL(/mine$/);
});

test('the link, the library and the file of format 1 open, and newer data is left alone', async ({
  page,
  studio,
}) => {
  const fernSegments = 34;
  await studio.visit(fixture('link.txt').trim());
  await studio.expectSegments(fernSegments);
  expect((await statusOf(page)).view).toEqual({ x: -0.30000000000000004, y: 1.75, scale: 150.5 });
  await expect(studio.control('button', 'Stretch colours')).toHaveAttribute('aria-pressed', 'true');

  const items = { ...JSON.parse(fixture('storage.json')), 'charnia:saved:newer': '{"format":2,"body":[]}' };
  await page.evaluate((stored) => Object.assign(localStorage, stored), items);
  await studio.visit('');
  await studio.expectSegments(4);
  await page.locator('input[type=file]').setInputFiles('test-data/format-1/fern.lsys');
  await studio.expectSegments(fernSegments);
  await page.goBack();
  await studio.expectSegments(4);
  await showYours(studio);
  await page.getByRole('button', { name: /^My fern/ }).click();
  await studio.expectSegments(fernSegments);
  await stateIs(page, 'done');
  await expect(page.getByText('Left untouched: 1 item')).toBeVisible();
  expect(await storedItems(page)).toEqual(items);
});
