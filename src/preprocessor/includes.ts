// What an `#include` leads to, also where macros make its name.

import { ALWAYS, type Condition } from './conditions';
import { headerNameEnd } from './lexer';
import { headerNameOf, Reading, type Setting } from './outcomes';
import type { Header, SearchPath } from './search';

export interface Inclusion {
  /** `null` is a header that cannot be read here, and so counts as the system's. */
  readonly target: Header | null;
  readonly when: Condition;
}

/** The target of an `#include` whose name is written out, or `undefined` for any other. */
export function writtenTarget(search: SearchPath, header: Header, at: number): Header | null | undefined {
  const { text } = header.outline.file;
  const { name, operand } = header.outline.steps[at].directive;
  const end = headerNameEnd(text, operand);
  if (end <= operand + 2) return undefined;
  const wanted = { name: text.slice(operand + 1, end - 1), isQuoted: text[operand] === '"' };
  header.targets[at] = search.find(wanted, header, name === 'include_next') ?? null;
  return header.targets[at];
}

export function includesOf(setting: Setting, header: Header, at: number, when: Condition): Inclusion[] {
  const written = writtenTarget(setting.search, header, at);
  if (written !== undefined) return [{ target: written, when }];
  const { file, steps } = header.outline;
  const { directive } = steps[at];
  const reading = new Reading(setting, header, directive);
  const inclusions: Inclusion[] = [];
  reading.eachCase(
    (within) => {
      const tokens = reading.expanded();
      // A name that the system gives whole is that of a system header.
      if (tokens[0]?.kind === 'unknown') return void inclusions.push({ target: null, when: within });
      // The words of a file's name, such as `stdio` and `h`, are unknown too, but only capitals are meant as macros.
      const unknown = tokens.flatMap((token) => token.unknown).filter((name) => /^_|^[^a-z]+$/.test(name));
      if (unknown.length > 0) {
        const message = `which file this includes depends on ${unknown.join(', ')}, which is not known`;
        throw file.error(
          directive.start,
          message,
          "install the target's compiler, or define it",
          'unsupported-c-source',
        );
      }
      const target = setting.search.find(headerNameOf(tokens), header, directive.name === 'include_next');
      inclusions.push({ target: target ?? null, when: within });
    },
    (within, fault) => {
      if (within === ALWAYS || reading.isExhausted()) {
        throw file.error(directive.start, `this #include is not valid: ${fault}`, 'write "name" or <name>');
      }
      inclusions.push({ target: null, when: within });
    },
    when,
  );
  return inclusions;
}
