// Explanations of files and folders, as text.

import { groupBy } from '../../collections';
import type { Exclusion, FileExplanation, FilesExplanation, Inclusion, Location } from '../types';
import type { Page } from './page';
import { clipped, count, reasonText } from './reasons';
import { StatementWriter } from './statements';

/** Of a longer run of objects in a command, only the ends are shown. */
const LONGEST_RUN = 40;
const OBJECT_RUN = new RegExp(`(?<!\\S)(?:\\S+\\.(?:o|obj)\\s+){${LONGEST_RUN},}`, 'g');

export function writeFile(page: Page, explanation: FileExplanation): void {
  const { target, file, role, built, objects, products, linkedBy, statements, folders, exclusions, commands } =
    explanation;
  const { installedAs } = explanation;
  const writer = new StatementWriter(page);
  if (!built && installedAs !== undefined) {
    page.heading(`${installedAs} is installed from ${file} for ${target}`);
    return;
  }
  if (!built) {
    const { includedBy } = explanation;
    const isOnlyIncluded = includedBy.length > 0 && exclusions.length === 0;
    page.heading(`${file} is not ${isOnlyIncluded ? 'compiled by itself' : 'built'} for ${target}`).gap();
    writer.exclusions(2, exclusions);
    if (includedBy.length > 0) writeInclusions(page.gap(), includedBy);
    else if (exclusions.length === 0) page.row(2, 'No build.info that was read names it, and no source includes it.');
    return;
  }
  const noun = { other: 'part', generated: 'a generated file', object: 'an object' }[role as string] ?? `a ${role}`;
  const subject = installedAs === undefined ? file : `${installedAs} is installed from ${file}, which`;
  page.heading(`${subject} is ${noun} of the build for ${target}`);
  for (const [label, names] of Object.entries({
    'objects    ': objects,
    'goes into  ': products,
    'linked by  ': linkedBy,
  })) {
    if (names.length > 0) page.row(2, page.names(names), { label });
  }
  if (statements.length > 0) page.heading('Put there by');
  page.some(2, statements, (statement) => writer.mention(2, statement));
  for (const statement of folders) writer.statement(2, statement);
  page.some(0, commands, ({ output, commands: lines }) => {
    page.heading(`To make ${output}`);
    for (const line of lines) page.command(2, page.verbose ? line : line.replace(OBJECT_RUN, abridged));
  });
}

function abridged(run: string): string {
  const objects = run.trim().split(/\s+/);
  return `${objects[0]} '... ${objects.length - 2} more objects; --verbose lists them ...' ${objects.at(-1)} `;
}

function writeInclusions(page: Page, inclusions: readonly Inclusion[]): void {
  page.row(0, 'It is included by a file that is compiled:', { label: '  ' });
  page.some(2, inclusions, ({ text, place, source, conditions }) => {
    page.row(2, text, { place, paint: page.colours.cyan });
    for (const condition of conditions)
      page.row(4, `if the preprocessor takes ${clipped(condition.text, 200)}`, { place: condition.place });
    if (source !== place.file) page.row(4, `which ${source} reaches`);
  });
}

function exclusionText(exclusion: Exclusion): { text: string; place?: Location } {
  const place = exclusion.statement?.place;
  switch (exclusion.why) {
    case 'condition': {
      const { text, holds, place: at } = exclusion.condition;
      return { text: `${holds ? 'after' : 'inside'} ${clipped(text, 120)}, which is ${holds}`, place: at };
    }
    case 'overwritten':
      return { text: `${exclusion.variable} is overwritten`, place: exclusion.by.place };
    case 'unused-variable':
      return { text: 'named only in a variable that is not used', place: exclusion.instead?.place ?? place };
    case 'skipped-folder':
      return {
        text: `${exclusion.folder} is skipped, as ${reasonText(exclusion.feature)}`,
        place: exclusion.feature.place,
      };
    case 'unread-folder':
    case 'product-not-built': {
      const behind = exclusion.because.map(exclusionText).at(0);
      const text =
        exclusion.why === 'unread-folder'
          ? `${exclusion.folder}/build.info is not read`
          : 'what it would go into is not built';
      return { text: behind ? `${text}: ${behind.text}` : text, place: behind?.place ?? place };
    }
    case 'no-shared-form':
      return { text: `${exclusion.product} is not built as a shared library`, place };
    case 'table':
      return { text: `the target's ${exclusion.key} does not have it`, place };
    case 'fragment':
      return { text: 'the fragment that names it gives something else', place };
    case 'not-needed':
      return { text: 'it can be generated, but nothing needs it', place };
    case 'untraced':
      return { text: 'for a cause that is not known' };
  }
}

function verdictOf({ built, products, role, includedBy, exclusions }: FileExplanation): {
  heading: string;
  text: string;
  place?: Location;
} {
  if (built) {
    const use = role === 'other' ? 'used by the build' : role === 'generated' ? 'generated' : `${role} of the build`;
    return { heading: 'Built', text: products.length > 0 ? `into ${products.join(', ')}` : use };
  }
  if (includedBy.length > 0 && exclusions.length === 0)
    return { heading: 'Not compiled by themselves', text: 'named by an #include that a compiled source reaches' };
  // A statement that counts says more than one in a branch that is not taken.
  const telling = exclusions.find(({ why }) => why !== 'condition' && why !== 'not-needed') ?? exclusions.at(0);
  return {
    heading: 'Not built',
    ...(telling ? exclusionText(telling) : { text: 'no build.info that was read names it' }),
  };
}

export function writeFiles(page: Page, { target, pattern, files, folders }: FilesExplanation): void {
  const built = files.filter((file) => file.built).length;
  page.heading(
    `${pattern} has ${count(files.length, 'file')}, of which ${built} ${built === 1 ? 'is' : 'are'} built for ${target}`,
  );
  const folder = /[*?[]/.test(pattern) ? '' : `${pattern}/`;
  const verdicts = files.map((file) => ({
    name: file.file.startsWith(folder) ? file.file.slice(folder.length) : file.file,
    ...verdictOf(file),
  }));
  const byHeading = groupBy(verdicts, ({ heading }) => heading);
  for (const heading of ['Built', 'Not compiled by themselves', 'Not built'].filter((each) => byHeading.has(each))) {
    page.heading(heading);
    for (const group of groupBy(
      byHeading.get(heading) ?? [],
      ({ text, place }) => `${text} ${place?.file} ${place?.line}`,
    ).values()) {
      page.row(2, group[0].text, { place: group[0].place, paint: page.colours.cyan });
      page.row(4, group.map(({ name }) => name).join(', '), { label: '  ' });
    }
  }
  if (folders.length > 0)
    page.gap().row(0, `For the files in ${page.names(folders)}, ask for '${folder.replace(/^\.\//, '')}**'.`);
}
