import { startHost } from './support/static-host.ts';
import { expect, KOCH, stateIs, statusOf, test as studioTest, textHash } from './support/studio.ts';

const test = studioTest.extend({
  host: async ({ page: _ }, use) => {
    const host = await startHost();
    await use(host);
    host.close();
  },
});

test('everything works from a subfolder under a strict policy, and asks no other origin', async ({
  page,
  context,
  studio,
  host,
}) => {
  const foreign = [];
  const violations = [];
  context.on('request', (request) => request.url().startsWith(host.url) || foreign.push(request.url()));
  page.on(
    'console',
    (message) => /Content.Security.Policy/i.test(message.text()) && violations.push(message.text()),
  );
  await page.goto(host.url + textHash(`${KOCH}colors: red\nwidht: 2`));
  await expect(page.locator('.cm-lintRange-error')).toHaveCSS('text-decoration-style', 'wavy');
  await expect(page.locator('.token-colour')).toHaveCSS('text-decoration-color', 'rgb(255, 0, 0)');
  await studio.press('Change to width');
  await studio.showTab('Colour');
  await studio.press('ocean');
  await studio.showTab('Gallery');
  await expect(page.locator('canvas[data-drawn=true]').first()).toBeVisible();
  await studio.showTab('Learn');
  await expect(page.getByText('36 symbols')).toBeVisible();
  await studio.showTab('Share');
  await studio.choose('Video');
  await studio.control('spinbutton', 'Length').fill('0.1');
  expect((await studio.download('Export')).name).toMatch(/^koch\.(mp4|webm)$/);
  await stateIs(page, 'done');
  expect({ foreign, violations, missing: host.missing }).toEqual({
    foreign: [],
    violations: [],
    missing: [],
  });
});

test('a served file is redrawn at each save, with the view and the edits kept', async ({
  page,
  studio,
  host,
}) => {
  host.publish({ name: 'koch.lsys', text: KOCH });
  await page.goto(`${host.url}?debug#file=koch.lsys&depth=1&x=1&y=2&scale=30`);
  await studio.expectSegments(4);
  await studio.typeAtEnd('# mine');
  host.publish({ name: 'koch.lsys', text: KOCH.replace('axiom: F', 'axiom: FF') });
  await studio.expectSegments(8);
  expect((await statusOf(page)).view).toEqual({ x: 1, y: 2, scale: 30 });
  await studio.press('Bring them back');
  await studio.expectSource().toMatch(/axiom: F\n[\s\S]*# mine$/);
  await expect(page).toHaveURL(/#file=koch\.lsys&depth=1&x=1/);

  host.publish({ name: 'koch.lsys', error: 'koch.lsys cannot be read.' });
  await stateIs(page, 'error');
  await expect(page.getByRole('alert')).toContainText('cannot be read');
  host.publish({ name: 'koch.lsys', text: KOCH });
  await stateIs(page, 'done');
});

test('a file address with no command behind it says so', async ({ page, host }) => {
  await page.goto(`${host.url}#file=gone.lsys&ui=0`);
  await stateIs(page, 'error');
  await expect(page.getByRole('alert')).toContainText('not running here');
});

test('the page tells when the command has stopped', async ({ page, studio, host }) => {
  host.publish({ name: 'koch.lsys', text: KOCH });
  await page.goto(`${host.url}#file=koch.lsys`);
  await studio.expectSegments(16);
  await expect(studio.editor).toBeVisible();
  host.close();
  await expect(page.getByRole('alert')).toContainText('The charnia command has stopped');
  await stateIs(page, 'done');
});
