// Answers `--file PATH:LINE`: which installed files hold a line, or why none does.

import { posix } from 'node:path';
import { languageOf } from '../../actions/file-names';
import { distinct, groupBy } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { type Pass, tokensOf } from '../../preprocessor/index';
import { doubtOf } from '../../shipping/code/doubts';
import { doubted, type Finding, type ShippedCode, verdictOf } from '../../shipping/code/index';
import { HEADER } from '../../shipping/contents';
import { MacroReasons } from '../evidence/macros';
import { withDecidingFirst } from '../evidence/trials';
import type { LineExplanation, LineUse } from '../types';
import { explainerOf } from './file';
import { installedAs } from './installed';
import type { Evidence } from './question';

const ORDER = ['ships', 'depends', 'not-shipped'];
const PASS_OF = { ships: 'compiled', depends: 'depends', 'not-shipped': 'not-compiled' } as const;
/** Of the sources that do not read a file, so many are searched for an `#include` that was skipped. */
const MOST_SEARCHED = 8;

function pathOf(evidence: Evidence, code: ShippedCode, typed: string): string {
  const { files } = code;
  const spelt = files.actions.dialect === 'make' ? typed : typed.replaceAll('\\', '/');
  const path = code.pathOf(spelt) ?? files.realPath(files.locate(spelt)) ?? installedAs(code, spelt)?.path;
  const isText = path !== undefined && (files.generated.has(path) || files.host.kind(path) === 'file');
  if (isText && !files.linked.has(path)) return path;
  // This names the nearest files if there is no such one.
  if (path === undefined) explainerOf(evidence).of(explainerOf(evidence).treeName(typed));
  throw new UnigenError({
    code: 'no-such-line',
    message: `${typed} is no text file of the tree or of this build, so it has no lines`,
    fix: `ask for '--file ${typed}', or name a source`,
  });
}

function contentOf(path: string, text: string, line: number): LineExplanation['content'] {
  const language = HEADER.test(path) || path.endsWith('.inc') ? 'c' : languageOf(path);
  if (language !== 'c' && language !== 'c++') return undefined;
  const tokens = tokensOf(path, text, language);
  let at = tokens.findIndex((token) => token.line === line);
  if (at < 0 || !tokens[at].isInDirective) return at < 0 ? 'none' : 'code';
  while (at > 0 && tokens[at - 1].isInDirective && tokens[at - 1].text !== '\n') at--;
  return /^(?:if|el|endif)/.test(tokens[at + 1].text) ? 'test' : 'directive';
}

function passOf(code: ShippedCode, { unit, path, line, verdict, doubt }: Finding): Pass | undefined {
  const reading = unit && doubt === undefined ? code.read(unit) : undefined;
  if (reading?.kind !== 'preprocessed') return undefined;
  try {
    return reading.unit.why(path, line).passes.find((pass) => pass.verdict === PASS_OF[verdict]);
  } catch (error) {
    // A file that the compiler never opens need not be C.
    if (error instanceof UnigenError && verdict === 'not-shipped') return undefined;
    throw error;
  }
}

function isRead(code: ShippedCode, { unit, path }: Finding): boolean {
  const reading = unit && code.read(unit);
  return reading?.kind !== 'preprocessed' || reading.unit.reads(path);
}

function useOf(evidence: Evidence, code: ShippedCode, asked: string, group: readonly Finding[]): LineUse | undefined {
  const { files } = code;
  const isIdle = group[0].verdict === 'not-shipped' && !isRead(code, group[0]);
  const isOwn = ({ unit, path }: Finding): boolean => unit?.source === path;
  const tried = [...group.filter(isOwn), ...group]
    .slice(0, isIdle ? MOST_SEARCHED : 1)
    .map((finding) => ({ finding, pass: passOf(code, finding) }));
  const shown = tried.filter(({ pass }) => pass || !isIdle);
  if (shown.length === 0) return undefined;
  const [{ finding, pass }] = shown;
  const { verdict, holders, path, line, unit, doubt } = finding;
  const reasons = unit && new MacroReasons(evidence.traced, code, () => explainerOf(evidence).exclusions, unit);
  const members = isIdle ? shown.map((each) => each.finding) : unit?.action ? group : [finding];
  return {
    verdict,
    installed: distinct(holders.map(({ installed }) => installed)),
    through: distinct(holders.flatMap(({ through }) => through ?? [])),
    output: path === asked ? undefined : { file: files.nameOf(path), line },
    as: !unit ? 'file' : unit.action ? 'compiled' : 'header',
    sources: distinct(members.flatMap((each) => (each.unit ? files.nameOf(each.unit.source) : []))),
    includes: (reasons && pass?.chain.map((directive) => reasons.directive(directive))) ?? [],
    tests: (reasons && pass && reasons.tests(pass.tests)) ?? [],
    unknown: distinct(group.flatMap(({ unknown }) => unknown)).sort(),
    doubt,
  };
}

/** One for each verdict and way in. Those that only differ in where they end, as a library's two forms do, become one. */
function usesOf(evidence: Evidence, code: ShippedCode, asked: string, all: readonly Finding[]): LineUse[] {
  const kept = new Set(
    all.flatMap(({ verdict, holders }) => (verdict === 'not-shipped' ? [] : holders.map(({ installed }) => installed))),
  );
  // That one source leaves a line out says nothing about a file which has it from another.
  const findings = all.filter(
    ({ verdict, holders }) => verdict !== 'not-shipped' || holders.some(({ installed }) => !kept.has(installed)),
  );
  const keyOf = (finding: Finding): string => {
    const { verdict, holders, path, doubt, unit } = finding;
    return JSON.stringify([verdict, holders, path, doubt, !unit?.action, isRead(code, finding)]);
  };
  const uses = [...groupBy(findings, keyOf).values()].flatMap((group) => useOf(evidence, code, asked, group) ?? []);
  const wayOf = ({ verdict, output, as, tests, doubt }: LineUse): string =>
    JSON.stringify([
      verdict,
      output,
      as,
      doubt,
      tests.map(({ place, outcome, macros }) => [place, outcome, macros.map(({ name }) => name)]),
    ]);
  const merged = [...groupBy(uses, wayOf).values()].map((alike): LineUse => {
    const joined = (field: 'installed' | 'through' | 'sources' | 'unknown'): string[] =>
      distinct(alike.flatMap((use) => use[field]));
    const installed = joined('installed').filter((file) => alike[0].verdict !== 'not-shipped' || !kept.has(file));
    return {
      ...alike[0],
      installed: installed.sort(),
      through: joined('through').sort(),
      sources: joined('sources'),
      unknown: joined('unknown').sort(),
    };
  });
  return merged.sort((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict));
}

function lineNumber(name: string, typed: string, lines: readonly string[] | undefined): number {
  const line = Number(typed);
  if (/^\d+$/.test(typed) && line > 0 && line <= (lines?.length ?? line)) return line;
  const isPast = /^\d+$/.test(typed) && line > 0;
  throw new UnigenError({
    code: 'no-such-line',
    message: isPast
      ? `${name} has no line ${typed}: its last is ${lines?.length}`
      : `'${typed}' is not the number of a line`,
    fix: isPast
      ? 'check that the path and the line are those of this release'
      : `name one line, counted from 1, as in ${name}:1`,
  });
}

export function explainLine(evidence: Evidence, typedPath: string, typedLine: string): LineExplanation {
  return evidence.withCode((code) => {
    const path = pathOf(evidence, code, typedPath);
    const file = code.files.nameOf(path);
    let text: string | undefined;
    let doubt: string | undefined;
    try {
      text = code.files.textOf(path);
    } catch (error) {
      if (!code.files.generated.has(path)) throw error;
      doubt = doubtOf(error);
    }
    const lines = text === '' ? [] : text?.replace(/\n$/, '').split('\n');
    const line = lineNumber(file, typedLine, lines);
    // Of a file that cannot be made here, it is only known where it goes.
    const weakened = (finding: Finding): Finding => doubted(finding, doubt as string);
    const { findings, ...verdict } = lines
      ? code.judge(path, line)
      : verdictOf(code.judge(path).findings.map(weakened));
    if (findings.length === 0 && posix.isAbsolute(file)) {
      throw new UnigenError({
        code: 'unknown-file',
        message: `${file} is not in the source tree, ${code.files.source}`,
        fix: 'name a file from the top of the tree, and the tree with --source',
      });
    }
    const uses = usesOf(evidence, code, path, findings);
    const readings = findings.flatMap(({ unit, unknown }) =>
      unit?.action && unknown.length > 0 ? code.read(unit) : [],
    );
    const build = uses.length > 0 ? undefined : withDecidingFirst(evidence, explainerOf(evidence).of(file));
    return {
      kind: 'line',
      target: evidence.traced.target.name,
      file,
      line,
      text: lines?.[line - 1].trim(),
      content: text === undefined || uses.length === 0 ? undefined : contentOf(path, text, line),
      ...verdict,
      uses,
      build: build && { ...build, commands: [] },
      compilerDoubt: readings.flatMap((reading) => (reading.kind === 'preprocessed' && reading.doubt) || []).at(0),
      installDoubt: code.installation().doubt,
    };
  });
}
