// Where each file lies in the export. What the platforms share is there once.
//
//   crypto/mem.c                                a file of the tree, at its own path
//   generated/common/include/openssl/ssl.h      the same for all that have it
//   generated/PLATFORM/crypto/buildinf.h

import { posix } from 'node:path';
import { languageOf } from '../actions/file-names';
import { cached, distinct, groupBy } from '../collections';
import { codeOf } from '../shipping/contents';
import type { PlatformBuild, Step } from './types';

export const GENERATED = 'generated';
export const COMMON = 'common';

/** Banners name the build file and spell paths as the host does, so comments do not tell two C files apart. */
function meaningOf(file: string, text: string): string {
  return languageOf(file) === 'assembler' || !text.includes('/*') ? text : `${text.split('\n').length} ${codeOf(text)}`;
}

/** A platform whose paths are those of the export. */
export interface Placed extends Omit<PlatformBuild, 'generated' | 'used' | 'vacant'> {
  /** The folder of its own generated files. */
  readonly folder: string;
}

export class Layout {
  /** The generated files, by their paths in the export. */
  readonly files = new Map<string, string>();
  readonly platforms: readonly Placed[];
  /** Where a file of the user's would be compiled in. */
  readonly vacant = new Set<string>();
  private readonly places = new Map<PlatformBuild, Map<string, string>>();

  constructor(builds: readonly PlatformBuild[]) {
    for (const build of builds) this.places.set(build, new Map());
    const ofTree = new Set(builds.flatMap(({ used }) => used));
    for (const file of distinct(builds.flatMap(({ generated }) => [...generated.keys()]))) {
      const having = builds.filter(({ generated }) => generated.has(file));
      const versions = groupBy(having, ({ generated }) => meaningOf(file, generated.get(file) as string));
      const isCommon = versions.size === 1 && having.length > 1 && !ofTree.has(file);
      for (const same of versions.values()) {
        for (const build of same) {
          // A header must lie where its platform searches. An assembler source may lie anywhere.
          const holder = isCommon || languageOf(file) === 'assembler' ? same[0] : build;
          const path = `${GENERATED}/${isCommon ? COMMON : holder.name}/${file}`;
          this.files.set(path, holder.generated.get(file) as string);
          this.places.get(build)?.set(file, path);
        }
      }
    }
    this.platforms = builds.map((build) => this.placed(build));
  }

  private placed(build: PlatformBuild): Placed {
    const { generated, used, vacant, ...rest } = build;
    const places = this.places.get(build) as Map<string, string>;
    const place = (file: string): string => places.get(file) ?? file;
    const tops = [`${GENERATED}/${build.name}`, `${GENERATED}/${COMMON}`, '.'];
    const paths = [...used, ...places.values()];
    for (const file of [...used, ...places.keys(), ...vacant])
      for (const top of tops) this.vacant.add(posix.join(top, file));

    const holdsHeader = new Map<string, boolean>();
    const isHeaderIn = (folder: string, path: string): boolean =>
      (folder === '.' || path.startsWith(`${folder}/`)) && languageOf(path) !== 'assembler';
    const foldersFor = (folders: readonly string[]): string[] =>
      folders.flatMap((folder) =>
        posix.isAbsolute(folder)
          ? folder
          : tops
              .map((top) => posix.join(top, folder))
              .filter((each) => cached(holdsHeader, each, () => paths.some((path) => isHeaderIn(each, path)))),
      );
    const moved = (step: Step): Step => {
      if (step.kind === 'objects')
        return { ...step, sources: step.sources.map(place), includes: foldersFor(step.includes) };
      if (step.kind !== 'generator')
        return { ...step, exportLists: step.exportLists.map((list) => ({ ...list, file: place(list.file) })) };
      const args = step.args.map((arg) => (typeof arg === 'object' && 'file' in arg ? { file: place(arg.file) } : arg));
      return { ...step, args, inputs: step.inputs.map(place) };
    };
    return {
      ...rest,
      folder: tops[0],
      steps: build.steps.map(moved),
      headers: new Map(Array.from(build.headers, ([folder, headers]) => [folder, headers.map(place)])),
      publicIncludes: foldersFor(build.publicIncludes),
    };
  }
}
