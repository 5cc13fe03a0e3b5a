// Explanations of a line of code and of a macro, as text.

import type { LineExplanation, LineUse, MacroExplanation, MacroReason, MacroStep, SourceTest } from '../types';
import { writeParts } from './chain';
import { writeFile } from './file';
import type { Page } from './page';
import { clipped, count, writeReasons } from './reasons';
import { StatementWriter } from './statements';

const LONGEST_LINE = 200;
const OUTCOMES = { true: 'is true', false: 'is false', depends: 'may be true or false' } as const;
const HOLDS = { ships: 'In', depends: 'Perhaps in', 'not-shipped': 'Not in' } as const;
const CONTENTS = {
  none: 'The line has no code. The verdict is for code in its place.',
  test: 'The line belongs to a test, and counts as outside it. For the code that it guards, name a line of that.',
} as const;

function standing({ name, state, body }: MacroReason): string {
  if (state === 'defined') return `${name} is ${body && body !== '1' ? clipped(body, 60) : 'defined'}`;
  return `${name} ${state === 'undefined' ? 'is not defined' : 'is not known'}`;
}

function writeTests(page: Page, writer: StatementWriter, depth: number, tests: readonly SourceTest[]): void {
  page.some(depth, tests, ({ text, place, outcome, macros }) => {
    page.row(depth, `${clipped(text, LONGEST_LINE)} ${OUTCOMES[outcome]}`, { place, paint: page.colours.yellow });
    for (const [at, macro] of macros.entries()) {
      page.row(depth + 2, `${at === 0 ? 'because' : 'and'} ${standing(macro)}`);
      writeHistory(page, writer, depth + 4, macro);
    }
  });
}

function stepText({ text, from, effect, place }: MacroStep): string {
  if (from === 'command') return `by the compiler's command`;
  if (from === 'system' && !place) return 'by the compiler itself';
  const directive = clipped(text, LONGEST_LINE);
  return effect === 'skipped'
    ? `as ${directive} is skipped`
    : `${effect === 'taken' ? 'by' : 'perhaps by'} ${directive}`;
}

function writeHistory(page: Page, writer: StatementWriter, depth: number, macro: MacroReason): void {
  page.some(depth, macro.steps, (step) => {
    const reasons = step.parts.flatMap(({ chain }) => chain.at(-1)?.because ?? []);
    const isConfigured = step.parts.length > 0 && step.effect === 'taken';
    // Under a test, the feature is what matters of a macro's way into its header.
    const isBrief = depth > 2 && !page.verbose && reasons.length > 0 && reasons.every(({ kind }) => kind === 'feature');
    if (isConfigured && isBrief) writeReasons(page, depth, reasons);
    else if (isConfigured) writeParts(page, writer, step.parts, depth);
    else page.row(depth, stepText(step), { place: step.place });
    writeTests(page, writer, depth + 2, step.tests);
  });
  if (macro.feature) writeReasons(page, depth, [macro.feature]);
  page.some(depth, macro.elsewhere, (statement) => writer.statement(depth, statement, 'it is only given by '));
  writer.exclusions(depth, macro.exclusions);
}

const sourcesText = ([first, ...others]: readonly string[]): string =>
  others.length === 0 ? first : `${first} and ${count(others.length, 'other source')}`;

function writeUse(page: Page, writer: StatementWriter, file: string, use: LineUse): void {
  const { verdict, installed, through, output, sources, includes, tests, unknown, doubt } = use;
  if (installed.length === 0) page.gap();
  else page.heading(HOLDS[verdict]);
  page.some(2, installed, (path) => page.row(2, path, { paint: page.colours.green }), 12);
  if (output) page.row(4, `by way of ${output.file}${output.line === undefined ? '' : `:${output.line}`}`);
  if (use.as === 'header') page.row(4, 'as a program reads this header');
  else if (sources.some((source) => source !== (output?.file ?? file)))
    page.row(4, `as part of ${page.verbose ? sources.join(', ') : sourcesText(sources)}`);
  if (through.length > 0 && verdict !== 'not-shipped')
    page.row(4, `linked from ${page.names(through)}, unless the linker finds no use for the object`);
  for (const { text, place } of includes) page.row(6, text, { place, paint: page.colours.dim });
  writeTests(page, writer, 4, tests);
  if (unknown.length > 0) page.row(4, `depending on ${page.names(unknown)}`);
  if (doubt !== undefined) page.row(4, `Not settled: ${doubt}.`);
}

export function writeLine(page: Page, explanation: LineExplanation): void {
  const { target, file, line, text, content, verdict, uses, build, compilerDoubt, installDoubt } = explanation;
  const writer = new StatementWriter(page);
  const says = { ships: 'ships', 'not-shipped': 'is not shipped', depends: 'may ship' }[verdict];
  const open =
    verdict === 'depends' && explanation.unknown.length > 0 ? `: it depends on ${page.names(explanation.unknown)}` : '';
  page.heading(`${file}:${line} ${says} for ${target}${open}`);
  if (text) page.row(2, clipped(text, LONGEST_LINE), { label: '| ', paint: page.colours.dim });
  if (content === 'none' || content === 'test') page.gap().row(0, CONTENTS[content]);
  page.some(0, uses, (use) => writeUse(page, writer, file, use));
  if (build?.built && build.products.length > 0)
    page.gap().row(0, `It only goes into ${page.names(build.products)}, of which nothing is installed.`);
  else if (build && (build.built || build.exclusions.length === 0))
    page.gap().row(0, 'It is not installed, and nothing that is installed includes it or is made from it.');
  else if (build) writeFile(page, build);
  if (compilerDoubt !== undefined) page.gap().row(0, `The compiler's macros are not known, since ${compilerDoubt}.`);
  if (installDoubt !== undefined) page.gap().row(0, `Files have their names in the build: ${installDoubt}.`);
}

export function writeMacro(page: Page, writer: StatementWriter, { uses, unknown, doubts }: MacroExplanation): void {
  page.some(0, uses, ({ macro, sources, installed }) => {
    const isBare = macro.steps.length + macro.elsewhere.length + macro.exclusions.length === 0 && !macro.feature;
    page.heading(`At the end of ${sourcesText(sources)}, ${standing(macro)}`);
    writeHistory(page, writer, 2, macro);
    if (isBare && macro.state === 'undefined') page.row(2, 'No command, compiler or header that it reads defines it.');
    if (macro.state !== 'undefined' || uses.length > 1)
      page.row(2, `in ${page.names(installed)}`, { paint: page.colours.dim });
  });
  if (unknown.length > 0) page.gap().row(0, `It depends on ${page.names(unknown)}, which could not be learnt.`);
  page.some(0, doubts, (doubt) => page.gap().row(0, `Not settled: ${doubt}.`));
}
