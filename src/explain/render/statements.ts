// build.info statements, and what keeps a file out, as text.

import type { Condition, Exclusion, Mention, Sight, SourceLine, StatementSummary } from '../types';
import type { Page } from './page';
import { clipped, shown, writeReasons } from './reasons';

const LONGEST_STATEMENT = 50;
const LONGEST_LINE = 200;

function sightText({ name, value }: Sight): string {
  const feature = /^\$disabled\{(.*)\}$/.exec(name)?.[1];
  if (feature !== undefined)
    return `${feature} is ${value === undefined || value === '' || value === '0' ? 'on' : 'off'}`;
  return `${name} is ${clipped(shown(value), 40)}`;
}

/** Writes the lines of one explanation, and leaves out what it has just said. */
export class StatementWriter {
  private readonly told = new Set<string>();

  constructor(private readonly page: Page) {}

  isNew(fact: unknown): boolean {
    const { size } = this.told;
    return this.told.add(JSON.stringify(fact)).size > size;
  }

  line(depth: number, line: SourceLine, before: string = '', after: string = ''): void {
    const { page } = this;
    const paint = before === '' ? page.colours.cyan : undefined;
    page.row(depth, before + this.shortened(line) + after, { place: line.place, paint });
    const sights = line.saw.filter((sight) => this.isNew(sight)).map(sightText);
    if (sights.length > 0) page.row(depth + 4, `where ${sights.join(' and ')}`, { paint: page.colours.dim });
  }

  statement(depth: number, statement: StatementSummary, before: string = '', around: readonly Condition[] = []): void {
    this.line(depth, statement, before);
    for (const condition of statement.conditions) {
      const { file, line } = condition.place;
      if (around.some(({ place }) => place.file === file && place.line === line)) continue;
      if (condition.holds) this.line(depth + 2, condition, 'inside ');
      else this.line(depth + 2, condition, 'after ', ', which is false');
    }
  }

  /** A condition is given with the first line of the mention that it stands around. */
  mention(depth: number, mention: Mention): void {
    this.statement(depth, mention);
    const around = [...mention.conditions];
    for (const assignment of mention.through) {
      if (!this.isNew(assignment)) {
        this.page.row(depth + 2, `from ${assignment.text.split('=')[0]}, as above`);
        return;
      }
      this.statement(depth + 2, assignment, 'from ', around);
      around.push(...assignment.conditions);
    }
  }

  /** Those with one cause are given together, the statements first. */
  exclusions(depth: number, exclusions: readonly Exclusion[]): void {
    const groups = new Map<string, Exclusion[]>();
    for (const exclusion of exclusions) {
      const cause = JSON.stringify({
        ...exclusion,
        statement: undefined,
        variable: exclusion.why === 'overwritten' && exclusion.variable,
      });
      groups.set(cause, [...(groups.get(cause) ?? []), exclusion]);
    }
    this.page.some(depth, [...groups.values()], (group) => {
      if (depth === 2) this.page.gap();
      const statements = group.flatMap(({ statement }) => statement ?? []);
      this.page.some(depth, statements, (statement) => this.line(depth, statement));
      this.cause(statements.length > 0 ? depth + 2 : depth, group[0], group.length > 1);
      const { decides } = group[0];
      if (decides !== undefined)
        this.page.row(depth + 2, `Undoing this alone ${decides ? 'builds' : 'does not build'} the file.`);
    });
  }

  private cause(depth: number, exclusion: Exclusion, several: boolean): void {
    const { page } = this;
    const say = (text: string): Page => page.row(depth, text, { paint: page.colours.yellow });
    switch (exclusion.why) {
      case 'condition': {
        const { features } = exclusion;
        const saw = exclusion.condition.saw.filter(
          ({ name }) => !features.some(({ feature }) => name === `$disabled{${feature}}`),
        );
        const condition = { ...exclusion.condition, saw };
        if (condition.holds) this.line(depth, condition, 'but that comes after ', ', which is true');
        else this.line(depth, condition, 'but that is inside ', ', which is false');
        writeReasons(page, depth + 2, features);
        break;
      }
      case 'overwritten':
        say(`but ${exclusion.variable} is overwritten before it is used`);
        this.statement(depth, exclusion.by, 'by ');
        break;
      case 'unused-variable':
        say(`but no statement that counts uses ${several ? 'these variables' : exclusion.variable}`);
        if (exclusion.instead) this.line(depth, exclusion.instead, 'as another is picked by ');
        break;
      case 'skipped-folder':
        say(`${exclusion.statement ? 'but ' : ''}the folder ${exclusion.folder} is skipped`);
        writeReasons(page, depth + 2, [exclusion.feature]);
        break;
      case 'unread-folder':
        say(
          `${exclusion.folder}/build.info is not read${exclusion.because.length > 0 ? '' : ': nothing names its folder'}`,
        );
        this.exclusions(depth + 2, exclusion.because);
        break;
      case 'product-not-built':
        say(`but ${exclusion.product} is not built`);
        this.exclusions(depth + 2, exclusion.because);
        break;
      case 'no-shared-form':
        say(`but ${exclusion.product} is not built as a shared library`);
        writeReasons(page, depth + 2, exclusion.features);
        break;
      case 'table':
        say(`but ${exclusion.key} has it only in ${page.names(exclusion.tables)}`);
        for (const { table, text, place } of exclusion.pieces) {
          page.row(depth, `and the target has ${clipped(shown(text), 40)} from ${table}`, { place });
        }
        break;
      case 'fragment':
        say('but its fragment gives something else');
        break;
      case 'untraced':
        say("The tree's own code read the build.info files, so the cause is not known.");
        break;
      case 'not-needed':
        say('but nothing that is built needs it');
    }
  }

  /** A long statement is cut down to the word that matters. */
  private shortened({ text, word: focus = '' }: SourceLine): string {
    if (this.page.verbose || text.length <= LONGEST_STATEMENT) return text;
    const head = /^[^=]*=/.exec(text)?.[0] ?? '';
    const words =
      text
        .slice(head.length)
        .trim()
        .match(/(?:\{-.*?-\}|\S)+/g) ?? [];
    const at = words.findIndex((word) => word.replace(/["']/g, '') === focus);
    if (at < 0 || head.includes('{-')) return clipped(text, LONGEST_LINE);
    return `${head}${at > 0 ? '... ' : ''}${words[at]}${at < words.length - 1 ? ' ...' : ''}`;
  }
}
