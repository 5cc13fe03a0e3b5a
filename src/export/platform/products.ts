// Reads the libraries, modules and programs of a build from its links and archives, with all that they need.

import { posix } from 'node:path';
import { isObject, unixPath } from '../../actions/file-names';
import { actionsOfGraph } from '../../actions/graph-products';
import type { Action, ActionOf } from '../../actions/index';
import { readLinkerArguments } from '../../actions/linking';
import { cached, distinct } from '../../collections';
import { stringsOf } from '../../perl/runtime/data';
import { splitWords } from '../../shell/calls';
import { notExportable } from '../refusal';
import type { Flag, Product } from '../types';
import type { Configured } from './configure';
import { exactly } from './exactness';
import { plainName, sharedName } from './file-names';
import type { Files } from './files';
import { flagsIn, isForLibraries, neededFlags } from './flags';

/** A product whose objects are still those of the build file, and that has no folder yet. */
export interface Draft extends Omit<Product, 'objects' | 'isCxx' | 'folder'> {
  /** As in build.info. */
  readonly product: string;
  readonly path: string;
  readonly objectFiles: readonly string[];
}

type Link = ActionOf<'link'>;
type Archive = ActionOf<'archive'>;

const NOTHING_LINKED = { links: [], systemLibraries: [], flags: [], exportLists: [] };

export class Products {
  /** Each comes after those that it links. */
  readonly drafts: Draft[] = [];
  private readonly byProduct: ReadonlyMap<string, Action[]>;
  /** The product of each file that may be linked. */
  private readonly byFile = new Map<string, string>();
  private readonly added = new Map<string, string>();

  constructor(
    private readonly build: Configured,
    private readonly files: Files,
  ) {
    this.byProduct = actionsOfGraph(build.actions, build.graph);
    for (const [product, actions] of this.byProduct) {
      for (const action of actions) {
        const importLibrary = action.kind === 'link' ? (action.importLibrary ?? []) : [];
        for (const file of [action.product, unixPath(action.rule.output), importLibrary].flat())
          this.byFile.set(file, product);
      }
    }
    const { products } = build.graph;
    for (const product of products.libraries) if (this.isInstalled('libraries', product)) this.library(product);
    for (const product of products.modules) if (this.isInstalled('modules', product)) this.module(product);
    for (const product of products.programs) if (this.isInstalled('programs', product)) this.program(product);
  }

  /** Adds the program that a link makes, and gives its name. */
  tool(link: Link): string {
    return this.program(this.byFile.get(link.product) ?? link.product);
  }

  private isInstalled(kind: 'libraries' | 'modules' | 'programs', product: string): boolean {
    return !this.build.graph.attributes[kind].get(product)?.has('noinst');
  }

  private actionOf<Kind extends 'link' | 'archive'>(product: string, kind: Kind): ActionOf<Kind> | undefined {
    const actions = this.byProduct.get(product) ?? [];
    // A rule that is named for a folder only gathers the objects in it.
    const unknown = actions.find(
      ({ kind, product: file, rule }) => kind === 'other' && rule.inputs.some(isObject) && !file.endsWith('/'),
    );
    if (unknown) throw notExportable(unknown.product, 'the commands that make it are not understood');
    const action = actions.find((each) => each.kind === kind) as ActionOf<Kind> | undefined;
    return action && exactly(action, this.build.actions);
  }

  private linkOf(product: string): Link {
    const link = this.actionOf(product, 'link');
    if (link) return link;
    throw notExportable(product, 'no rule is seen to link it');
  }

  /** Gives each product one name, which no other has. `make` adds its drafts. */
  private add(key: string, wanted: string, make: (name: string) => void): string {
    if (this.added.has(key)) return this.added.get(key) as string;
    const taken = new Set(this.added.values());
    const plain = wanted.replace(/\W/g, '_');
    const name = [plain, `${plain}_${key.split(' ')[0]}`, key.replace(/\W/g, '_')].find((each) => !taken.has(each));
    return cached(this.added, key, () => {
      this.added.set(key, name as string);
      make(name as string);
      return name as string;
    });
  }

  private library(product: string): string {
    return this.add(`library ${product}`, plainName(product).stem, (name) => {
      const [link, archive] = [this.actionOf(product, 'link'), this.actionOf(product, 'archive')];
      if (!link && !archive) throw notExportable(product, 'no rule is seen to make it');
      const shared = link && this.linked('shared', name, product, link);
      const unlinked = archive && this.staticLibrary(name, product, archive, shared);
      this.drafts.push(...[shared ?? [], unlinked ?? []].flat());
    });
  }

  /** An archive says nothing of what it needs, so that is taken from the shared form, or else from the settings. */
  private staticLibrary(name: string, product: string, archive: Archive, shared: Draft | undefined): Draft {
    const { graph, settings, identity } = this.build;
    const depends = graph.depends.get(product) ?? [];
    const libraries = depends.flatMap((each) =>
      graph.products.libraries.filter((other) => other !== product && [other, `${other}.a`].includes(each)),
    );
    const internal = libraries.filter((each) => !this.isInstalled('libraries', each));
    const setting = (text: string): string[] => splitWords(text) ?? [];
    const fromSettings = [
      settings.target.get('ex_libs'),
      settings.config.get('ex_libs'),
      settings.config.get('LDLIBS'),
    ];
    const words = [...depends.filter((each) => each[0] === '-'), ...fromSettings.flatMap(stringsOf).flatMap(setting)];
    return {
      ...this.archived('static', name, product, archive),
      // What is not installed could not be linked later.
      objectFiles: distinct(
        [archive, ...internal.map((each) => this.actionOf(each, 'archive'))].flatMap((each) => each?.members ?? []),
      ),
      links: libraries.filter((each) => !internal.includes(each)).map((each) => this.library(each)),
      systemLibraries: shared?.systemLibraries ?? neededFlags(words, 'link', identity.isMsvc),
    };
  }

  private archived(kind: 'static' | 'archive', name: string, product: string, archive: Archive): Draft {
    const { product: path, members } = archive;
    return { ...NOTHING_LINKED, kind, name, product, path, file: plainName(path), objectFiles: members };
  }

  private module(product: string): string {
    if (this.build.graph.attributes.modules.get(product)?.has('fips'))
      throw notExportable('the FIPS module', 'its validation is tied to its own build', 'leave out enable-fips');
    return this.add(`module ${product}`, posix.basename(product), (name) =>
      this.drafts.push(this.linked('module', name, product, this.linkOf(product))),
    );
  }

  private program(product: string): string {
    const kind = this.isInstalled('programs', product) ? 'program' : 'tool';
    return this.add(`program ${product}`, posix.basename(product), (name) =>
      this.drafts.push(this.linked(kind, name, product, this.linkOf(product))),
    );
  }

  /** The name of our own library that a word of a link stands for. */
  private ownLibrary(word: string, link: Link): string | undefined {
    const folders = link.flags.flatMap((flag) => /^-L([^/].*)/.exec(flag)?.[1] ?? []);
    const named = word.startsWith('-l') ? folders.map((folder) => posix.join(folder, `lib${word.slice(2)}`)) : [];
    const product =
      this.byFile.get(posix.normalize(word)) ??
      named.flatMap((each) => [each, `${each}.a`]).find((each) => this.byProduct.has(each));
    if (product === undefined) return undefined;
    const [shared, archive] = [this.actionOf(product, 'link'), this.actionOf(product, 'archive')];
    const isInstalled = this.isInstalled('libraries', product);
    // A link that names the archive of a shared library wants what that library hides.
    if (!archive || (isInstalled && !(shared && archive.product === word))) return this.library(product);
    return this.add(`archive ${product}`, posix.basename(product, '.a'), (name) =>
      this.drafts.push(this.archived('archive', name, product, archive)),
    );
  }

  private linked(kind: Product['kind'], name: string, product: string, link: Link): Draft {
    const { actions, identity, machine } = this.build;
    const links: string[] = [];
    const system: Flag[] = [];
    for (const word of link.libraries) {
      const own = this.ownLibrary(word, link);
      if (own !== undefined) links.push(own);
      else if (this.files.kindOf(word))
        throw notExportable(link.product, `it links ${word}, which is not built from sources`);
      else system.push([word]);
    }
    // The toolchain has objects of its own, such as Microsoft's setargv.obj.
    const isForeign = (object: string): boolean => !actions.making(object) && !this.files.kindOf(object);
    const flags = [
      ...neededFlags(machine.toolchain.afterCompiler(link.flags), 'link', identity.isMsvc),
      ...flagsIn(link.objects.filter(isForeign)),
    ];
    const isFolder = ([option]: Flag): boolean => option.startsWith('-L');
    const needs = flags.filter(isForLibraries);
    return {
      kind,
      name,
      product,
      path: link.product,
      file: kind === 'shared' ? sharedName(link, identity.format) : plainName(link.product),
      objectFiles: link.objects.filter((object) => !isForeign(object)),
      links,
      systemLibraries: [...needs.filter(isFolder), ...system, ...needs.filter((flag) => !isFolder(flag))],
      flags: flags.filter((flag) => !isForLibraries(flag)),
      exportLists: this.exportListsOf(link),
    };
  }

  private exportListsOf(link: Link): Product['exportLists'] {
    const args = readLinkerArguments(link.args, this.build.identity.isMsvc);
    return link.exportLists.map((file) => {
      const inline = link.inlineFiles?.[file];
      if (inline !== undefined) return { file: this.files.add(link.product.replace(/\.\w+$/, '.def'), inline) };
      this.files.take(file);
      const { role, written = '' } = args.find(({ text }) => unixPath(text) === file) ?? {};
      if (file.endsWith('.def') && this.build.identity.format === 'pe') return { file };
      if (role === 'script')
        return { file, option: /^(?:-Wl,)?-M/.test(written) ? '-Wl,-M,' : '-Wl,--version-script=' };
      if (written.includes('-exported_symbols_list')) return { file, option: '-Wl,-exported_symbols_list,' };
      throw notExportable(link.product, `it is not known how the linker is given ${file}`);
    });
  }
}
