// Finds a folder's path within commands and other text.

/** A path starts a word, or follows an option such as `-I`. */
const PATH_START = String.raw`(?<=^|[^\w./\\+-]|(?:^|[\s"'=])[-/][A-Za-z]+)`;
export const PATH_END = String.raw`(?![\w.+@-])`;

export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Replaces `folder` where it is a whole path or the start of one. `below` replaces it together with its slash. */
export function replaceFolder(
  text: string,
  folder: string,
  whole: string,
  below: string = `${whole}/`,
  slash: string = '/',
): string {
  // Looking behind only once the folder is found keeps the search a plain scan.
  const pattern = new RegExp(
    `${literal(folder)}(?<=${PATH_START}${literal(folder)})(?:(${literal(slash)})|${PATH_END})`,
    'gm',
  );
  return text.replace(pattern, (_, found: string | undefined) => (found ? below : whole));
}
