import type { JSX } from 'preact';
import { Button } from '../../controls/button.tsx';
import { Prose } from '../../controls/prose.tsx';
import { SettingSlider } from '../../controls/value-slider.tsx';
import { LESSON, WELCOME } from '../../studio/lesson.ts';
import { useStudio } from '../../studio/studio.ts';

export function Lesson(): JSX.Element {
  const studio = useStudio();
  const step = studio.lessonStep.value;
  if (step === null) {
    return (
      <div class="row">
        <p class="hint grow">{WELCOME}</p>
        <Button label="Start the lesson" onClick={() => studio.setLessonStep(0)} />
      </div>
    );
  }
  const { title, says, controls } = LESSON[step];
  const isLast = step === LESSON.length - 1;
  const finish = (): void => {
    studio.lessonStep.value = null;
    studio.core.drafts.save();
    studio.showTab('Edit');
  };
  return (
    <section class="lesson" aria-label="Lesson">
      <h2 aria-live="polite">
        {step + 1} of {LESSON.length}: {title}
      </h2>
      <p>
        <Prose text={says} />
      </p>
      {controls.includes('axiom') && <WordField label="Word" head="axiom:" />}
      {controls.includes('rule') && <WordField label="F becomes" head="F ->" />}
      {controls.includes('depth') && (
        <SettingSlider
          setting="depth"
          label="Depth"
          fallback={0}
          range={{ min: 0, max: 6, step: 1 }}
          accepts={{ min: 0, max: 12, whole: true }}
        />
      )}
      {controls.includes('angle') && (
        <SettingSlider setting="angle" label="Angle" fallback={90} range={{ min: 0, max: 180, step: 1 }} />
      )}
      <div class="row">
        {step > 0 && <Button look="quiet" label="Back" onClick={() => studio.setLessonStep(step - 1)} />}
        <span class="grow" />
        <Button
          look="primary"
          label={isLast ? 'Keep it, and edit on' : 'Next'}
          onClick={isLast ? finish : () => studio.setLessonStep(step + 1)}
        />
      </div>
    </section>
  );
}

/** What follows `head` on its line of the text. */
function WordField({ label, head }: { label: string; head: string }): JSX.Element {
  const studio = useStudio();
  const { revision, editing } = studio;
  const line = new RegExp(`(?<=^${head}) ?(.*)`, 'm');
  const write = (word: string): void => {
    studio.setTypingAt(revision.value.text.search(line));
    editing.change((text) => text.replace(line, () => ` ${word}`), { control: label, live: false });
  };
  return (
    <label class="row">
      {label}
      <input
        class="field grow"
        type="text"
        spellcheck={false}
        autocapitalize="characters"
        autocomplete="off"
        value={line.exec(revision.value.text)?.[1] ?? ''}
        onInput={(event) => write(event.currentTarget.value)}
      />
    </label>
  );
}
