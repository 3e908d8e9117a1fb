import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { describeDiagnostic } from '../../language/diagnostic.ts';
import { canDraw } from '../../language/system-facts.ts';
import { Button } from '../controls/button.tsx';
import { Icon } from '../controls/icon.tsx';
import { Prose } from '../controls/prose.tsx';
import type { Notice } from '../core/notices.ts';
import type { Revision } from '../core/workbench.ts';
import { WELCOME } from '../studio/lesson.ts';
import { useStudio } from '../studio/studio.ts';
import { useDensityOffer } from './density-offer.ts';
import { useVariantsOffer } from './variants-offer.ts';

const NEWS_MS = 8000;
const PARTIAL = 'This picture is partial: the system takes far more work than it shows.';
const ZOOM_LIMIT = 'The zoom stops here: at this depth the figure has nothing finer to show.';
const NOTHING_DRAWN =
  'This system draws nothing at this depth. `F` draws a line; `draw: A B` makes other symbols draw.';
const DIED_OUT = 'With this seed the system draws nothing at this depth.';
const OUT_OF_VIEW = 'No part of the figure is in this view.';
const REPLAY_OUT_OF_VIEW = 'The replay has drawn nothing in this view so far.';

/** In order of urgency. The style sheet shows only the first. */
export function Messages(): JSX.Element {
  const studio = useStudio();
  const { core, fault, notices, isFirstVisit } = studio;
  const notice = notices.value.at(-1);
  // It would cover the symbols of a replay, and the Learn tab opens with the same words.
  const isOccupied =
    studio.replay.total.value > 0 ||
    studio.growth.fullDepth.value > 0 ||
    (studio.isPanelOpen.value && studio.tab.value === 'Learn');
  const welcomed = (): void => {
    isFirstVisit.value = false;
  };
  return (
    <div class="messages" aria-live="polite">
      {fault.value && (
        <Message kind="problem" text={fault.value} onDismiss={() => core.workbench.setFault(null)} />
      )}
      {notice && <NoticeMessage key={notice.text} notice={notice} />}
      <SourceError />
      <PictureMessages />
      <SourceNote />
      {isFirstVisit.value && !isOccupied && (
        <Message
          kind="news"
          text={WELCOME}
          action={{ label: 'Learn it in a minute', run: () => studio.setLessonStep(0) }}
          onDismiss={welcomed}
        />
      )}
      {!isOccupied && <DensityOffer />}
    </div>
  );
}

interface MessageProps extends Notice {
  otherAction?: Notice['action'];
  onDismiss?: () => void;
}

function Message({ kind, text, action, otherAction, onDismiss }: MessageProps): JSX.Element {
  const act = (): void => {
    onDismiss?.();
    action?.run();
  };
  return (
    <div class={`message ${kind}`} role={kind === 'problem' ? 'alert' : undefined}>
      <Icon name={kind === 'problem' ? 'alert' : 'info'} />
      <div>
        <p>
          <Prose text={text} />
        </p>
        {action && <Button label={action.label} onClick={act} />}
        {otherAction && <Button look="quiet" label={otherAction.label} onClick={otherAction.run} />}
      </div>
      {onDismiss && <Button look="icon" icon="close" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}

function NoticeMessage({ notice }: { notice: Notice }): JSX.Element {
  const { notices } = useStudio().core;
  useEffect(() => {
    if (notice.kind === 'problem' || notice.action) return;
    const timer = setTimeout(() => notices.dismiss(notice), NEWS_MS);
    return () => clearTimeout(timer);
  }, [notices, notice]);
  return <Message {...notice} onDismiss={() => notices.dismiss(notice)} />;
}

/** The editor shows errors itself, so this is for when it is out of sight. */
function SourceError(): JSX.Element | null {
  const studio = useStudio();
  const error = studio.diagnostics.value.find(({ severity }) => severity === 'error');
  if (!error || studio.seesEditor.value || studio.core.workbench.isAwaitingText) return null;
  const action = { label: 'Show source', run: () => studio.showSource() };
  return <Message kind="problem" text={describeDiagnostic(error)} action={action} />;
}

/** What was assumed about a text that has just been opened, likewise. A Fractint entry has its own remarks. */
function SourceNote(): JSX.Element | null {
  const studio = useStudio();
  const [settled, setSettled] = useState<Revision | null>(null);
  const revision = studio.revision.value;
  const seesEditor = studio.seesEditor.value;
  useEffect(() => {
    if (seesEditor) setSettled(revision);
  }, [seesEditor, revision]);
  const { system, cause, diagnostics } = revision;
  const isNews =
    system && (cause === 'open' || cause === 'reading') && revision !== settled && !studio.openEntry.value;
  if (!isNews || seesEditor || diagnostics.length === 0) return null;
  const more = diagnostics.length > 1 ? ` The source has ${diagnostics.length} notes in all.` : '';
  const action = { label: 'Show source', run: () => studio.showSource() };
  return (
    <Message
      kind="news"
      text={describeDiagnostic(diagnostics[0]) + more}
      action={action}
      onDismiss={() => setSettled(revision)}
    />
  );
}

function DensityOffer(): JSX.Element | null {
  const offer = useDensityOffer();
  return offer && <Message {...offer} />;
}

function NothingDrawn(): JSX.Element {
  const studio = useStudio();
  return studio.system.value?.symbols.some(canDraw) && studio.isStochastic.value ? (
    <Message kind="news" text={DIED_OUT} action={{ label: 'Try another seed', run: () => studio.reseed() }} />
  ) : (
    <Message kind="news" text={NOTHING_DRAWN} />
  );
}

function PictureMessages(): JSX.Element {
  const studio = useStudio();
  const { status, replay, core } = studio;
  const isPartial = useComputed(() => status.value.overBudget).value;
  const obstacle = useComputed(() => status.value.measure?.obstacle).value;
  const atZoomLimit = useComputed(() => status.value.atZoomLimit && !status.value.fitted).value;
  const isEmpty = useComputed(
    () =>
      status.value.measure?.exactSegments === '0' &&
      status.value.measure.segments === 0 &&
      !status.value.error,
  ).value;
  // A growth often starts from nothing, and a frame passes before it can be read.
  const isPassing = studio.growth.fullDepth.value > 0 || studio.animation.playing.value;
  const isOffFigure = studio.detail.emptyView.isOffFigure.value;
  const variantsOffer = useVariantsOffer();
  const showAll = { label: 'Show it all', run: () => core.viewer.fit() };
  const goBack = { label: 'Back to the curve', run: () => void core.viewer.returnToCurve() };
  return (
    <>
      {variantsOffer && <Message {...variantsOffer} />}
      {isPartial && (
        <Message
          kind="news"
          text={obstacle ? `${PARTIAL} It has to be read from end to end because of ${obstacle}.` : PARTIAL}
          action={{ label: 'Go on', run: () => studio.resume() }}
        />
      )}
      {atZoomLimit && <Message kind="news" text={ZOOM_LIMIT} />}
      {isEmpty && !isPassing && <NothingDrawn />}
      {isOffFigure &&
        !isEmpty &&
        (replay.total.value > 0 ? (
          <Message kind="news" text={REPLAY_OUT_OF_VIEW} action={showAll} />
        ) : (
          <Message kind="news" text={OUT_OF_VIEW} action={goBack} otherAction={showAll} />
        ))}
    </>
  );
}
