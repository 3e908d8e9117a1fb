// How the tests and the benchmark start Chromium.
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';

/** WebGL runs in software, so that every machine draws the same pixels, with a GPU or without. */
const SOFTWARE_GL = [
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-compositing',
];

async function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  // This build comes inside its npm package, so nothing else has to be downloaded.
  if (process.platform === 'linux' && process.arch === 'x64') {
    const { default: packaged } = await import('@sparticuz/chromium');
    return packaged.executablePath();
  }
  if (!existsSync(chromium.executablePath())) {
    const { execSync } = await import('node:child_process');
    execSync('npx playwright install chromium', { stdio: 'inherit' });
  }
  return chromium.executablePath();
}

export async function launchOptions(moreArgs = []) {
  return {
    executablePath: await findChromium(),
    args: [...SOFTWARE_GL, '--disable-background-networking', ...moreArgs],
  };
}
