// What the manual refers to exists: pages, headings, npm scripts, and the flags of each command.

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import manifest from '../../package.json';
import { CATALOGUE } from '../../scripts/catalogue';
import { ROOT } from '../support/cli';
import { textOf } from '../support/project';
import { commandsOf, PAGES, proseOf } from './pages';

const anchorsOf = (page) =>
  (proseOf(page).match(/^#+ .*/gm) ?? []).map((line) =>
    line
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

for (const page of PAGES) {
  test(page, () => {
    const links = Array.from(
      proseOf(page)
        .replace(/`[^`]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    );
    const dead = links.filter(([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
    });
    const unknownScripts = Array.from(textOf(ROOT, page).matchAll(/npm run ([\w-]+)(?: -- ([a-z][\w-]*))?/g))
      .filter(
        ([, script, name]) => !(script in manifest.scripts) || (name && CATALOGUE[script] && !CATALOGUE[script][name]),
      )
      .map(([command]) => command);
    const inline = proseOf(page).match(/(?<=`)unigen [^`]+/g) ?? [];
    const flags = [...commandsOf(page).map(({ command }) => command), ...inline].flatMap((line) => {
      const [, id, words] =
        /\bunigen (resolve|generate|explain|diff|export|bench) (.*?)(?: -- |[|>]|$)/.exec(line) ?? [];
      if (!id) return [];
      const { flags, baseFlags } = require(`../../commands/${id}`).default;
      const known = (name) =>
        [name, name.replace(/^no-/, '')].some((one) => one in { ...flags, ...baseFlags, help: 1 });
      return (words.replace(/'.*?'/g, '').match(/(?<=(?:^| )--)[\w-]+/g) ?? []).filter((name) => !known(name));
    });
    assert.equal([...dead.map(([link]) => link), ...unknownScripts, ...flags], []);
  });
}

test.run();
