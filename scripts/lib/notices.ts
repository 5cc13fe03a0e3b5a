// The licences of the packages whose code is inside a bundle, and of the runtime around it.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Metafile } from 'esbuild';

const NOTICES = join(__dirname, '../notices');
const BUN_NOTICE = 'runtime.txt';

/** Keys of Bun's `process.versions` that number an interface that it offers, and name no code. */
const INTERFACES = ['modules', 'napi', 'openssl'];

export function thirdPartyNotices({ inputs }: Metafile, root: string): string {
  const folders = Object.keys(inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].sort().map((relative) => {
    const folder = resolve(root, relative);
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((each) => /^(?:licen[cs]e|notice|copying)/i.test(each));
    if (files.length === 0) throw new Error(`${relative} goes into the program, and has no licence file`);
    const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
    return `==== ${name} ${version} (${license})\n\n${texts.join('\n\n')}\n`;
  });
  return notices.join('\n');
}

/** Of Bun's `process.versions`, what a notice does not name. There `libuv` is `uv`, and `lol-html` is `lolhtml`. */
export function unnamedParts(notice: string, versions: Readonly<Record<string, string>>): string[] {
  const names = (notice.toLowerCase().match(/\w+(?:-\w+)?/g) ?? []).flatMap((name) => [
    ...name.split('-'),
    name.replace(/^lib|-/g, ''),
  ]);
  const unnamed = Object.keys(versions).filter((part) => !INTERFACES.includes(part) && !names.includes(part));
  return notice.includes(`Bun ${versions.bun} `) ? unnamed : [`Bun ${versions.bun}`, ...unnamed];
}

/** The notice is written from Bun's LICENSE.md, and Bun's own list of versions shows when it has gone stale. */
export function bunNotices(versions?: Readonly<Record<string, string>>): string {
  const text = (file: string): string => readFileSync(join(NOTICES, file), 'utf8');
  const notice = text(BUN_NOTICE);
  const missing = versions ? unnamedParts(notice, versions) : [];
  if (missing.length > 0) {
    throw new Error(`scripts/notices/${BUN_NOTICE} leaves out ${missing.join(', ')}; compare it with Bun's LICENSE.md`);
  }
  const licences = readdirSync(NOTICES).filter((file) => file !== BUN_NOTICE);
  return [notice, ...licences.sort().map((file) => `==== ${file.replace(/\.txt$/, '')}\n\n${text(file)}`)].join('\n');
}

/** Node's LICENSE covers all that Node holds. Its own downloads have that file at their top, and packages may not. */
export function nodeNotices(): string {
  const file = join(dirname(process.execPath), process.platform === 'win32' ? '' : '..', 'LICENSE');
  const elsewhere = 'Ship this with the file LICENSE of that version, from https://github.com/nodejs/node.\n';
  return `==== Node.js ${process.version} (MIT)\n\n${existsSync(file) ? readFileSync(file, 'utf8') : elsewhere}`;
}
