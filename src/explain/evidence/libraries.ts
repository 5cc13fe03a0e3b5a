// The installed libraries of one configuration, for the questions about symbols.

import { distinct, once } from '../../collections';
import { buildOfTree, stagedRequest } from '../../diff/sides/build';
import { RealHost } from '../../host/files/real-host';
import { CONFIGDATA, type StagedBuild, type StagedRequest } from '../../pipeline/staged-build';
import { Abi } from '../../shipping/abi/index';
import type { TopLevels } from '../../shipping/abi/source-reader';
import type { Build } from '../../shipping/build';
import { ShippedCode } from '../../shipping/code/index';
import { type Facts, readFacts } from '../../shipping/facts';
import type { EarlierRuns } from '../../shipping/scripts';
import { Simulation } from '../../shipping/simulation';

/** Work that the configurations of one tree share. */
export interface SharedWork {
  readonly runs: EarlierRuns;
  readonly topLevels: TopLevels;
}

interface ConditionalSymbol {
  readonly library: string;
  readonly name: string;
  readonly features: readonly string[];
  /** No platform lacks it. */
  readonly isEverywhere: boolean;
}

/** Ask within `build.confine`. */
export class Libraries {
  readonly build: Build;
  readonly facts: Facts;
  readonly abi: Abi;
  readonly code: () => ShippedCode;

  /** It configures in a folder that does not exist, so that nothing is taken from an earlier build. */
  constructor(request: StagedRequest, { runs, topLevels }: SharedWork) {
    this.build = buildOfTree('the build', stagedRequest(new RealHost(), request), () => undefined);
    this.facts = readFacts(CONFIGDATA, this.build.configdata ?? '');
    this.abi = new Abi(this.build, this.facts, new Simulation(this.build, this.facts, runs), topLevels);
    const staged = this.build.staged as StagedBuild & StagedRequest;
    this.code = once(() => new ShippedCode(staged, staged, { earlier: runs }));
  }

  /** The symbols that need a feature, by the libraries' `.num` files. */
  readonly conditional: () => ConditionalSymbol[] = once(() =>
    this.abi.libraries().flatMap((library) =>
      [...library.ordinals()].flatMap(([name, entries]) => {
        const features = entries.some(({ exists }) => exists) ? this.abi.featuresOf(library.name, name) : [];
        const isEverywhere = entries.every(({ platforms }) => platforms.length === 0);
        return features.length > 0 ? { library: library.name, name, features, isEverywhere } : [];
      }),
    ),
  );

  /**
   * The symbols that this configuration has, and that are missing from the `other`, sorted. Export lists are slow to
   * write, so unless `comparesLists`, the `.num` files decide wherever they can.
   */
  beyond(isOffThere: (feature: string) => boolean, other: () => Libraries, comparesLists: boolean = false): string[] {
    const isOff = (feature: string): boolean => this.facts.disabled.has(feature);
    const gone = this.abi.libraries().flatMap(({ name: library, linked, ordinals }) => {
      if (linked && (comparesLists || ordinals().size === 0))
        return linked
          .exports()
          .names()
          .filter((name) => this.has(library, name) && !other().has(library, name));
      return this.conditional()
        .filter(
          (symbol) => symbol.library === library && !symbol.features.some(isOff) && symbol.features.some(isOffThere),
        )
        .flatMap(({ name, isEverywhere }) => (isEverywhere || this.has(library, name) ? name : []));
    });
    return distinct(gone).sort();
  }

  private has(library: string, name: string): boolean {
    const holder = this.abi.libraries().find((each) => each.name === library);
    if (holder?.isListed()) return holder.linked?.exports().fateOf(name) !== false;
    return holder !== undefined && this.abi.symbol(name).state !== 'missing';
  }
}
