import { signal, useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { centeredOn } from '../../../engine/view/anchor.ts';
import { extentOf } from '../../../engine/view/bounds.ts';
import { boundsInView } from '../../../engine/view/orbit.ts';
import { isModelFormat } from '../../../export/request.ts';
import type { Orbit } from '../../../language/system.ts';
import { Button } from '../../controls/button.tsx';
import { Choice } from '../../controls/choice.tsx';
import { Progress } from '../../controls/fields.tsx';
import { type Studio, useStudio } from '../../studio/studio.ts';
import { type ExportChoices, motionsOf, type OnScreen, requestFor, USUAL_CHOICES } from './export-choices.ts';
import { ExportJob } from './export-job.ts';
import { ExportPreview } from './export-preview.tsx';
import { StillOptions } from './still-options.tsx';
import { VideoOptions } from './video-options.tsx';

const FORMATS: [ExportChoices['format'], string][] = [
  ['png', 'PNG'],
  ['svg', 'SVG'],
  ['plot', 'Plotter'],
  ['video', 'Video'],
  ['csv', 'CSV'],
  ['glb', 'Model'],
];
const MODELS: [ExportChoices['format'], string][] = [
  ['glb', 'GLB'],
  ['obj', 'OBJ'],
  ['stl', 'STL'],
];
const AREAS: [ExportChoices['area'], string][] = [
  ['figure', 'Whole figure'],
  ['view', 'Current view'],
];

// Both outlive the form, which is taken down whenever another tab is chosen.
const choices = signal(USUAL_CHOICES);
const job = new ExportJob();

function choose(change: Partial<ExportChoices>): void {
  choices.value = { ...choices.value, ...change };
}

/** A file holds the figure at its own depth, so a stage of its growth has no say in the shape or the line widths. */
function onScreenIn({ core, revision, stageCssPx, growth, animation }: Studio): OnScreen {
  const { text, frame, system } = revision.value;
  const full = growth.fullStatus.value;
  const { view, measure, stretch, fitted, magnification } = full ?? core.viewer.status;
  const { left, top, width, height } = stageCssPx.value;
  const center = core.viewer.pointUnder([left + width / 2, top + height / 2]);
  const { yaw, pitch }: Partial<Orbit> & typeof view = core.viewer.status.view;
  const orbit = yaw === undefined || pitch === undefined ? undefined : { yaw, pitch };
  const bounds = measure && boundsInView(measure, orbit);
  return {
    source: text,
    frame,
    orbit,
    motions: motionsOf(system),
    cameraFollows: animation.follows.value,
    isFigureWide: !bounds || bounds.maxX - bounds.minX >= bounds.maxY - bounds.minY,
    screenFigureCssPx: bounds ? Math.round((extentOf(bounds) * view.scale) / magnification) : undefined,
    isFitted: fitted || full !== null,
    view: {
      ...centeredOn(center),
      cssPxPerUnit: view.scale,
      widthCssPx: width,
      heightCssPx: height,
      stretch,
    },
  };
}

export function ExportForm(): JSX.Element {
  const studio = useStudio();
  const isFitted = useComputed(
    () => studio.status.value.fitted || studio.growth.fullStatus.value !== null,
  ).value;
  const { format, area } = choices.value;
  const isStill = format === 'png' || format === 'svg' || format === 'plot';
  const isModel = isModelFormat(format);
  return (
    <>
      <Choice
        label="Format"
        options={FORMATS}
        value={isModel ? 'glb' : format}
        onChange={(next) => choose({ format: next })}
      />
      {isModel ? (
        <Choice
          label="Model format"
          options={MODELS}
          value={format}
          onChange={(next) => choose({ format: next })}
        />
      ) : (
        !isFitted && (
          <Choice label="Area" options={AREAS} value={area} onChange={(next) => choose({ area: next })} />
        )
      )}
      {isModel && (
        <p class="hint">
          The whole figure as closed shells. {format === 'stl' ? 'STL has no colours.' : 'Colours are kept.'}
        </p>
      )}
      {format === 'video' && <VideoOptions choices={choices.value} choose={choose} />}
      {isStill && <Preview />}
      {isStill && (
        <StillOptions choices={choices.value} choose={choose} isView={area === 'view' && !isFitted} />
      )}
      {format === 'csv' && <p class="hint">One row for each segment, after a header row.</p>}
      <ExportButton />
    </>
  );
}

function Preview(): JSX.Element {
  const studio = useStudio();
  // Read for its changes: what is on screen comes from the viewer itself, which is never behind.
  studio.status.value;
  const onScreen = onScreenIn(studio);
  return (
    <>
      <ExportPreview request={requestFor(choices.value, onScreen)} />
      {choices.value.format !== 'png' && studio.system.value?.style.density && (
        <p class="hint">A vector file cannot hold density, so it has plain lines. A PNG keeps the picture.</p>
      )}
      {choices.value.format === 'plot' && onScreen.orbit && (
        <p class="hint">A solid figure is plotted as a wire frame, with its hidden lines.</p>
      )}
    </>
  );
}

function ExportButton(): JSX.Element {
  const studio = useStudio();
  const hasSystem = useComputed(() => studio.revision.value.system !== null).value;
  const progress = job.progress.value;
  const start = (): void => void job.run(requestFor(choices.value, onScreenIn(studio)), studio);
  return (
    <div class="row even">
      {progress !== null && <Progress label="Export" share={progress} />}
      {progress === null ? (
        <Button look="primary" icon="download" label="Export" disabled={!hasSystem} onClick={start} />
      ) : (
        <Button label="Cancel export" onClick={() => job.cancel()} />
      )}
    </div>
  );
}
