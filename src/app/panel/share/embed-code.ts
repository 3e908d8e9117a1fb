import { EMPTY_ADDRESS, writeAddress } from '../../links/address.ts';

/** HTML for a frame that shows a packed link. */
export function embedCode(pageUrl: string, link: string, name: string | null): string {
  const hash = writeAddress({
    ...EMPTY_ADDRESS,
    origin: { kind: 'link', value: link },
    ui: false,
    embed: true,
  });
  const [src, title] = [pageUrl + hash, name || 'L-system'].map(escapeAttribute);
  return `<iframe src="${src}" title="${title}" width="100%" height="480" style="border:0" loading="lazy"></iframe>`;
}

function escapeAttribute(text: string): string {
  return text.replace(/[&<>"']/g, (character) =>
    character === '&' ? '&amp;' : `&#${character.charCodeAt(0)};`,
  );
}
