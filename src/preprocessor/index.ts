// Reads C source as a preprocessor would, with three values: a line is compiled, is not, or depends on unknown macros.
//
//   const preprocessor = new Preprocessor(filesOf(host), foresee);
//   const unit = preprocessor.read({ source, language: 'c', folder, options, system });
//   unit.line(header, 40); unit.lines(source); unit.why(header, 40); unit.macro('NAME'); unit.tokens(header);
//
// With a `system` whose headers can be read, every macro is known. Otherwise a name that nothing has defined is
// unknown, since the compiler or any header of the system might define it. The answers then rest on one assumption:
//
//   What we cannot read keeps to its own affairs. It includes none of the tree's files, and each of its macros stands
//   for one operand. It leaves alone the include guards, the names that `foresee` knows, the compiler's known macros,
//   and what the tree has defined, unless the name starts with `_` or is defined directly under a test of itself.
//
// That the tree defines a name somewhere does not make it the tree's own: portable code defines `PATH_MAX` and `EACCES`
// for the systems that lack them.

import { cached } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import { errnoText, HostError } from '../diagnostics/errno';
import type { Host } from '../host/host';
import { ALWAYS, Conditions } from './conditions';
import { Macros } from './macros';
import type { Setting } from './outcomes';
import { COMPILER, Outline } from './outline';
import { Header, SearchPath, within } from './search';
import { SplicedText } from './text';
import type { Compilation, Files, Foresight, Language, Option, System } from './types';
import { Unit } from './unit';
import { Walk } from './walk';

export { type FunctionSpan, findFunctions } from './functions';
export { type CodeToken, tokensOf } from './token-view';
export type * from './types';
export { Fate, isSameRoute, type Route, type Unit } from './unit';

export { COMPILER };
export const COMMAND_LINE = '<command line>';

/** The files as a host sees them. */
export function filesOf(host: Host): Files {
  return {
    realPath: (path) => host.realPath(path),
    read(path: string): string | undefined {
      try {
        return host.kind(path) === 'file' ? host.read(path) : undefined;
      } catch (error) {
        if (!(error instanceof HostError)) throw error;
        throw new UnigenError({ code: 'unreadable-file', message: `cannot read ${path}: ${errnoText(error.code)}` });
      }
    },
  };
}

/** What the compilations with the same options share. */
interface Start {
  readonly setting: Setting;
  /** The compiler's definitions and the options, as files that are read before the source. */
  readonly preludes: readonly Header[];
  readonly units: Map<string, Unit>;
}

/** Units share the work on their headers, so use one preprocessor for all of a build. Its files must not change. */
export class Preprocessor {
  private readonly conditions: Conditions = new Conditions();
  private readonly macros: Macros;
  private readonly files: Files;
  private readonly outlines = new Map<string, Outline | undefined>();
  private readonly byOnce = new Map<number, Outline>();
  private readonly starts = new Map<System | undefined, Map<string, Start>>();
  private walks: number = 0;

  constructor(files: Files, foresee: Foresight) {
    const realPaths = new Map<string, string | undefined>();
    this.files = {
      realPath: (path) => cached(realPaths, path, () => files.realPath(path)),
      read: (path) => files.read(path),
    };
    this.macros = new Macros(this.conditions, foresee);
  }

  read(compilation: Compilation): Unit {
    const { source, language, folder, options, system } = compilation;
    const key = `${language}\0${folder}\0${options.map(({ flag, value }) => flag + value).join('\0')}`;
    const starts = cached(this.starts, system, () => new Map<string, Start>());
    const { setting, preludes, units } = cached(starts, key, () => this.start(compilation));
    return cached(units, source, () => {
      const main = setting.search.open(within(folder, source));
      if (!main)
        throw new UnigenError({ code: 'unreadable-file', message: `cannot read ${source}: there is no such file` });
      const walk = (keepsTrace: boolean): Walk => {
        const walk = new Walk(setting, this.walks++, keepsTrace);
        for (const header of [...preludes, main]) walk.enter(header, ALWAYS, undefined, -1);
        return walk;
      };
      const outlineOf = (path: string): Outline | undefined => this.outlineOf(within(folder, path), language);
      return new Unit({ setting, outlines: this.byOnce, outlineOf, walk });
    });
  }

  private start(compilation: Compilation): Start {
    const { language, folder, options, system } = compilation;
    const search = new SearchPath(compilation, this.files, (path) => this.outlineOf(path, language));
    const prelude = (name: string, text: string): Header => {
      const outline = cached(this.outlines, `${language} ${name} ${text}`, () => this.outline(name, text, language));
      return new Header(outline as Outline, folder, -2, false);
    };
    // Each option is a text of its own, so that none can reach into the next. Files come after all macros.
    const lines = [
      ...options.flatMap(macroLine),
      ...options.flatMap(({ flag, value }) => (flag === '-include' ? `#include "${value}"` : [])),
    ];
    return {
      setting: { conditions: this.conditions, macros: this.macros, search, system },
      preludes: [prelude(COMPILER, system?.predefined ?? ''), ...lines.map((line) => prelude(COMMAND_LINE, line))],
      units: new Map(),
    };
  }

  private outlineOf(path: string, language: Language): Outline | undefined {
    const real = this.files.realPath(path);
    if (real === undefined) return undefined;
    return cached(this.outlines, `${language} ${real}`, () => {
      const bytes = this.files.read(real);
      return bytes === undefined ? undefined : this.outline(real, bytes, language);
    });
  }

  private outline(path: string, bytes: string, language: Language): Outline {
    const outline = new Outline(new SplicedText(path, bytes), language, this.macros, this.byOnce.size);
    this.byOnce.set(outline.once, outline);
    return outline;
  }
}

function macroLine({ flag, value }: Option): string | never[] {
  const [line] = value.split('\n');
  if (flag === '-D') return `#define ${line.includes('=') ? line.replace('=', ' ') : `${line} 1`}`;
  return flag === '-U' ? `#undef ${line}` : [];
}
