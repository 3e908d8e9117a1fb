import { LIMITS } from '../../limits.ts';
import type { Core } from '../core/core.ts';

/** Opens the first of the files, or says why it cannot. The text that was open is never touched by a refusal. */
export async function openFiles({ navigation, notices }: Core, files: File[]): Promise<void> {
  const [file, ...others] = files;
  if (!file) return;
  try {
    // One byte past the limit is enough for the refusal.
    const bytes = new Uint8Array(await file.slice(0, LIMITS.fileBytes + 1).arrayBuffer());
    const { decodeSource } = await import('../../language/text/decode.ts');
    const decoded = decodeSource(bytes, file.name);
    if ('error' in decoded) {
      notices.warn(decoded.error);
      return;
    }
    if (!navigation.openText(file.name, decoded.text)) return;
    for (const note of decoded.notes) notices.tell(note);
    if (others.length > 0) notices.tell(`Charnia shows one file at a time, so only ${file.name} was opened.`);
  } catch {
    notices.warn(`${file.name} could not be read. If it is a folder, choose a file inside it.`);
  }
}
