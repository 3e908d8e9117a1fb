import type { JSX } from 'preact';
import { Button } from '../controls/button.tsx';
import { RangeInput } from '../controls/range-input.tsx';
import { counted, exactCount, roughCount } from '../studio/format.ts';
import { useStudio } from '../studio/studio.ts';
import type { Player } from './player.ts';

/** A short path is scrubbed one segment at a time, and a long one in this many steps. */
const SCRUB_STEPS = 2000;
const SPEED_STEPS = 100;
const STEPS_PER_GENERATION = 50;

export function Timeline(): JSX.Element | null {
  const { replay, animation, growth } = useStudio();
  if (growth.fullDepth.value > 0) {
    return (
      <fieldset class="timeline" aria-label="Growth">
        <PlayButton player={growth} />
        <GrowthScrubber />
        <Button look="icon" icon="close" label="Close growth" onClick={() => growth.close()} />
      </fieldset>
    );
  }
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
      <Button
        look="icon"
        icon="follow"
        label="Camera follows"
        hint="Keep each frame large, in place of one view that holds them all"
        pressed={animation.follows.value}
        onClick={() => animation.setFollows(!animation.follows.value)}
      />
    </fieldset>
  );
}

function PlayButton({ player }: { player: Player }): JSX.Element {
  return player.playing.value ? (
    <Button look="icon" icon="pause" label="Pause" onClick={() => player.pause()} />
  ) : (
    <Button look="icon" icon="play" label="Play" onClick={() => player.play()} />
  );
}

function GrowthScrubber(): JSX.Element {
  const { growth } = useStudio();
  const fullDepth = growth.fullDepth.value;
  const depth = growth.depth.value;
  const scrub = (step: number): void => {
    growth.pause();
    growth.seek(Math.min(fullDepth, step / STEPS_PER_GENERATION));
  };
  return (
    <>
      <RangeInput
        label="Generation"
        value={Math.round(depth * STEPS_PER_GENERATION)}
        valueText={`depth ${+depth.toFixed(2)} of ${+fullDepth.toFixed(2)}`}
        range={{ min: 0, max: Math.ceil(fullDepth * STEPS_PER_GENERATION), step: 1 }}
        onInput={scrub}
      />
      <span class="reading frame-number">depth {depth.toFixed(1)}</span>
    </>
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
