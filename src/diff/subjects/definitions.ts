// Which of the names that two builds both list for export have lost their definition, or gained one.

import { sameItems } from '../../collections';
import type { Definitions, SymbolDefinition } from '../../shipping/abi/definitions';
import type { LibraryPart } from '../../shipping/linked-library';

export interface Vanished {
  /** The names that are surely no longer defined, with where they were. */
  readonly names: ReadonlyMap<string, SymbolDefinition>;
  /** Why there may be more. */
  readonly doubt?: string;
}

/** A source that cannot be read may define anything, unless it is the same as in a build where C defines that name. */
function newUnread(before: Definitions, after: Definitions): LibraryPart | undefined {
  return after.unread().find((part) => {
    const earlier = before.unread().find(({ source }) => source === part.source);
    return !earlier || !sameItems(before.writtenAs(earlier).flat(), after.writtenAs(part).flat());
  });
}

/** What `before` defines of `names`, and `after` does not. */
export function vanished(names: Iterable<string>, before: Definitions, after: Definitions): Vanished {
  const staying = new Set(after.parts.map(({ source }) => source));
  const gone = before.parts.find(({ source }) => !staying.has(source));
  const lost = new Map<string, SymbolDefinition>();
  let doubt: string | undefined;
  for (const name of names) {
    const [was, is] = [before.all(name), after.all(name)];
    if (is.some(({ certain }) => certain)) continue;
    const sure = was.find(({ certain }) => certain);
    const dropped = was.find(({ source }) => !is.some((other) => other.source === source));
    if (sure) {
      const heir = is[0]?.source ?? newUnread(before, after)?.source;
      if (heir === undefined) lost.set(name, sure);
      else doubt ??= `${name} is defined by ${sure.source} on one side, and only perhaps by ${heir} on the other`;
    } else if (dropped) doubt ??= `${dropped.source} may define ${name} on one side, and does not on the other`;
    else if (was.length === 0 && gone)
      doubt ??= `only one side has ${gone.source}, and no source is seen to define ${name}`;
  }
  return { names: lost, doubt };
}
