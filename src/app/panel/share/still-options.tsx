import type { JSX } from 'preact';
import { isPaperName, type Orientation, PAPERS_MM } from '../../../export/paper.ts';
import { LIMITS } from '../../../limits.ts';
import { Checkbox } from '../../controls/fields.tsx';
import { exactCount } from '../../studio/format.ts';
import type { ExportChoices } from './export-choices.ts';
import { Amount, Menu, type Options } from './labelled-fields.tsx';
import { ASPECTS, plotPaperOf, type StillChoices } from './still-choices.ts';

const PAPERS: Options = Object.keys(PAPERS_MM).map((name) => [name, name[0].toUpperCase() + name.slice(1)]);
const SHAPES: Options = [
  ['own', 'As drawn'],
  ...Object.keys(ASPECTS).map((ratio): Options[number] => [ratio, ratio]),
  ...PAPERS,
];
const ORIENTATIONS: Options = [
  ['auto', 'Best fit'],
  ['portrait', 'Portrait'],
  ['landscape', 'Landscape'],
];
const DETAILS: Options = [
  ['0', 'Every segment'],
  ...[LIMITS.detailPx, 4096, 2048, 1024, 512].map((px): Options[number] => [
    String(px),
    `As seen at ${exactCount(px)} px`,
  ]),
];

interface Props {
  choices: ExportChoices;
  choose: (change: Partial<ExportChoices>) => void;
  isView: boolean;
}

/** The controls of a PNG, an SVG or a plot, each only where it applies. */
export function StillOptions({ choices, choose, isView }: Props): JSX.Element {
  const { format, still, sidePx } = choices;
  const set = (change: Partial<StillChoices>): void => choose({ still: { ...still, ...change } });
  const isPlot = format === 'plot';
  const shape = isPlot ? plotPaperOf(still) : still.shape;
  const isPaper = isPaperName(shape);
  const marginKey = isPaper ? 'marginMm' : 'marginPercent';
  const margin = (isPlot || (shape !== 'own' && !isView)) && (
    <Amount
      key={marginKey}
      label="Margin"
      unit={isPaper ? 'mm' : '%'}
      min={0}
      value={still[marginKey]}
      onInput={(next) => set({ [marginKey]: next })}
    />
  );
  const size = isPlot ? (
    <Amount
      key="pens"
      label="Pens"
      whole
      min={1}
      max={LIMITS.pens}
      value={still.pens}
      onInput={(pens) => set({ pens })}
    />
  ) : format === 'svg' ? (
    <Menu
      label="Detail"
      options={DETAILS}
      value={String(choices.detailPx)}
      onChange={(next) => choose({ detailPx: Number(next) })}
    />
  ) : isPaper ? (
    <Amount
      key="dpi"
      label="Resolution"
      unit="dpi"
      whole
      min={1}
      value={still.dpi}
      onInput={(dpi) => set({ dpi })}
    />
  ) : (
    <Amount
      key="side"
      label="Longer side"
      unit="px"
      whole
      value={sidePx.png}
      onInput={(png) => choose({ sidePx: { ...sidePx, png } })}
    />
  );
  return (
    <>
      <div class="field-row">
        <Menu
          label={isPlot ? 'Paper' : 'Shape'}
          options={isPlot ? PAPERS : SHAPES}
          value={shape}
          onChange={(next) => set({ shape: next as StillChoices['shape'] })}
        />
        {isPaper && (
          <Menu
            label="Orientation"
            options={ORIENTATIONS}
            value={still.orientation}
            onChange={(next) => set({ orientation: next as Orientation })}
          />
        )}
        {margin}
        {size}
      </div>
      {!isPlot && (
        <div class="checkbox-row">
          <Checkbox
            label="Transparent background"
            checked={choices.transparent}
            onChange={(transparent) => choose({ transparent })}
          />
        </div>
      )}
    </>
  );
}
