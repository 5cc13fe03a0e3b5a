// Records every change that Configure makes to features and settings, with its line and its causes. It knows none of
// the rules: it watches the hashes, and takes what a statement looked at as the cause of what it changed.

import type { Place } from '../../diagnostics/diagnostic';
import type { Interpreter, Program } from '../../perl/interpreter';
import { str, truthy } from '../../perl/runtime/convert';
import type { Site } from '../../perl/runtime/site';
import { Code, PerlArray, PerlHash } from '../../perl/runtime/values';
import { CodeSite } from '../../perl/syntax/code-file';
import { difference, WatchedHash, watchProbes } from '../../targets/watch';
import type { Filling } from '../../types/filling';
import { itemsOf, type ResolvedTarget, type TableValue } from '../../types/resolved-target';
import type { Cause, FeatureChange, History, Scope, SettingChange } from '../../types/settings';
import type { Landmarks } from '../landmarks';
import { InputCauses } from './input-causes';
import { latestCause } from './latest-cause';
import { placeInSharedInfo, placeOfWord } from './places';
import { decidersAt } from './syntax';
import type { TreeTables } from './tables';
import { traceTemplates } from './templates';
import { cascadeRules, macroName, vocabularyOf } from './vocabulary';

/** `user` and `useradd` are where Configure keeps variables and flags until it has a target. */
const WATCHABLE = ['config', 'target', 'withargs', 'disabled', 'user', 'useradd'] as const;
type Watchable = (typeof WATCHABLE)[number];

/**
 * Where Configure was when it last used a key. If the key's value is later found changed, the change was made there.
 */
interface Moment {
  readonly place: Place;
  readonly argument: string | undefined;
  /** The offset of the statement of Configure that was running, or that had called the sub which was. */
  readonly at?: number;
}

type Origin = Pick<FeatureChange, 'place' | 'causes'>;

const DEFAULTS = /^(?:our|my)\s+%disabled\b/;
const CASCADED = /^(?:cascade|forced)$/;

function isEditOf(before: string, after: string): boolean {
  const words = new Set(before.match(/\w{2,}/g));
  return after.match(/\w{2,}/g)?.some((word) => words.has(word)) ?? false;
}

export class HistoryRecorder {
  private readonly features: FeatureChange[] = [];
  private readonly settings: SettingChange[] = [];
  private readonly fillings: Filling[] = [];
  private readonly hashes = new Map<Watchable, WatchedHash<Moment>>();
  private readonly inputs: InputCauses;
  private target: ResolvedTarget | undefined;
  private isFinished = false;

  // The running top-level statement, and what it has looked at so far.
  private statement: Site | undefined;
  /** The keys that it has read and not changed since, as `scope:key`. */
  private unchangedReads = new Map<string, { scope: Watchable; key: string }>();
  /** All the keys that it has read. */
  private reads = new Set<string>();
  private probes = new Set<Cause>();
  /** A hash that the previous statement declared while it ran probes, and that is taken to hold their results. */
  private probed: { name: string; probes: Cause[] } | undefined;

  constructor(
    private readonly perl: Interpreter,
    private readonly program: Program,
    private readonly landmarks: Landmarks,
    private readonly tables: TreeTables,
  ) {
    this.inputs = new InputCauses(perl);
    watchProbes(perl.host, (probe) => this.probes.add(probe));
    const { hooks } = perl.io;
    perl.io.hooks = {
      ...hooks,
      prepare: (child) => {
        hooks.prepare?.(child);
        traceTemplates(child, 'configdata', this.fillings);
      },
    };
    for (const statement of program.statements) {
      program.intercept(statement, (lexicals, runOriginal) => {
        if (statement === landmarks.graphReading) this.finish();
        if (this.isFinished) return runOriginal();
        this.statement = statement;
        this.unchangedReads = new Map();
        this.reads = new Set();
        this.probes = new Set();
        for (const scope of WATCHABLE) {
          const hash = lexicals.get(`%${scope}`);
          const isNew = hash instanceof PerlHash && hash !== this.hashes.get(scope)?.hash;
          if (isNew && (scope !== 'target' || this.target)) this.watch(scope, hash);
        }
        const { probed } = this;
        if (probed && probed.name !== '%target') this.watchProbeResults(lexicals.get(probed.name), probed.probes);
        runOriginal();
        for (const hash of this.hashes.values()) hash.settle({ place: statement.place(), argument: undefined });
        const name = this.probes.size > 0 ? /^my\s+(%\w+)/.exec(statement.text())?.[1] : undefined;
        this.probed = name === undefined ? undefined : { name, probes: [...this.probes] };
      });
    }
  }

  noteTarget(target: ResolvedTarget): void {
    this.target = target;
  }

  finish(): History {
    this.isFinished = true;
    for (const hash of this.hashes.values()) hash.release();
    const { features, settings, fillings } = this;
    return {
      features,
      settings,
      fillings,
      vocabulary: vocabularyOf(this.landmarks, this.program.unit.file.source.text),
    };
  }

  private watch(scope: Watchable, hash: PerlHash): void {
    const watched = new WatchedHash<Moment>(hash, {
      touching: (key, isWrite) => {
        if (!isWrite) {
          this.reads.add(`${scope}:${key}`);
          this.unchangedReads.set(`${scope}:${key}`, { scope, key });
        }
        return { place: this.rulePlace(), argument: this.landmarks.currentArgument(), at: this.scriptOffset() };
      },
      changed: (key, before, after, moment) => {
        if (scope === 'disabled') this.featureChanged(key, after, moment);
        else if (scope === 'user' || scope === 'useradd') {
          this.inputs.note(key, difference(before, after).added, moment.argument, moment.place);
        } else this.settingChanged(scope, key, before, after, moment);
        this.unchangedReads.delete(`${scope}:${key}`);
      },
    });
    this.hashes.set(scope, watched);
  }

  /** Whoever looks into such a hash later depends on the probes that filled it. */
  private watchProbeResults(hash: unknown, probes: readonly Cause[]): void {
    if (!(hash instanceof PerlHash)) return;
    const touching = (): void => {
      for (const probe of probes) this.probes.add(probe);
    };
    new WatchedHash<void>(hash, { touching, changed: () => {} });
  }

  private scriptOffset(): number {
    let { at, frame } = this.perl;
    for (; frame; frame = frame.parent) at = frame.at;
    return at;
  }

  /** The line to name for a change. Inside the helper `disable`, that is the line which called it. */
  private rulePlace(): Place {
    return (this.perl.frame?.name === 'main::disable' && this.perl.callers()[0]) || this.perl.place();
  }

  private featureChanged(feature: string, value: TableValue | undefined, moment: Moment): void {
    const enabled = typeof value !== 'string' || !truthy(value);
    const reason = enabled ? undefined : value;
    this.features.push({ feature, enabled, reason, ...this.featureOrigin(feature, reason, moment) });
  }

  private featureOrigin(feature: string, reason: string | undefined, moment: Moment): Origin {
    const { place, argument } = moment;
    const { statement, target } = this;
    if (argument !== undefined) {
      if (this.inputs.wasTyped(argument)) return { place, causes: [{ kind: 'option', text: argument }] };
      return { place: this.landmarks.impliedOptions?.place() ?? place, causes: [] };
    }
    if (statement && DEFAULTS.test(statement.text())) {
      return { place: placeOfWord(statement, feature) ?? place, causes: [{ kind: 'default' }] };
    }
    const cascade = reason !== undefined && CASCADED.test(reason) ? this.cascadeOnto(feature) : undefined;
    if (cascade) return cascade;
    const key = reason === undefined ? 'enable' : 'disable';
    const piece = target?.originOf(key)?.pieces.find(({ text }) => text === feature);
    if (piece && this.unchangedReads.has(`target:${key}`)) return { place, causes: [{ kind: 'table', piece }] };
    return { place, causes: this.ruleCauses(`disabled:${feature}`, moment) };
  }

  /**
   * The cascade rule that turned a feature off: the first that lists it, and whose test holds for another reason than
   * that the feature itself is off.
   */
  private cascadeOnto(feature: string): Origin | undefined {
    for (const { test, features } of cascadeRules(this.landmarks)) {
      if (!(features instanceof PerlArray) || !features.values().includes(feature)) continue;
      if (test instanceof Code) {
        const causes = this.causesIfTrue(test, feature);
        if (causes) return { place: test.site?.place(), causes };
      } else if (this.isOff(str(test))) {
        const place = features.site && (placeOfWord(features.site, feature) ?? features.site.place());
        return { place, causes: [this.causeOf('disabled', str(test))] };
      }
    }
    return undefined;
  }

  private causesIfTrue(test: Code, feature: string): Cause[] | undefined {
    const outer = this.unchangedReads;
    this.unchangedReads = new Map();
    try {
      const holds = truthy(this.perl.invokeScalar(test, []));
      if (!holds || this.unchangedReads.has(`disabled:${feature}`)) return undefined;
      return [...this.unchangedReads.values()].map(({ scope, key }) => this.causeOf(scope, key));
    } finally {
      this.unchangedReads = outer;
    }
  }

  private settingChanged(
    scope: Scope,
    key: string,
    before: TableValue | undefined,
    value: TableValue | undefined,
    moment: Moment,
  ): void {
    const { added, removed } = difference(before, value);
    const ofTarget = this.hashes.get('target')?.peek(key);
    const isReplaced = scope === 'config' && added.some((text) => this.wasTakenFrom('user', key, text));
    this.settings.push({
      scope,
      key,
      value,
      added: added.map((text) => ({ text, causes: this.wordCauses(scope, key, text, removed, moment) })),
      removed,
      replaced: isReplaced && itemsOf(ofTarget).join('') !== '' ? ofTarget : undefined,
      place: (scope === 'target' && this.sharedInfoPlace(key, added[0])) || moment.place,
    });
  }

  /** Why `text` was added to a setting. The most direct explanation that fits is taken. */
  private wordCauses(scope: Scope, key: string, text: string, removed: readonly string[], moment: Moment): Cause[] {
    if (moment.argument !== undefined) return [{ kind: 'option', text: moment.argument }];
    if (key === 'target' && this.inputs.wasTyped(text)) return [{ kind: 'option', text }];
    for (const input of ['useradd', 'user'] as const) {
      if (this.wasTakenFrom(input, key, text)) return [this.inputs.causeOf(key, text)];
    }
    const targetKeys = [...this.unchangedReads.values()].flatMap((read) => (read.scope === 'target' ? read.key : []));
    const copied = [key, ...targetKeys.reverse()]
      .filter((from) => scope !== 'target' || from !== key)
      .find((from) => this.wasTakenFrom('target', from, text));
    if (copied !== undefined) return [this.causeOf('target', copied)];
    const defaults = scope === 'target' && this.statement?.text().includes('DEFAULTS') && this.tables.find('DEFAULTS');
    if (defaults) return [{ kind: 'table', piece: { text, table: defaults, key, how: 'set', conditions: [] } }];
    if (scope === 'target' && this.sharedInfoPlace(key, text)) return [this.causeOf(scope, 'shared_target')];
    const macro = /_NO_(\w+)$/.exec(text)?.[1];
    const named = macro && this.features.find(({ feature }) => macroName(feature) === macro);
    if (named && this.isOff(named.feature)) return [this.causeOf('disabled', named.feature)];
    // Text that is only edited keeps its causes.
    const edited = removed.filter((word) => isEditOf(word, text));
    const inherited = edited.flatMap((word) => this.causesOfWord(scope, key, (earlier) => earlier === word));
    if (inherited.length > 0) return inherited;
    const given =
      this.inputs.environmentGiving(text, this.statement?.text() ?? '') ?? this.inputs.dataGiving(text, moment.place);
    return given ? [given] : this.ruleCauses(`${scope}:${key}`, moment);
  }

  /** Whether the running statement has read this key, and `text` is among its items. */
  private wasTakenFrom(scope: Watchable, key: string, text: string): boolean {
    if (!this.unchangedReads.has(`${scope}:${key}`)) return false;
    return itemsOf(this.hashes.get(scope)?.peek(key)).includes(text);
  }

  private sharedInfoPlace(key: string, text: string = ''): Place | undefined {
    const { lastList } = this.tables;
    const scheme = this.hashes.get('target')?.peek('shared_target');
    if (!this.statement?.text().includes('shared_info') || typeof scheme !== 'string') return undefined;
    return placeInSharedInfo(lastList, scheme, key, text);
  }

  /**
   * The causes of a change that one of Configure's own rules made: the probes of the running statement, and those keys
   * which it read and which the change or a test around it names.
   */
  private ruleCauses(changing: string, { at }: Moment): Cause[] {
    const { statement } = this;
    if (!(statement instanceof CodeSite)) return [];
    const { settings, literals, variables } = decidersAt(this.program.unit, statement, at ?? statement.start);
    const flags = new Set(literals.flatMap((text) => text.match(/(?<![\w$])-[\w-]+/g) ?? []));
    const causes = settings.flatMap(({ scope, key }): Cause[] => {
      if (`${scope}:${key}` === changing || !this.reads.has(`${scope}:${key}`)) return [];
      // A rule that searches a list for a flag is set off by whoever gave that flag.
      const givers = this.causesOfWord(scope, key, (text) => text.split(/[\s=]+/).some((word) => flags.has(word)));
      return givers.length > 0 ? givers : [this.causeOf(scope, key)];
    });
    // The target's name is in a plain variable, which cannot be watched.
    if (variables.includes('$target') && changing !== 'config:target') causes.push(this.causeOf('config', 'target'));
    return [...causes, ...this.probes];
  }

  private causesOfWord(scope: Watchable, key: string, matches: (text: string) => boolean): Cause[] {
    return this.settings
      .filter((change) => change.scope === scope && change.key === key)
      .flatMap(({ added }) => added.flatMap(({ text, causes }) => (matches(text) ? causes : [])));
  }

  private isOff(name: string): boolean {
    return this.features.findLast(({ feature }) => feature === name)?.enabled === false;
  }

  private causeOf(scope: Watchable, key: string): Cause {
    const value = this.hashes.get(scope)?.peek(key);
    if (scope === 'user' || scope === 'useradd') return this.inputs.causeOf(key, itemsOf(value)[0] ?? '');
    return latestCause({ features: this.features, settings: this.settings }, scope, key, value);
  }
}
