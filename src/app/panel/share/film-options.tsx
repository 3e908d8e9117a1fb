import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { Checkbox } from '../../controls/fields.tsx';
import type { ExportRequest } from '../../export/export-client.ts';
import { type Studio, useStudio } from '../../studio/studio.ts';
import { type ExportChoices, USUAL_CHOICES } from './export-choices.ts';

/** A GIF takes some ten times the bytes of a video. */
const GIF_SIDE_PX = 512;
/** A GIF counts time in hundredths of a second, and this rate divides them evenly. */
const GIF_FRAMES_PER_SECOND = 25;

const isGif = signal(false);

interface FilmOptionsProps {
  isAnimation: boolean;
  choices: ExportChoices;
  choose: (change: Partial<ExportChoices>) => void;
}

export function FilmOptions({ isAnimation, choices: { sidePx }, choose }: FilmOptionsProps): JSX.Element {
  const { animation } = useStudio();
  const usualPx = (): number => (isGif.value ? GIF_SIDE_PX : USUAL_CHOICES.sidePx.video);
  const setGif = (next: boolean): void => {
    const isSizeChosen = sidePx.video !== usualPx();
    isGif.value = next;
    if (!isSizeChosen) choose({ sidePx: { ...sidePx, video: usualPx() } });
  };
  return (
    <>
      {isAnimation && (
        <Checkbox
          label="Camera follows"
          checked={animation.follows.value}
          onChange={(next) => animation.setFollows(next)}
        />
      )}
      <Checkbox label="Looping GIF" checked={isGif.value} onChange={setGif} />
    </>
  );
}

export function withFilmOptions(request: ExportRequest, { animation }: Studio): ExportRequest {
  if (request.format !== 'video') return request;
  const film = { ...request, isGif: isGif.value };
  if (film.motion.kind === 'animation')
    return { ...film, motion: { kind: 'animation', follows: animation.follows.value } };
  return film.isGif ? { ...film, framesPerSecond: GIF_FRAMES_PER_SECOND } : film;
}
