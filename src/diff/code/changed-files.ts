// The files that differ for the compilers and the installer: those that were edited, and those that generators write otherwise.

import { isExportList, languageOf, stemOf } from '../../actions/file-names';
import { wordsOf } from '../../actions/words';
import { distinct, sameItems } from '../../collections';
import { lastName } from '../../host/conventions/paths';
import { CONFIGDATA } from '../../pipeline/staged-build';
import { hasComparedContent } from '../../shipping/contents';
import { SIDES } from '../change';
import { isConfiguring } from '../sides/tree-changes';
import { isCompilerInput, isSource } from '../subjects/code';
import { differsForSomeAssembler } from './assemblers';
import { collectYoungGarbage } from './memory';
import { both, type CodeSide, type Pair } from './side';

export interface DifferingFile {
  readonly name: string;
  readonly paths: Pair<string | undefined>;
  /** For a generated file: the edited files that it is made from. */
  readonly madeFrom?: readonly string[];
  /** It cannot be made here, and may differ. */
  readonly doubt?: string;
}

export interface DifferingFiles {
  readonly all: readonly DifferingFile[];
  /** The edited files from which something is generated that the installed files may hold. */
  readonly generators: ReadonlySet<string>;
}

/** Each trial runs a script a dozen times, and an edit to a module that all of them share would take minutes. */
const MOST_TRIALS = 4;
const SOME_ASSEMBLER = "it writes other code for some versions of the assembler, and the target's cannot be asked";
const PROSE = /\.(?:md|pod)(?:\.in)?$/;

/** The subject `file` compares what pkg-config and CMake read. */
const isDescription = (name: string): boolean => hasComparedContent(name.replace(/\.in$/, '')) && !isSource(name);

/** Whether the rule of a generated file, or anything that its scripts name, differs. */
function mayDiffer(sides: Pair<CodeSide>, paths: Pair<string>, edited: readonly string[]): boolean {
  const [was, is] = SIDES.map((side) => {
    const { code } = sides[side];
    const rules = [paths[side], ...sides[side].ancestorsOf(paths[side])].flatMap(
      (path) => code.files.generated.get(path) ?? [],
    );
    return rules.flatMap(({ commands }) => wordsOf(sides[side].placeless(commands.join('\n'))));
  });
  if (!sameItems(was, is)) return true;
  const { new: now } = sides;
  const ancestors = now.ancestorsOf(paths.new);
  if (ancestors.some((path) => now.code.files.linked.has(path))) return true;
  // The search for a script's inputs may miss a name that is put together.
  const data = edited.filter((name) => !isCompilerInput(name) && !isConfiguring({ path: name }) && !PROSE.test(name));
  const [had, has] = SIDES.map((side) => sides[side].configdata());
  const hints = [...data.map((name) => lastName(name)), ...(had === has ? [] : [stemOf(CONFIGDATA)])];
  const scripts = ancestors.filter((path) => !now.code.files.isMade(path)).map((path) => now.read(path).text ?? '');
  return scripts.some((text) => {
    const named = hints.filter((hint) => text.includes(hint));
    const code = named.length > 0 ? text.replace(/^[ \t]*#.*/gm, '') : '';
    return named.some((hint) => code.includes(hint));
  });
}

/** The generated files that a unit may read, that are installed, or that a link reads. */
function generatedNames(side: CodeSide): string[] {
  const { files, includers, contents } = side.code;
  const configured = [...files.configured].filter(isCompilerInput);
  const whole = [...contents().whole.keys()].filter((path) => files.generated.has(path) && !isDescription(path));
  return [...includers().generated(), ...configured, ...whole].map((path) => side.nameOf(path));
}

export function differingFiles(sides: Pair<CodeSide>, all: readonly string[]): DifferingFiles {
  const edited = all.filter((name) => !isDescription(name));
  let trials = 0;
  const inTree = edited.map((name) => ({ name, paths: both((side) => sides[side].inTree(name)) }));
  const editedAt = both((side) => new Map(inTree.map(({ name, paths }) => [paths[side], name])));
  const generators = new Set<string>();
  const generated = distinct(SIDES.flatMap((side) => generatedNames(sides[side]))).flatMap(
    (name): DifferingFile | never[] => {
      const paths = both(
        (side) => sides[side].made(name) ?? (edited.includes(name) ? sides[side].inTree(name) : undefined),
      );
      const madeFrom = distinct(
        SIDES.flatMap((side) => {
          const path = paths[side];
          return path === undefined
            ? []
            : sides[side].ancestorsOf(path).flatMap((input) => editedAt[side].get(input) ?? []);
        }),
      );
      for (const input of madeFrom) generators.add(input);
      const { old, new: now } = paths;
      if (old === undefined || now === undefined) return { name, paths, madeFrom };
      const isSuspect = (): boolean => madeFrom.length > 0 || mayDiffer(sides, { old, new: now }, edited);
      // Assembler and export lists take long to write. All else is simply written on both sides.
      if ((languageOf(name) === 'assembler' || isExportList(name)) && !isSuspect()) return [];
      collectYoungGarbage();
      const [was, is] = [sides.old.read(old), sides.new.read(now)];
      const doubt = is.doubt ?? was.doubt;
      if (doubt === undefined ? was.text === is.text : !isSuspect()) return [];
      const isTried = doubt !== undefined && languageOf(name) === 'assembler' && trials++ < MOST_TRIALS;
      const differs = isTried ? differsForSomeAssembler(sides, { old, new: now }) : undefined;
      return differs === false ? [] : { name, paths, madeFrom, doubt: differs ? SOME_ASSEMBLER : doubt };
    },
  );
  return { all: [...inTree, ...generated], generators };
}
