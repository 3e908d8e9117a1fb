import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { mutate } from '../../../language/editing/mutate.ts';
import { PRESETS } from '../../../presets.ts';
import { Button } from '../../controls/button.tsx';
import { SourceEditor } from '../../editor/source-editor.tsx';
import { OpenButton } from '../../input/open-button.tsx';
import { useStudio } from '../../studio/studio.ts';
import { CATALOGUE } from '../catalogue.ts';
import { CommandHelp } from './command-help.tsx';
import { Letters } from './letters.tsx';
import { Sliders } from './sliders.tsx';
import './edit-tab.css';

export function EditTab(): JSX.Element {
  const { openings } = useStudio();
  return (
    <>
      <div class="row">
        <PresetList />
        <OpenButton />
      </div>
      <SourceEditor />
      <Tools />
      <Sliders key={openings.value} />
      <Letters key={`letters ${openings.value}`} />
      <CommandHelp />
    </>
  );
}

function PresetList(): JSX.Element {
  const { core, system, presetId } = useStudio();
  const name = useComputed(() => system.value?.name).value;
  return (
    <select
      class="field grow"
      aria-label="Preset"
      value={presetId.value ?? ''}
      onChange={({ currentTarget: { value } }) => core.navigation.openPreset(value, PRESETS.get(value) ?? '')}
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
  const { core, editing, isStochastic } = studio;
  const mutateRule = (): void => {
    const mutant = mutate(core.workbench.text, Math.random);
    if (mutant) editing.change(() => mutant);
    else core.notices.tell('To mutate, the source needs a rule and no errors.');
  };
  return (
    <div class="row">
      <Button icon="spark" label="Mutate" hint="Make one small change to a rule" onClick={mutateRule} />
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
  );
}
