// Reads the README, the changelog and the manual: their code blocks, and the commands that those show.

import { readdirSync } from 'node:fs';
import { ROOT } from '../support/cli';
import { textOf } from '../support/project';

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(`${ROOT}/docs`).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const BLOCK = /^```(\w*)\n(.*?)^```$/gms;

export const proseOf = (page: string): string => textOf(ROOT, page).replace(BLOCK, '');

export function blocksOf(page: string): { language: string; text: string }[] {
  return Array.from(textOf(ROOT, page).matchAll(BLOCK), ([, language, text]) => ({ language, text }));
}

/** Each line of a shell block, and each `$ command` of a transcript with the lines that follow it. */
export function commandsOf(page: string): { command: string; output?: string[] }[] {
  return blocksOf(page).flatMap(({ language, text }) => {
    const joined = text.replace(/ \\\n +/g, ' ');
    const bare = (line) => line.replace(/ +# .*/, '');
    if (language === 'sh') return (joined.match(/^\S.*/gm) ?? []).map((line) => ({ command: bare(line) }));
    const sessions = joined.startsWith('$ ') ? joined.split(/^\$ /m).slice(1) : [];
    return sessions.map((session) => session.split('\n')).map(([line, ...output]) => ({ command: bare(line), output }));
  });
}
