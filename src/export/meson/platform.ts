// The Meson file of one platform: what to compile and link, as data.

import { without } from '../../collections';
import { titleOf } from '../assembler';
import { assemblerCheck } from '../checks';
import type { Placed } from '../layout';
import type { SharedList } from '../lists';
import { BANNER, commonDefines, headingOf, type Package, slowerNote } from '../package';
import { notExportable } from '../refusal';
import { type Generator, type InstallFolder, isLibrary, type Objects, type Product } from '../types';
import { Code, Lines, type Value, written } from './syntax';

const listed = ({ name, rest }: SharedList): Lines => new Lines(rest, name);
const folderOf = ({ base = '', path }: InstallFolder): Value => [base, path];
const unlessEmpty = (items: readonly Value[]): Value | undefined => (items.length > 0 ? items : undefined);

function objectsOf(objects: Objects, common: readonly string[], { lists }: Package): Value {
  const { kind, name, language, defines } = objects;
  const hasCommon = common.length > 0 && common.every((define) => defines.includes(define));
  const own = without(defines, common);
  return {
    kind,
    name,
    language,
    sources: listed(lists.sources(name, objects.sources)),
    generated: unlessEmpty(objects.generators),
    defines: hasCommon
      ? new Code(`common_defines${own.length > 0 ? ` + ${written(own, '    ')}` : ''}`)
      : unlessEmpty(defines),
    folder_macros: unlessEmpty(objects.folderMacros),
    includes: unlessEmpty(objects.includes),
    flags: language === 'resources' ? undefined : unlessEmpty(objects.flags.flat()),
  };
}

function generatorOf({ kind, name, program, args, inputs, output, printsIt }: Generator): Value {
  const words = args.map((arg) => {
    if (typeof arg !== 'string') return 'file' in arg ? `@INPUT${inputs.indexOf(arg.file)}@` : '@OUTPUT@';
    if (/\\|@[A-Z_\d]+@/.test(arg)) throw notExportable(name, `Meson would change its generator's argument ${arg}`);
    return arg;
  });
  return { kind, name, program, args: words, inputs, output, prints_it: printsIt };
}

/** Meson warns of a library whose name is spelled out, even where it is the usual one. */
function namingOf(
  { kind, file: { prefix, suffix, soversion, version } }: Product,
  { isMsvc }: Placed,
): Value | undefined {
  const spelled = { name_prefix: prefix, name_suffix: suffix.slice(1) };
  const isUsual = prefix === 'lib' && !isMsvc;
  if (kind === 'shared') return { name_prefix: isUsual ? undefined : prefix, soversion, version };
  return kind === 'module' || (kind === 'static' && !(isUsual && suffix === '.a')) ? spelled : undefined;
}

function productOf(product: Product, platform: Placed): Value {
  const { steps } = platform;
  const { kind, name, folder } = product;
  const { prefix, stem, suffix } = product.file;
  const isProgram = kind === 'program' || kind === 'tool';
  const file = kind === 'archive' ? name : isProgram ? prefix + stem + suffix.replace(/^\.exe$/, '') : stem;
  const forms = steps.filter((step): step is Product => isLibrary(step) && step.name === name);
  const packageName = forms.length > 0 ? forms[0].file.prefix + forms[0].file.stem : undefined;
  const runs = steps.some((step) => step.kind === 'generator' && step.program === name);
  return {
    kind,
    name,
    file: file === name ? undefined : file,
    package: packageName,
    // A library with one form is built in that form, and a generator's program even where programs are not wanted.
    always: forms.length === 1 || (kind === 'program' && runs) || undefined,
    naming: namingOf(product, platform),
    objects: product.objects,
    links: unlessEmpty(product.links),
    system_libraries: unlessEmpty(product.systemLibraries.flat()),
    flags: unlessEmpty(product.flags.flat()),
    export_lists: unlessEmpty(product.exportLists.map((list) => [list.option ?? '', list.file])),
    folder: folder && folderOf(folder),
  };
}

export function platformFile(platform: Placed, whole: Package): string {
  const { assembler, steps } = platform;
  const common = commonDefines(platform);
  const values: Record<string, Value | undefined> = {
    assembler: assembler
      ? {
          name: titleOf(assembler),
          version: assembler.version,
          check: assemblerCheck(platform),
          note: slowerNote(platform),
        }
      : {},
    folder_macros: Object.fromEntries(platform.folderMacros.map(({ name, folder }) => [name, folderOf(folder)])),
    common_defines: unlessEmpty(common),
    public_includes: platform.publicIncludes,
    steps: steps.map((step) =>
      step.kind === 'objects'
        ? objectsOf(step, common, whole)
        : step.kind === 'generator'
          ? generatorOf(step)
          : productOf(step, platform),
    ),
    headers: Object.fromEntries(
      Array.from(platform.headers, ([folder, files]) => [folder, listed(whole.lists.headers(folder, files))]),
    ),
  };
  const heading = [BANNER, '', ...headingOf(platform)].map((line) => `${`# ${line}`.trimEnd()}\n`);
  const usesCxx = steps.some((step) => step.kind === 'objects' && step.language === 'c++');
  const assignments = Object.entries(values).map(([name, value]) =>
    value === undefined ? '' : `\n${name} = ${written(value)}\n`,
  );
  return [...heading, usesCxx ? "\nadd_languages('cpp', native: false)\n" : '', ...assignments].join('');
}
