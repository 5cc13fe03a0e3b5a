// Follows `#include`, under whichever conditions, to find the headers that an export must hold and the folders to search.

import { posix } from 'node:path';
import { cached } from '../../collections';
import type { Reporter } from '../../diagnostics/diagnostic';
import { childPath } from '../../host/conventions/paths';
import { codeOf, HEADER } from '../../shipping/contents';
import { notExportable } from '../refusal';
import type { Files } from './files';
import { type Machine, TOP } from './machine';

const INCLUDE =
  /^[ \t]*(?:#[ \t]*(?:include(?:_next)?|import|embed)|[.%](?:include|incbin))\b[ \t]*("[^"\n]+"|<[^>\n]+>|\w+)/gm;
const NAMING_MACRO = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+("[^"\n]+"|<[^>\n]+>)/gm;
/** A symlink may lead back to its own folder. */
const DEEPEST = 8;

/** What some sources reach with one list of folders. */
export interface Reach {
  /** Each name that is searched for in the folders, with the file that it leads to. */
  readonly found: Map<string, string | undefined>;
  /** The folders to search in the export. Some may have been added, since generated files lie apart there. */
  readonly folders: string[];
  /** The headers that only the consumer's build can write. */
  readonly built: Set<string>;
}

export class Includes {
  /** The paths that were tried, and where there is no file. */
  readonly vacant = new Set<string>();
  private readonly directives = new Map<string, string[]>();
  /** The files that a macro may name, in any file that was read. */
  private readonly macros = new Map<string, Set<string>>();

  constructor(
    private readonly files: Files,
    private readonly machine: Machine,
    private readonly report: Reporter,
  ) {}

  /** The first file of this name in the folders. Those that are not in the tree count as having none. */
  search(name: string, folders: readonly string[]): string | undefined {
    for (const folder of folders) {
      const file = posix.join(folder, name);
      if (posix.isAbsolute(folder) || posix.isAbsolute(name) || file.startsWith('../')) continue;
      if (this.files.kindOf(file)) return file;
      this.vacant.add(file);
    }
    return undefined;
  }

  reach(sources: readonly string[], searched: readonly string[], defines: readonly string[]): Reach {
    const reach: Reach = { found: new Map(), folders: [...searched], built: new Set() };
    const reached = new Set(sources);
    const computed = new Map<string, string>();
    const follow = (from: string, written: string): void => {
      const file = this.resolve(from, written, reach);
      if (file !== undefined) reached.add(file);
    };
    const followed = new Set<string>();
    do {
      for (const file of reached) {
        if (followed.size === followed.add(file).size) continue;
        if (this.files.kindOf(file) === 'built') {
          if (!sources.includes(file)) reach.built.add(file);
          for (const header of this.headersFor(file, reach)) reached.add(header);
          continue;
        }
        for (const written of this.directivesOf(file))
          if (/^\w/.test(written)) computed.set(written, file);
          else follow(file, written);
      }
      for (const [macro, file] of computed) for (const written of this.valuesOf(macro, defines)) follow(file, written);
    } while (followed.size < reached.size);
    for (const [macro, file] of computed)
      if (this.valuesOf(macro, defines).length === 0) this.reportUnknown(macro, file);
    const hidden = [...reach.found].find(([name, file]) => this.search(name, reach.folders) !== file);
    if (hidden) throw notExportable(sources[0], `once generated files lie apart, ${hidden[0]} would be another file`);
    return reach;
  }

  private resolve(from: string, written: string, { found, folders }: Reach): string | undefined {
    const name = written.slice(1, -1).replaceAll('\\', '/');
    const searched = (): string | undefined => cached(found, name, () => this.search(name, folders));
    const beside = written[0] === '"' ? this.search(name, [posix.dirname(from)]) : undefined;
    if (beside === undefined) return searched();
    if (this.files.kindOf(from) === 'tree' && this.files.kindOf(beside) === 'tree') return beside;
    // The two do not lie side by side in the export, so the search must lead from one to the other.
    if (searched() === undefined && !name.includes('..')) {
      folders.push(posix.dirname(from));
      found.set(name, beside);
    }
    if (searched() === beside) return beside;
    const fix = `include it by its path from a folder of INCLUDE`;
    throw notExportable(from, `${written} would not lead to ${beside} once generated files lie apart`, fix);
  }

  private directivesOf(file: string): string[] {
    return cached(this.directives, file, () => {
      const text = this.files.take(file);
      // Most of what is generated is assembler with no directive, and large.
      const code = /include|import|embed|incbin|define/.test(text) ? codeOf(text) : '';
      for (const [, macro, value] of code.matchAll(NAMING_MACRO))
        cached(this.macros, macro, () => new Set()).add(value);
      // In assembler, `#` also starts a comment.
      const isDirective = (written: string): boolean => !/\.s$|\.asm$/.test(file) || written[0] === '"';
      return Array.from(code.matchAll(INCLUDE), ([, written]) => written).filter(isDirective);
    });
  }

  private valuesOf(macro: string, defines: readonly string[]): string[] {
    const given = defines
      .filter((define) => define.startsWith(`${macro}=`))
      .map((each) => each.slice(macro.length + 1));
    return [...given.filter((value) => /^["<]/.test(value)), ...(this.macros.get(macro) ?? [])];
  }

  private reportUnknown(macro: string, file: string): void {
    this.report({
      severity: 'warning',
      code: 'unknown-header',
      message: `${file} includes ${macro}, and it is not known which file that is`,
      fix: 'if it is a file of the tree, name it in a DEPEND of the source, so that it is exported',
    });
  }

  /** What a file that is not written yet will include is not known, so it gets every header within its reach. */
  private headersFor(file: string, { folders, found }: Reach): string[] {
    if (!folders.includes(posix.dirname(file))) folders.push(posix.dirname(file));
    const below = (folder: string, depth: number): string[] =>
      this.machine.kind(childPath(TOP, folder)) !== 'folder' || depth > DEEPEST
        ? []
        : this.machine.list(childPath(TOP, folder)).flatMap((name) => {
            const path = posix.join(folder, name);
            return name.startsWith('.') ? [] : HEADER.test(name) ? [path] : below(path, depth + 1);
          });
    const made = this.files.headersWithRules();
    return folders.flatMap((folder) =>
      [...below(folder, 0), ...made].flatMap((header) => {
        const name = posix.relative(folder, header);
        const isUsable = !name.startsWith('../') && this.files.kindOf(header) !== 'built';
        return (isUsable && cached(found, name, () => this.search(name, folders))) || [];
      }),
    );
  }
}
