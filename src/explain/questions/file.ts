// Explains a source, an object or a product: what it goes into and why, or why it is not built.

import { posix } from 'node:path';
import { isObject, languageOf } from '../../actions/file-names';
import { spellingOf } from '../../buildinfo/spelling';
import { append, cached } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import { libraryOf } from '../../emit/walk/link-order';
import { isWithin } from '../../host/conventions/paths';
import { mentionOf, summaryOf } from '../../origins/statements';
import type { TracedTarget } from '../../origins/traced-target';
import { basename, dirname } from '../../perl/modules/paths';
import type { Edge, GraphOrigins, Statement } from '../../types/graph-origins';
import type { Rule } from '../../types/rule';
import type { BuildMap } from '../evidence/build-map';
import { Exclusions } from '../evidence/exclusions';
import { Inclusions } from '../evidence/inclusions';
import type { FileExplanation, Mention, StatementSummary } from '../types';
import type { Evidence } from './question';

const ROLES = { programs: 'program', libraries: 'library', modules: 'module', scripts: 'script' } as const;
const NO_ORIGINS: GraphOrigins = {
  edges: [],
  statements: [],
  folders: new Map(),
  skipped: [],
  plainObjects: new Map(),
};

/** Indexing a build for its files takes a while, so many questions share it. */
const explainers = new WeakMap<BuildMap, FileExplainer>();

export function explainerOf({ traced, buildMap }: Evidence): FileExplainer {
  return cached(explainers, buildMap(), () => new FileExplainer(traced, buildMap()));
}

export class FileExplainer {
  private readonly origins: GraphOrigins;
  /** From each object to its plain name, and back. */
  private readonly plain: Map<string, string>;
  private readonly forms = new Map<string, string[]>();
  /** By each name that they have. */
  private readonly edges = new Map<string, Edge[]>();
  private readonly live: ReadonlySet<string>;
  readonly exclusions: Exclusions;
  private readonly inclusions: Inclusions;

  constructor(
    private readonly traced: TracedTarget,
    private readonly map: BuildMap,
  ) {
    this.origins = map.graph.origins ?? NO_ORIGINS;
    this.plain = new Map([...this.origins.plainObjects].map(([object, name]) => [map.name(object), map.name(name)]));
    for (const [object, name] of this.plain) append(this.forms, name, object);
    for (const edge of this.origins.edges) {
      const names = [edge.to, edge.object ?? [], edge.kind === 'generate' ? edge.from : []].flat();
      for (const name of new Set(names.map((each) => map.name(each)))) append(this.edges, name, edge);
    }
    this.live = new Set([...map.kinds.keys(), ...map.goesInto.keys(), ...this.plain.values()]);
    this.exclusions = new Exclusions(traced, map, this.origins);
    this.inclusions = new Inclusions(traced, map);
  }

  /** `path` is from the top of the tree, from the build folder, or absolute. */
  treeName(typed: string): string {
    const { source, build, host } = this.traced;
    const path = spellingOf(host.conventions, build).fromPerl(typed);
    const asTyped = posix.normalize(path).replace(/(?<=.)\/$/, '');
    const isInTree = !posix.isAbsolute(asTyped) && !/^\.\.(?:\/|$)/.test(asTyped);
    const inRealFolder = (file: string): string =>
      posix.join(host.realPath(dirname(file)) ?? dirname(file), basename(file));
    if (isInTree && this.map.isUsed(asTyped)) return asTyped;
    if (isInTree && host.kind(posix.join(source, asTyped))) {
      // Configure names a file by the real path of its folder.
      const linked = this.map.name(posix.relative(build, inRealFolder(posix.join(source, asTyped))));
      return this.map.isUsed(linked) ? linked : asTyped;
    }
    const real = inRealFolder(posix.resolve(build, path));
    const top = [source, build].sort((a, b) => b.length - a.length).find((folder) => isWithin(real, folder));
    return top === undefined ? asTyped : posix.relative(top, real) || '.';
  }

  /** `file` is from the top of the tree. */
  of(file: string): FileExplanation {
    const { traced, map, origins, plain } = this;
    const forms = this.forms.get(file) ?? [];
    const product = map.kinds.has(file)
      ? file
      : (map.productOf(file) ?? (map.kinds.has(`${file}.a`) ? `${file}.a` : undefined));
    const names = forms.length > 0 ? forms : [product ?? map.graphName(file)];
    const [name] = names;
    const kind = map.kinds.get(name);
    const generated = map.graph.generate.has(name);
    const role = kind
      ? ROLES[kind]
      : isObject(name)
        ? 'object'
        : generated
          ? 'generated'
          : languageOf(name)
            ? 'source'
            : 'other';
    const head = { kind: 'file', target: traced.target.name, file, role } as const;
    if (!map.isUsed(name)) {
      const exclusions = exclusionsOf(traced, map, this.exclusions, file);
      const none = { objects: [], products: [], linkedBy: [], statements: [], folders: [] };
      return { ...head, built: false, ...none, exclusions, commands: [], includedBy: this.inclusions.of(file) };
    }
    const around = new Set(names.flatMap((one) => [...map.around(one)]));
    const objects = kind || isObject(name) ? forms : [...around].filter(isObject).sort();
    const made = kind ? [] : [...around].filter((one) => map.graph.generate.has(one));
    const edges = this.edgesBehind(names, plain.get(name) ?? name);
    const rules = kind && name === file ? map.rulesOf(name) : rulesFor(map, [file, ...made, ...objects]);
    const linksWith = (user: string): boolean =>
      map.graph.depends.get(user)?.some((dep) => libraryOf(dep) === libraryOf(name)) ?? false;
    return {
      ...head,
      built: true,
      objects,
      products: [...around].filter((one) => map.kinds.has(one)).sort(),
      linkedBy: kind === 'libraries' ? [...map.kinds.keys()].filter(linksWith).sort() : [],
      statements: mentionsOf(traced, edges),
      folders: conditionalFolders(traced, origins, edges),
      exclusions: [],
      includedBy: [],
      commands: rules.map(({ output, commands }) => ({ output, commands })),
    };
  }

  /** The statements that name the file or declare it, where what they name it for is itself built. */
  private edgesBehind(names: readonly string[], plain: string): Edge[] {
    const { map, live } = this;
    const holders = new Set(names.flatMap((name) => map.goesInto.get(name) ?? []));
    const isProduct = map.kinds.has(plain);
    const found = (this.edges.get(plain) ?? []).filter(({ kind, from, to, object }) => {
      if (kind === 'include' || kind === 'define') return false;
      if (object !== undefined && map.name(object) === plain) return holders.has(from);
      if (kind === 'generate' && from === plain) return true;
      if (map.name(to) !== plain) return false;
      return (
        kind === 'product' ||
        kind === 'doc' ||
        from === '' ||
        live.has(map.name(from)) ||
        map.ruleOf(from) !== undefined
      );
    });
    // What depends on a file says why it is built only if nothing else does.
    const asking = found.filter(({ kind, from }) => kind !== 'depend' && !(kind === 'generate' && from === plain));
    return asking.length > 0 || isProduct ? found.filter(({ kind }) => kind !== 'depend') : found;
  }
}

function rulesFor(map: BuildMap, names: readonly string[]): Rule[] {
  return [...new Set(names.flatMap((name) => map.ruleOf(name) ?? []))];
}

function mentionsOf(traced: TracedTarget, edges: readonly Edge[]): Mention[] {
  const words = new Map(edges.map(({ statement, word }) => [statement, word]));
  return [...words].map(([statement, word]) => mentionOf(traced, statement, word));
}

function conditionalFolders(traced: TracedTarget, origins: GraphOrigins, edges: readonly Edge[]): StatementSummary[] {
  const leading = new Set<Statement | undefined>(edges.map(({ statement }) => origins.folders.get(statement.folder)));
  for (const statement of leading) if (statement) leading.add(origins.folders.get(statement.folder));
  return [...leading].flatMap((statement) => (statement?.branch ? summaryOf(traced, statement) : []));
}

function exclusionsOf(
  traced: TracedTarget,
  map: BuildMap,
  finder: Exclusions,
  file: string,
): FileExplanation['exclusions'] {
  // An object that is not built has no name of its own, so the question is about its source.
  const stem = file.replace(/[^/]*-(?:lib|shlib|dso|bin)-(?=[^/]*$)/, '').replace(/(?:_cc)?\.\w+$/, '');
  const exists = (name: string): boolean =>
    finder.isNamed(name) || traced.host.kind(`${traced.source}/${name}`) === 'file';
  const sources = isObject(file)
    ? ['c', 'cc', 'cpp', 'cxx', 's', 'S', 'rc'].map((extension) => `${stem}.${extension}`)
    : [];
  const products = [file.replace(/\.(?:a|so|dll|dylib|exe|lib)$/, '')];
  const known = [file, ...sources, ...products].find((name) => exists(name) && !map.isUsed(name));
  if (known !== undefined) return map.graph.origins ? finder.of(known) : [{ why: 'untraced' }];
  if (map.graph.generate.has(file)) return finder.of(file);
  const skipped = finder.of(file).filter(({ why }) => why.endsWith('-folder'));
  if (skipped.length > 0) return skipped;
  const all = [...map.kinds.keys(), ...map.goesInto.keys(), ...map.outputs(), ...finder.names()];
  const sameName = [...new Set(all.filter((name) => basename(name) === basename(file)))];
  throw new UnigenError({
    code: 'unknown-file',
    message: `'${file}' is neither in the source tree nor named by any build.info`,
    fix: sameName.length > 0 ? `did you mean '${sameName.slice(0, 3).join("' or '")}'?` : didYouMean(file, all),
  });
}
