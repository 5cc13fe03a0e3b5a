// The code that a configured build would install: its units, the installed files that hold each, and a verdict for any line.
//
//   const code = new ShippedCode(stageBuild(request, report), request);
//   code.judge(code.pathOf('ssl/t1_lib.c'), 40);            // one line
//   code.unitsReaching([path]).map((unit) => code.read(unit));   // whole files
//
// Nothing is built. All is worked out when it is first asked for, and kept. Ask within the host's `confine`.
// `not-shipped` is said only if every way into an installed file is ruled out. What is not understood gives `depends`.

import { languageOf } from '../../actions/file-names';
import { cached, once } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { absolutePath } from '../../host/conventions/paths';
import type { StagedBuild, StagedRequest } from '../../pipeline/staged-build';
import type { Foresight } from '../../preprocessor/index';
import type { Facts } from '../facts';
import { foreseenMacros } from '../foreseen-macros';
import type { EarlierRuns } from '../scripts';
import { Compilers } from '../system-macros';
import { isGnuCompiler, machineOf } from '../target-machine';
import { type Contents, contentsOf } from './contents';
import { BuildFiles } from './files';
import { Generators } from './generators';
import { Includers, isC } from './includers';
import { type Installation, installationOf } from './installation';
import { Judge, verdictOf } from './judge';
import { headerFoldersOf, Reader } from './reader';
import { realCompiler } from './real-compiler';
import type { CodeUnit, LineVerdict, Reading } from './types';

export { doubted, verdictOf } from './judge';
export type * from './types';

export interface CodeOptions {
  /** The runs of generators, for another build to repeat where all that they read is the same. */
  readonly earlier?: EarlierRuns;
  /** What configdata.pm says, as it was read for those runs. They are repeated only where the settings read alike. */
  readonly facts?: Facts;
  /** False leaves the macros of the compiler and the system unknown. */
  readonly asksCompiler?: boolean;
}

export class ShippedCode {
  readonly files: BuildFiles;
  readonly generators: Generators;
  readonly installation: () => Installation = once(() => installationOf(this.files));
  readonly contents: () => Contents = once(() => contentsOf(this.files, this.installation()));
  readonly includers: () => Includers = once(
    () => new Includers(this.files, this.generators, this.units(), headerFoldersOf(this.units())),
  );
  private readonly reader: () => Reader;
  /** The files that configuring read. */
  readonly inputs: ReadonlySet<string>;
  private readonly judging: Judge = new Judge(this);
  private readonly reaching = new Map<string, readonly CodeUnit[]>();

  constructor(
    { configuration, host, inputs }: Pick<StagedBuild, 'configuration' | 'host' | 'inputs'>,
    { source, env, probes }: Pick<StagedRequest, 'source' | 'env' | 'probes'>,
    { earlier = new Map(), facts, asksCompiler = true }: CodeOptions = {},
  ) {
    const { target, rules, graph } = configuration;
    if (!target || !rules) {
      const message = 'with these arguments, Configure writes no build file';
      throw new UnigenError({ code: 'nothing-configured', message, fix: 'name a target and its options only' });
    }
    this.inputs = new Set(inputs);
    const believed = (): CodeUnit | undefined => {
      const sample = probes === undefined ? this.units().find(isC) : undefined;
      return sample && this.reader().systemOf(sample) && sample;
    };
    const askTool = realCompiler(host, env, () => believed()?.call?.tool);
    this.files = new BuildFiles(host, host.realPath(source) ?? source, rules(), earlier, askTool, facts);
    this.generators = new Generators(this.files, graph);
    const machine = machineOf(target);
    const compilers = new Compilers({ host, folder: host.build, env, machine, isReplay: probes !== undefined });
    const foresee = (isForBuild: boolean): Foresight => {
      const compiling = this.units().filter(isC);
      const hasGnuCompiler = isForBuild && compiling.every(({ call }) => isGnuCompiler(call?.tool.at(-1) ?? ''));
      return foreseenMacros(host, inputs, { ...machine, hasGnuCompiler }, (name) => this.includers().bodiesOf(name));
    };
    this.reader = once(
      () => new Reader(this.files, foresee, asksCompiler ? compilers : undefined, headerFoldersOf(this.units())),
    );
  }

  /** The compilations behind the installed files, and the installed headers. */
  units(): readonly CodeUnit[] {
    return this.contents().units;
  }

  /** Those that may read one of the files. No other does. */
  unitsReaching(paths: readonly string[]): readonly CodeUnit[] {
    return cached(this.reaching, paths.join('\0'), () => {
      const sample = this.units().find(isC);
      const isSystem = (name: string): boolean =>
        !!sample && !languageOf(name) && this.reader().hasSystemHeader(sample, name);
      return this.includers().reaching(paths, isSystem);
    });
  }

  read(unit: CodeUnit): Reading {
    return this.reader().read(unit);
  }

  /** The path of a file that the build makes or the tree has, from its name there. */
  pathOf(name: string): string | undefined {
    const { files } = this;
    const [made, own] = [files.pathOf(name), files.realPath(absolutePath(files.source, name))];
    // A build outside the tree may link to a file of the tree under the same name.
    return files.isMade(made) && (own === undefined || this.generators.isWritten(made)) ? made : own;
  }

  /** Why a unit may take a file in, although its reading does not show that. */
  doubtAbout(unit: CodeUnit, path: string): string | undefined {
    return this.judging.compiledIn(unit, path, undefined).doubt;
  }

  /** The file must have the line. Without a line, the verdict is whether any of the file is read. */
  judge(path: string, line?: number): LineVerdict {
    return verdictOf(this.judging.findings(path, line));
  }
}
