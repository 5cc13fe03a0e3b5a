// Where two builds can differ in what they ship. Elsewhere no generator is run and nothing is rehearsed.

import { posix } from 'node:path';
import { cached, sameItems } from '../../collections';
import { childPath } from '../../host/conventions/paths';
import { CONFIGDATA } from '../../pipeline/staged-build';
import { matcherOf } from '../../shell/patterns';
import { sharedObjectsOf } from '../../shipping/libraries';
import { InstallPlan } from '../../shipping/plan';
import { type Action, reachableFrom } from '../../types/action';
import type { Memo } from '../memo';
import { type ChangedFile, TEST_PATH } from '../sides/tree-changes';
import type { ShippingSide } from './shipped';

type Setting = readonly [table: string, key: string | undefined];

/** Two builds whose rules install alike, and differ at most in what some generators write. */
export interface Reach {
  readonly generated: ReadonlySet<string>;
  /** The last installing rule that has to do with one of them. */
  readonly lastStep?: string;
}

const CONFIGURING_ONLY = /^Configure$|(?:^|\/)build\.info$|^Configurations\/[^/]*\.(?:conf|yaml|tmpl)$/;
const INCIDENTAL = /^[^/]+$|\.(?:c|cc|cpp|s|S|o|d|md|orig|rej)$|~$/;
/** Its asterisks are no wildcards. */
const MESSAGE = /^\s*echo "[^"`$]*"\s*$/;
const NAMED_SETTING = /\$(config|target|withargs|unified_info)(?:->)?\{\s*["']?([\w-]+)["']?\s*\}/g;
const ANY_SETTING =
  /\$(config|target|withargs|unified_info)\{\s*"?\$|(?:keys|values|each)[\s(]*%(config|target|withargs|unified_info)\b/g;

/** What such a file does shows in the build file and the configuration data. */
export function isOnlyConfiguring({ path }: ChangedFile): boolean {
  return CONFIGURING_ONLY.test(path);
}

/** A file that only one side has, and that matters only if a rule names it: a source, a test, or what lies around in a work tree. */
export function isIncidental({ path, only }: ChangedFile): boolean {
  return only !== undefined && (INCIDENTAL.test(path) || TEST_PATH.test(path)) && !/\.p[lm]$/.test(path);
}

function wordsIn(actions: readonly Action[]): Set<string> {
  const commands = actions.flatMap((action) => action.commands).filter((command) => !MESSAGE.test(command));
  return new Set(commands.flatMap((command) => command.split(/[\s"'`;:]+(?:\.\/)?/)));
}

function foldersSearchedBy(words: Iterable<string>): Set<string> {
  return new Set([...words].filter((word) => /[*?]/.test(word)).map((word) => posix.dirname(word)));
}

class Shipping {
  readonly steps: readonly Action[];
  /** The rules for a generated file that is installed or lists exports, and for what that is made from. */
  readonly generating: readonly Action[];
  private readonly exportLists: readonly string[];
  private readonly words: ReadonlySet<string>;
  /** The compiled files that only a wildcard would install. */
  private readonly matched: readonly string[];
  private readonly plan: InstallPlan;

  constructor(private readonly side: ShippingSide) {
    const plan = new InstallPlan(side.rules);
    const steps = plan.allSteps();
    const named = wordsIn(steps);
    const searched = foldersSearchedBy(named);
    const isMatched = (output: string): boolean => searched.has(posix.dirname(output));
    const outputs = plan.built.map(({ output }) => output);
    this.exportLists = [...sharedObjectsOf(side.rules, side.facts).values()].flatMap(
      ({ exportList }) => exportList ?? [],
    );
    const generators = (output: string): Action[] => {
      const action = plan.actions.get(output);
      return action && output !== CONFIGDATA && !plan.isLinked(output) ? [action] : [];
    };
    const roots = [...this.exportLists, ...outputs.filter((output) => named.has(output) || isMatched(output))];
    const reached = reachableFrom(roots, (output) => generators(output).flatMap(({ inputs }) => inputs));
    const generating = [...reached].sort().flatMap(generators);
    [this.steps, this.generating] = [steps, generating];
    this.words = new Set([...named, ...wordsIn(generating), ...reached]);
    this.matched = outputs.filter(isMatched).sort();
    this.plan = plan;
  }

  /** Equal for two builds whose rules install alike. */
  outline(): string[] {
    const recipes = this.steps.flatMap(({ output, commands }) => [output, ...commands]);
    const generated = this.generating.map(({ output }) => output);
    return [
      ...this.exportLists,
      ...this.matched,
      ...recipes,
      ...generated,
      ...[...this.side.build.others].sort().flat(),
    ];
  }

  /** A build folder may hold the generated file already. */
  recipeOf({ output, commands }: Action): string[] {
    const { host, folder, staged } = this.side.build;
    const path = childPath(folder, output);
    return [...commands, staged || host.kind(path) !== 'file' ? '' : host.read(path)];
  }

  /** `outputs`, and all that is generated from them. */
  reachOf(outputs: readonly string[]): Reach {
    const users = (file: string): string[] =>
      this.generating.filter(({ inputs }) => inputs.includes(file)).map(({ output }) => output);
    const generated = reachableFrom(outputs, users);
    const isConcerned = (step: Action): boolean => {
      const words = wordsIn([step]);
      const searched = foldersSearchedBy(words);
      return [...generated].some((file) => words.has(file) || searched.has(posix.dirname(file)));
    };
    return { generated, lastStep: generated.size === 0 ? undefined : this.steps.findLast(isConcerned)?.output };
  }

  isIndifferentTo(file: ChangedFile): boolean {
    if (isOnlyConfiguring(file)) return true;
    const [{ path }, folder] = [file, posix.dirname(file.path)];
    const leadsToIt = (word: string): boolean =>
      word === path ||
      word.startsWith(`${path}/`) ||
      (folder !== '.' && word === folder) ||
      (/[*?]/.test(word) && posix.dirname(word) === folder && matcherOf(posix.normalize(word)).test(path));
    return isIncidental(file) && ![...this.words].some(leadsToIt);
  }

  /** The files of the tree that may be code which these rules run. */
  scriptsOf(actions: readonly Action[]): string[] {
    const { build } = this.side;
    const isScript = (word: string): boolean =>
      /^[\w./+-]+$/.test(word) &&
      /\.(?:in|pl)$|\/[^./]+$/.test(word) &&
      word[0] !== '/' &&
      !this.plan.actions.has(word);
    return [...wordsIn(actions), ...actions.flatMap(({ inputs }) => inputs)].filter(
      (word) => isScript(word) && build.host.kind(childPath(build.source, word)) === 'file',
    );
  }
}

/** A module is taken at the keys that it names, since a test's helper among them reads any key for its caller. */
function settingsNamedIn(file: string, text: string): Setting[] {
  const named = Array.from(text.matchAll(NAMED_SETTING), ([, table, key]): Setting => [table, key]);
  if (file.endsWith('.pm')) return named;
  return [...named, ...Array.from(text.matchAll(ANY_SETTING), ([, one, all]): Setting => [one ?? all, undefined])];
}

/** Gives nothing if anything may differ. */
export function reachBetween(before: ShippingSide, after: ShippingSide, memo: Memo): Reach | undefined {
  const differs = ([table, key]: Setting): boolean =>
    before.facts.valueAt(table, key) !== after.facts.valueAt(table, key);
  if (differs(['disabled', undefined])) return undefined;
  const [was, is] = [new Shipping(before), new Shipping(after)];
  if (!sameItems(was.outline(), is.outline())) return undefined;
  const { files, modules } = memo.treeChanges(before.build, after.build);
  if (!files.every((file) => was.isIndifferentTo(file) && is.isIndifferentTo(file))) return undefined;
  const readsDifference = (file: string): boolean => {
    const path = childPath(after.build.source, file);
    return cached(memo.settingsNamed, path, () => settingsNamedIn(file, after.build.host.read(path))).some(differs);
  };
  const everywhere = [...modules.filter((module) => module !== CONFIGDATA), ...is.scriptsOf(is.steps)];
  if (everywhere.some(readsDifference)) return undefined;
  const changed = is.generating.filter(
    (action, at) =>
      !sameItems(was.recipeOf(was.generating[at]), is.recipeOf(action)) || is.scriptsOf([action]).some(readsDifference),
  );
  return is.reachOf(changed.map(({ output }) => output));
}
