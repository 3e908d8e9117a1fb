import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fileNameFor } from '../../../export/file-name.ts';
import { Button } from '../../controls/button.tsx';
import { Section } from '../../controls/fields.tsx';
import { packLink } from '../../links/pack-link.ts';
import { askToPersist, saveByName } from '../../storage/saved.ts';
import { describeStorageFault } from '../../storage/shelf.ts';
import { useStudio } from '../../studio/studio.ts';
import { copyText } from './clipboard.ts';
import { download } from './download.ts';
import { embedCode } from './embed-code.ts';
import { ExportForm } from './export-form.tsx';
import './share-tab.css';

const LINK_HINT = 'Holds the source, the seed and the view. Nothing is uploaded.';

export function ShareTab(): JSX.Element {
  const { openings } = useStudio();
  return (
    <>
      <Section title="Link">
        <LinkMaker key={openings.value} />
      </Section>
      <Section title="Keep">
        <Keeper key={openings.value} />
      </Section>
      <Section title="Export">
        <ExportForm />
      </Section>
    </>
  );
}

function LinkMaker(): JSX.Element {
  const { workbench, notices } = useStudio().core;
  const [uncopied, setUncopied] = useState<string | null>(null);
  const copy = async (what: string, write: (pageUrl: string, packed: string) => string): Promise<void> => {
    const { text, frame } = workbench.revision.value;
    const link = packLink({
      text,
      frame,
      view: workbench.chosenView,
      stretch: workbench.chosenStretch,
    }).then((packed) => write(location.href.split(/[?#]/)[0], packed));
    const isCopied = await copyText(link);
    setUncopied(isCopied ? null : await link);
    if (isCopied) notices.tell(`The ${what} is on the clipboard.`);
  };
  const copyLink = (): Promise<void> => copy('link', (pageUrl, packed) => `${pageUrl}#link=${packed}`);
  const copyEmbed = (): Promise<void> =>
    copy('embed code', (pageUrl, packed) =>
      embedCode(pageUrl, packed, workbench.revision.value.system?.name ?? null),
    );
  return (
    <>
      <div class="row even">
        <Button icon="link" label="Copy link" hint={LINK_HINT} onClick={copyLink} />
        <Button
          icon="code"
          label="Copy embed code"
          hint="A frame for your own web page"
          onClick={copyEmbed}
        />
      </div>
      {uncopied && (
        <label class="stacked" aria-live="polite">
          The browser kept the clipboard closed, so copy it from here
          <input
            class="field"
            type="text"
            readOnly
            value={uncopied}
            onFocus={(event) => event.currentTarget.select()}
          />
        </label>
      )}
    </>
  );
}

function Keeper(): JSX.Element {
  const studio = useStudio();
  const { workbench, notices } = studio.core;
  const ownName = useComputed(() => studio.system.value?.name ?? '').value;
  const [typedName, setTypedName] = useState<string | null>(null);
  const [isPersistent, setPersistent] = useState(false);
  const name = (typedName ?? ownName).trim();
  const save = (): void => {
    const fault = saveByName(name, workbench.text);
    void askToPersist().then(setPersistent);
    if (fault) notices.warn(describeStorageFault(fault));
    else notices.tell(`Saved “${name || 'Untitled'}”. It is in the gallery, under Yours.`);
  };
  const downloadSource = (): void =>
    download(new Blob([workbench.text], { type: 'application/octet-stream' }), fileNameFor(name, 'lsys'));
  return (
    <>
      <input
        class="field"
        type="text"
        aria-label="Name"
        placeholder="Untitled"
        value={typedName ?? ownName}
        onInput={(event) => setTypedName(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && save()}
      />
      <div class="row even">
        <Button icon="bookmark" label="Save in browser" onClick={save} />
        <Button icon="download" label="Download .lsys" onClick={downloadSource} />
      </div>
      <p class="hint">
        {isPersistent
          ? 'This browser has agreed to keep what you save.'
          : 'Saving asks the browser to keep it. Safari may still delete it after a week without a visit.'}{' '}
        Back it all up in the Gallery, under Yours.
      </p>
    </>
  );
}
