// Loaded on demand. It imports none of the worker's own code, so that it never loads the entry a second time.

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
import type { Film } from '../../src/export/raster/film.ts';

export interface Encoding {
  /** Without the dot. */
  extension: string;
  /** Resolves when the encoder is ready for the next frame. */
  add(pixels: Uint8ClampedArray<ArrayBuffer>): Promise<void>;
  finish(): Promise<Blob>;
}

/** The most widely playable first. */
const CODECS: VideoCodec[] = ['avc', 'vp9', 'vp8', 'av1'];

/** Thin lines need several times the bits of camera footage. */
const BITS_PER_PIXEL = 0.3;
const BITS_PER_SECOND = { least: 1_000_000, most: 40_000_000 };

/** Null if the browser has no encoder for the film. */
export async function startEncoding(film: Film): Promise<Encoding | null> {
  const { widthPx, heightPx, framesPerSecond } = film;
  const wanted = Math.round(widthPx * heightPx * framesPerSecond * BITS_PER_PIXEL);
  const bitrate = Math.max(BITS_PER_SECOND.least, Math.min(BITS_PER_SECOND.most, wanted));
  for (const codec of CODECS) {
    if (!(await canEncodeVideo(codec, { width: widthPx, height: heightPx, bitrate }))) continue;
    const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
    // In `realtime` mode an encoder may drop frames.
    return encodeWith(film, format, new VideoSampleSource({ codec, bitrate, latencyMode: 'quality' }));
  }
  return null;
}

async function encodeWith(film: Film, format: OutputFormat, track: VideoSampleSource): Promise<Encoding> {
  const { widthPx: codedWidth, heightPx: codedHeight, framesPerSecond } = film;
  const output = new Output({ format, target: new BufferTarget() });
  output.addVideoTrack(track, { frameRate: framesPerSecond });
  await output.start();
  let index = 0;
  return {
    extension: format.fileExtension.slice(1),
    async add(pixels): Promise<void> {
      const timing = { timestamp: index++ / framesPerSecond, duration: 1 / framesPerSecond };
      const sample = new VideoSample(pixels, { format: 'RGBX', codedWidth, codedHeight, ...timing });
      await track.add(sample);
      sample.close();
    },
    async finish(): Promise<Blob> {
      await output.finalize();
      return new Blob([output.target.buffer ?? ''], { type: format.mimeType });
    },
  };
}
