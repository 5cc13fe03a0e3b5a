// Which of the names that two builds both list for export have lost their definition, or gained one.

import { once, sameItems } from '../../collections';
import type { Definitions, SymbolDefinition } from '../../shipping/abi/definitions';
import type { LibraryPart } from '../../shipping/linked-library';

export interface Vanished {
  /** The names that are surely no longer defined, with where they were. */
  readonly names: ReadonlyMap<string, SymbolDefinition>;
  /** Why there may be more. */
  readonly doubt?: string;
}

/** The parts of `own` that `other` lacks, or that are written otherwise there. */
export function editedParts(own: Definitions, other: Definitions): LibraryPart[] {
  const theirs = new Map(other.parts.map((part) => [part.source, part]));
  return own.parts.filter((part) => {
    const twin = theirs.get(part.source);
    return twin?.isArchived !== part.isArchived || !sameItems(other.writtenAs(twin).flat(), own.writtenAs(part).flat());
  });
}

/** What `before` defines of `names`, and `after` does not. Only a name that is not soon found makes all sources be read. */
export function vanished(names: Iterable<string>, before: Definitions, after: Definitions): Vanished {
  const staying = new Set(after.parts.map(({ source }) => source));
  const gone = before.parts.find(({ source }) => !staying.has(source));
  const lost = new Map<string, SymbolDefinition>();
  let doubt: string | undefined;
  // A source that cannot be read may define anything, unless it is the same as in a build where C defines that name.
  const newUnread = once(() => editedParts(after, before).filter((part) => after.unread().includes(part)));
  for (const name of names) {
    const is = after.find(name);
    if (is.some(({ certain }) => certain)) continue;
    const was = before.find(name);
    const sure = was.find(({ certain }) => certain);
    const dropped = was.find(({ source }) => !is.some((other) => other.source === source));
    if (sure) {
      const heir = is[0]?.source ?? newUnread()[0]?.source;
      if (heir === undefined) lost.set(name, sure);
      else doubt ??= `${name} is defined by ${sure.source} on one side, and only perhaps by ${heir} on the other`;
    } else if (dropped) doubt ??= `${dropped.source} may define ${name} on one side, and does not on the other`;
    else if (was.length === 0 && gone)
      doubt ??= `only one side has ${gone.source}, and no source is seen to define ${name}`;
  }
  return { names: lost, doubt };
}
