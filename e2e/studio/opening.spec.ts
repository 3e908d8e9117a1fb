import { goToHash } from '../support/page.ts';
import { expect, KOCH, onEachScreen, test, textHash } from './support/studio.ts';

const entry = (name, sides) =>
  `${name} { ; with ${sides} sides\n Angle 6\n Axiom ${'F+'.repeat(sides)}\n }\n`;
const collection = (count) =>
  Array.from({ length: count }, (_, index) => entry(`Shape${index}`, 1 + (index % 7))).join('');

async function pickFile(studio, name, content) {
  const [chooser] = await Promise.all([studio.page.waitForEvent('filechooser'), studio.press('Open file')]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

async function dropFile(target, name, text) {
  const dataTransfer = await target.page().evaluateHandle(
    (file) => {
      const data = new DataTransfer();
      data.items.add(new File([file.text], file.name));
      return data;
    },
    { name, text },
  );
  await target.dispatchEvent('dragover', { dataTransfer });
  await expect(target.page().getByText('Drop a .lsys')).toBeVisible();
  await target.dispatchEvent('drop', { dataTransfer });
}

async function paste(page, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+v');
}

onEachScreen(() => {
  test('a collection of 2,000 entries is searched, and an entry opens as editable text', async ({
    page,
    studio,
  }) => {
    await studio.open(KOCH);
    await pickFile(studio, 'shapes.l', collection(2000));
    await expect(page.getByText('2,000 entries')).toBeVisible();
    await studio.control('searchbox', 'Search').fill('shape1999');
    await studio.touch(studio.control('list', 'Entries').getByRole('button'));
    await studio.expectSegments(5);
    await studio.showTab('Edit');
    await studio.expectSource().toMatch(/name: Shape1999[\s\S]*commands: fractint/);
  });

  test('a paste says how it was read, takes a letter’s pen in one click, and tidies undoably', async ({
    page,
    studio,
  }) => {
    const pasted =
      'start: A\nrules: (A → ABA), (B → BBB)\nn = 2\nHere A draws a line, and B moves without drawing.';
    await studio.visit(textHash(pasted));
    await studio.expectSegments(4);
    await expect(page.getByText('Read as a grammar amid prose.')).toBeVisible();
    await studio.touch(studio.control('radiogroup', 'Letter B').getByRole('radio', { name: 'Draw' }));
    await studio.expectSegments(9);
    await studio.press('Undo');
    await studio.press('Tidy');
    await studio.expectSource().toMatch(/^axiom: A\nA -> ABA\nB -> BBB\ndepth: 2\n.*draw: A\nmove: B/s);
    await expect(page.getByText('Read as')).toBeHidden();
    await studio.expectSegments(4);
    await studio.press('Undo');
    await studio.expectSource().toBe(pasted);
  });

  test('a downloaded .lsys file opens again, in UTF-16 too', async ({ page, studio }) => {
    await studio.open(KOCH);
    await studio.showTab('Share');
    const { name, bytes } = await studio.download('Download .lsys');
    expect([name, bytes.toString()]).toEqual(['koch.lsys', KOCH]);
    await goToHash(page, textHash('axiom: F'));
    await studio.showTab('Edit');
    await studio.expectSource().toBe('axiom: F');
    await pickFile(
      studio,
      name,
      Buffer.from(`\ufeff${bytes.toString().replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    await studio.expectSource().toBe(KOCH);
  });
});

test('a dropped file opens, and a picture is refused by name even on the editor', async ({
  page,
  studio,
}) => {
  await studio.open('axiom: F');
  await dropFile(page.locator('canvas#view'), 'koch.lsys', KOCH);
  await studio.expectSegments(16);
  await dropFile(studio.editor, 'holiday.gif', 'GIF89a\0\0');
  await expect(page.getByRole('alert')).toContainText('holiday.gif is a picture');
  await dropFile(studio.editor, 'novel.txt', 'word '.repeat(250_000));
  await expect(page.getByText('novel.txt has more than')).toBeVisible();
  expect(await studio.source()).toBe(KOCH);
});

test('text pasted on the page opens, and in the editor only a collection does', async ({ page, studio }) => {
  await studio.open('axiom: F');
  await paste(page, 'start : F\nrules : (F → F+F−F)\nangle : 90°\nn = 2\n');
  await studio.expectSegments(9);
  await studio.typeAtEnd('');
  await paste(page, 'width: 2');
  await studio.expectSource().toMatch(/n = 2\nwidth: 2$/);
  await paste(page, collection(3));
  await expect(studio.control('list', 'Entries').getByRole('button')).toHaveCount(3);
  await page.goBack();
  await studio.expectSegments(9);
});

test('a note on pasted text is shown when the editor is out of sight', async ({ page, studio }) => {
  await studio.open('axiom: F');
  await studio.showTab('Gallery');
  await paste(page, 'axiom: FX\nangle: 90\nx -> x+F\n');
  const note = page.locator('.message', { hasText: 'This rule is never used' });
  await expect(note).toBeVisible();
  await studio.press('Show source');
  await expect(studio.editor).toBeVisible();
  await studio.showTab('Colour');
  await expect(note).toHaveCount(0);
});

test('a plant that dies out offers another seed', async ({ page, studio }) => {
  await studio.open('axiom: F\ndepth: 30\nseed: 0\nF -> : 9999\nF -> FF : 1');
  await expect(page.getByText('With this seed the system draws nothing')).toBeVisible();
  await studio.press('Try another seed');
  await studio.expectSource().toMatch(/seed: [1-9]/);
});

test('the list marks the entry that is open, and no other', async ({ page, studio }) => {
  const marked = page.locator('.system-row[aria-current=true] strong');
  await studio.open(KOCH);
  await pickFile(studio, 'shapes.l', collection(3));
  await expect(marked).toHaveText(['Shape0']);
  await page.getByRole('button', { name: /^Shape2/ }).click();
  await studio.showTab('Edit');
  await studio.showTab('Gallery');
  await expect(marked).toHaveText(['Shape2']);
  await page.evaluate(() => history.go(-2));
  await studio.expectSegments(16);
  await expect(marked).toHaveCount(0);
});

test('a cpfg model opens with its view file', async ({ page, studio }) => {
  await studio.open(KOCH);
  const files = {
    'weed.v': 'angle increment: 30',
    'weed.l': 'Lsystem: 1\nderivation length: 1\nAxiom: F\nF --> {.f}F+F\nendlsystem',
  };
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), studio.press('Open file')]);
  await chooser.setFiles(
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(text),
    })),
  );
  await expect(page.getByText('Read as a cpfg model.')).toBeVisible();
  await expect(studio.control('slider', 'Angle')).toHaveValue('30');
});

test('a long text is read in a worker, and the last key wins', async ({ page, studio }) => {
  await studio.open(
    `angle: 90\n${'# a comment to make the text long\n'.repeat(1000)}axiom: ${'F+'.repeat(2000)}`,
  );
  const reader = page.waitForEvent('worker', (worker) => worker.url().includes('reading'));
  await studio.typeAtEnd('FFF');
  await reader;
  await studio.expectSegments(2003);
});
