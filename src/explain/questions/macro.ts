// Says whether the sources of the installed files end with a macro defined, and why.

import { cached, distinct, groupBy } from '../../collections';
import type { MacroState, Unit } from '../../preprocessor/index';
import { doubtOf } from '../../shipping/code/doubts';
import { isC } from '../../shipping/code/includers';
import type { CodeUnit, ShippedCode } from '../../shipping/code/index';
import { HEADER } from '../../shipping/contents';
import { headersWith } from '../evidence/headers';
import { featureOfMacro, MacroReasons } from '../evidence/macros';
import type { HeaderMention, MacroExplanation, MacroStanding, MacroUse } from '../types';
import { explainerOf } from './file';
import type { Evidence } from './question';

export interface ReadMacro {
  readonly explanation: MacroExplanation;
  /** The generated headers whose definition the preprocessor takes, or may take. */
  readonly headers: readonly HeaderMention[];
  /** Whether anything could define it. Otherwise the sources only test it. */
  readonly isDefinable: boolean;
}

const STATES: readonly MacroStanding[] = ['defined', 'depends', 'undefined'];

/** The files that define or undefine a macro, under whichever condition. One that cannot be made counts too. */
function filesSetting(code: ShippedCode, name: string): string[] {
  const { files } = code;
  const directive = new RegExp(String.raw`(?:define|undef)(?:\s|\\\n|/\*(?:[^*]|\*(?!/))*\*/)+${name}\b`);
  const sets = (text: string): boolean => text.includes(name) && directive.test(text);
  // A template may put the name together, so headers are made whatever their templates say.
  const headers = code
    .includers()
    .generated()
    .filter((path) => HEADER.test(path));
  return distinct([...code.includers().filesWhere((text) => text.includes(name)), ...headers]).filter((path) => {
    try {
      return sets(files.textOf(path));
    } catch (error) {
      return !!doubtOf(error);
    }
  });
}

/** Nothing if the name is no macro that the tree knows of, or if `isGiven` by commands and by nothing else. */
export function readMacro(evidence: Evidence, name: string, isGiven: boolean): ReadMacro | undefined {
  const { traced } = evidence;
  return evidence.withCode((code) => {
    const setting = filesSetting(code, name);
    if (isGiven && setting.length === 0) return undefined;
    const compiled = code.units().filter(({ action, holders }) => action && holders.length > 0);
    const test = new RegExp(String.raw`#[ \t]*(?:el)?if(?:.*\\\n)*.*\b${name}\b`);
    const testing = code.includers().filesWhere((text) => text.includes(name) && test.test(text));
    const reaching = (paths: readonly string[]): CodeUnit[] =>
      code.unitsReaching(paths).filter((unit) => unit.action && unit.holders.length > 0);

    const sample = (): CodeUnit[] => [...reaching(testing), ...compiled].filter(isC).slice(0, 1);
    const isNamedBy = ({ call }: CodeUnit): boolean =>
      !!call && [...call.defines, ...call.flags].some((each) => each.includes(name));
    const sources = distinct([
      ...(setting.length > 0 ? reaching(setting) : []),
      ...compiled.filter((unit) => isC(unit) && isNamedBy(unit)),
    ]);
    const isRead = (path: string): boolean =>
      sources.some((unit) => {
        const reading = code.read(unit);
        return reading.kind === 'preprocessed' && reading.unit.reads(path);
      });
    // An installed header that no source includes still defines its macros for programs.
    const lone = code.units().filter(({ action, source }) => !action && setting.includes(source) && !isRead(source));
    const candidates = [...sources, ...lone];
    const readings = (candidates.length > 0 ? candidates : sample()).map((unit) => ({
      unit,
      reading: code.read(unit),
    }));
    const known = new Map<Unit, MacroState>();
    const states = readings.flatMap(({ unit, reading }) => {
      if (reading.kind !== 'preprocessed') return [];
      const readsSetter = isNamedBy(unit) || setting.some((path) => reading.unit.reads(path));
      return {
        unit,
        read: reading.unit,
        readsSetter,
        ...cached(known, reading.unit, () => reading.unit.stateOf(name)),
      };
    });
    // A source that never comes to a definition says nothing about it.
    const telling = states.some(({ readsSetter }) => readsSetter)
      ? states.filter(({ readsSetter }) => readsSetter)
      : states;
    const uses = [...groupBy(telling, ({ state, body }) => `${state} ${body}`).values()]
      .sort((a, b) => STATES.indexOf(a[0].state) - STATES.indexOf(b[0].state))
      .map((group): MacroUse => {
        const [{ unit, read }] = group;
        return {
          installed: distinct(group.flatMap((each) => each.unit.holders.map(({ installed }) => installed))).sort(),
          sources: distinct(group.map((each) => code.files.nameOf(each.unit.source))),
          macro: new MacroReasons(traced, code, () => explainerOf(evidence).exclusions, unit).macro(read.macro(name)),
        };
      });
    const doubts = distinct(readings.flatMap(({ reading }) => (reading.kind === 'unread' ? reading.doubt : [])));
    const first = uses[0]?.macro;
    const isDefinable =
      setting.length > 0 ||
      featureOfMacro(traced, name) !== undefined ||
      (!!first && (first.state === 'defined' || first.elsewhere.length + first.exclusions.length > 0));
    if (!isDefinable && testing.length === 0) return undefined;
    const state = first?.state === 'defined' || doubts.length === 0 ? (first?.state ?? 'undefined') : 'depends';
    const headers = (state === 'undefined' ? [] : headersWith(traced, name)).flatMap((mention) => {
      const steps = uses.flatMap(({ macro }) => (macro.state === 'undefined' ? [] : macro.steps));
      const own = steps.filter(
        ({ place, effect }) => effect !== 'skipped' && place?.file.replace(/\.in$/, '') === mention.file,
      );
      return own.length > 0 || uses.length === 0
        ? { ...mention, certain: own.some(({ effect }) => effect === 'taken') }
        : [];
    });
    const unknown = distinct(telling.flatMap((each) => each.unknown)).sort();
    return { explanation: { state, uses, unknown, doubts }, headers, isDefinable };
  });
}
