// The CMake file of one platform: its object libraries, and what is linked from them.

import { without } from '../../collections';
import { titleOf } from '../assembler';
import { assemblerCheck } from '../checks';
import type { Placed } from '../layout';
import type { SharedList } from '../lists';
import { BANNER, commonDefines, headingOf, type Package, slowerNote } from '../package';
import {
  type Flag,
  type Generator,
  type InstallFolder,
  isLibrary,
  type Objects,
  type Product,
  type Step,
} from '../types';
import { below, call, indented, listCall, plain, variable, word } from './syntax';

const SOURCE = 'CMAKE_CURRENT_SOURCE_DIR';
const BINARY = 'CMAKE_CURRENT_BINARY_DIR';
const USUAL_FOLDERS: Readonly<Record<string, string>> = {
  bindir: 'CMAKE_INSTALL_BINDIR',
  libdir: 'CMAKE_INSTALL_LIBDIR',
  includedir: 'CMAKE_INSTALL_INCLUDEDIR',
};

/** Relative to the prefix, unless the consumer or the tree made it absolute. */
function destination({ base, path }: InstallFolder): string {
  if (base === undefined || base === 'prefix') return word(path || '.');
  return below(USUAL_FOLDERS[base] ?? `folder_${base}`, path);
}

/** CMake drops an option that it has seen before, and so would part one from its value. */
function option(flag: Flag): string {
  const quoted = (part: string): string =>
    /^[\w./+=,:@%-]+$/.test(part) ? part : `"${part.replace(/[\\"]/g, '\\$&')}"`;
  return plain(flag.length === 1 ? flag[0] : `SHELL:${flag.map(quoted).join(' ')}`);
}

const listed = ({ name, rest }: SharedList): string[] => [...(name ? [variable(name)] : []), ...rest.map(plain)];

class PlatformFile {
  private readonly common: readonly string[];

  constructor(
    private readonly platform: Placed,
    private readonly whole: Package,
  ) {
    this.common = commonDefines(platform).filter(isSimple);
  }

  text(): string {
    const { platform, whole } = this;
    const { steps, headers } = platform;
    const parts = [
      [BANNER, '', ...headingOf(platform)].map((line) => `# ${line}`.trimEnd()),
      this.languages(),
      platform.folderMacros.map(({ name, folder }) => `${whole.id}_choose_folder(${name} ${destination(folder)})`),
      this.common.length > 0 ? call('set', 'common_defines', this.common.map(plain)) : [],
      call('set', 'public_includes', platform.publicIncludes.map(word)),
      ...steps.map((step, at) => this.step(step, steps[at - 1], steps[at + 1])),
      ...Array.from(headers, ([folder, files]) =>
        listCall(
          `${whole.id}_install_headers`,
          below(USUAL_FOLDERS.includedir, folder),
          listed(whole.lists.headers(folder, files)),
        ),
      ),
    ];
    return `${parts
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n')}\n`;
  }

  private target(name: string): string {
    return `${this.whole.id}_${name}`;
  }

  private languages(): string[] {
    const { platform, whole } = this;
    const uses = (language: Objects['language']): boolean =>
      platform.steps.some((step) => step.kind === 'objects' && step.language === language);
    const { assembler } = platform;
    const note = slowerNote(platform);
    const needing = `${whole.id}_need_${assembler?.kind === 'nasm' ? 'nasm' : 'assembler'}`;
    return [
      ...(uses('c++') ? ['enable_language(CXX)'] : []),
      ...(uses('resources') ? ['enable_language(RC)'] : []),
      ...(assembler ? [`${needing}(${word(titleOf(assembler))} ${word(assemblerCheck(platform))})`] : []),
      ...(note ? [`message(STATUS ${word(`${whole.name}: ${note}`)})`] : []),
    ];
  }

  private step(step: Step, before: Step | undefined, after: Step | undefined): string[] {
    if (step.kind === 'objects') return this.objects(step);
    if (step.kind === 'generator') return this.generator(step);
    const isSameLibrary = (other: Step | undefined): other is Product =>
      !!other && isLibrary(other) && other.name === step.name;
    if (!isLibrary(step)) return this.other(step);
    if (isSameLibrary(before)) return [];
    const forms = isSameLibrary(after)
      ? ['if(shared)', ...indented(this.library(step)), 'else()', ...indented(this.library(after)), 'endif()']
      : this.library(step);
    const { prefix, stem } = step.file;
    return [
      ...forms,
      `${this.whole.id}_publish_library(${this.target(step.name)} ${this.whole.spellingOf(step)} ${word(prefix + stem)})`,
    ];
  }

  private objects(objects: Objects): string[] {
    const { language, defines, folderMacros, includes, flags, generators } = objects;
    const name = this.target(`${objects.name}_objects`);
    const outputs = this.platform.steps.flatMap((step) =>
      step.kind === 'generator' && generators.includes(step.name) ? below(BINARY, step.output) : [],
    );
    const hasCommon = this.common.length > 0 && this.common.every((define) => defines.includes(define));
    const own = hasCommon ? without(defines, this.common) : defines;
    const definitions = [
      ...(hasCommon ? [variable('common_defines')] : []),
      ...own.filter(isSimple).map(plain),
      ...folderMacros.map((macro) => `"${variable(`define_${macro}`)}"`),
    ];
    const options = [
      ...own.filter((define) => !isSimple(define)).map((define) => plain(`-D${define}`)),
      ...flags.map(option),
    ];
    const folders = [...(outputs.length > 0 ? [below(BINARY, '')] : []), ...includes.map(plain)];
    const property = (command: string, head: string, items: readonly string[]): string[] =>
      items.length > 0 ? call(command, head, items) : [];
    return [
      ...listCall('add_library', `${name} OBJECT EXCLUDE_FROM_ALL`, [
        ...listed(this.whole.lists.sources(objects.name, objects.sources)),
        ...outputs,
      ]),
      // What the parent has set for its C compiler means nothing to these tools.
      ...(language === 'nasm' ? [`set_property(TARGET ${name} PROPERTY COMPILE_OPTIONS "")`] : []),
      ...property('target_compile_definitions', `${name} PRIVATE`, definitions),
      ...property('target_include_directories', `${name} BEFORE PRIVATE`, folders),
      ...(language === 'resources' ? [] : property('target_compile_options', `${name} PRIVATE`, options)),
    ];
  }

  private generator({ program, args, inputs, output, printsIt }: Generator): string[] {
    const path = below(BINARY, output);
    const words = args.map((arg) =>
      typeof arg === 'string' ? plain(arg) : 'file' in arg ? below(SOURCE, arg.file) : path,
    );
    return listCall('add_custom_command', `OUTPUT ${path}`, [
      ['COMMAND', this.target(program), ...words, ...(printsIt ? ['>', path] : [])].join(' '),
      ['DEPENDS', this.target(program), ...inputs.map(plain)].join(' '),
      'VERBATIM',
    ]);
  }

  private library(library: Product): string[] {
    return this.linked(library, 'add_library', library.kind.toUpperCase());
  }

  private other(product: Product): string[] {
    const { kind, name, folder } = product;
    if (kind === 'archive') return this.linked(product, 'add_library', 'STATIC EXCLUDE_FROM_ALL');
    if (kind === 'tool') return this.linked(product, 'add_executable', 'EXCLUDE_FROM_ALL');
    const isModule = kind === 'module';
    const lines = isModule ? this.linked(product, 'add_library', 'MODULE') : this.linked(product, 'add_executable', '');
    const publishing = `${this.whole.id}_publish_${kind}(${[this.target(name), name, ...(folder ? [destination(folder)] : [])].join(' ')})`;
    // A generator's program is needed even where the programs are not wanted.
    const isNeeded = this.platform.steps.some((step) => step.kind === 'generator' && step.program === name);
    const wanted = `if(${isModule ? 'modules' : 'programs'})`;
    return isNeeded
      ? [...lines, wanted, `  ${publishing}`, 'endif()']
      : [wanted, ...indented([...lines, publishing]), 'endif()'];
  }

  private naming({ kind, file: { prefix, stem, suffix, soversion, version } }: Product): [string, string][] {
    const name = prefix + stem;
    if (kind === 'archive') return [];
    if (kind === 'program' || kind === 'tool') return [['OUTPUT_NAME', name + (suffix === '.exe' ? '' : suffix)]];
    const named: [string, string][] = [
      ['PREFIX', prefix],
      ['OUTPUT_NAME', stem],
    ];
    if (kind === 'module') return [...named, ['SUFFIX', suffix]];
    if (kind === 'static') return named;
    if (this.platform.format === 'pe')
      return [...named, ['IMPORT_PREFIX', prefix], ['RUNTIME_OUTPUT_NAME', soversion ? `${stem}-${soversion}` : stem]];
    return soversion === undefined ? named : [...named, ['VERSION', version ?? soversion], ['SOVERSION', soversion]];
  }

  private linked(product: Product, command: string, kind: string): string[] {
    const { objects, links, systemLibraries, flags, exportLists, isCxx } = product;
    const name = this.target(product.name);
    const isOurs = (link: string): boolean => this.platform.steps.some((step) => isLibrary(step) && step.name === link);
    // A consumer of one library gets those that it is built on.
    const scoped = [
      ...links.map((link) => [isLibrary(product) && isOurs(link) ? 'PUBLIC' : 'PRIVATE', this.target(link)]),
      ...systemLibraries.map((flag) => ['PRIVATE', plain(flag.join(' '))]),
    ];
    const libraries = scoped.flatMap(([scope, item], at) => (scope === scoped[at - 1]?.[0] ? item : [scope, item]));
    const scripts = exportLists.filter((list) => list.option !== undefined);
    const options = [...flags.map(option), ...scripts.map((list) => below(SOURCE, list.file, list.option))];
    const properties = [
      ...this.naming(product).map(([key, value]) => `${key} ${value === '' ? '""' : word(value)}`),
      ...(isCxx ? [] : ['LINKER_LANGUAGE C']).filter(() => !this.whole.uses('c++')),
      ...scripts.slice(0, 1).map(({ file }) => `LINK_DEPENDS ${below(SOURCE, file)}`),
    ];
    const sources = [
      ...objects.map((each) => `$<TARGET_OBJECTS:${this.target(`${each}_objects`)}>`),
      ...without(exportLists, scripts).map(({ file }) => plain(file)),
    ];
    return [
      ...listCall(command, `${name} ${kind}`.trim(), sources),
      ...(properties.length > 0 ? call('set_target_properties', `${name} PROPERTIES`, properties) : []),
      ...(libraries.length > 0 ? call('target_link_libraries', name, libraries) : []),
      ...(options.length > 0 ? call('target_link_options', `${name} PRIVATE`, options) : []),
    ];
  }
}

/** CMake drops a definition that has parameters or a `#`, so those go among the options. */
function isSimple(define: string): boolean {
  return /^\w+(?:=[^#]*)?$/.test(define);
}

export function platformFile(platform: Placed, whole: Package): string {
  return new PlatformFile(platform, whole).text();
}
