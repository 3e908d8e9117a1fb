import { expectNoViolation } from './support/axe.ts';
import { expect, KOCH, onEachScreen, stateIs, statusOf, test, textHash } from './support/studio.ts';

/** Moves each finger, given as x, y and its step to the right and down, by eight steps. */
async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  for (let step = 0; step <= 8; step++) {
    const touchPoints = fingers.map(([x, y, dx, dy], id) => ({ id, x: x + dx * step, y: y + dy * step }));
    await session.send('Input.dispatchTouchEvent', { type: step ? 'touchMove' : 'touchStart', touchPoints });
  }
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

onEachScreen(() => {
  test('an embed leaves scrolling to its host, and has a way back', async ({
    page,
    context,
    studio,
    hasTouch,
  }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    const name = '"><b>Koch';
    await studio.visit(textHash(KOCH.replace('Koch', name)));
    await studio.showTab('Share');
    await studio.press('Copy embed code');
    await expect(page.getByText('The embed code is on the clipboard.')).toBeVisible();
    const code = await page.evaluate(() => navigator.clipboard.readText());
    const body = `<!doctype html><meta name="viewport" content="width=device-width"><body style="height:300vh">${code.replace('#', '?debug#')}`;
    await page.route('**/host', (route) => route.fulfill({ contentType: 'text/html', body }));
    await page.goto('host');
    await expect(page.locator('iframe')).toHaveAttribute('title', name);
    const frame = await (await page.locator('iframe').elementHandle()).contentFrame();
    await stateIs(frame, 'done');
    const link = frame.getByRole('link', { name: 'Open in Charnia' });
    await expect(link).toBeVisible();
    const fitted = () => expect.poll(async () => (await statusOf(frame)).fitted);

    if (hasTouch) await swipe(page, [150, 250, -8, -5], [230, 250, 8, -5]);
    else {
      await page.mouse.move(200, 250);
      await page.keyboard.down('Control');
      await page.mouse.wheel(0, -200);
      await page.keyboard.up('Control');
    }
    await expect.poll(async () => (await statusOf(frame)).magnification).toBeGreaterThan(1.3);
    expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);
    await link.focus();
    await expect(link).toHaveAttribute('href', /#text=.*&scale=[\d.]+(&stretch=[\d.]+)?$/);
    await studio.touch(frame.getByRole('button', { name: 'Fit' }));
    await fitted().toBe(true);

    await (hasTouch
      ? swipe(page, [200, 300, 0, -10])
      : page.mouse.move(200, 250).then(() => page.mouse.wheel(0, 60)));
    // The hint is soon hidden again, but keeps its words.
    await expect(frame.getByText(hasTouch ? /two fingers/ : /scroll to zoom/)).toBeAttached();
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(20);
    await fitted().toBe(true);
  });
});

test('axe finds nothing serious in an embed, and ui=0 has none of its controls', async ({ page }) => {
  await page.goto(`${textHash(KOCH)}&embed=1`);
  await expect(page.getByRole('button', { name: 'Fit' })).toBeVisible();
  await expectNoViolation(page);
  await page.goto(`${textHash(KOCH)}&ui=0`);
  await expect(page.getByRole('button')).toHaveCount(0);
  await expect(page.locator('#view')).toHaveCSS('touch-action', 'none');
});
