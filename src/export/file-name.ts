/** Even in four-byte characters this stays within the 255 bytes that file systems allow. */
const MOST_CHARACTERS = 60;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A name that is safe on every file system: letters and digits of any script, joined by hyphens. */
export function fileNameFor(name: string | null, extension: string): string {
  const words =
    (name ?? '')
      .normalize('NFKC')
      .toLowerCase()
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  const stem = [...words.join('-')].slice(0, MOST_CHARACTERS).join('').replace(/-$/, '') || 'l-system';
  return `${WINDOWS_DEVICE.test(stem) ? `${stem}-l-system` : stem}.${extension}`;
}
