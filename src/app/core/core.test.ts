import { describe, expect, test, vi } from 'vitest';
import { PRESETS } from '../../presets.ts';
import { Editing } from '../studio/editing.ts';
import { openPage } from '../testing/headless-page.ts';
import { KOCH, textHash } from '../testing/samples.ts';

const entry = (name, axiom, angle = 4) => `${name} {\n Angle ${angle}\n Axiom ${axiom}\n}\n`;

test('a change of depth keeps the name of a preset in the address', () => {
  const page = openPage(textHash(KOCH));
  page.navigation.openPreset('seaweed', PRESETS.get('seaweed'));
  new Editing(page.workbench).set('depth', 1);
  expect(page.segments()).toBe(8);
  expect(page.settledHash()).toBe('#preset=seaweed&depth=1');
});

test('typing over the whole text keeps what was there as a draft', () => {
  const { workbench, drafts, settledHash } = openPage(textHash(KOCH));
  workbench.edit(`${KOCH}# m`);
  workbench.edit(`${KOCH}# mine`);
  settledHash();
  workbench.edit('name: Another\naxiom: FF');
  expect(drafts.shelf.list().systems.map(({ name }) => name)).toEqual(['Another', 'Koch']);
});

test('a text from elsewhere is drawn once the importer has come, with the depth that its address gives', async () => {
  const page = openPage(`${textHash('ω: F\nF → F+F')}&depth=3`, { hasImporter: false });
  expect(page.workbench.state.value).toBe('drawing');
  await vi.waitFor(() => expect(page.workbench.state.value).toBe('done'), 10_000);
  expect([page.segments(), page.workbench.revision.value.form]).toEqual([8, 'a free-form grammar']);
});

test('plain text is drawn without the importer, and an edit outruns a text that waits for it', async () => {
  const { workbench, reader, segments } = openPage(textHash('axiom: FF'), { hasImporter: false });
  expect([segments(), reader.importer]).toEqual([2, null]);
  workbench.edit('ω: FFF');
  expect(workbench.revision.value).toMatchObject({ text: 'ω: FFF', isPending: true });
  workbench.edit('axiom: FFFF');
  await reader.loadImporter();
  await vi.runAllTimersAsync();
  expect([segments(), workbench.text, workbench.state.value]).toEqual([4, 'axiom: FFFF', 'done']);
});

test('the last valid revision is the one on screen, until another text is opened', () => {
  const { workbench, shows } = openPage(textHash(KOCH), { hasImporter: false });
  for (const text of ['axiom: F(', 'ω: FFF']) {
    workbench.edit(text);
    expect(workbench.shown.value.text).toBe(KOCH);
  }
  expect(shows.map(({ system }) => system)).toEqual([workbench.shown.value.system]);
  workbench.open('axiom: F(');
  expect(workbench.shown.value).toBeNull();
  workbench.edit('axiom: FF');
  expect(workbench.shown.value).toBe(workbench.revision.value);
});

describe('a collection', () => {
  const address = textHash(entry('Shape1', 'FF') + entry('Shape2', 'FFF'));

  test('in the address opens at the entry named', () => {
    const page = openPage(`${address}&entry=shape2`);
    expect([page.workbench.state.value, page.segments()]).toEqual(['done', 3]);
  });

  test('says when it has no such entry', () => {
    const { workbench } = openPage(`${address}&entry=Other`);
    expect(workbench.state.value).toBe('error');
    expect(workbench.fault.value).toContain('no entry named “Other”');
  });

  test('leaves a faulty entry in the editor, where it is mended and converted', () => {
    const { navigation, workbench, segments } = openPage(textHash(KOCH));
    navigation.openText('bad.l', entry('Bad', 'F+F', 60));
    expect(workbench.state.value).toBe('error');
    expect(workbench.revision.value.diagnostics[0].at).toMatchObject({ line: 2, column: 8 });
    for (const label of ['Change to `6`', 'Convert']) {
      const [{ fix }] = workbench.revision.value.diagnostics;
      expect(fix.label).toBe(label);
      new Editing(workbench).apply(fix.edit);
    }
    expect([workbench.state.value, segments()]).toEqual(['done', 2]);
  });
});

describe('a served file', () => {
  test('that is a collection is followed at the entry chosen', () => {
    const page = openPage('#file=two.l');
    const save = (axiom) => page.publish({ name: 'two.l', text: entry('A', 'F') + entry('B', axiom) });
    save('FF');
    page.navigation.openEntry(page.navigation.collection.value.entries[1]);
    expect(page.segments()).toBe(2);
    save('FFF');
    expect(page.segments()).toBe(3);
    expect(page.settledHash()).toBe('#file=two.l&entry=B');
  });

  test('takes its offer along when another system is opened', () => {
    const { workbench, navigation, notices, publish, segments } = openPage('#file=koch.lsys');
    publish({ name: 'koch.lsys', text: KOCH });
    expect(segments()).toBe(16);
    workbench.edit(`${KOCH}# mine`);
    publish({ name: 'koch.lsys', text: `${KOCH}# saved` });
    expect(notices.value).toMatchObject([{ action: { label: 'Bring them back' } }]);
    navigation.openPreset('koch-85', PRESETS.get('koch-85'));
    expect(notices.value).toEqual([]);
  });
});

test('a draft that a bare address restores does not pass for the first preset', () => {
  const stored = new Map();
  const before = openPage(textHash('axiom: F'), { stored });
  before.workbench.edit(KOCH);
  before.settledHash();
  const { workbench, navigation, settledHash } = openPage('', { hasImporter: false, stored });
  expect([workbench.text, navigation.address.presetId.value]).toEqual([KOCH, null]);
  expect(settledHash()).toMatch(/^#text=/);
});

test.each([
  ['axiom: F', 0.5, '&stretch=0.5'],
  ['axiom: F&F', 0.5, ''],
  ['axiom: F\npaint: branch', 0.5, ''],
  ['axiom: F&F', 1, '&stretch=1'],
])('%j at a stretch of %d has %j in its address', (text, stretch, key) => {
  expect(openPage(`${textHash(text)}&stretch=${stretch}`).settledHash()).toBe(textHash(text) + key);
});

test('the frames of an animation share their tried fixes, until one has a fault of its own', () => {
  const { workbench } = openPage(textHash('axiom: A\nangle: 60 / (2 - i)\nframes: 3\nA -> A+A'));
  const { diagnostics } = workbench.revision.value;
  expect(diagnostics).toMatchObject([{ fix: expect.anything() }]);
  workbench.setFrame(1);
  expect(workbench.revision.value.diagnostics).toBe(diagnostics);
  expect(workbench.revision.value.system.turtle.leftDegrees).toBe(60);
  workbench.setFrame(2);
  expect(workbench.state.value).toBe('error');
  workbench.setFrame(0);
  expect(workbench.revision.value.diagnostics).toEqual(diagnostics);
});
