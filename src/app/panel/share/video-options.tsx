import type { JSX } from 'preact';
import { Choice } from '../../controls/choice.tsx';
import { Checkbox } from '../../controls/fields.tsx';
import { useStudio } from '../../studio/studio.ts';
import { type ExportChoices, motionOf, motionsOf, USUAL_CHOICES } from './export-choices.ts';
import { Amount } from './labelled-fields.tsx';

const MOTIONS: [ExportChoices['motion'], string][] = [
  ['animation', 'Animation'],
  ['turntable', 'Turntable'],
  ['replay', 'Replay'],
  ['growth', 'Growth'],
  ['dive', 'Dive'],
];
/** A GIF takes some ten times the bytes of a video. */
const GIF_SIDE_PX = 512;

const usualSidePx = (isGif: boolean): number => (isGif ? GIF_SIDE_PX : USUAL_CHOICES.sidePx.video);

interface Props {
  choices: ExportChoices;
  choose: (change: Partial<ExportChoices>) => void;
}

export function VideoOptions({ choices, choose }: Props): JSX.Element {
  const { system, animation } = useStudio();
  const { sidePx, seconds, isGif } = choices;
  const motions = motionsOf(system.value);
  const motion = motionOf(choices, motions);
  const setGif = (next: boolean): void => {
    const isSizeChosen = sidePx.video !== usualSidePx(isGif);
    choose({ isGif: next, sidePx: isSizeChosen ? sidePx : { ...sidePx, video: usualSidePx(next) } });
  };
  return (
    <>
      <Choice
        label="Motion"
        options={MOTIONS.filter(([each]) => motions.includes(each))}
        value={motion}
        onChange={(next) => choose({ motion: next })}
      />
      <div class="field-row">
        {motion !== 'animation' && (
          <Amount
            label="Length"
            unit="seconds"
            value={seconds}
            onInput={(next) => choose({ seconds: next })}
          />
        )}
        <Amount
          label="Longer side"
          unit="px"
          whole
          value={sidePx.video}
          onInput={(video) => choose({ sidePx: { ...sidePx, video } })}
        />
      </div>
      <div class="checkbox-row">
        <Checkbox label="Looping GIF" checked={isGif} onChange={setGif} />
        {motion === 'animation' && (
          <Checkbox
            label="Camera follows"
            checked={animation.follows.value}
            onChange={(next) => animation.setFollows(next)}
          />
        )}
      </div>
    </>
  );
}
