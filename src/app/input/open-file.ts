import { isCpfg } from '../../language/import/tools/claims.ts';
import { viewFileName, withViewFile } from '../../language/import/tools/view-file.ts';
import type { Decoded } from '../../language/text/decode.ts';
import { LIMITS } from '../../limits.ts';
import type { Core } from '../core/core.ts';

const isViewFile = ({ name }: File): boolean => /\.v$/i.test(name);

async function decode(file: File): Promise<Decoded> {
  try {
    // One byte past the limit is enough for the refusal.
    const bytes = new Uint8Array(await file.slice(0, LIMITS.fileBytes + 1).arrayBuffer());
    const { decodeSource } = await import('../../language/text/decode.ts');
    return decodeSource(bytes, file.name);
  } catch {
    return { error: `${file.name} could not be read. If it is a folder, choose a file inside it.` };
  }
}

/**
 * Opens the first of the files, and for a cpfg model its view file too, or says why it cannot.
 * The text that was open is never touched by a refusal.
 */
export async function openFiles({ navigation, notices, workbench }: Core, files: File[]): Promise<void> {
  const file = files.find(({ name }) => /\.l$/i.test(name) && files.some(isViewFile)) ?? files.at(0);
  if (!file) return;
  const decoded = await decode(file);
  if ('error' in decoded) return void notices.warn(decoded.error);
  // A view file on its own completes the model that is open.
  if (isViewFile(file) && isCpfg(workbench.text))
    return workbench.edit(withViewFile(workbench.text, decoded.text, file.name));

  const views = isCpfg(decoded.text) ? files.filter(isViewFile) : [];
  const view = views.find(({ name }) => name === viewFileName(file.name)) ?? views.at(0);
  const ofView = view && (await decode(view));
  if (ofView && 'error' in ofView) return void notices.warn(ofView.error);
  if (
    !navigation.openText(
      file.name,
      view && ofView ? withViewFile(decoded.text, ofView.text, view.name) : decoded.text,
    )
  )
    return;
  for (const note of decoded.notes) notices.tell(note);
  if (files.length > (view ? 2 : 1))
    notices.tell(`Charnia shows one file at a time, so only ${file.name} was opened.`);
}
