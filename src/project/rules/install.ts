// The rules that install and uninstall a project's products.

import { posix } from 'node:path';
import { spellFile, spellWord } from '../../emit/make-spelling';
import type { Attributes } from '../../types/graph';
import type { Products } from './products';
import type { Rule } from './rule';

/** Read by the shell and not by make, so that Ninja takes it from the environment too. */
const STAGE = '"$$DESTDIR"';

const HEADER_ENDINGS = ['h', 'hh', 'hp', 'hpp', 'hxx', 'h++'];

interface Installed {
  /** Spelled for the Makefile. */
  readonly folder: string;
  readonly file: string;
  readonly mode: '644' | '755' | 'link';
  /** For a link, the name that it is to have. */
  readonly name?: string;
}

function installedFiles(products: Products): Installed[] {
  const { platform } = products;
  const files: Installed[] = [];
  const add = (attrs: Attributes, ...entries: Installed[]): void => {
    if (!attrs.has('noinst')) files.push(...entries);
  };
  for (const { lib, attrs } of products.archives.values()) {
    add(attrs, { folder: '$(libdir)', file: platform.archive(lib), mode: '644' });
  }
  for (const { lib, attrs } of products.sharedLibraries.values()) {
    const file = products.sharedFile(lib);
    if (platform.isWindows) {
      // Windows looks for a DLL beside the program.
      add(
        attrs,
        { folder: '$(bindir)', file, mode: '755' },
        { folder: '$(libdir)', file: platform.linkName(lib), mode: '644' },
      );
      continue;
    }
    add(attrs, { folder: '$(libdir)', file, mode: '755' });
    const names = new Set([file, products.loadedFile(lib), platform.linkName(lib)].map((path) => posix.basename(path)));
    for (const name of [...names].slice(1)) add(attrs, { folder: '$(libdir)', file, mode: 'link', name });
  }
  for (const { module, attrs } of products.modules.values()) {
    add(attrs, { folder: '$(moduledir)', file: platform.module(module), mode: '755' });
  }
  for (const { bin, attrs } of products.programs.values()) {
    add(attrs, { folder: '$(bindir)', file: platform.program(bin), mode: '755' });
  }
  for (const { script, attrs } of products.scripts) add(attrs, { folder: '$(bindir)', file: script, mode: '755' });
  for (const { kind, section, file } of products.documents) {
    const folder = `$(${kind === 'mandocs' ? 'mandir' : 'htmldir'})/${spellWord(section)}`;
    files.push({ folder: kind === 'imagedocs' ? `${folder}/img` : folder, file, mode: '644' });
  }
  return files;
}

function destination({ folder, file, name }: Installed): string {
  return `${STAGE}${folder}/${spellWord(name ?? posix.basename(file))}`;
}

/** Runs `action` for each header `$h` under the source's `include`. Listing them late lets new ones count. */
function forEachHeader(action: string): string {
  const names = HEADER_ENDINGS.map((ending) => `-name '*.${ending}'`).join(' -o ');
  const headers = `(cd $(SRCDIR)/include && find . ! -type d \\( ${names} \\) ! -name '.*')`;
  return `@if [ -d $(SRCDIR)/include ]; then ${headers} | while IFS= read -r h; do h=$\${h#./}; ${action} || exit 1; done; fi`;
}

/** With no generated header either, a library would otherwise go without them in silence. */
function noteOfNoHeaders(): string {
  const note = "no headers are installed: those in the tree's top folder 'include' would be";
  return `@[ -d $(SRCDIR)/include ] || echo ${spellWord(note)}`;
}

/** Two products of one name build well enough, so only `install` refuses them. */
function refusalOfClashes(files: readonly Installed[]): string[] {
  const taken = new Map<string, string>();
  for (const entry of files) {
    const other = taken.get(destination(entry));
    if (other !== undefined) {
      const message = `${other} and ${entry.file} would be installed as one file: rename one, or mark it {noinst}`;
      return [`@echo ${spellWord(message)} >&2; exit 1`];
    }
    taken.set(destination(entry), entry.file);
  }
  return [];
}

export function installRules(products: Products): Rule[] {
  const files = installedFiles(products);
  const folders = new Set(files.map(({ folder }) => folder));
  const install = [...folders].map((folder) => `$(INSTALL) -d ${STAGE}${folder}`);
  const uninstall = files.map((entry) => `rm -f ${destination(entry)}`);
  for (const entry of files) {
    const { file, mode } = entry;
    const copy =
      mode === 'link' ? `ln -sf ${spellFile(posix.basename(file))}` : `$(INSTALL) -m ${mode} ${spellFile(file)}`;
    install.push(`${copy} ${destination(entry)}`);
  }
  if (folders.has('$(libdir)')) {
    const header = `${STAGE}$(includedir)/"$$h"`;
    const copy = `$(INSTALL) -d "$$(dirname ${header})" && $(INSTALL) -m 644 $(SRCDIR)/include/"$$h" ${header}`;
    install.push(forEachHeader(`printf 'install %s\\n' ${header} && ${copy}`));
    uninstall.push(forEachHeader(`rm -f ${header}`));
    const isHeader = (file: string): boolean => HEADER_ENDINGS.includes(posix.extname(file).slice(1));
    const generated = [...products.generated.keys()].filter((file) => file.startsWith('include/') && isHeader(file));
    if (generated.length === 0) install.push(noteOfNoHeaders());
    for (const file of generated) {
      const place = (path: string): string =>
        `${STAGE}$(includedir)/${spellWord(posix.relative('include', path) || '.')}`;
      install.push(
        `$(INSTALL) -d ${place(posix.dirname(file))}`,
        `$(INSTALL) -m 644 ${spellFile(file)} ${place(file)}`,
      );
      uninstall.push(`rm -f ${place(file)}`);
    }
  }
  return [
    { output: 'install', inputs: ['all'], recipe: [...refusalOfClashes(files), ...install], phony: true },
    { output: 'uninstall', inputs: [], recipe: uninstall, phony: true },
  ];
}
