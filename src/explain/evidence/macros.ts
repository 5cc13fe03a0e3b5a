// Turns the preprocessor's reasons into the data of an explanation, and follows each macro back to its option.

import { isWithin } from '../../host/conventions/paths';
import { macroName } from '../../openssl/tracing/vocabulary';
import { byWord, textOf, unquoted } from '../../origins/chain';
import { partsOf } from '../../origins/parts';
import type { TracedTarget } from '../../origins/traced-target';
import type * as C from '../../preprocessor/index';
import { COMMAND_LINE, COMPILER } from '../../preprocessor/index';
import type { CodeUnit, ShippedCode } from '../../shipping/code/index';
import type { Directive, FeatureReason, MacroReason, MacroStep, SourceTest, TracedPart } from '../types';
import type { Exclusions } from './exclusions';
import { headersWith } from './headers';

const EFFECTS = { compiled: 'taken', 'not-compiled': 'skipped', depends: 'depends' } as const;
/** Macros that decide on macros are followed this far. */
const DEEPEST = 5;
const MOST_SKIPPED = 6;

/** The feature for whose absence the configuration defines a macro. */
export function featureOfMacro(traced: TracedTarget, name: string): FeatureReason | undefined {
  const [, prefix, rest] = /^(\w+?_NO_)(\w+)$/.exec(name) ?? [];
  const feature = prefix && traced.features.names().find((each) => macroName(each) === rest);
  if (!feature) return undefined;
  const isUsual =
    traced.history.settings.some(({ added }) => added.some(({ text }) => text.startsWith(prefix))) ||
    traced.linesOf('Configure').some((text) => text.includes(`"${prefix}`));
  return isUsual && traced.features.stateOf(feature) === 'on' ? traced.feature(feature) : undefined;
}

/** For one unit. A macro's history is given once. */
export class MacroReasons {
  private readonly told = new Set<string>();

  constructor(
    private readonly traced: TracedTarget,
    private readonly code: ShippedCode,
    private readonly exclusions: () => Exclusions,
    private readonly unit: CodeUnit,
  ) {}

  /** A generated line is shown at its place in the template, which is the file that a reader can open. */
  directive({ file, line, text }: C.Directive): Directive {
    if (file === COMMAND_LINE || file === COMPILER) return { text };
    const { files, generators } = this.code;
    const alignment = files.isMade(file) ? generators.alignmentOf(file) : undefined;
    const written = alignment?.inTemplate(line);
    const place = alignment && written ? { file: alignment.template, line: written } : { file, line };
    return { place: { ...place, file: files.nameOf(place.file) }, text };
  }

  tests(tests: readonly C.Test[], depth: number = 0): SourceTest[] {
    return tests.map(({ directive, outcome, macros }) => ({
      ...this.directive(directive),
      outcome,
      macros: macros.map((macro) => this.macro(macro, depth + 1)),
    }));
  }

  macro({ name, state, body, events }: C.MacroState, depth: number = 0): MacroReason {
    const brief = { name, state, body, steps: [], elsewhere: [], exclusions: [] };
    const key = `${name} ${state} ${body}`;
    if (depth > DEEPEST || this.told.has(key)) return brief;
    this.told.add(key);
    const last = events.findLastIndex(({ verdict }) => verdict === 'compiled');
    // An `#undef` says nothing where there was nothing to undo, unless it is all there is.
    const isIdle =
      state === 'undefined' &&
      events.some(({ action }) => action === 'define') &&
      !events.some(({ action, verdict }) => action === 'define' && verdict !== 'not-compiled');
    const isTelling = ({ verdict, action }: C.MacroEvent, at: number): boolean =>
      verdict === 'not-compiled' ? state !== 'defined' && action === 'define' : at >= last && !isIdle;
    const telling = events.filter(isTelling);
    const skipped = telling.filter(({ verdict }) => verdict === 'not-compiled').slice(MOST_SKIPPED);
    const steps = telling.filter((event) => !skipped.includes(event)).map((event) => this.step(name, event, depth));
    if (state === 'defined') return { ...brief, steps };
    const isInBuildInfo = this.traced.configuration.graph?.origins?.statements.some(({ value }) =>
      value.includes(name),
    );
    const given = isInBuildInfo ? this.exclusions().ofMacro(name) : {};
    return { ...brief, steps, feature: featureOfMacro(this.traced, name), ...given };
  }

  private step(name: string, { directive, verdict, tests, action }: C.MacroEvent, depth: number): MacroStep {
    const { files } = this.code;
    const { file } = directive;
    const isOurs = isWithin(file, files.source) || files.isMade(file);
    const from = file === COMMAND_LINE ? 'command' : isOurs ? 'source' : 'system';
    const isSet = action === 'define' && verdict !== 'not-compiled';
    const parts =
      from === 'command'
        ? this.inCommand(name, action)
        : isSet && files.isMade(file)
          ? this.inHeader(name, directive)
          : [];
    // `#ifndef NAME` around its own definition decides nothing.
    const isOwn = ({ outcome, macros }: C.Test): boolean =>
      isSet && outcome === 'true' && macros.length === 1 && macros[0].name === name;
    const shown =
      from === 'source'
        ? tests.filter((test) => (!isOwn(test) && test.directive.file === file) || verdict !== 'compiled')
        : [];
    return { ...this.directive(directive), from, effect: EFFECTS[verdict], tests: this.tests(shown, depth), parts };
  }

  private inCommand(name: string, action: C.MacroEvent['action']): TracedPart[] {
    const rule = this.unit.action?.rule;
    const words = (rule && this.traced.origins.buildFile()?.commands(rule).flatMap(byWord)) ?? [];
    const option = new RegExp(`(?:^|[-/]${action === 'define' ? 'D' : 'U'})${name.replaceAll('$', '\\$')}(?![\\w$])`);
    const word = words.findLast((strands) => option.test(unquoted(textOf(strands))));
    return word ? partsOf(this.traced, word) : [];
  }

  /** Nothing for a line that the template has as it stands. */
  private inHeader(name: string, { file, line }: C.Directive): readonly TracedPart[] {
    const alignment = this.code.generators.alignmentOf(file);
    const written = alignment?.inTemplate(line);
    if (written !== undefined && !alignment?.inOutput(written)?.hasCode) return [];
    const header = this.code.files.nameOf(file);
    return headersWith(this.traced, name).find((mention) => mention.file === header)?.parts ?? [];
  }
}
