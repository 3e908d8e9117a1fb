import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { Button } from '../controls/button.tsx';
import { Progress } from '../controls/fields.tsx';
import { replayableSegments } from '../playback/replay.ts';
import { useStudio } from '../studio/studio.ts';
import { activityText, countText, zoomText } from './status-text.ts';

export function StatusBar(): JSX.Element {
  const { status, revision, animation } = useStudio();
  const count = useComputed(() => countText(status.value.measure));
  const activity = useComputed(() => {
    const { measure, error } = status.value;
    if (error || !revision.value.system) return measure ? 'The last picture without an error' : '';
    // Each frame is rewritten and drawn afresh, too quickly for the steps to be read.
    return animation.playing.value ? `Playing · ${zoomText(status.value)}` : activityText(status.value);
  });
  return (
    <section class="card status-bar" aria-label="Status">
      <ReplayButton />
      <p class="status-text">
        <strong title={count}>{count}</strong>
        <span>{activity}</span>
      </p>
      <StopButton />
      <DrawingProgress />
    </section>
  );
}

function ReplayButton(): JSX.Element {
  const { status, replay, animation } = useStudio();
  const canReplay = useComputed(() => replayableSegments(status.value) > 0).value;
  const isOpen = replay.total.value > 0;
  const toggle = (): void => {
    animation.pause();
    if (isOpen) replay.close();
    else replay.open();
  };
  return (
    <Button
      look="quiet"
      icon="replay"
      label="Replay"
      hint={
        canReplay ? 'Watch the turtle draw the figure' : 'The figure can be replayed once it has been counted'
      }
      disabled={!canReplay}
      pressed={isOpen}
      onClick={toggle}
    />
  );
}

function StopButton(): JSX.Element {
  const studio = useStudio();
  const { status, replay, animation } = studio;
  const isStopped = useComputed(
    () => status.value.state === 'cancelled' || replay.interrupted.value || animation.interrupted.value,
  ).value;
  const isBusy =
    studio.isDrawing.value || replay.playing.value || animation.playing.value || studio.dive.running.value;
  return isStopped ? (
    <Button look="primary" icon="play" label="Resume" onClick={() => studio.resume()} />
  ) : (
    <Button
      look="quiet"
      icon="stop"
      label="Stop"
      hint="Stop drawing (Escape)"
      disabled={!isBusy}
      onClick={() => studio.stop()}
    />
  );
}

function DrawingProgress(): JSX.Element {
  const { status } = useStudio();
  const percent = useComputed(() => Math.floor(status.value.progress * 100)).value;
  return <Progress label="Drawing" share={percent / 100} />;
}
