// What a build's libraries offer to programs, without building them: each symbol's library, version and defining line
// or why it is missing, and whether a program would load.
//
//   const abi = new Abi(build, facts, simulation);
//   abi.symbol('SSL_new'); abi.judge(readNeeds(host, path));
//
// The export lists, as the tree's generators write them, decide what is exported. The ordinals file only gives reasons.

import { posix } from 'node:path';
import { holdsObjects, isArchive, stemOf } from '../../actions/file-names';
import { cached, distinct, once } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { macroName } from '../../openssl/tracing/vocabulary';
import { CONFIGDATA } from '../../pipeline/staged-build';
import type { Build } from '../build';
import type { Facts } from '../facts';
import { foreseenMacros } from '../foreseen-macros';
import { meantShared, sharedObjectsOf } from '../libraries';
import { LinkedLibrary } from '../linked-library';
import type { Simulation } from '../simulation';
import { Compilers } from '../system-macros';
import { machineOf, type TargetMachine } from '../target-machine';
import { Library } from './library';
import { loadingOf } from './loader';
import type { Needs } from './needs';
import { SourceReader, type TopLevels } from './source-reader';
import type { Absence, Loading, SymbolAnswer, Usage } from './types';
import { usageOf } from './usage';

export { type Needs, readNeeds } from './needs';
export type * from './types';

const DEPRECATED = 'deprecated';

/** `3.0` as 30000, which is how Configure numbers the level of its API. */
function levelOf(release: string): number {
  const [major, minor = 0, patch = 0] = release.split('.').map(Number);
  return major * 10000 + minor * 100 + patch;
}

/** Not for a build folder, whose commands nobody has asked to run, nor where a recording would lack or gain the answer. */
export function mayAskCompiler({ staged }: Build): boolean {
  return !!staged && !staged.sandbox && staged.probes === undefined && staged.recordProbes === undefined;
}

/** Its methods run the tree's generators, so call them within `build.confine`. */
export class Abi {
  private readonly answers = new Map<string, SymbolAnswer>();

  constructor(
    private readonly build: Build,
    private readonly facts: Facts,
    private readonly simulation: Simulation,
    private readonly topLevels: TopLevels = new Map(),
    private readonly asksCompiler: boolean = mayAskCompiler(build),
  ) {}

  readonly reader: () => SourceReader = once(() => {
    const { simulation } = this;
    const { host, folder, staged } = this.build;
    const named = (): string[] =>
      (simulation.ruleOf(CONFIGDATA)?.inputs ?? []).map((file) => posix.resolve(folder, file));
    const inputs = staged?.inputs ?? named().filter((path) => host.kind(path) === 'file');
    const machine = this.machine();
    const compilers =
      staged && this.asksCompiler
        ? new Compilers({ host, folder, env: staged.env, machine, isReplay: false })
        : undefined;
    return new SourceReader(
      simulation.compilerFiles(),
      foreseenMacros(host, inputs, machine),
      folder,
      this.topLevels,
      compilers,
    );
  });

  /** The installed libraries. */
  readonly libraries: () => Library[] = once(() => {
    const { facts, simulation } = this;
    const shared = sharedObjectsOf(simulation.rules, facts, (file) => simulation.textOf(file));
    const archives = simulation.rules.list.filter(
      ({ output, inputs }) => isArchive(output) && inputs.some(holdsObjects),
    );
    const products = (facts.products.get('libraries') ?? []).filter((name) => !facts.uninstalled.has(name));
    return distinct(products.map((name) => name.replace(/\.a$/, ''))).map((name) => {
      const object = shared.get(name);
      if (object ? object.isLinkedElsewhere : meantShared(facts).includes(name))
        throw new UnigenError({ code: 'unfollowable-recipe', message: `the link of ${name} is not understood` });
      const archive = archives.find(({ output }) => stemOf(output) === name);
      return new Library(name, object && new LinkedLibrary(object, simulation), archive, simulation, this.reader);
    });
  });

  symbol(name: string): SymbolAnswer {
    return cached(this.answers, name, () => {
      const knowing = this.libraries().filter((library) => library.knows(name));
      const answers = (knowing.length > 0 ? knowing : this.libraries()).map((library) => this.answerIn(library, name));
      const ranks = ['exported', 'static', 'unknown'].map((wanted) => answers.find(({ state }) => state === wanted));
      const absences: Absence[] = [{ kind: 'release', wasRemoved: false }];
      const nowhere: SymbolAnswer = { name, state: 'missing', definitions: [], features: [], absences };
      return ranks.find(Boolean) ?? answers.find(({ absences }) => absences.length > 0) ?? nowhere;
    });
  }

  /** This reads no source where the libraries have export lists, and so is quicker than `judge`. */
  usageBy(needs: Needs): Usage {
    return usageOf(needs, this.libraries());
  }

  judge(needs: Needs): Loading {
    return loadingOf(needs, this.libraries(), this.machine(), (name) => this.symbol(name));
  }

  /** The features that a symbol needs, by their names in options. For a deprecated one, `deprecated` is among them. */
  featuresOf(library: string, name: string): string[] {
    const entries =
      this.libraries()
        .find((each) => each.name === library)
        ?.ordinals()
        .get(name) ?? [];
    // Before 3.0 a feature may stand among the platforms.
    const macros = entries.flatMap(({ features, platforms }) => [...features, ...platforms]);
    const named = macros.flatMap((macro) => this.byMacro().get(macro) ?? []);
    return distinct(
      entries.some(({ deprecatedIn }) => this.isDeprecated(deprecatedIn)) ? [...named, DEPRECATED] : named,
    );
  }

  /** A project without a Configure script names its features only in its tables. */
  private readonly byMacro: () => ReadonlyMap<string, string> = once(() => {
    const { disabled, features, settings } = this.facts;
    // No option names an internal feature, but it goes off with another, and symbols may need it.
    const internal = this.build.staged?.configuration.settings?.history?.vocabulary?.internal ?? [];
    const names = [...disabled, ...features, ...internal, ...(settings.get('target.enable') ?? [])];
    return new Map(names.map((name) => [macroName(name), name]));
  });

  private machine(): TargetMachine {
    const { target } = this.build.staged?.configuration ?? {};
    const { settings } = this.facts;
    return target
      ? machineOf(target)
      : { names: settings.get('config.target') ?? [], processor: settings.get('target.asm_arch')?.[0] };
  }

  /** Whether the level of the API is such that `no-deprecated` takes away what this release deprecated. */
  private isDeprecated(release: string | undefined): boolean {
    const [level = 'Infinity'] = this.facts.settings.get('config.api') ?? [];
    return release !== undefined && levelOf(release) <= (level.includes('.') ? levelOf(level) : Number(level));
  }

  /** No absences and `missing` mean that the library has nothing to do with the name. */
  private answerIn(library: Library, name: string): SymbolAnswer {
    const { linked } = library;
    const entries = library.ordinals().get(name) ?? [];
    const entry = entries.find(({ exists }) => exists) ?? entries[0];
    const features = this.featuresOf(library.name, name);
    const listed = entry && { file: library.ordinalsFile(), line: entry.line };
    const { deprecatedIn } = entry ?? {};
    const known = {
      name,
      library: library.name,
      soname: linked?.object.soname,
      listed,
      features,
      deprecatedIn,
      definitions: [],
    };
    const missing = (...absences: Absence[]): SymbolAnswer => ({ ...known, state: 'missing', absences });
    const unknown = (doubt: string): SymbolAnswer => ({ ...known, state: 'unknown', absences: [], doubt });

    const off = features.filter((feature) => feature !== DEPRECATED && this.facts.disabled.has(feature));
    const reasons: Absence[] = [];
    if (entry?.exists === false) reasons.push({ kind: 'release', wasRemoved: true });
    if (off.length > 0) reasons.push({ kind: 'feature', features: off });
    if (deprecatedIn && this.facts.disabled.has(DEPRECATED) && this.isDeprecated(deprecatedIn))
      reasons.push({ kind: 'deprecated', release: deprecatedIn });
    // An entry for each of two kinds of platform leaves none out.
    const platforms = entries.length === 1 ? entry.platforms : [];
    const elsewhere: Absence | undefined = platforms.length > 0 ? { kind: 'platform', platforms } : undefined;

    const fate = linked ? linked.exports().fateOf(name) : '';
    if (fate === undefined) return unknown('the export lists leave open what becomes of it');
    if (fate === false && entry)
      return missing(...(reasons.length > 0 ? reasons : [elsewhere ?? { kind: 'unexported' as const }]));
    const definitions = library.definitions().find(name);
    const [definition] = definitions;
    if (fate === false) return definition?.certain ? { ...missing({ kind: 'unexported' }), definitions } : missing();
    const isListed = linked?.exports().spells(name) ?? false;
    if (!definition?.certain && !isListed && reasons.length > 0) return missing(...reasons);
    if (definition && (definition.certain || isListed || entry))
      return { ...known, state: linked ? 'exported' : 'static', version: fate || undefined, definitions, absences: [] };
    if (definition) return unknown(`${definition.file}:${definition.line} may define it`);
    if (!isListed && elsewhere) return missing(elsewhere);
    if (!isListed && !entry && library.ordinals().size > 0) return missing();
    const [unread] = library.definitions().unread();
    if (unread) return unknown(`no C source defines it, and ${unread.source} cannot be read`);
    return isListed || entry ? missing({ kind: 'undefined' }) : missing();
  }
}
