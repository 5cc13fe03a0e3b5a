// The installed libraries of one configuration, for the questions about symbols.

import { once } from '../../collections';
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

  /** The symbols that need a feature by the libraries' `.num` files. `isEverywhere` if no platform lacks it. */
  readonly conditional: () => { name: string; features: string[]; isEverywhere: boolean }[] = once(() =>
    this.abi.libraries().flatMap((library) =>
      [...library.ordinals()].flatMap(([name, entries]) => {
        const features = entries.some(({ exists }) => exists) ? this.abi.featuresOf(library.name, name) : [];
        const isEverywhere = entries.every(({ platforms }) => platforms.length === 0);
        return features.length > 0 ? { name, features, isEverywhere } : [];
      }),
    ),
  );

  /** The symbols that this configuration offers and `other` does not, sorted. */
  beyond(other: Libraries): string[] {
    const { abi } = this;
    const theirs = other.build.confine(() => other.exported());
    const ours = this.exported();
    const names = abi.libraries().flatMap(({ name: library, ordinals }) => {
      const [own, rest] = [ours.get(library), theirs.get(library)];
      if (own && rest) return [...own].filter((name) => !rest.has(name));
      // A static library has no export list, so there the conditions of its `.num` file decide.
      const lacks = (side: Libraries, name: string): boolean =>
        side.build.confine(() => side.abi.featuresOf(library, name).some((each) => side.facts.disabled.has(each)));
      const has = (name: string): boolean =>
        own?.has(name) ??
        (!lacks(this, name) &&
          !!ordinals()
            .get(name)
            ?.some(({ exists }) => exists));
      return [...ordinals().keys()].filter((name) => has(name) && lacks(other, name));
    });
    return [...new Set(names)].sort();
  }

  /** By library, for those whose lists spell out all that they export. */
  private readonly exported: () => ReadonlyMap<string, ReadonlySet<string>> = once(() => {
    const listed = this.abi.libraries().flatMap((library) => {
      const exports = library.isListed() ? library.linked?.exports() : undefined;
      const names = exports?.names().filter((name) => exports.fateOf(name) !== false);
      return names ? [[library.name, new Set(names)] as const] : [];
    });
    return new Map(listed);
  });
}
