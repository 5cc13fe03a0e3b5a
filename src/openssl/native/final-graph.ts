// Reads back the build graph that Configure ended with, whether its own code or the native reader built it. For a
// traced run, it adds the build.info lines that agree with that graph.

import { posix } from 'node:path';
import { agreedOrigins } from '../../buildinfo/agreement';
import { tolerantDialect } from '../../buildinfo/dialect';
import { rereadBuildInfo } from '../../buildinfo/read';
import { respell, spellingOf } from '../../buildinfo/spelling';
import { graphOfUnifiedInfo } from '../../buildinfo/unified-info';
import { once } from '../../collections';
import { unlessThrown } from '../../diagnostics/catching';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { Interpreter } from '../../perl/interpreter';
import { namedArguments } from '../../perl/modules/define';
import { abs2rel, dirname } from '../../perl/modules/paths';
import { str } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { PerlHash } from '../../perl/runtime/values';
import type { Graph } from '../../types/graph';
import type { GraphOrigins } from '../../types/graph-origins';
import type { Settings } from '../../types/settings';
import type { Landmarks } from '../landmarks';
import { type ConfigureRun, wrapSub } from '../run';

export class FinalGraph {
  private readonly fillings = new Map<string, string[]>();

  /** Make this after Configure is loaded and before it runs. */
  constructor(
    private readonly perl: Interpreter,
    private readonly landmarks: Landmarks,
    private readonly run: ConfigureRun,
  ) {
    if (run.request.trace) this.watchFillings();
  }

  /** Call this once Configure has stopped. */
  get(settings: Settings): Graph | undefined {
    const { nativeGraph, request } = this.run;
    const info = this.landmarks.hash('%unified_info');
    if (!info || info.size === 0) return undefined;
    const { fromPerl } = spellingOf(this.perl.host.conventions, request.build);
    const read = (from: PerlHash): Graph =>
      respell(
        graphOfUnifiedInfo(from, stringsOf(settings.config.get('build_infos')), nativeGraph?.generation),
        fromPerl,
      );
    if (!request.trace) return whenAsked(read(new PerlHash()), () => read(info));
    const withOrigins = (): Graph => {
      const truth = read(info);
      return { ...truth, origins: nativeGraph ? agreedOrigins(truth, nativeGraph, []) : this.reread(truth, settings) };
    };
    // Reading the files again needs the host as it is now.
    return nativeGraph ? whenAsked({ ...read(new PerlHash()), origins: undefined }, withOrigins) : withOrigins();
  }

  /**
   * Keeps the text that each Perl fragment of a build.info gave. A fragment may have side effects, so it must not run
   * again when we reread the file.
   */
  private watchFillings(): void {
    const { perl, fillings } = this;
    let current: { readonly template: unknown; readonly texts: string[] } | undefined;
    wrapSub(perl, 'Text::Template::append_text_to_output', (args, want, original) => {
      const [template, ...pairs] = args.values();
      const file = template instanceof PerlHash ? perl.io.path(template.get('FILENAME')) : '';
      if (posix.basename(file) === 'build.info') {
        if (!current || current.template !== template) {
          current = { template, texts: [] };
          fillings.set(abs2rel(dirname(file), this.run.request.source, perl.cwd), current.texts);
        }
        const options = namedArguments(pairs);
        if (options.get('type') === 'PROG') current.texts.push(str(options.get('text')));
      }
      return original(args, want);
    });
  }

  private reread(truth: Graph, settings: Settings): GraphOrigins | undefined {
    const { perl, fillings, landmarks } = this;
    if (fillings.size === 0) return undefined;
    const { source, build } = this.run.request;
    const skipped = landmarks.hash('%skipdir');
    const config = PerlHash.of(['sourcedir', 'builddir'].map((key) => [key, settings.config.get(key)]));
    // A limit of our reader is no reason to refuse what the tree's code has taken.
    return unlessThrown(UnigenError, () => {
      const [ours, unknown] = rereadBuildInfo(
        {
          perl,
          dialect: tolerantDialect(truth.generation === 'shared-objects'),
          source,
          build,
          settings: { ...settings, config },
          buildFile: '',
          platform: '',
          report: () => {},
          trace: true,
          skip: (folder) => (skipped?.has(folder) ? str(skipped.get(folder)) : undefined),
        },
        fillings,
      );
      return agreedOrigins(truth, ours, unknown);
    });
  }
}

/** An object with the keys of `shape`, whose values are made at first use. Most runs never look at the graph. */
function whenAsked<T extends object>(shape: T, make: () => T): T {
  const made = once(make);
  const lazy = {} as T;
  for (const key of Object.keys(shape) as (keyof T)[]) {
    Object.defineProperty(lazy, key, { get: () => made()[key], enumerable: true });
  }
  return lazy;
}
