// Typed actions: what each rule of a build file does. Everything above asks here, and reads no command itself.
//
//   rule --recipe.ts--> calls of programs --classify.ts--> compile, assemble, archive, link, generate, copy, link-to
//
// A rule that makes no file is a `goal`. One that is not understood is `other`.

import { posix } from 'node:path';
import { type Dialect, dialectOf } from '../buildfiles/make/dialects';
import { cached } from '../collections';
import type { Call } from '../shell/calls';
import { type BuildRules, type Rule, reachableFrom } from '../types/rule';
import { Recipe } from './classify';
import { identityOf, unixPath } from './file-names';
import { isGoal, submakesIn } from './goals';
import { callsOf, programOf, type RecipeCall, wordsInResponseFile } from './recipe';
import { CompileShapes } from './shapes';
import type { Compilation, Work } from './types';

export type Action = Work & {
  readonly rule: Rule;
  /** The index of the rule's command that does the work. */
  readonly command: number;
  /** Every program that the rule starts. None if its commands cannot be read. */
  readonly calls: readonly Call[];
};

export type ActionOf<Kind extends Action['kind']> = Extract<Action, { readonly kind: Kind }>;

export function isCompilation(action: Action): action is ActionOf<'compile' | 'assemble'> {
  return action.kind === 'compile' || action.kind === 'assemble';
}

/** What programs record of a shared library. Where the linker is given no name, that is the file's own. */
export function sonameOf({ soname, product }: Pick<ActionOf<'link'>, 'soname' | 'product'>): string {
  return soname ?? posix.basename(product);
}

/** The run of a C preprocessor that is part of the action, whether or not a compiler goes on from there. */
export function preprocessingOf(action: Action): Compilation | undefined {
  if (action.kind === 'generate') return action.preprocessing;
  if (action.kind === 'assemble') return action.preprocessing ?? (action.source.endsWith('.S') ? action : undefined);
  return action.kind === 'compile' ? action : undefined;
}

/** The build file and these are written by configuring. Their rules only start that again. */
const CONFIGURED = ['configdata.pm'];
const known = new WeakMap<BuildRules, Actions>();

export function actionsOf(rules: BuildRules): Actions {
  return cached(known, rules, () => new Actions(rules));
}

/** Each rule is read when it is first asked about. */
export class Actions {
  readonly dialect: Dialect['name'];
  private readonly read = new Map<Rule, Action>();
  private readonly byPath: ReadonlyMap<string, Rule>;
  private readonly shapes: CompileShapes;
  private byIdentity: ReadonlyMap<string, Rule> | undefined;

  constructor(readonly rules: BuildRules) {
    this.dialect = dialectOf(rules.file, rules.text).name;
    const plain = this.dialect === 'nmake' ? /^[\w.][\w./\\+-]*$/ : /^[\w./][\w./+-]*$/;
    this.shapes = new CompileShapes((rule) => this.classify(rule), plain);
    const byPath = new Map<string, Rule>();
    // Two spellings of a path may each have a rule, and the one with the commands counts.
    for (const rule of rules.list)
      if (!byPath.get(unixPath(rule.output))?.commands.length) byPath.set(unixPath(rule.output), rule);
    this.byPath = byPath;
  }

  /** What a rule does. For an import library, whose rule has no commands, it is the link that writes it. */
  of(rule: Rule): Action {
    return cached(this.read, rule, () => this.shapes.actionOf(rule) ?? this.classify(rule));
  }

  /** The action that makes a file or is a goal, by its name in the build file. */
  making(path: string): Action | undefined {
    const rule = this.byPath.get(unixPath(path));
    return rule && this.of(rule);
  }

  /** The same for a name from build.info, to which a platform may give another extension. */
  makingAnyFormOf(name: string): Action | undefined {
    this.byIdentity ??= new Map(
      this.rules.list.flatMap((rule) => (rule.commands.length > 0 ? [[identityOf(rule.output), rule]] : [])),
    );
    const exact = this.byPath.get(unixPath(name));
    const rule = exact?.commands.length ? exact : this.byIdentity.get(identityOf(name));
    return rule && this.of(rule);
  }

  /** In the order of the build file, each once. */
  all(): Action[] {
    return [...new Set(this.rules.list.map((rule) => this.of(rule)))];
  }

  /** The actions of `goals` and of all that they need, also through a second run of make. */
  neededFor(goals: Iterable<string>): Action[] {
    const making = (path: string): Action | undefined =>
      path === this.rules.file || CONFIGURED.includes(path) ? undefined : this.making(path);
    const needs = (path: string): string[] => {
      const action = making(path);
      return action
        ? [...action.rule.inputs, ...action.rule.orderOnly, ...(action.kind === 'goal' ? action.submakes : [])]
        : [];
    };
    return [...new Set([...reachableFrom(goals, needs)].flatMap((path) => making(path) ?? []))];
  }

  private classify(rule: Rule): Action {
    const product = unixPath(rule.output);
    const writer = rule.commands.length === 0 && rule.inputs.length === 1 ? this.linkOf(rule.inputs[0]) : undefined;
    if (writer?.importLibrary === product) return writer;
    const calls = callsOf(rule, this.dialect) ?? [];
    const kind = isGoal(rule) ? 'goal' : 'other';
    const made =
      kind === 'goal'
        ? undefined
        : new Recipe(rule, calls, this.dialect === 'nmake', this.responseFile.bind(this)).read();
    if (made) return { ...made.work, rule, command: made.call.command, calls };
    return { kind, product, ...submakesIn(calls, rule), rule, command: 0, calls };
  }

  private linkOf(path: string): ActionOf<'link'> | undefined {
    const action = this.byPath.get(unixPath(path))?.commands.length ? this.making(path) : undefined;
    return action?.kind === 'link' ? action : undefined;
  }

  /** The words of a response file that is written by nmake along with the command, or by a rule of its own that only echoes words. */
  responseFile(file: string, { inlineFiles }: Pick<RecipeCall, 'inlineFiles'>): readonly string[] | undefined {
    if (inlineFiles?.[file] !== undefined) return wordsInResponseFile(inlineFiles[file]);
    const rule = this.byPath.get(unixPath(file));
    const writing = (rule && callsOf(rule, this.dialect))?.filter(({ printsTo }) => printsTo === file) ?? [];
    const isEchoed = writing.length > 0 && writing.every((call) => programOf(call) === 'echo' && !call.isConditional);
    return isEchoed ? writing.flatMap(({ words }) => words.slice(1)) : undefined;
  }
}
