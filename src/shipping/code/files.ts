// The files that the compilers of a build would see. A generated one is made in memory when it is first read.

import { posix } from 'node:path';
import { holdsObjects, isObject, isSharedObject, unixPath } from '../../actions/file-names';
import { isGoal, reconfigures } from '../../actions/goals';
import { type Actions, actionsOf } from '../../actions/index';
import { cached, once } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { changedHost } from '../../host/changed-host';
import { childPath, isWithin, lastName, parentPath } from '../../host/conventions/paths';
import type { StagedHost } from '../../host/index';
import { CONFIGDATA } from '../../pipeline/staged-build';
import { type Files, filesOf } from '../../preprocessor/index';
import { decodeText, fromTextMode } from '../../text/decode';
import type { BuildRules, Rule } from '../../types/rule';
import { type Facts, readFacts } from '../facts';
import type { EarlierRuns } from '../scripts';
import { Simulation, type ToolAnswers } from '../simulation';
import { playableText } from './playable';

export class BuildFiles implements Files {
  readonly folder: string;
  readonly actions: Actions;
  /** By the path of its file, each rule that neither compiles nor links. */
  readonly generated = new Map<string, Rule>();
  /** The same for the programs, libraries and modules, and for copies of them. */
  readonly linked = new Map<string, Rule>();
  /** The files that configuring wrote. */
  readonly configured: ReadonlySet<string>;
  private readonly disk: Files;
  /** Those of the generated files, which need not exist yet. */
  private readonly folders = new Set<string>();
  private readonly paths = new Map<string, string | undefined>();
  private readonly texts = new Map<string, string | undefined>();

  constructor(
    readonly host: StagedHost,
    readonly source: string,
    readonly rules: BuildRules,
    private readonly earlier: EarlierRuns,
    private readonly askTool: ToolAnswers,
    private readonly facts?: Facts,
  ) {
    this.folder = host.build;
    this.actions = actionsOf(rules);
    this.disk = filesOf(host);
    this.configured = new Set(host.stagedFiles());
    for (const rule of rules.list) {
      const { output, commands, inputs } = rule;
      if (commands.length === 0 || isObject(output) || isGoal(rule)) continue;
      const path = posix.normalize(this.locate(output));
      if (inputs.some((input) => holdsObjects(input) || isSharedObject(input))) {
        if (inputs.some(isObject) || this.actions.of(rule).kind !== 'generate') {
          this.linked.set(path, rule);
          continue;
        }
      }
      if (this.configured.has(path) || reconfigures(rule)) continue;
      // A rule that links a file of the tree into a separate build folder does nothing within the tree.
      const isOfTree =
        source === this.folder && inputs.every((input) => input === rules.file) && host.kind(path) === 'file';
      if (isOfTree && this.actions.of(rule).kind === 'other') continue;
      this.generated.set(path, rule);
      for (let folder = parentPath(path); !this.folders.has(folder); folder = parentPath(folder))
        this.folders.add(folder);
    }
  }

  /** Makes generated files and plays `make install`. What an earlier build left of those files is hidden from it. */
  readonly simulation: () => Simulation = once(() => {
    const { host, source, folder, generated } = this;
    const fresh = changedHost(host, {
      list: (path) => host.list(path).filter((name) => !generated.has(childPath(path, name))),
      kind: (path) => (generated.has(path) ? undefined : host.kind(path)),
      readLink: (path) => (generated.has(path) ? undefined : host.readLink(path)),
    });
    const data = childPath(folder, CONFIGDATA);
    const facts = this.facts ?? readFacts(data, fromTextMode(host.read(data)));
    const build = { label: folder, folder, source, host: fresh, confine: host.confine, others: new Map() };
    const text = playableText(this.actions, [...generated.values()]);
    return new Simulation(
      { ...build, file: 'Makefile', text, configured: () => this.rules },
      facts,
      this.earlier,
      this.askTool,
    );
  });

  /** The path that the build file means by a name. */
  locate(name: string): string {
    return this.host.conventions.locate(this.folder, this.actions.dialect === 'make' ? name : unixPath(name));
  }

  /** The same, but real if the file is there. */
  pathOf(name: string): string {
    const path = this.locate(name);
    return this.realPath(path) ?? posix.normalize(path);
  }

  /** From the build folder if the build makes the file, else from the tree. Elsewhere it stays absolute. */
  nameOf(path: string): string {
    const top = this.isMade(path) ? this.folder : this.source;
    return isWithin(path, top) ? posix.relative(top, path) : path;
  }

  isMade(path: string): boolean {
    return this.generated.has(path) || this.linked.has(path) || this.configured.has(path);
  }

  realPath(path: string): string | undefined {
    return cached(this.paths, path, () => {
      if (path === '/') return path;
      const [folder, name] = [this.realPath(parentPath(path)), lastName(path)];
      if (folder === undefined || name === '' || name === '.') return folder;
      if (name === '..') return parentPath(folder);
      const here = childPath(folder, name);
      if (this.generated.has(here) || this.linked.has(here)) return here;
      const real = this.disk.realPath(here);
      if (real !== undefined) return this.isForeign(real) ? undefined : real;
      const target = this.host.readLink(here);
      // The link may lead to a file that is yet to be generated. It may also lead back to itself.
      this.paths.set(path, undefined);
      if (target !== undefined) return this.realPath(this.host.conventions.locate(folder, target));
      return this.folders.has(here) ? here : undefined;
    });
  }

  read(path: string): string | undefined {
    const rule = this.generated.get(path);
    if (!rule && !this.linked.has(path)) return cached(this.texts, path, () => this.disk.read(path));
    const text = rule && cached(this.texts, path, () => this.simulation().textOf(unixPath(rule.output)));
    return this.madeOrRefused(path, text);
  }

  /** A generated file as it would be if the compiler and the assembler gave these answers. */
  writtenWith(path: string, answers: ToolAnswers): string {
    const output = unixPath(this.generated.get(path)?.output ?? path);
    return this.madeOrRefused(path, this.simulation().trialOf(output, answers));
  }

  private madeOrRefused(path: string, text: string | undefined): string {
    if (text !== undefined) return text;
    throw new UnigenError({ code: 'not-generated', message: `only a real build can make ${this.nameOf(path)}` });
  }

  /** With the line ends and the encoding of a clean file. */
  textOf(path: string): string {
    return decodeText(this.read(path) ?? '', path);
  }

  /** The current folder may hold another tree or its build, whose headers must not hide those of this tree. */
  private isForeign(path: string): boolean {
    const { folder, source, host } = this;
    if (!isWithin(path, folder) || this.configured.has(path)) return false;
    if (isWithin(path, source) && isWithin(source, folder)) return false;
    return host.kind(path) === 'file' && host.kind(childPath(source, posix.relative(folder, path))) === 'file';
  }
}
