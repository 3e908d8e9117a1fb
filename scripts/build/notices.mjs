import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/;

/** The licences of the packages that end up in a build, its workers included. */
export class Notices {
  #folders = new Set();

  plugin() {
    return {
      name: 'notices',
      generateBundle: (_, bundle) => {
        for (const id of Object.values(bundle).flatMap((file) => file.moduleIds ?? [])) {
          const [, folder] = PACKAGE_FOLDER.exec(id) ?? [];
          if (folder) this.#folders.add(folder);
        }
      },
    };
  }

  text() {
    const notices = [...this.#folders].sort().map(noticeOf);
    return [
      'The files in this folder contain these packages, unchanged but for bundling.\n',
      ...notices,
    ].join(`\n${'='.repeat(80)}\n`);
  }
}

function noticeOf(folder) {
  const { name, version, license, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file.`);
  const source = repository ? `Source: ${repository.url ?? repository}\n` : '';
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return `${name} ${version} (${license})\n${source}\n${texts.join('\n\n')}\n`;
}
