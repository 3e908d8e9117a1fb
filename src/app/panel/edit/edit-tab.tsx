import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { PRESETS } from '../../../presets.ts';
import { Button } from '../../controls/button.tsx';
import { FileButton } from '../../controls/file-button.tsx';
import { PHONE } from '../../core/page.ts';
import { SourceEditor } from '../../editor/source-editor.tsx';
import { openFiles } from '../../input/open-file.ts';
import { NEW_SYSTEM } from '../../studio/lesson.ts';
import { useStudio } from '../../studio/studio.ts';
import { CATALOGUE } from '../catalogue.ts';
import { CommandHelp } from './command-help.tsx';
import { Letters } from './letters.tsx';
import { Mutants } from './mutants.tsx';
import { Sliders } from './sliders.tsx';
import './edit-tab.css';

export function EditTab(): JSX.Element {
  const { openings, core } = useStudio();
  const sliders = <Sliders key={openings.value} />;
  // A phone's sheet shows only the first few controls, and its keyboard hides the picture.
  const leadsWithSliders = matchMedia(PHONE).matches;
  return (
    <>
      {leadsWithSliders && sliders}
      <div class="row">
        <PresetList />
        <Button
          label="New"
          hint="Start from a plain Koch curve"
          onClick={() => core.navigation.openText('New', NEW_SYSTEM)}
        />
        <FileButton
          label="Open file"
          hint="A .lsys file, a Fractint or L-Py file, or a cpfg model with its view file"
          multiple
          onChoose={(files) => void openFiles(core, files)}
        />
      </div>
      <SourceEditor />
      <Tools />
      {!leadsWithSliders && sliders}
      <Letters key={`letters ${openings.value}`} />
      <CommandHelp />
    </>
  );
}

function PresetList(): JSX.Element {
  const { core, system, presetId } = useStudio();
  const name = useComputed(() => system.value?.name).value;
  // Arrow keys choose each preset that they pass, so one visit to the list is one step of history.
  const hasChosen = useRef(false);
  const choose = (id: string): void => {
    core.navigation.openPreset(id, PRESETS.get(id) ?? '', hasChosen.current);
    hasChosen.current = true;
  };
  const endVisit = (): void => {
    hasChosen.current = false;
  };
  return (
    <select
      class="field grow"
      aria-label="Preset"
      value={presetId.value ?? ''}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
      onBlur={endVisit}
      onPointerDown={endVisit}
    >
      <option value="" disabled hidden>
        {name ?? 'Choose a preset'}
      </option>
      {CATALOGUE.map(({ title, presets }) => (
        <optgroup key={title} label={title}>
          {presets.map((preset) => (
            <option key={preset.id} value={preset.id}>
              {preset.name}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

function Tools(): JSX.Element {
  const studio = useStudio();
  const { editing, isStochastic } = studio;
  const [isMutating, setMutating] = useState(false);
  return (
    <>
      <div class="row">
        <Button
          icon="spark"
          label="Mutate"
          hint="Choose among small changes to the rules"
          pressed={isMutating}
          onClick={() => setMutating(!isMutating)}
        />
        {isStochastic.value && (
          <Button
            icon="dice"
            label="New seed"
            hint="Grow another from the same rules"
            onClick={() => studio.reseed()}
          />
        )}
        <span class="grow" />
        <Button
          look="icon"
          icon="undo"
          label="Undo"
          disabled={!editing.canUndo.value}
          onClick={() => editing.undo()}
        />
        <Button
          look="icon"
          icon="redo"
          label="Redo"
          disabled={!editing.canRedo.value}
          onClick={() => editing.redo()}
        />
      </div>
      {isMutating && <Mutants />}
    </>
  );
}
