import {
  BufferTarget,
  canEncodeVideo,
  Mp4OutputFormat,
  Output,
  type OutputFormat,
  type VideoCodec,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from 'mediabunny';
import { fileNameFor } from '../../src/export/file-name.ts';
import { type Film, type FilmRequest, planFilm } from '../../src/export/film.ts';
import { Refusal } from '../../src/export/refusal.ts';
import type { ExportJob } from './protocol.ts';

/** The most widely playable first. */
const ENCODINGS: { codec: VideoCodec; format: () => OutputFormat }[] = [
  { codec: 'avc', format: () => new Mp4OutputFormat({ fastStart: 'in-memory' }) },
  { codec: 'vp9', format: () => new WebMOutputFormat() },
  { codec: 'vp8', format: () => new WebMOutputFormat() },
  { codec: 'av1', format: () => new WebMOutputFormat() },
];

/** Thin lines need several times the bits of camera footage. */
const BITS_PER_PIXEL = 0.3;
const BITS_PER_SECOND = { least: 1_000_000, most: 40_000_000 };
const PLANNING_SHARE = 0.1;

export async function* makeVideo(request: FilmRequest): ExportJob {
  const planning = planFilm(request);
  let planned = planning.next();
  for (; !planned.done; planned = planning.next()) yield planned.value.progress * PLANNING_SHARE;
  const film = planned.value;

  const { widthPx, heightPx, framesPerSecond } = film;
  const wanted = Math.round(widthPx * heightPx * framesPerSecond * BITS_PER_PIXEL);
  const bitrate = Math.max(BITS_PER_SECOND.least, Math.min(BITS_PER_SECOND.most, wanted));
  const { codec, format } = await chooseEncoding(film, bitrate);
  const output = new Output({ format: format(), target: new BufferTarget() });
  // In `realtime` mode an encoder may drop frames.
  const track = new VideoSampleSource({ codec, bitrate, latencyMode: 'quality' });
  output.addVideoTrack(track, { frameRate: framesPerSecond });
  await output.start();

  let index = 0;
  for (const { progress, pixels } of film.frames) {
    if (pixels) {
      const timing = { timestamp: index++ / framesPerSecond, duration: 1 / framesPerSecond };
      const sample = new VideoSample(pixels, {
        format: 'RGBX',
        codedWidth: widthPx,
        codedHeight: heightPx,
        ...timing,
      });
      await track.add(sample);
      sample.close();
    }
    yield PLANNING_SHARE + progress * (1 - PLANNING_SHARE);
  }
  await output.finalize();
  const { mimeType, fileExtension } = output.format;
  const blob = new Blob([output.target.buffer ?? ''], { type: mimeType });
  return { blob, fileName: fileNameFor(film.name, fileExtension.slice(1)) };
}

async function chooseEncoding(
  { widthPx, heightPx }: Film,
  bitrate: number,
): Promise<(typeof ENCODINGS)[number]> {
  for (const encoding of ENCODINGS) {
    if (await canEncodeVideo(encoding.codec, { width: widthPx, height: heightPx, bitrate })) return encoding;
  }
  throw new Refusal(
    typeof VideoEncoder === 'undefined'
      ? 'this browser cannot encode video here: it needs WebCodecs, on an https or localhost address'
      : `this browser has no video encoder for ${widthPx} by ${heightPx} pixels`,
  );
}
