import { fileNameFor } from '../../src/export/file-name.ts';
import { type FilmRequest, planFilm } from '../../src/export/raster/film.ts';
import { Refusal } from '../../src/export/refusal.ts';
import type { ExportJob } from './protocol.ts';

const PLANNING_SHARE = 0.1;

export async function* makeVideo(request: FilmRequest): ExportJob {
  if (!request.isGif && typeof VideoEncoder === 'undefined') {
    throw new Refusal(
      'this browser cannot encode video here: it needs WebCodecs, on an https or localhost address',
    );
  }
  const planning = planFilm(request);
  let planned = planning.next();
  for (; !planned.done; planned = planning.next()) yield planned.value.progress * PLANNING_SHARE;
  const film = planned.value;

  const encoding = request.isGif
    ? (await import('./gif-encoding.ts')).startGif(film)
    : await (await import('./video-encoding.ts')).startEncoding(film);
  if (!encoding)
    throw new Refusal(`this browser has no video encoder for ${film.widthPx} by ${film.heightPx} pixels`);
  for (const { progress, pixels } of film.frames) {
    if (pixels) await encoding.add(pixels);
    yield PLANNING_SHARE + progress * (1 - PLANNING_SHARE);
  }
  return { blob: await encoding.finish(), fileName: fileNameFor(film.name, encoding.extension) };
}
