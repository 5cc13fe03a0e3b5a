// The statements of the build.info language, and the forms that it takes.

import type { DocKind, Graph, ProductKind } from '../types/graph';
import type { MissingFolder } from './graph/locator';
import type { Traits } from './traits';

export type Role =
  | ProductKind
  | DocKind
  | 'subdirs'
  | 'sources'
  | 'sharedSources'
  | 'includes'
  | 'defines'
  | 'depends'
  | 'generate'
  | 'extra'
  | 'overrides'
  | 'renames'
  | 'sharedNames'
  | 'ordinals'
  | 'unknown';

export interface Keyword {
  readonly name: string;
  readonly role: Role;
  /** Whether `[items]` follows it, and whether `{attributes}` may. */
  readonly indexed: boolean;
  readonly attributed: boolean;
  /** The attributes that the keyword stands for. */
  readonly implies: readonly string[];
}

export interface Dialect {
  /** For messages. */
  readonly name: string;
  readonly keywords: ReadonlyMap<string, Keyword>;
  /** The older one has no variables or attributes either, takes the brackets as one item, and checks less. */
  readonly generation: Graph['generation'];
  readonly rawSections: boolean;
  readonly traits: Traits;
  /** What SHARED_SOURCE takes beside sources. */
  readonly linkerInputs: RegExp;
  readonly missingSourceFolder: MissingFolder;
  /** For projects of one's own: follows the specification where OpenSSL does less. Each use says what that is. */
  readonly thorough: boolean;
  /** Takes any other line of the shape `KEYWORD[items]=words` too, with the role `unknown`. */
  readonly tolerant?: boolean;
}

export const keyword = (name: string, role: Role, shape: string = '', ...implies: string[]): Keyword => ({
  name,
  role,
  indexed: shape.includes('[]'),
  attributed: shape.includes('{}'),
  implies,
});

const COMMON = [
  keyword('PROGRAMS', 'programs', '{}'),
  keyword('LIBS', 'libraries', '{}'),
  keyword('SCRIPTS', 'scripts', '{}'),
  keyword('SOURCE', 'sources', '[]{}'),
  keyword('SHARED_SOURCE', 'sharedSources', '[]{}'),
  keyword('INCLUDE', 'includes', '[]'),
  keyword('DEPEND', 'depends', '[]{}'),
  keyword('GENERATE', 'generate', '[]{}'),
];

const NEWER = [
  keyword('SUBDIRS', 'subdirs'),
  keyword('MODULES', 'modules', '{}'),
  keyword('DEFINE', 'defines', '[]'),
  keyword('IMAGEDOCS', 'imagedocs', '[]'),
  keyword('HTMLDOCS', 'htmldocs', '[]'),
  keyword('MANDOCS', 'mandocs', '[]'),
];

const OLDER = [
  keyword('ENGINES', 'modules', '{}', 'engine'),
  keyword('PROGRAMS_NO_INST', 'programs', '{}', 'noinst'),
  keyword('LIBS_NO_INST', 'libraries', '{}', 'noinst'),
  keyword('ENGINES_NO_INST', 'modules', '{}', 'engine', 'noinst'),
  keyword('SCRIPTS_NO_INST', 'scripts', '{}', 'noinst'),
  keyword('EXTRA', 'extra'),
  keyword('OVERRIDES', 'overrides'),
  keyword('RENAME', 'renames', '[]'),
  keyword('SHARED_NAME', 'sharedNames', '[]'),
  keyword('ORDINALS', 'ordinals', '[]'),
];

/** Only between the two generations. */
const INTERIM = [keyword('MODULES_NO_INST', 'modules', '{}', 'noinst')];

const byName = (...lists: Keyword[][]): Map<string, Keyword> => new Map(lists.flat().map((one) => [one.name, one]));

/** The language of the OpenSSL releases that have these traits. */
export function dialectOf(traits: Traits): Dialect {
  const common = { traits, missingSourceFolder: traits.makesSourceFolders ? 'make' : 'fail', thorough: false } as const;
  if (traits.sharedObjects) {
    return {
      ...common,
      name: 'OpenSSL 1.1',
      keywords: byName(COMMON, OLDER),
      generation: 'shared-objects',
      rawSections: true,
      linkerInputs: traits.narrowLanguage ? /(?!)/ : /\.(?:def|map|opt)$/,
    };
  }
  return {
    ...common,
    name: 'OpenSSL 3 and later',
    keywords: byName(COMMON, NEWER, traits.plainGenerate ? [keyword('GENERATE', 'generate', '[]')] : []),
    generation: 'product-objects',
    rawSections: false,
    linkerInputs: /\.ld$/,
  };
}

/** A project without a Configure script. */
export const OWN_PROJECT: Dialect = {
  name: 'unigen',
  keywords: byName(COMMON, NEWER, OLDER, INTERIM),
  generation: 'product-objects',
  rawSections: true,
  traits: {},
  linkerInputs: /\.(?:ld|def|map|opt)$/,
  missingSourceFolder: 'assume',
  thorough: true,
};

/** For the files that a tree's own code has read, whatever release or fork that is. */
export function tolerantDialect(older: boolean): Dialect {
  const { keywords, rawSections, linkerInputs } = OWN_PROJECT;
  const traits: Traits = older ? { sharedObjects: true, plainDependencies: true, makesSourceFolders: true } : {};
  return { ...dialectOf(traits), keywords, rawSections, linkerInputs, tolerant: true };
}

export const isOlder = (form: Pick<Dialect, 'generation'>): boolean => form.generation === 'shared-objects';
