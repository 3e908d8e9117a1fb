import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { removeSetting, setConstant, setSetting } from '../../../language/editing/edit.ts';
import type { OutlineConstant, SettingKey } from '../../../language/outline.ts';
import { LIMITS } from '../../../limits.ts';
import { Checkbox } from '../../controls/fields.tsx';
import { depthRange, type Range, rangeAround } from '../../controls/range.ts';
import { SettingSlider, ValueSlider } from '../../controls/value-slider.tsx';
import { useStudio } from '../../studio/studio.ts';

const ANGLES: Range = { min: 0, max: 180, step: 0.5 };
const HEADINGS: Range = { min: 0, max: 360, step: 1 };
const JITTERS: Range = { min: 0, max: 45, step: 0.25 };
const ELASTICITIES: Range = { min: -0.5, max: 0.5, step: 0.005 };
const SHARES: Range = { min: -1, max: 1, step: 0.01 };
const MOST_CONSTANTS = 64;

export function Sliders(): JSX.Element {
  const { system, revision } = useStudio();
  const turtle = system.value?.turtle;
  const stepRange = useRangeAround(turtle?.step ?? 1);
  // A constant that is defined twice takes its last value, and gets one slider.
  const constants = new Map(revision.value.outline.constants.map((constant) => [constant.name, constant]));
  return (
    <div class="sliders">
      <DepthSlider />
      <AngleSliders />
      <JitterSlider />
      <SettingSlider
        setting="heading"
        label="Heading"
        fallback={turtle?.headingDegrees ?? 90}
        range={HEADINGS}
      />
      {/* Unless widths are in world units, the fitted view undoes any change of the step. */}
      {system.value?.space?.widthUnit && (
        <SettingSlider
          setting="step"
          label="Step"
          fallback={1}
          range={{ ...stepRange, min: stepRange.min || stepRange.step }}
        />
      )}
      <TropismSliders />
      {[...constants.values()].slice(0, MOST_CONSTANTS).map((constant) => (
        <ConstantSlider key={constant.name} constant={constant} />
      ))}
    </div>
  );
}

/** The range stays the same for as long as the value is inside it. */
function useRangeAround(value: number): Range {
  const range = useRef(rangeAround(value));
  if (value < range.current.min || value > range.current.max) range.current = rangeAround(value);
  return range.current;
}

function DepthSlider(): JSX.Element {
  const { status, system, growth } = useStudio();
  const measure = useComputed(() => (growth.fullStatus.value ?? status.value).measure);
  const max = useComputed(() => depthRange(measure.value).max).value;
  const chosenByEngine = useComputed(() => measure.value?.depth ?? 0).value;
  const isSmooth = system.value?.growth === 'smooth';
  return (
    <SettingSlider
      setting="depth"
      label="Depth"
      fallback={chosenByEngine}
      range={{ min: 0, max, step: isSmooth ? 0.02 : 1 }}
      accepts={{ min: 0, max: LIMITS.depth, whole: !isSmooth }}
    />
  );
}

function AngleSliders(): JSX.Element {
  const { system, revision, editing } = useStudio();
  const { text, outline } = revision.value;
  const { leftDegrees = 90, rightDegrees = 90 } = system.value?.turtle ?? {};
  const isLinked = !outline.settings.left && !outline.settings.right;
  const setLinked = (linked: boolean): void => {
    // Copied as typed, so that an expression stays one.
    const written = outline.settings.left ?? outline.settings.angle;
    const angle =
      written?.form === 'expression' ? text.slice(written.at.from, written.at.to) : String(leftDegrees);
    const sides: SettingKey[] = ['left', 'right'];
    editing.change((source) =>
      linked
        ? sides.reduce(removeSetting, setSetting(source, 'angle', angle))
        : sides.reduce((result, side) => setSetting(result, side, angle), source),
    );
  };
  return (
    <>
      {isLinked ? (
        <SettingSlider setting="angle" label="Angle" fallback={leftDegrees} range={ANGLES} />
      ) : (
        <>
          <SettingSlider setting="left" label="Left" fallback={leftDegrees} range={ANGLES} />
          <SettingSlider setting="right" label="Right" fallback={rightDegrees} range={ANGLES} />
        </>
      )}
      <Checkbox label="Link left and right" checked={isLinked} onChange={setLinked} />
    </>
  );
}

function JitterSlider(): JSX.Element | null {
  const { settings, constants } = useStudio().revision.value.outline;
  // A constant of that name has a slider of its own, and two would be a puzzle.
  if (!settings.jitter && constants.some(({ name }) => name === 'jitter')) return null;
  return (
    <SettingSlider
      setting="jitter"
      label="Jitter"
      fallback={0}
      range={JITTERS}
      accepts={{ min: 0, max: 180 }}
    />
  );
}

/** For plants in space, and for any text that speaks of tropism. */
function TropismSliders(): JSX.Element | null {
  const { system, revision, editing } = useStudio();
  const { settings, constants } = revision.value.outline;
  const space = system.value?.space;
  if (
    !(space?.isSolid || settings.tropism || settings.elasticity) ||
    constants.some(({ name }) => name === 'elasticity')
  )
    return null;
  const written = String(settings.tropism?.value ?? '0 -1 0')
    .split(/[\s,]+/)
    .map(Number);
  const direction = written.length === 3 && written.every(Number.isFinite) ? written : null;
  return (
    <>
      <SettingSlider
        setting="elasticity"
        label="Elasticity"
        fallback={0}
        range={ELASTICITIES}
        accepts={SHARES}
      />
      {direction?.map((part, axis) => (
        <ValueSlider
          key={axis}
          label={`Pull ${'xyz'[axis]}`}
          written={undefined}
          fallback={part}
          range={SHARES}
          write={(valueText, gesture) =>
            editing.set('tropism', direction.map(String).with(axis, valueText).join(' '), gesture)
          }
        />
      ))}
    </>
  );
}

function ConstantSlider({ constant }: { constant: OutlineConstant }): JSX.Element {
  const { editing } = useStudio();
  return (
    <ValueSlider
      label={constant.name}
      written={constant}
      fallback={0}
      range={useRangeAround(constant.value ?? 0)}
      write={(valueText, gesture) =>
        editing.change((text) => setConstant(text, constant.name, valueText), gesture)
      }
    />
  );
}
