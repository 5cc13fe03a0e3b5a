// Asks about every folder and every feature of a tree, for one target.

import { readdirSync } from 'node:fs';
import { palette } from '../../../src/diagnostics/palette';
import { answersFor } from '../../../src/explain/index';
import { explanationText } from '../../../src/explain/render/text';
import type { FeatureExplanation, FilesExplanation } from '../../../src/explain/types';
import type { TracedTarget } from '../../../src/origins/traced-target';
import type { TreeRequest } from '../../../src/pipeline/tree';
import { itemsOf } from '../../../src/types/resolved-target';

const TARGET = 'linux-x86_64';

function foldersIn(source: string, folder: string): string[] {
  const below = readdirSync(`${source}/${folder}`, { withFileTypes: true, encoding: 'latin1' }).filter(
    (entry) => entry.isDirectory() && !entry.name.startsWith('.'),
  );
  return [folder, ...below.flatMap(({ name }) => foldersIn(source, folder === '.' ? name : `${folder}/${name}`))];
}

/** A source must be called built exactly if some command has it. */
export function checkFolders(request: TreeRequest): boolean {
  const answers = answersFor(TARGET, request, () => {});
  const map = answers.buildMap();
  const named = new Set(
    map.rules.flatMap(({ inputs, commands }) => (commands.length > 0 ? inputs.map((input) => map.name(input)) : [])),
  );
  const folders = foldersIn(request.source, '.');
  const files = folders.flatMap((folder) => {
    const explanation = answers.to({ file: `${folder}/` }) as FilesExplanation;
    explanationText(explanation, palette(false), false);
    return explanation.files;
  });
  const sources = files.filter(({ file }) => file.endsWith('.c'));
  const wrong = sources.filter(({ file, built }) => built !== named.has(file));
  const unexplained = sources.filter((each) => !each.built && each.exclusions.length + each.includedBy.length === 0);
  console.log(
    `  ${folders.length} folders with ${files.length} files; ${wrong.length} of ${sources.length} C sources disagree with the commands`,
  );
  console.log(`  ${unexplained.length} C sources are named by no statement and no #include`);
  for (const { file } of wrong) console.log(`  ${file}`);
  return wrong.length === 0 && sources.length > 0;
}

/** Before 3.0 the build makes the header, from these lists. */
function definedMacros(traced: TracedTarget): Set<string> {
  const header = traced.history.fillings?.find(({ template }) => template.file.endsWith('/configuration.h.in'));
  if (header) return new Set(header.text.match(/(?<=^#\s*define\s+)\w+/gm));
  const lists = traced.configuration.settings?.config.keys().filter((key) => /^openssl_\w+_defines$/.test(key)) ?? [];
  return new Set(lists.flatMap((key) => itemsOf(traced.setting('config', key))));
}

export function checkFeatures(request: TreeRequest): boolean {
  const asking = answersFor(TARGET, request, () => {}, ['graph']);
  const { traced } = asking;
  const macros = definedMacros(traced);
  const answers = traced.features.names().map((name) => {
    const explanation = asking.to({ feature: name }) as FeatureExplanation;
    explanationText(explanation, palette(false), false);
    return explanation;
  });
  const hasMacro = (name: string): boolean => macros.has(`OPENSSL_NO_${name.toUpperCase().replaceAll('-', '_')}`);
  // Some features are off without a macro; %disabled has those.
  const isOff = (name: string): boolean => hasMacro(name) || traced.setting('disabled', name) !== undefined;
  const wrong = answers.filter(({ feature, state, enabled }) => state !== 'removed' && enabled === isOff(feature));
  const flips = answers.filter(({ flip, state }) => flip && state !== 'unknown');
  const stuck = flips.filter(({ flip, enabled }) => flip?.result?.enabled !== !enabled).map(({ feature }) => feature);
  console.log(
    `  ${answers.length} features, ${answers.filter(({ feature }) => hasMacro(feature)).length} with a macro; ${wrong.length} disagree`,
  );
  console.log(
    `  ${flips.length - stuck.length} of ${flips.length} options turn their feature; a later rule holds ${stuck.join(' ')}`,
  );
  for (const { feature } of wrong) console.log(`  ${feature}`);
  return wrong.length === 0 && macros.size > 0;
}
