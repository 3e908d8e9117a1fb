import type { JSX } from 'preact';
import { DEFAULT_BACKGROUND } from '../../../language/core/style/palettes.ts';
import type { Paint, Style } from '../../../language/system.ts';
import { Choice } from '../../controls/choice.tsx';
import { Section } from '../../controls/fields.tsx';
import { SettingSlider, ValueSlider } from '../../controls/value-slider.tsx';
import { cssColor } from '../../studio/css-color.ts';
import { useStudio } from '../../studio/studio.ts';
import { ColourPicker } from './colour-picker.tsx';
import { ActionColours, ColourStops } from './colour-stops.tsx';
import { FaintColours } from './faint-colours.tsx';
import { PaletteList } from './palette-list.tsx';
import './colour-tab.css';

const PAINTS: Record<Paint, [label: string, meaning: string]> = {
  path: ['Path', 'The colours run along the path, in the order that it is drawn.'],
  vertical: ['Vertical', 'The colours run up the picture.'],
  horizontal: ['Horizontal', 'The colours run across the picture.'],
  radial: ['Radial', 'The colours run outwards.'],
  branch: ['Branch', 'The colours run from the trunk to the innermost twigs.'],
  index: ['Index', 'Colour commands in the rules step through the colours, and wrap round.'],
};
const PAINT_OPTIONS = Object.entries(PAINTS).map(([paint, [label]]): [Paint, string] => [
  paint as Paint,
  label,
]);

const BLEND_OPTIONS: [string, string][] = [
  ['normal', 'Normal'],
  ['density', 'Density'],
];

const CORNER_OPTIONS: [string, string][] = [
  ['sharp', 'Sharp'],
  ['round', 'Round'],
];

const WIDTH_OPTIONS: [Style['width']['mode'], string][] = [
  ['fixed', 'Fixed'],
  ['proportional', 'Proportional'],
  ['by-color', 'By colour'],
];
const USUAL_WIDTH_CSS_PX = 1.25;

const BACKGROUNDS = {
  Night: cssColor(DEFAULT_BACKGROUND),
  Black: '#000000',
  Navy: '#10243e',
  Paper: '#f6f1e7',
  White: '#ffffff',
};

export function ColourTab(): JSX.Element {
  const { system, editing } = useStudio();
  const style = system.value?.style;
  if (!style) return <p class="empty">Colours can be chosen once the source has no errors.</p>;
  const { paint, width } = style;
  return (
    <>
      <Section title="Colours">
        <ColourStops colors={style.colors} />
        <PaletteList />
      </Section>
      <ActionColours />
      <Section title="Paint">
        <Choice
          label="Paint"
          options={PAINT_OPTIONS}
          value={paint}
          onChange={(next) => editing.set('paint', next)}
        />
        <p class="hint">{PAINTS[paint][1]}</p>
      </Section>
      {!system.value?.space?.isSolid && (
        <Section title="Blend">
          <Choice
            label="Blend"
            options={BLEND_OPTIONS}
            value={style.density ? 'density' : 'normal'}
            onChange={(next) => editing.set('blend', next)}
          />
          {style.density && (
            <SettingSlider
              setting="exposure"
              label="Exposure"
              fallback={0}
              range={{ min: -4, max: 4, step: 0.1 }}
              accepts={{ min: -20, max: 20 }}
            />
          )}
          <p class="hint">
            {style.density
              ? 'The more lines fall on a place, the stronger it is.'
              : 'Later lines cover earlier ones.'}
          </p>
        </Section>
      )}
      <Section title="Line width">
        <Choice
          label="Line width"
          options={WIDTH_OPTIONS}
          value={width.mode}
          onChange={(mode) => editing.set('width', mode === 'fixed' ? USUAL_WIDTH_CSS_PX : mode)}
        />
        {width.mode === 'fixed' && (
          <SettingSlider
            setting="width"
            label="Width"
            fallback={width.cssPx}
            range={{ min: 0.25, max: 12, step: 0.25 }}
            accepts={{ min: 0.01 }}
          />
        )}
        {width.mode === 'proportional' && (
          <>
            <ValueSlider
              label="Share"
              written={undefined}
              fallback={width.share}
              range={{ min: 0.02, max: 1, step: 0.01 }}
              accepts={{ min: 0.001, max: 1 }}
              write={(share, gesture) => editing.set('width', `proportional ${share}`, gesture)}
            />
            <p class="hint">A line is as wide as this share of its length, so it widens as you zoom in.</p>
          </>
        )}
        {width.mode === 'by-color' && <p class="hint">Earlier colours are thicker.</p>}
      </Section>
      {!system.value?.space && (
        <Section title="Corners">
          <Choice
            label="Corners"
            options={CORNER_OPTIONS}
            value={style.hasRoundCorners ? 'round' : 'sharp'}
            onChange={(next) => editing.set('corners', next)}
          />
        </Section>
      )}
      <Section title="Background">
        <div class="swatches">
          <ColourPicker
            label="Background"
            color={style.background}
            write={(color, gesture) => editing.set('background', color, gesture)}
          />
          <span class="divider" />
          {Object.entries(BACKGROUNDS).map(([name, color]) => (
            <button
              key={name}
              type="button"
              class="swatch"
              aria-label={name}
              title={name}
              aria-pressed={color === cssColor(style.background)}
              style={{ background: color }}
              onClick={() => editing.set('background', color)}
            />
          ))}
        </div>
        <FaintColours style={style} />
      </Section>
    </>
  );
}
