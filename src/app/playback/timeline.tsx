import type { JSX } from 'preact';
import { Button } from '../controls/button.tsx';
import { RangeInput } from '../controls/range-input.tsx';
import { counted, exactCount, roughCount } from '../studio/format.ts';
import { useStudio } from '../studio/studio.ts';
import type { Animation } from './animation.ts';
import type { Replay } from './replay.ts';

/** A short path is scrubbed one segment at a time, and a long one in this many steps. */
const SCRUB_STEPS = 2000;
const SPEED_STEPS = 100;

export function Timeline(): JSX.Element | null {
  const { replay, animation } = useStudio();
  if (replay.total.value > 0) {
    return (
      <fieldset class="timeline" aria-label="Replay">
        <PlayButton player={replay} />
        <ReplayScrubber />
        <ReplaySpeed />
        <Button look="icon" icon="close" label="Close replay" onClick={() => replay.close()} />
      </fieldset>
    );
  }
  if (animation.frames.value === 0) return null;
  const toggleLoop = (): void => {
    animation.loops.value = !animation.loops.value;
  };
  return (
    <fieldset class="timeline" aria-label="Animation">
      <PlayButton player={animation} />
      <FrameScrubber />
      <Button look="icon" icon="loop" label="Loop" pressed={animation.loops.value} onClick={toggleLoop} />
    </fieldset>
  );
}

function PlayButton({ player }: { player: Replay | Animation }): JSX.Element {
  return player.playing.value ? (
    <Button look="icon" icon="pause" label="Pause" onClick={() => player.pause()} />
  ) : (
    <Button look="icon" icon="play" label="Play" onClick={() => player.play()} />
  );
}

function ReplayScrubber(): JSX.Element {
  const { replay } = useStudio();
  const total = replay.total.value;
  const steps = Math.min(total, SCRUB_STEPS);
  const position = replay.position.value;
  const scrub = (step: number): void => {
    replay.pause();
    replay.seek(Math.round((step / steps) * total));
  };
  return (
    <RangeInput
      key={steps}
      label="Position"
      value={Math.round((position / total) * steps)}
      valueText={`${exactCount(Math.floor(position))} of ${counted(total, 'segment')}`}
      range={{ min: 0, max: steps, step: 1 }}
      onInput={scrub}
    />
  );
}

function ReplaySpeed(): JSX.Element {
  const { replay } = useStudio();
  const speed = replay.segmentsPerSecond.value;
  const setSpeed = (step: number): void => {
    replay.segmentsPerSecond.value = replay.fastest ** (step / SPEED_STEPS);
  };
  return (
    <div class="speed">
      <span class="reading">{roughCount(speed)} / s</span>
      <RangeInput
        label="Speed"
        value={Math.round((Math.log(speed) / Math.log(replay.fastest)) * SPEED_STEPS)}
        valueText={`${counted(Math.round(speed), 'segment')} a second`}
        range={{ min: 0, max: SPEED_STEPS, step: 1 }}
        onInput={setSpeed}
      />
    </div>
  );
}

function FrameScrubber(): JSX.Element {
  const { animation, revision } = useStudio();
  const { frame } = revision.value;
  const frames = animation.frames.value;
  const scrub = (next: number): void => {
    animation.pause();
    animation.seek(next);
  };
  return (
    <>
      <RangeInput
        key={frames}
        label="Frame"
        value={frame}
        range={{ min: 0, max: frames - 1, step: 1 }}
        onInput={scrub}
      />
      <span class="reading frame-number">i = {frame}</span>
    </>
  );
}
