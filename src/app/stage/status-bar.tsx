import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from '../controls/button.tsx';
import { Progress } from '../controls/fields.tsx';
import { pageElement } from '../core/page.ts';
import { GrowButton } from '../playback/grow-button.tsx';
import { replayableSegments } from '../playback/replay.ts';
import { Tape } from '../playback/tape.tsx';
import { Timeline } from '../playback/timeline.tsx';
import { useStudio } from '../studio/studio.ts';
import { Messages } from './messages.tsx';
import { activityText, countText, zoomText } from './status-text.ts';

/** Each change of the bar's room refits the figure, so a few pixels more are left to the margin of the fitted view. */
const ROOM = { stepCssPx: 16, marginCssPx: 10 };

/** The one bar over the picture. A fitted figure makes way when a message or a timeline gives it another row. */
export function StatusBar(): JSX.Element {
  const bar = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const { style } = pageElement('stage');
    let request = 0;
    const observer = new ResizeObserver(([{ borderBoxSize }]) => {
      const steps = Math.ceil((borderBoxSize[0].blockSize - ROOM.marginCssPx) / ROOM.stepCssPx);
      // The stage is observed too, and an observer may not resize what lies above its own target.
      request = requestAnimationFrame(() => style.setProperty('--bar-room', `${steps * ROOM.stepCssPx}px`));
    });
    if (bar.current) observer.observe(bar.current);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(request);
      style.removeProperty('--bar-room');
    };
  }, []);
  return (
    <div class="dock">
      <section ref={bar} class="card status-bar" aria-label="Status">
        <ReplayButton />
        <GrowButton />
        <Timeline />
        <StatusText />
        <Messages />
        <StopButton />
        <DrawingProgress />
      </section>
    </div>
  );
}

function StatusText(): JSX.Element {
  const { status, diagnostics, animation, growth, replay } = useStudio();
  const isExact = useSignal(false);
  const count = useComputed(() => countText(status.value.measure, isExact.value));
  const exact = useComputed(() => countText(status.value.measure, true));
  const isRounded = useComputed(() => countText(status.value.measure, false) !== exact.value).value;
  const activity = useComputed(() => {
    if (diagnostics.value.some(({ severity }) => severity === 'error'))
      return status.value.measure ? 'The last picture without an error' : '';
    // Each frame is rewritten and drawn afresh, too quickly for the steps to be read.
    if (animation.playing.value || growth.playing.value) return `Playing · ${zoomText(status.value)}`;
    return activityText(status.value, replay.total.value > 0);
  });
  const toggle = (): void => {
    isExact.value = !isExact.value;
  };
  return (
    <p class="status-text">
      {replay.total.value > 0 && <Tape />}
      <strong>
        {isRounded ? (
          <button type="button" title={exact} aria-pressed={isExact} onClick={toggle}>
            {count}
          </button>
        ) : (
          count
        )}
      </strong>
      <span>{activity}</span>
    </p>
  );
}

function ReplayButton(): JSX.Element {
  const { status, replay, animation, growth } = useStudio();
  const canReplay = useComputed(() => replayableSegments(growth.fullStatus.value ?? status.value) > 0).value;
  const isOpen = replay.total.value > 0;
  const toggle = (): void => {
    const full = growth.fullStatus.value ?? undefined;
    animation.pause();
    growth.close();
    if (isOpen) replay.close();
    else replay.open(full);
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
  const { status, replay, animation, growth } = studio;
  const players = [replay, animation, growth];
  const isStopped = useComputed(
    () => status.value.state === 'cancelled' || players.some(({ interrupted }) => interrupted.value),
  ).value;
  const isBusy =
    studio.isDrawing.value || players.some(({ playing }) => playing.value) || studio.dive.running.value;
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
