// The export as a whole, as both writers see it: its name, its platforms and what they have between them.

import { distinct } from '../collections';
import { quoteWords } from '../shell/quoting';
import { titleOf } from './assembler';
import { inOrderOfChoice } from './checks';
import type { Placed } from './layout';
import { Lists } from './lists';
import { isLibrary, isProduct, type Objects, type Product, type Step } from './types';

/** CMake's own module for finding a package has fixed how its libraries are spelled, and consumers use that. */
const USUAL_SPELLINGS = ['OpenSSL::Crypto', 'OpenSSL::SSL'];

export const BANNER =
  'Written by `unigen export`. Change the tree or the options and export again, since edits here are lost.';

export class Package {
  /** Such as `OpenSSL`. */
  readonly name: string;
  /** In lower case, and fit for a variable. */
  readonly id: string;
  readonly version: string | undefined;
  /** In the order in which they are tried. */
  readonly platforms: readonly Placed[];
  readonly lists: Lists;
  readonly folderMacros: readonly string[];
  private readonly steps: readonly Step[];

  constructor(platforms: readonly Placed[], name: string | undefined) {
    this.steps = platforms.flatMap(({ steps }) => steps);
    const first =
      this.steps.find(isLibrary) ?? this.steps.find((step) => step.kind === 'program') ?? this.steps.find(isProduct);
    this.name = name ?? (platforms[0].isOpenssl ? 'OpenSSL' : (first as Product).name);
    this.id = this.name.toLowerCase().replace(/\W/g, '_');
    this.version = platforms[0].version;
    this.platforms = inOrderOfChoice(platforms);
    this.lists = new Lists(platforms);
    this.folderMacros = distinct(platforms.flatMap(({ folderMacros }) => folderMacros.map((macro) => macro.name)));
  }

  has(kind: Step['kind']): boolean {
    return this.steps.some((step) => step.kind === kind);
  }

  uses(language: Objects['language']): boolean {
    return this.steps.some((step) => step.kind === 'objects' && step.language === language);
  }

  /** The name after `::` in CMake. */
  spellingOf({ name }: Product): string {
    const usual = USUAL_SPELLINGS.find((each) => each.toLowerCase() === `${this.name}::${name}`.toLowerCase());
    return usual?.split('::')[1] ?? name;
  }
}

/** What a platform's file says of itself, in lines for a comment. */
export function headingOf({ name, description, arguments: args }: Placed): string[] {
  return [`${name}: ${description}.`, `Configured with: ${quoteWords(args).replace(/[\r\n]/g, ' ')}`];
}

/** What the consumer is told of code that is missing for want of a newer assembler. */
export function slowerNote({ assembler, slowerFiles }: Placed): string | undefined {
  if (!assembler || slowerFiles.length === 0) return undefined;
  const names = slowerFiles.map((file) => file.slice(file.lastIndexOf('/') + 1)).join(', ');
  return `the code is for ${titleOf(assembler)}, so it lacks faster code that a newer assembler would get in ${names}`;
}

/** The macros that all of a platform's C and C++ has. */
export function commonDefines({ steps }: Placed): string[] {
  const lists = steps.flatMap((step) => (step.kind === 'objects' && /^c/.test(step.language) ? [step.defines] : []));
  return lists.length < 2 ? [] : lists[0].filter((define) => lists.every((list) => list.includes(define)));
}
