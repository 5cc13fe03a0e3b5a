// The code that a configured build would install: its units, the installed files that hold each, and a verdict for any line.
//
//   const code = new ShippedCode(stageBuild(request, report), request);
//   code.judge(code.pathOf('ssl/t1_lib.c'), 40);            // one line
//   code.unitsReaching([path]).map((unit) => code.read(unit));   // whole files
//
// Nothing is built. All is worked out when it is first asked for, and kept. Ask within the host's `confine`.
// `not-shipped` is said only if every way into an installed file is ruled out. What is not understood gives `depends`.

import { languageOf } from '../../actions/file-names';
import { cached, distinct, once } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { childPath } from '../../host/conventions/paths';
import type { StagedBuild, StagedRequest } from '../../pipeline/staged-build';
import type { Foresight, Verdict } from '../../preprocessor/index';
import { HEADER } from '../contents';
import { foreseenMacros } from '../foreseen-macros';
import type { EarlierRuns } from '../scripts';
import { Compilers } from '../system-macros';
import { isGnuCompiler, machineOf } from '../target-machine';
import { type Contents, contentsOf } from './contents';
import { doubtOf } from './doubts';
import { BuildFiles } from './files';
import { Generators } from './generators';
import { Includers, keyOf } from './includers';
import { filesNamedBy, type Installation, installationOf } from './installation';
import { manualSteps } from './playable';
import { headerFoldersOf, Reader } from './reader';
import type { CodeUnit, Finding, LineVerdict, Reading, ShipVerdict } from './types';

export type * from './types';

export interface CodeOptions {
  /** The runs of generators, for another build to repeat where all that they read is the same. */
  readonly earlier?: EarlierRuns;
  /** False leaves the macros of the compiler and the system unknown. */
  readonly asksCompiler?: boolean;
}

const VERDICTS: Readonly<Record<Verdict, ShipVerdict>> = {
  compiled: 'ships',
  'not-compiled': 'not-shipped',
  depends: 'depends',
};
const MANUAL = /\.pod(?:\.in)?$/;

export function verdictOf(findings: readonly Finding[]): LineVerdict {
  const open = findings.filter(({ verdict }) => verdict === 'depends');
  const live = findings.filter(({ verdict }) => verdict !== 'not-shipped');
  return {
    verdict: live.length > open.length ? 'ships' : open.length > 0 ? 'depends' : 'not-shipped',
    installed: distinct(live.flatMap(({ holders }) => holders.map(({ installed }) => installed))).sort(),
    unknown: distinct(open.flatMap(({ unknown }) => unknown)).sort(),
    doubts: distinct(open.flatMap(({ doubt }) => doubt ?? [])),
    findings,
  };
}

/** Whether a line stands under one of the assembler's own conditions, which are not evaluated. */
function isUnderAssemblerTest(text: string, line: number): boolean {
  const marks = text.split('\n', line - 1).map((each) => /^\s*[.%](if|endif)/i.exec(each)?.[1].toLowerCase());
  return marks.filter((mark) => mark === 'if').length > marks.filter((mark) => mark === 'endif').length;
}

function doubted(finding: Finding, doubt: string): Finding {
  return finding.verdict === 'ships' ? { ...finding, verdict: 'depends', doubt } : finding;
}

export class ShippedCode {
  readonly files: BuildFiles;
  readonly generators: Generators;
  readonly installation: () => Installation = once(() => installationOf(this.files));
  private readonly contents: () => Contents = once(() => contentsOf(this.files, this.installation()));
  readonly includers: () => Includers = once(
    () => new Includers(this.files, this.generators, this.units(), headerFoldersOf(this.units())),
  );
  private readonly reader: () => Reader;
  private readonly inputs: ReadonlySet<string>;
  private readonly reaching = new Map<string, readonly CodeUnit[]>();

  constructor(
    { configuration, host, inputs }: Pick<StagedBuild, 'configuration' | 'host' | 'inputs'>,
    { source, env, probes }: Pick<StagedRequest, 'source' | 'env' | 'probes'>,
    { earlier = new Map(), asksCompiler = true }: CodeOptions = {},
  ) {
    const { target, rules, graph } = configuration;
    if (!target || !rules) {
      const message = 'with these arguments, Configure writes no build file';
      throw new UnigenError({ code: 'nothing-configured', message, fix: 'name a target and its options only' });
    }
    this.inputs = new Set(inputs);
    this.files = new BuildFiles(host, host.realPath(source) ?? source, rules(), earlier);
    this.generators = new Generators(this.files, graph);
    const machine = machineOf(target);
    const compilers = new Compilers({ host, folder: host.build, env, machine, isReplay: probes !== undefined });
    const foresee = (isForBuild: boolean): Foresight => {
      const compiling = this.units().filter(
        ({ action }) => action?.kind === 'compile' && action.language !== 'resources',
      );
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
      const sample = this.units().find(({ action }) => action?.kind === 'compile');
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
    const made = files.pathOf(name);
    return files.isMade(made) ? made : files.realPath(name.startsWith('/') ? name : childPath(files.source, name));
  }

  /** The file must have the line. Without a line, the verdict is whether any of the file is read. */
  judge(path: string, line?: number): LineVerdict {
    return verdictOf(this.findings(path, line, new Set()));
  }

  private findings(path: string, line: number | undefined, seen: ReadonlySet<string>): Finding[] {
    if (seen.has(path)) return [];
    const open = (doubt: string): Finding => ({ verdict: 'depends', holders: [], path, line, unknown: [], doubt });
    if (MANUAL.test(path)) return [open('manuals are not followed')];
    const next = new Set([...seen, path]);
    const holders = this.contents().whole.get(path);
    const found: Finding[] = this.unitsReaching([path]).flatMap((unit) => this.inUnit(unit, path, line, next));
    if (holders) found.push({ verdict: 'ships', holders, path, line, unknown: [] });
    const isCode = languageOf(path) !== undefined || HEADER.test(path);
    if (isCode && found.some(({ verdict }) => verdict === 'ships')) return found;
    const outputs = this.generators.outputsOf(path, isCode);
    for (const output of outputs) found.push(...this.inOutput(path, line, output, next));
    if (this.inputs.has(path) && !this.generators.isGenerator(path))
      found.push(open(`${this.files.nameOf(path)} is read when configuring, and may change how anything is built`));
    if (!isCode && this.manuals().has(path)) found.push(open('manuals are not followed'));
    return found;
  }

  private readonly manuals: () => ReadonlySet<string> = once(() =>
    filesNamedBy(this.files, manualSteps(this.files.rules)),
  );

  private inUnit(unit: CodeUnit, path: string, line: number | undefined, seen: ReadonlySet<string>): Finding[] {
    const own = this.compiledIn(unit, path, line);
    if (!unit.action) {
      // One header may include another, but only the file itself has its lines.
      const places = this.installation().places.get(path) ?? [];
      return places.length > 0 ? [{ ...own, holders: places.map((installed) => ({ installed })) }] : [];
    }
    if (own.verdict === 'not-shipped') return [own];
    const doubt = (tool: string): string =>
      `it is in ${this.files.nameOf(tool)}, which the build runs to generate files`;
    const generated = unit.tools
      .filter((tool) => !seen.has(tool))
      .flatMap((tool) =>
        this.generators
          .outputsOf(tool, true)
          .flatMap((output) => this.findings(output, undefined, new Set([...seen, tool])))
          .map((finding) => doubted(finding, doubt(tool))),
      );
    // An installed program that also generates a file says no more by that.
    return unit.holders.length > 0 && own.verdict === 'ships'
      ? [own]
      : [...(unit.holders.length > 0 ? [own] : []), ...generated];
  }

  private compiledIn(unit: CodeUnit, path: string, line: number | undefined): Finding {
    const reading = this.read(unit);
    const base = { holders: unit.holders, path, line, unit, unknown: [] };
    const open = (doubt: string): Finding => ({ ...base, verdict: 'depends', doubt });
    const inAssembler = (finding: Finding): Finding =>
      line !== undefined &&
      unit.action?.kind !== 'compile' &&
      unit.action &&
      isUnderAssemblerTest(this.files.textOf(path), line)
        ? doubted(finding, "the assembler's own conditions are not evaluated")
        : finding;
    if (reading.kind === 'unread') return open(reading.doubt);
    if (reading.kind === 'plain')
      return unit.source === path
        ? inAssembler({ ...base, verdict: 'ships' })
        : open("the assembler's own includes are not followed");
    if (reading.unit.files().includes(path)) {
      const { verdict, unknown } = reading.unit.line(path, line);
      return inAssembler({ ...base, verdict: VERDICTS[verdict], unknown });
    }
    // A compiler may search in places that GCC does not, and other directives than `#include` take files in.
    const name = keyOf(path);
    const lost = reading.unit
      .unread()
      .find(({ text }) => keyOf(text.replace(/^[^"<]*["<]|[">].*/g, '')) === name && text.includes('"'));
    if (lost) return open(`${this.files.nameOf(lost.file)} has ${lost.text}, which is not found where GCC would look`);
    if (this.includers().isEmbedded(path)) return open('a directive other than #include names the file');
    return { ...base, verdict: 'not-shipped' };
  }

  /** A line of a template is judged where it lands. Of any other generator, no more is known than where its output goes. */
  private inOutput(path: string, line: number | undefined, output: string, seen: ReadonlySet<string>): Finding[] {
    const { files, generators } = this;
    const whole = this.findings(output, undefined, seen);
    if (line === undefined || whole.every(({ verdict }) => verdict === 'not-shipped')) return whole;
    let doubt = `it is part of the code that writes ${files.nameOf(output)}, and what that line adds is not followed`;
    try {
      const counterpart = generators.templateOf(output) === path && generators.alignmentOf(output)?.inOutput(line);
      const exact = counterpart ? this.findings(output, counterpart.line, seen) : [];
      if (counterpart && (!counterpart.hasCode || exact.some(({ verdict }) => verdict === 'ships'))) return exact;
    } catch (error) {
      doubt = doubtOf(error);
    }
    return whole.map((finding) => doubted(finding, doubt));
  }
}
