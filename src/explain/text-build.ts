// Explanations of files and flags, as text.

import type { Page } from './page';
import { clipped, shown, writeChange, writeLost, writePiece, writeReasons } from './text-settings';
import type {
  Condition,
  Exclusion,
  FileExplanation,
  FlagExplanation,
  FlagOrigin,
  FlagUse,
  Mention,
  Sight,
  SourceLine,
  StatementSummary,
} from './types';

const LONGEST_STATEMENT = 50;
const LONGEST_LINE = 200;
/** Of a longer run of objects in a command, only the ends are shown. */
const LONGEST_RUN = 40;
const OBJECT_RUN = new RegExp(`(?<!\\S)(?:\\S+\\.(?:o|obj)\\s+){${LONGEST_RUN},}`, 'g');

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

function sightText({ name, value }: Sight): string {
  const feature = /^\$disabled\{(.*)\}$/.exec(name)?.[1];
  if (feature !== undefined)
    return `${feature} is ${value === undefined || value === '' || value === '0' ? 'on' : 'off'}`;
  return `${name} is ${clipped(shown(value), 40)}`;
}

/** Writes the lines of one explanation, and leaves out what it has just said. */
class Writer {
  private readonly told = new Set<string>();

  constructor(private readonly page: Page) {}

  private isNew(fact: unknown): boolean {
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

export function writeFile(page: Page, explanation: FileExplanation): void {
  const { target, file, role, built, objects, products, linkedBy, statements, folders, exclusions, commands } =
    explanation;
  const writer = new Writer(page);
  if (!built) {
    page.heading(`${file} is not built for ${target}`).gap();
    const header = /\.(?:h|hpp|inc)$/.test(file)
      ? ' A header needs no statement, so sources may still include it.'
      : '';
    if (exclusions.length === 0) page.row(2, `No build.info that was read names it.${header}`);
    writer.exclusions(2, exclusions);
    return;
  }
  const noun = { other: 'part', generated: 'a generated file', object: 'an object' }[role as string] ?? `a ${role}`;
  page.heading(`${file} is ${noun} of the build for ${target}`);
  for (const [label, names] of Object.entries({
    'objects    ': objects,
    'goes into  ': products,
    'linked by  ': linkedBy,
  })) {
    if (names.length > 0) page.row(2, page.names(names), { label });
  }
  if (statements.length > 0) page.heading('Put there by');
  page.some(2, statements, (statement) => writer.mention(2, statement));
  for (const statement of folders) writer.statement(2, statement);
  page.some(0, commands, ({ output, commands: lines }) => {
    page.heading(`To make ${output}`);
    for (const line of lines) page.command(2, page.verbose ? line : line.replace(OBJECT_RUN, abridged));
  });
}

function abridged(run: string): string {
  const objects = run.trim().split(/\s+/);
  return `${objects[0]} '... ${objects.length - 2} more objects; --verbose lists them ...' ${objects.at(-1)} `;
}

function writeOrigin(page: Page, writer: Writer, origin: FlagOrigin): void {
  const { cyan } = page.colours;
  if (origin.kind === 'table') {
    writePiece(page, origin.piece, `${origin.key} has ${shown(origin.piece.text)}`);
    if (origin.undoneBy) writeChange(page, 6, origin.undoneBy);
  } else if (origin.kind === 'dropped')
    writeLost(page, 2, origin.piece, `${origin.key} had ${shown(origin.piece.text)}`);
  else if (origin.kind === 'setting') writeChange(page, 2, origin.change);
  else if (origin.kind === 'statement') writer.mention(2, origin.statement);
  else page.row(2, clipped(origin.text, LONGEST_LINE), { place: origin.place, paint: cyan });
}

function useText({ compiles, objects, links }: FlagUse): string {
  const compiling = compiles === objects ? 'compiling' : `compiling ${compiles} of ${count(objects, 'object')}`;
  return [compiles > 0 && compiling, links && 'linking'].filter(Boolean).join(' and ');
}

export function writeFlag(page: Page, { target, flag, origins, products, generated }: FlagExplanation): void {
  const writer = new Writer(page);
  const used = products.length + generated.length > 0;
  const users =
    products.length > 0
      ? `goes to ${count(products.length, 'product')}`
      : used
        ? 'goes to no product'
        : 'is in no command';
  page.heading(`${flag} ${users} of ${target}`);
  const isLost = (origin: FlagOrigin): boolean =>
    origin.kind === 'dropped' || (origin.kind === 'table' && !!origin.undoneBy);
  const live = origins.filter((origin) => !isLost(origin));
  // One statement may give it to many items.
  const once = [
    ...new Map(live.map((one) => [one.kind === 'statement' ? JSON.stringify(one.statement) : one, one])).values(),
  ];
  if (used || once.length > 0) page.heading(used ? 'It comes from' : 'It is in these, which no command uses');
  if (used && once.length === 0) page.row(2, 'the rules that write the build file');
  page.some(2, once, (origin) => writeOrigin(page, writer, origin));
  if (origins.some(isLost)) page.heading('Dropped on the way');
  page.some(2, origins.filter(isLost), (origin) => writeOrigin(page, writer, origin));
  const groups = new Map<string, string[]>();
  for (const use of products) groups.set(useText(use), [...(groups.get(useText(use)) ?? []), use.product]);
  if (used) page.heading('It is used for');
  page.some(2, [...groups], ([use, names]) => page.row(2, `${use}: ${page.names(names)}`));
  if (generated.length > 0) page.row(2, `generating ${page.names(generated)}`);
}
