// The files that Meson reads: the options, the code that makes the targets, the shared lists, and a file for each platform.

import { BANNER, type Package } from '../package';
import { platformFile } from './platform';
import { ASSEMBLER, CHOOSING, FOLDERS, TARGETS } from './steps';
import { Lines, text, written } from './syntax';

export const MESON_FILE = 'meson.build';

function topFile(whole: Package): string {
  const version = whole.version === undefined ? '' : `version: ${text(whole.version)}, `;
  const platforms = Object.fromEntries(whole.platforms.map(({ name, description }) => [name, description]));
  const isAssembled = whole.platforms.some(({ assembler }) => assembler);
  return `# ${BANNER}

project(${text(whole.id)}, 'c', ${version}meson_version: '>=1.0.0')

title = ${text(whole.name)}
platforms = ${written(platforms)}
${CHOOSING}${isAssembled ? ASSEMBLER : ''}
modules = get_option('modules').enabled() or (get_option('modules').auto() and (shared or get_option('b_staticpic')))
programs = get_option('programs').enabled() or (get_option('programs').auto() and not meson.is_subproject())
${FOLDERS}${TARGETS}`;
}

function optionsFile({ folderMacros }: Package): string {
  const option = (name: string, type: string, description: string): string =>
    `option('${name}', type: '${type}', description: ${text(description)})\n`;
  return [
    `# ${BANNER}\n\n`,
    option('platform', 'string', 'The exported platform to build; empty for the one that fits the compiler'),
    option('modules', 'feature', 'The loadable modules; by default built where the code is position-independent'),
    option('programs', 'feature', 'The programs; by default built unless this is a subproject'),
    ...folderMacros.map((name) =>
      option(name, 'string', `${name}, absolute or below the prefix; empty for the usual one`),
    ),
  ].join('');
}

function sourcesFile({ lists }: Package): string {
  const assignments = Array.from(lists.shared, ([name, files]) => `\n${name} = ${written(new Lines(files))}\n`);
  return `# ${BANNER}\n#\n# The files that every platform has, by their paths from the top.\n${assignments.join('')}`;
}

export function mesonFiles(whole: Package): [path: string, text: string][] {
  return [
    [MESON_FILE, topFile(whole)],
    ['meson_options.txt', optionsFile(whole)],
    [`meson/${MESON_FILE}`, sourcesFile(whole)],
    ...whole.platforms.map((platform): [string, string] => [
      `meson/${platform.name}/${MESON_FILE}`,
      platformFile(platform, whole),
    ]),
  ];
}
