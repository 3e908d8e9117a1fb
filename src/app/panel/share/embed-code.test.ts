import { expect, test } from 'vitest';
import { readAddress } from '../../links/address.ts';
import { embedCode } from './embed-code.ts';

test('a name and an address cannot leave their attributes', () => {
  expect(embedCode('https://host/a"b/', '1.abc', '"><script>&')).toContain(
    '<iframe src="https://host/a&#34;b/#link=1.abc&amp;ui=0&amp;embed=1" title="&#34;&#62;&#60;script&#62;&amp;" ',
  );
});

test('embed=1 hides the studio, and ui=0 alone is no embed', () => {
  expect(readAddress('#embed=1').address).toMatchObject({ ui: false, embed: true });
  expect(readAddress('#ui=0').address).not.toHaveProperty('embed');
});
