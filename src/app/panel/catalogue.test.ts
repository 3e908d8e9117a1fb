import { expect, it } from 'vitest';
import { parse } from '../../language/parse.ts';
import { PRESETS } from '../../presets.ts';
import { CATALOGUE, groupPresets } from './catalogue.ts';

it('lists every preset under the name that the parser reads', () => {
  const listed = CATALOGUE.flatMap(({ presets }) => presets);
  expect(listed).toHaveLength(PRESETS.size);
  for (const { name, text } of listed) expect(name).toBe(parse(text).system?.name);
});

it('shows presets of an unknown group, or of none', () => {
  const presets = new Map([
    ['bare', 'axiom: F'],
    ['knot', '# gallery: Knots\n# A knot.\nname: Knot'],
  ]);
  expect(groupPresets(presets)).toMatchObject([
    { title: 'More', presets: [{ name: 'bare', description: '' }] },
    { title: 'Knots', presets: [{ name: 'Knot', description: 'A knot.' }] },
  ]);
});
