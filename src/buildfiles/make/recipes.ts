// Merges the rules that are written for one output: the inputs in make's order, and the commands as its shell gets them.

import { distinct } from '../../collections';
import { withoutContinuations } from '../../shell/quoting';
import { trim, trimStart } from '../../text/spaces';
import type { ExpandedLine, ExpandedPiece, Rule } from '../../types/rule';
import type { RuleContext } from './automatic';
import { CommandShell } from './command-shell';
import type { Dialect } from './dialects';
import type { Expander } from './expand';
import { backslashesBefore } from './lines';
import { hasMarks, settleMarks } from './marks';
import { oddCommand, oddEnding } from './nmake';
import { referenceEnd } from './references';
import { hasRecipe, type RecipeLine, type RuleTable, type WrittenRule } from './rules';
import { onlyMakeKnows } from './variables';

/** A recipe, and the files that it is run for. */
interface Run extends RuleContext {
  readonly recipe: readonly RecipeLine[];
}

interface Command {
  readonly text: string;
  readonly mayFail: boolean;
}

const PREFIX = /^[ \t@+-]*/;

/** A file that is both kinds of input is a plain one, but stands where it was first named. */
function needsOf(
  rules: readonly WrittenRule[],
  listed: readonly string[],
): [inputs: readonly string[], orderOnly: readonly string[]] {
  if (rules.every(({ orderOnly }) => orderOnly.length === 0)) return [distinct(listed), rules[0].orderOnly];
  const all = distinct(rules.flatMap(({ inputs, orderOnly }) => inputs.concat(orderOnly)));
  const plain = new Set(listed);
  return [all.filter((path) => plain.has(path)), all.filter((path) => !plain.has(path))];
}

/** Within a reference, a continuation is make's and not the shell's. */
function joinedWithinReferences(line: string): string {
  if (!line.includes('\\\n') || !line.includes('$')) return line;
  let result = '';
  let from = 0;
  for (let at = line.search(/\$[({]/); at >= 0; at = line.indexOf('$', from)) {
    // Make looks for the bracket even after `$$`.
    const end = '({'.includes(line[at + 1]) ? referenceEnd(line, at) : at + 1;
    const parts = line.slice(at, end).split('\\\n');
    result += line.slice(from, at) + (parts.length === 1 ? parts[0] : parts.map(trim).filter(Boolean).join(' '));
    from = end;
  }
  return result + line.slice(from);
}

/** A variable may hold several commands. A line break after an odd run of backslashes is within one. */
function commandLines(text: string): string[] {
  const lines: string[] = [];
  let start = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    if (backslashesBefore(text, at) % 2 === 1) continue;
    lines.push(text.slice(start, at));
    start = at + 1;
  }
  lines.push(text.slice(start));
  return lines;
}

export class RuleMerger {
  private readonly specific: ReadonlyMap<string, ReadonlySet<string>>;
  private readonly shell: CommandShell | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly expander: Expander,
    private readonly table: RuleTable,
  ) {
    this.specific = table.specificVariables();
    this.shell = dialect.name === 'make' ? new CommandShell(expander) : undefined;
  }

  /** With the reason why make may differ, if there is one. */
  ruleFor(output: string, rules: readonly WrittenRule[]): [merged: Rule, unread: string | undefined] {
    const { expander, table } = this;
    const runs = this.runsFor(output, rules);
    const main = rules.findLast(hasRecipe) ?? rules[0];
    const inputs = runs.length === 1 ? runs[0].inputs : distinct(runs.flatMap((run) => run.inputs));
    const orderOnly = runs.length === 1 ? runs[0].orderOnly : distinct(runs.flatMap((run) => run.orderOnly));
    // A `::` rule without inputs always runs.
    const phony = table.phony.has(output) || (main.isDouble && runs.every((run) => run.inputs.length === 0));
    const [merged, unread] = expander.watching((): Rule => {
      const found = runs.flatMap((run) => this.commandsOf(run));
      const isTolerant = table.tolerant.has('') || table.tolerant.has(output);
      const mayFail = found.flatMap((command, index) => (command.mayFail || isTolerant ? index : []));
      const texts = found.map(({ text }) => text);
      const commands = texts.map((text) => this.joined(settleMarks(text, expander.variables.env)));
      const plain = { output, inputs, orderOnly, commands, mayFail, phony, offset: main.offset || rules[0].offset };
      if (texts.some(hasMarks)) Object.assign(plain, { unsettled: texts.map(withoutContinuations) });
      return found.length === 0 ? plain : Object.assign(plain, this.shell?.settingFor(commands));
    });
    expander.rule = undefined;
    return [merged, rules.find((rule) => rule.unread)?.unread ?? unread ?? this.oddityOf(merged, rules, runs)];
  }

  linesOf(output: string): ExpandedLine[] {
    const { expander } = this;
    const lines = this.runsFor(output, this.table.byOutput.get(output) ?? []).flatMap((run) =>
      run.recipe.map(({ text, offset }) => {
        const written = this.joined(joinedWithinReferences(text));
        const pieces: ExpandedPiece[] = [];
        expander.rule = run;
        expander.watching(() => expander.expand(written, pieces));
        return { offset, written, pieces };
      }),
    );
    expander.rule = undefined;
    return lines;
  }

  /** In an inline file of nmake's, a backslash at the end of a line is text. */
  private joined(command: string): string {
    return this.dialect.name === 'nmake' ? command : withoutContinuations(command);
  }

  private oddityOf(merged: Rule, rules: readonly WrittenRule[], runs: readonly Run[]): string | undefined {
    const { output, phony, inputs } = merged;
    if (this.dialect.name === 'nmake') {
      const isTwice = runs.length === 1 && rules.filter(hasRecipe).length > 1;
      const oddity = isTwice ? onlyMakeKnows(`'${output}', which has commands in two rules,`) : oddEnding(merged);
      if (oddity !== undefined) return oddity;
    }
    if (!phony && runs.length > 1 && runs.some((run) => run.recipe.length > 0 && run.inputs.length < inputs.length)) {
      return onlyMakeKnows(`'${output}::', whose rules run apart from each other,`);
    }
    const name = [...(this.specific.get(output) ?? [])].find((one) => /^export |^\.EXTRA_PREREQS$/.test(one));
    return name && onlyMakeKnows(`${name}, a variable set for one target,`);
  }

  /** Each `::` rule runs by itself. Other rules are merged, and one with a recipe puts its inputs first. */
  private runsFor(output: string, rules: readonly WrittenRule[]): Run[] {
    if (rules.length === 0) return [];
    const groups = rules.every(({ isDouble }) => isDouble) ? rules.map((rule) => [rule]) : [rules];
    return groups.map((group) => {
      const ordered =
        group.length === 1
          ? group
          : [...group.filter(hasRecipe).reverse(), ...group.filter((rule) => !hasRecipe(rule))];
      const listed = ordered.length === 1 ? ordered[0].inputs : ordered.flatMap((rule) => rule.inputs);
      const [inputs, orderOnly] = needsOf(ordered, listed);
      const stem = (): string => group.findLast((rule) => rule.stem !== undefined)?.stem ?? this.stemOf(output);
      return {
        output,
        inputs,
        listed,
        orderOnly,
        stem,
        isInferred: ordered[0].stem !== undefined,
        recipe: ordered[0].recipe,
        specific: this.specific.get(output),
      };
    });
  }

  private stemOf(output: string): string {
    if (this.dialect.name !== 'make') return output.replace(/\.[^./\\]*$/, '');
    const suffix = this.table.suffixes.find((one) => output.length > one.length && output.endsWith(one));
    return suffix === undefined ? '' : output.slice(0, -suffix.length);
  }

  private commandsOf(run: Run): Command[] {
    const { expander } = this;
    expander.rule = run;
    const lines = run.recipe.map(({ text, doubt }) => {
      if (doubt !== undefined) expander.leave('', doubt);
      return expander.expand(joinedWithinReferences(text));
    });
    if (this.dialect.name === 'nmake')
      return lines.flatMap((line, index) => this.nmakeCommand(run.recipe[index], line));
    const commands = lines.flatMap((line, index) => {
      // A `-` that is written before a reference holds for every line that this comes to.
      const isTolerant = (PREFIX.exec(run.recipe[index].text) as RegExpExecArray)[0].includes('-');
      const parts = commandLines(line);
      return parts.map((part) => this.withoutPrefix(part, isTolerant));
    });
    const isSaid = ({ text }: Command): boolean =>
      text !== '' && (text[0] !== '\\' || trimStart(withoutContinuations(text)) !== '');
    if (!this.table.isOneShell || !commands.some(isSaid)) return commands.filter(isSaid);
    return [{ text: commands.map(({ text }) => text).join('\n'), mayFail: commands[0].mayFail }];
  }

  private nmakeCommand(written: RecipeLine, expanded: string): Command | readonly [] {
    const [prefix] = /^[ \t@-]*/.exec(expanded) as RegExpExecArray;
    const text = expanded.slice(prefix.length);
    const oddity = oddCommand(written.text, text, this.expander.variables);
    if (oddity !== undefined) this.expander.leave('', oddity);
    return text === '' ? [] : { text: text.replaceAll('%%', '%'), mayFail: prefix.includes('-') };
  }

  private withoutPrefix(line: string, isTolerant: boolean): Command {
    const { expander } = this;
    let text = line;
    let mayFail = isTolerant;
    for (;;) {
      const [prefix] = PREFIX.exec(text) as RegExpExecArray;
      mayFail ||= prefix.includes('-');
      text = text.slice(prefix.length);
      // The environment may supply a prefix too, as in `$(QUIET)cc`.
      const mark = /^\0[^\0]*\0/.exec(text)?.[0];
      if (!mark || /^[^ \t@+-]/.test(settleMarks(text, expander.variables.env))) return { text, mayFail };
      text = expander.settle(mark) + text.slice(mark.length);
    }
  }
}
