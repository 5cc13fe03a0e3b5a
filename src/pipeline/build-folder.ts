// The build folder that a `generate` writes to: what the run has read, what earlier runs left, and the commit.

import { posix } from 'node:path';
import { once } from '../collections';
import type { Reporter } from '../diagnostics/diagnostic';
import { NINJA_FILE } from '../emit/ninja/write';
import { familyOf } from '../emit/outputs';
import { childPath, isWithin } from '../host/conventions/paths';
import { isInFuture } from '../host/files/dating';
import { refusalOfOutput } from '../host/files/named-output';
import { RealHost } from '../host/files/real-host';
import type { StagedHost } from '../host/index';
import { platform } from '../host/platform/index';
import { WHOLE_SECONDS_MARK } from '../project/rules/change-check';
import { RECEIPTS_FILE } from '../project/rules/receipts';
import type { Configuration } from '../types/configuration';
import type { LastingFolder, PathFact, ProductKinds } from '../types/request';
import { type BuildRecord, RECORD_FILE, type RecordedRequest } from './build-record';
import { warnOfFutureInputs, watchByContent } from './future-inputs';
import { headerLinks } from './header-links';
import { folded, ignoresCase, refuseCaseClashes } from './letter-case';
import { namedFiles, type PlacedOutput } from './outputs';
import { claimChanges, recordIfSound } from './ownership';
import { ProductNames } from './product-names';
import { RunInputs } from './run-inputs';
import type { WatchedEnvironment } from './stored-request';
import type { TreeRequest } from './tree';
import { CONFIGDATA } from './unrecorded-folder';
import { variablesNamedBy, variablesOfBuildTools, variablesOfPerl } from './used-variables';

export class BuildFolder implements LastingFolder {
  readonly flags: readonly string[];
  private readonly disk = new RealHost();
  private readonly build: string;
  private readonly source: string;
  private readonly used: RunInputs;
  private readonly earlier = once(() => recordIfSound(this.disk, this.build));
  /** Present once the built-in rules have said what they make. */
  private claimed: { readonly names: ProductNames; readonly read: ReadonlySet<string> } | undefined;

  /** `args` are those that the run comes to, if it repeats an earlier one. */
  constructor(
    private readonly host: StagedHost,
    private readonly request: TreeRequest & { readonly env: WatchedEnvironment },
    private readonly args: readonly string[],
    private readonly outputs: readonly PlacedOutput[],
    private readonly report: Reporter,
  ) {
    const { sandbox, probes, source } = request;
    const { os } = host.conventions;
    this.build = host.build;
    this.source = host.realPath(source) ?? source;
    this.used = new RunInputs(host, request);
    this.flags = [
      sandbox ? '--sandbox' : [],
      probes ? `--probes=${platform.showPaths(this.nameOf(probes))}` : [],
      os === platform.conventions.os ? [] : `--host-os=${os}`,
    ].flat();
  }

  inputs(made: Iterable<string>): string[] {
    return this.used.paths(made).map((path) => this.nameOf(path));
  }

  facts(made: Iterable<string>): PathFact[] {
    return this.used.facts(made).map((fact) => ({
      ...fact,
      name: this.nameOf(fact.name),
      ...(fact.kind === 'link' && { target: this.nameOf(fact.target) }),
    }));
  }

  headerLinks(): string[] {
    return headerLinks(this.disk, this.source, this.build).map((path) => this.nameOf(path));
  }

  aside<T>(check: () => T): T {
    return this.used.aside(check);
  }

  isDatedInFuture(name: string): boolean {
    return isInFuture(this.disk.status(posix.resolve(this.build, name))?.modifiedMs ?? 0);
  }

  claim(products: ProductKinds, read: ReadonlySet<string>): string[] {
    const { build, report } = this;
    const keyOf = this.ignoresCase() ? folded : String;
    const isInTree = build === this.source;
    const names = new ProductNames(products, { build, isInTree, earlier: this.earlier(), keyOf, report });
    this.claimed = { names, read };
    return names.removable();
  }

  /** Gives the real paths of the files whose content changed, the record and the receipts aside. */
  commit(configuration: Configuration): string[] {
    const { kind, settings, buildFile: named } = configuration;
    const { host, request, build, report } = this;
    const staged = host.stagedFiles();
    // A script of which nothing was understood has still configured the tree if it wrote a Makefile.
    const name = named ?? staged.find((path) => /\/[Mm]akefile$/.test(path));
    if (name === undefined) return [];
    const [buildFile, ninjaFile] = [name, NINJA_FILE].map((file) => posix.resolve(build, file));
    const buildFiles = [...new Set([buildFile, ...(request.backend === 'ninja' ? [ninjaFile] : [])])];

    const inputs = this.used.paths();
    // OpenSSL's Makefile watches this script, which Configure does not read.
    const watched = kind === 'openssl' ? [...inputs, childPath(this.source, 'config')] : inputs;
    const future = watched.filter((path) => this.isDatedInFuture(path));
    if (future.length > 0) {
      warnOfFutureInputs(future, report);
      const isForMake = buildFile !== ninjaFile && staged.includes(buildFile);
      if (isForMake && settings && familyOf(settings) === 'unix') watchByContent(host, buildFile, this.source, future);
    }

    if (kind === 'openssl' && request.backend !== 'ninja') this.warnOfCodePage();
    this.noteVariablesUsed(kind, inputs);
    const names = this.claimed?.names;
    const earlier = names ? undefined : this.earlier();
    const fixed = this.outputs.flatMap(({ output }) => output.file ?? []);
    const guarded = [
      ...(kind === 'project' ? [buildFile, childPath(build, CONFIGDATA)] : []),
      ...(request.backend === 'ninja' ? [ninjaFile] : []),
      ...fixed.map((file) => childPath(build, file)),
    ];
    const claim = {
      build,
      buildFiles,
      guarded: request.force ? [] : guarded,
      isForced: request.force === true && !request.sandbox,
      named: host.namedOutputs,
      sandbox: request.sandbox ?? false,
      record: {
        request: this.recordedRequest(),
        inputs: inputs.map((path) => this.nameOf(path)),
        products: names ? sortedFields(names.products) : (earlier?.products ?? {}),
        leftovers: names ? sortedFields(names.leftovers) : earlier?.leftovers,
      },
      hasSeen: (path: string) => host.hasSeen(path),
      report,
    };
    const changed = host.commit({
      buildFiles,
      stamp: childPath(build, CONFIGDATA),
      inputs: watched,
      appendedTo: kind === 'openssl' ? buildFile : undefined,
      olderBySeconds: this.hasWholeSeconds(buildFile) ? [buildFile, ...(names?.products.keys() ?? [])] : [],
      review: (changes, disk) => {
        this.refuseClashes(configuration, staged);
        const allowed = claimChanges(changes, claim, disk);
        if (!claim.isForced) names?.refuseIfTaken(request.sandbox ?? false);
        const contents = fixed.map((file) => [file, host.read(childPath(build, file))] as const);
        return [...allowed, ...(names?.changes(new Map(contents)) ?? [])];
      },
    });
    const lists = [RECORD_FILE, RECEIPTS_FILE].map((file) => childPath(build, file));
    return changed.filter((path) => !lists.includes(path));
  }

  private ignoresCase(): boolean {
    return this.host.conventions.ignoresCase || ignoresCase(this.disk, this.build);
  }

  /** Whether the make that builds here, or the disk, knows no finer times. */
  private hasWholeSeconds(buildFile: string): boolean {
    const isMarked = this.disk.kind(childPath(this.build, WHOLE_SECONDS_MARK)) !== undefined;
    return this.claimed !== undefined && (isMarked || (this.disk.status(buildFile)?.modifiedMs ?? 1) % 1000 === 0);
  }

  /** Call it once the build folder exists. */
  private refuseClashes({ graph, rules }: Configuration, staged: readonly string[]): void {
    const { build, claimed, host, request } = this;
    const products = [...(claimed?.names.products.keys() ?? [])];
    for (const { flag, path } of namedFiles(host, request, this.outputs)) {
      const isStagedByOther = staged.includes(path) && !this.outputs.some((output) => output.flag === flag);
      const isTaken = products.includes(posix.relative(build, path)) || isStagedByOther;
      if (isTaken) throw refusalOfOutput(flag, path, 'the build writes too');
    }
    if (!this.ignoresCase()) return;
    if (claimed) refuseCaseClashes([...staged.map((path) => this.nameOf(path)), ...products], [...claimed.read]);
    // Of a template's rules, only those are checked that would empty their own source.
    for (const [output, [generator = '']] of graph?.generate ?? []) {
      const isMade = folded(output) === folded(generator) && rules?.().list.some((rule) => rule.output === output);
      if (isMade) refuseCaseClashes([output], [generator]);
    }
  }

  private warnOfCodePage(): void {
    const written = [posix.relative(this.build, this.source), this.request.perl ?? '', ...this.args];
    const word = written.find((each) => !this.host.conventions.canEncode(each));
    if (word === undefined) return;
    this.report({
      severity: 'warning',
      code: 'code-page',
      message: `'${word}' is written in UTF-8, since unigen cannot write it in Windows' code page, and nmake may misread it`,
      fix: 'choose a name in ASCII',
    });
  }

  /** The tree and the build folder can move together. Anything else is named by its absolute path. */
  private nameOf(path: string): string {
    return isWithin(path, this.source) || isWithin(path, this.build) ? posix.relative(this.build, path) || '.' : path;
  }

  /** Asking for a variable has it kept. */
  private noteVariablesUsed(kind: Configuration['kind'], inputs: readonly string[]): void {
    const { disk, host, request } = this;
    const probes = request.sandbox || request.probes ? [] : host.probesRun;
    const names = variablesOfBuildTools(probes);
    const read = inputs.filter((path) => host.filesRead.has(path) && disk.kind(path) === 'file');
    if (kind === 'project') names.push(...variablesOfPerl(disk, read), ...variablesNamedBy(disk, probes));
    for (const name of names) request.env.get(name);
  }

  private recordedRequest(): RecordedRequest {
    const { env, sandbox, probes, backend, perl, native } = this.request;
    const { os } = this.host.conventions;
    return {
      source: this.nameOf(this.source),
      args: this.args,
      env: env.kept(),
      sandbox: sandbox || undefined,
      hostOs: os === 'unix' && platform.isPosix ? undefined : os,
      probes: probes && this.nameOf(probes),
      backend,
      ...Object.fromEntries(
        this.outputs.map(({ name, output, path }) => [name, output.file ? true : this.nameOf(path)]),
      ),
      perl,
      native: native === false ? false : undefined,
    };
  }
}

function sortedFields(kinds: ProductKinds): BuildRecord['products'] {
  return Object.fromEntries([...kinds].sort(([a], [b]) => (a < b ? -1 : 1)));
}
