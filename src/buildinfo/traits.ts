// How OpenSSL's releases differ in the code that unigen replaces with its own, and which releases have each trait.

/**
 * One release for each form that the code has had, in the order of the lines they come from. Later releases of a form
 * are recognised by having the same pieces, never by their number.
 */
export const FORMS = [
  '1.1.0',
  '1.1.0a',
  '1.1.0h',
  '1.1.0j',
  '1.1.1',
  '1.1.1a',
  '1.1.1n',
  '1.1.1t',
  '3.0.0',
  '3.0.4',
  '3.0.8',
  '3.0.13',
  '3.2.0',
  '3.2.1',
  '3.2.2',
  '4.0.2',
] as const;

export type Form = (typeof FORMS)[number];

const span = (first: Form, last: Form): Form[] => FORMS.slice(FORMS.indexOf(first), FORMS.indexOf(last) + 1);

/** The newest form has none of these. */
const TRAITS = {
  /** The older generation: no variables, attributes or SUBDIRS, and one object for each source. */
  sharedObjects: span('1.1.0', '1.1.1t'),
  /** Only the build file's own template is recorded, and by its absolute path. */
  oneTemplate: ['1.1.0'],
  /** A file of the source tree is taken even where the build makes one of that name. Fragments get no module folder. */
  leftoversWin: span('1.1.0', '1.1.0a'),
  /** Objects do not take on the include folders of their products: the walk joins the two. */
  productIncludes: span('1.1.0', '1.1.0a'),
  /** Only C and assembler are compiled, `.a` means nothing, a comment is not indented, and ORDINALS counts. */
  narrowLanguage: span('1.1.0', '1.1.0j'),
  /** There is no shared first template and no list of test folders, and the environment is read unrecorded. */
  narrowLayout: span('1.1.0', '1.1.0j'),
  /** Rules get objects without `.o`, and are not told what is installed. */
  objectStems: span('1.1.0', '1.1.0j'),
  /** A product with include folders gets a list of sources and of shared sources, even an empty one. */
  emptySourceLists: ['1.1.0h', '1.1.1'],
  /** SHARED_SOURCE stays in the graph when nothing is shared. */
  idleSharedSources: span('1.1.0', '1.1.1'),
  /** The walk lists the contents of folders, and counts a product's own folder. */
  foldersInWalk: span('1.1.0', '1.1.1'),
  /** The template and the raw sections go by the target's build file, whatever the settings say. */
  targetBuildFile: [...span('1.1.0', '1.1.1n'), '3.0.0', '3.0.4'],
  /** The resolver keeps the key in `$_` while the subs of a table run. */
  keyInTopic: [...span('1.1.0', '1.1.1a'), '3.0.0'],
  /** GENERATE has no attributes, nothing is skipped, and a generator is not generated in its turn. */
  plainGenerate: ['3.0.0'],
  /** A missing folder of the source tree counts as made. */
  makesSourceFolders: [...span('1.1.0', '3.0.8'), '3.2.0'],
  /** A bar in a dependency is part of its name, and `folder|module` is unknown. */
  plainDependencies: span('1.1.0', '3.0.13'),
  /** In `folder|module` the folder is located first, and the module is then looked for from the build.info again. */
  moduleFolderTwice: ['3.2.0', '3.2.1'],
} satisfies Record<string, readonly Form[]>;

export type Trait = keyof typeof TRAITS;
export type Traits = Readonly<Partial<Record<Trait, true>>>;

export const TRAIT_NAMES = Object.keys(TRAITS) as Trait[];

export function traitsOf(form: Form): Traits {
  const has = (trait: Trait): boolean => (TRAITS[trait] as readonly Form[]).includes(form);
  return Object.fromEntries(TRAIT_NAMES.filter(has).map((trait) => [trait, true]));
}
