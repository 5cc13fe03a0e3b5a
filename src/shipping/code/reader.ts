// Preprocesses the units of a build, each with its own options and with what its compiler tells of itself.

import { languageOf } from '../../actions/file-names';
import { preprocessingOf } from '../../actions/index';
import type { Compilation } from '../../actions/types';
import { cached, distinct, once } from '../../collections';
import { childPath, parentPath } from '../../host/conventions/paths';
import { type Foresight, type Option, Preprocessor, type System } from '../../preprocessor/index';
import { readCompileCommand } from '../compile-command';
import type { Compilers } from '../system-macros';
import { doubtOf } from './doubts';
import type { BuildFiles } from './files';
import type { CodeUnit, Reading } from './types';

/** The folders that a program must search to find installed headers by the names that they are installed under. */
export function headerFoldersOf(units: readonly CodeUnit[]): string[] {
  const folders = units.flatMap(({ action, source, holders }) => {
    const name = /(?:^|\/)include(\/.*)/.exec(holders[0]?.installed.replace(/^.*(?=\/include\/)/, '') ?? '')?.[1];
    if (action) return [];
    return name !== undefined && source.endsWith(name) ? source.slice(0, -name.length) : parentPath(source);
  });
  return distinct(folders);
}

export class Reader {
  private readonly preprocessor: () => Preprocessor;
  private readonly forPrograms: () => Preprocessor;
  private readonly readings = new Map<CodeUnit, Reading>();

  /** Without `compilers`, none is asked. */
  constructor(
    private readonly files: BuildFiles,
    foresee: (isForBuild: boolean) => Foresight,
    private readonly compilers: Compilers | undefined,
    private readonly headerFolders: readonly string[],
  ) {
    this.preprocessor = once(() => new Preprocessor(files, foresee(true)));
    this.forPrograms = once(() => new Preprocessor(files, foresee(false)));
  }

  read(unit: CodeUnit): Reading {
    return cached(this.readings, unit, (): Reading => {
      try {
        return this.firstReading(unit);
      } catch (error) {
        return { kind: 'unread', doubt: doubtOf(error) };
      }
    });
  }

  /** What the compiler of a unit tells of itself, if it can be asked and is for the target. */
  systemOf({ call }: CodeUnit): System | undefined {
    try {
      const command = call && readCompileCommand(this.wordsOf(call), call.source);
      return command && this.compilers?.ask(command).system;
    } catch (error) {
      doubtOf(error);
      return undefined;
    }
  }

  /** Whether the compiler of a unit has a header of this name among its own. */
  hasSystemHeader(unit: CodeUnit, name: string): boolean {
    return !!this.systemOf(unit)?.folders.some((folder) => this.files.host.kind(childPath(folder, name)) === 'file');
  }

  private wordsOf({ tool, defines, includes, flags, source }: Compilation): string[] {
    return [...tool, ...includes.map((path) => `-I${path}`), ...defines.map((each) => `-D${each}`), ...flags, source];
  }

  private firstReading({ source, action, call }: CodeUnit): Reading {
    const { files } = this;
    const { folder } = files;
    if (!action) {
      // Any compiler may read an installed header, with any macros but the tree's own.
      const options = this.headerFolders.map((value): Option => ({ flag: '-I', value }));
      return { kind: 'preprocessed', unit: this.forPrograms().read({ source, language: 'c', folder, options }) };
    }
    const unread = (what: string): Reading => ({ kind: 'unread', doubt: what });
    if (!call || !('program' in action))
      return unread(`the commands that compile ${files.nameOf(source)} are not understood`);
    const [unexpanded] = action.unexpanded ?? [];
    if (unexpanded !== undefined) return unread(`only a shell can work out ${unexpanded} in the compiler's command`);
    const isAssembler = languageOf(call.source) === 'assembler';
    // Microsoft's compiler preprocesses whatever it is given.
    const forced = isAssembler && preprocessingOf(action) ? ['-x', 'assembler-with-cpp'] : [];
    const words = this.wordsOf(call);
    const command = readCompileCommand([...words.slice(0, -1), ...forced, call.source], call.source);
    if (!command)
      return isAssembler ? { kind: 'plain' } : unread(`the language of ${files.nameOf(source)} is not read`);
    const options = command.options.map(({ flag, value }) => ({
      flag,
      value: flag === '-D' || flag === '-U' || flag === '-include' ? value : files.locate(value),
    }));
    const { system, doubt } = this.compilers?.ask(command) ?? { doubt: 'no compiler was asked' };
    const unit = this.preprocessor().read({ source, language: command.language, folder, options, system });
    return { kind: 'preprocessed', unit, doubt };
  }
}
