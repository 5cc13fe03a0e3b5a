// Gathers the results of the rule walk before any rule is written, since the rule for one file depends on how other
// products use it.

import { posix } from 'node:path';
import { languageOf, systemLibraryOf } from '../../buildinfo/graph/file-kinds';
import { libraryOf } from '../../emit/walk/link-order';
import type * as walk from '../../emit/walk/walk';
import { walkRules } from '../../emit/walk/walk';
import { DOC_KINDS, type DocKind, type Graph } from '../../types/graph';
import type { Platform } from './platform';

export function isCxx(rule: walk.ObjectRule | undefined): boolean {
  return rule?.srcs.some((source) => languageOf(source) === 'c++') ?? false;
}

export interface Document {
  readonly kind: DocKind;
  readonly section: string;
  readonly file: string;
}

export class Products {
  readonly generated = new Map<string, walk.GenerateRule>();
  readonly objects = new Map<string, walk.ObjectRule>();
  /** By the library's name without `.a`. */
  readonly archives = new Map<string, walk.ArchiveRule>();
  readonly sharedLibraries = new Map<string, walk.SharedLibraryRule>();
  readonly modules = new Map<string, walk.ModuleRule>();
  readonly programs = new Map<string, walk.ProgramRule>();
  readonly scripts: walk.ScriptRule[] = [];
  readonly aliases: walk.TargetRule[] = [];
  readonly documents: readonly Document[];
  private readonly libraries: Set<string>;
  private cxxArchives: Set<walk.ArchiveRule> | undefined;

  constructor(
    readonly graph: Graph,
    readonly platform: Platform,
  ) {
    this.libraries = new Set(graph.products.libraries.map(libraryOf));
    // The walk reaches only the generated files that an object or `DEPEND[]` names; here any of them may be asked for.
    const depends = new Map(graph.depends);
    const rules: walk.Rules = {
      generatesrc: (rule) =>
        rule.generator.length === 0 || this.generated.has(rule.src) || this.generated.set(rule.src, rule),
      src2obj: (rule) => this.objects.set(rule.obj, rule),
      obj2lib: (rule) => this.archives.set(libraryOf(rule.lib), rule),
      obj2shlib: (rule) => this.sharedLibraries.set(rule.lib, rule),
      obj2dso: (rule) => this.modules.set(rule.module, rule),
      obj2bin: (rule) => this.programs.set(rule.bin, rule),
      in2script: (rule) => this.scripts.push(rule),
      generatetarget: (rule) => this.aliases.push(rule),
    };
    const shared = platform.has('shared');
    walkRules(graph, { shared }, rules);
    const rest = [...graph.generate.keys()].filter((file) => !this.generated.has(file)).sort();
    const products = { programs: [], libraries: [], modules: [], scripts: [] };
    walkRules({ ...graph, products, targets: [], depends: depends.set('', rest) }, { shared }, rules);
    const isMade = (file: string): boolean => graph.generate.has(file) || graph.overrides.includes(file);
    const inSource = (file: string): string => posix.join(platform.config('sourcedir')[0], file);
    this.documents = DOC_KINDS.flatMap((kind) =>
      [...graph.docs[kind]].flatMap(([section, files]) =>
        files.map((file) => ({ kind, section, file: isMade(file) ? file : inSource(file) })),
      ),
    );
  }

  get hasSharedCode(): boolean {
    return this.sharedLibraries.size + this.modules.size > 0;
  }

  /** What the project is called where it needs a name: after the first product that it installs. */
  get name(): string {
    const installed = [...this.programs, ...this.archives].find(([, { attrs }]) => !attrs.has('noinst'));
    return posix.basename(installed?.[0] ?? this.platform.config('target')[0]);
  }

  isLibrary(name: string): boolean {
    return this.libraries.has(libraryOf(name));
  }

  /** Whether a dependency on a library means its shared form. */
  isShared(name: string): boolean {
    return this.sharedLibraries.has(name);
  }

  sharedFile(name: string): string {
    return this.platform.sharedLibrary(this.sharedLibraries.get(name)?.shlib ?? name);
  }

  loadedFile(name: string): string {
    return this.platform.loadName(this.sharedLibraries.get(name)?.shlib ?? name);
  }

  /** The files that stand for `names` among the inputs of a rule. */
  inputsFor(names: readonly string[]): string[] {
    const files = (name: string): string[] => [
      this.fileOf(name),
      ...(this.isShared(name) ? [this.loadedFile(name)] : []),
    ];
    return names.flatMap((name) => (systemLibraryOf(name) ? [] : [...new Set(files(name))]));
  }

  /** The file that a name in a build.info stands for. */
  fileOf(name: string): string {
    const { platform } = this;
    if (this.isShared(name)) return this.sharedFile(name);
    if (this.isLibrary(name)) return platform.archive(name);
    if (this.modules.has(name)) return platform.module(name);
    if (this.programs.has(name)) return platform.program(name);
    return this.graph.sources.has(name) ? platform.object(name) : name;
  }

  /** The static libraries that a link takes in. */
  linkedArchives({ objs, deps }: walk.LinkRule): walk.ArchiveRule[] {
    return [...objs, ...deps].flatMap((name) =>
      this.isShared(name) ? [] : (this.archives.get(libraryOf(name)) ?? []),
    );
  }

  linksCxx(link: walk.LinkRule): boolean {
    const holdsCxx = ({ objs }: walk.ArchiveRule | walk.LinkRule): boolean =>
      objs.some((obj) => isCxx(this.objects.get(obj)));
    this.cxxArchives ??= new Set([...this.archives.values()].filter(holdsCxx));
    return holdsCxx(link) || this.linkedArchives(link).some((archive) => this.cxxArchives?.has(archive));
  }
}
