// Follows a line on each of its ways into the installed files: through a compiler, a template, a generator or a copy.

import { languageOf } from '../../actions/file-names';
import { distinct, once } from '../../collections';
import type { Verdict } from '../../preprocessor/index';
import { HEADER } from '../contents';
import { doubtOf } from './doubts';
import type { ShippedCode } from './index';
import { filesNamedBy } from './installation';
import { keyOf } from './mentions';
import { manualSteps } from './playable';
import type { CodeUnit, Finding, LineVerdict, ShipVerdict } from './types';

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

/** The same finding, but no longer certain to ship. */
export function doubted(finding: Finding, doubt: string): Finding {
  return finding.verdict === 'ships' ? { ...finding, verdict: 'depends', doubt } : finding;
}

export class Judge {
  constructor(private readonly code: ShippedCode) {}

  /** `seen` are the files whose outputs are being followed. */
  findings(path: string, line: number | undefined, seen: ReadonlySet<string> = new Set()): Finding[] {
    if (seen.has(path)) return [];
    const open = (doubt: string): Finding => ({ verdict: 'depends', holders: [], path, line, unknown: [], doubt });
    if (MANUAL.test(path)) return [open('manuals are not followed')];
    const next = new Set([...seen, path]);
    const holders = this.code.contents().whole.get(path);
    const found: Finding[] = this.code.unitsReaching([path]).flatMap((unit) => this.inUnit(unit, path, line, next));
    if (holders) found.push({ verdict: 'ships', holders, path, line, unknown: [] });
    const isCode = languageOf(path) !== undefined || HEADER.test(path);
    if (isCode && found.some(({ verdict }) => verdict === 'ships')) return found;
    const outputs = this.code.generators.outputsOf(path, isCode);
    for (const output of outputs) found.push(...this.inOutput(path, line, output, next));
    if (this.code.inputs.has(path) && !this.code.generators.isGenerator(path))
      found.push(
        open(`${this.code.files.nameOf(path)} is read when configuring, and may change how anything is built`),
      );
    if (!isCode && this.manuals().has(path)) found.push(open('manuals are not followed'));
    return found;
  }

  private readonly manuals: () => ReadonlySet<string> = once(() =>
    filesNamedBy(this.code.files, manualSteps(this.code.files.rules)),
  );

  private inUnit(unit: CodeUnit, path: string, line: number | undefined, seen: ReadonlySet<string>): Finding[] {
    const own = this.compiledIn(unit, path, line);
    if (!unit.action) {
      // One header may include another, but only the file itself has its lines.
      const places = this.code.installation().places.get(path) ?? [];
      return places.length > 0 ? [{ ...own, holders: places.map((installed) => ({ installed })) }] : [];
    }
    if (own.verdict === 'not-shipped') return [own];
    const doubt = (tool: string): string =>
      `it is in ${this.code.files.nameOf(tool)}, which the build runs to generate files`;
    const generated = unit.tools
      .filter((tool) => !seen.has(tool))
      .flatMap((tool) =>
        this.code.generators
          .outputsOf(tool, true)
          .flatMap((output) => this.findings(output, undefined, new Set([...seen, tool])))
          .map((finding) => doubted(finding, doubt(tool))),
      );
    // An installed program that also generates a file says no more by that.
    return unit.holders.length > 0 && own.verdict === 'ships'
      ? [own]
      : [...(unit.holders.length > 0 ? [own] : []), ...generated];
  }

  compiledIn(unit: CodeUnit, path: string, line: number | undefined): Finding {
    const reading = this.code.read(unit);
    const base = { holders: unit.holders, path, line, unit, unknown: [] };
    const open = (doubt: string): Finding => ({ ...base, verdict: 'depends', doubt });
    const inAssembler = (finding: Finding): Finding =>
      line !== undefined &&
      unit.action?.kind !== 'compile' &&
      unit.action &&
      isUnderAssemblerTest(this.code.files.textOf(path), line)
        ? doubted(finding, "the assembler's own conditions are not evaluated")
        : finding;
    if (reading.kind === 'unread') return open(reading.doubt);
    if (reading.kind === 'plain')
      return unit.source === path
        ? inAssembler({ ...base, verdict: 'ships' })
        : open("the assembler's own includes are not followed");
    if (reading.unit.reads(path)) {
      const { verdict, unknown } = reading.unit.line(path, line);
      return inAssembler({ ...base, verdict: VERDICTS[verdict], unknown });
    }
    // A compiler may search in places that GCC does not, and other directives than `#include` take files in.
    const name = keyOf(path);
    const lost = reading.unit
      .unread()
      .find(({ text }) => keyOf(text.replace(/^[^"<]*["<]|[">].*/g, '')) === name && text.includes('"'));
    if (lost)
      return open(`${this.code.files.nameOf(lost.file)} has ${lost.text}, which is not found where GCC would look`);
    if (this.code.includers().isEmbedded(path)) return open('a directive other than #include names the file');
    return { ...base, verdict: 'not-shipped' };
  }

  /** A line of a template is judged where it lands. Of any other generator, no more is known than where its output goes. */
  private inOutput(path: string, line: number | undefined, output: string, seen: ReadonlySet<string>): Finding[] {
    const { files, generators } = this.code;
    if (generators.originalOf(output) === path) return this.findings(output, line, seen);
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
