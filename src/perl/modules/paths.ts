// Unix path arithmetic with the results of File::Spec and File::Basename. No file is looked at, and `..` is kept.

/** Finds anything that `canonpath` would change. Most paths have nothing. */
const UNTIDY = /\/\/|(?:^|\/)\.(?:\/|$)|^\/\.\.|\/$/;

export function canonpath(path: string): string {
  if (!UNTIDY.test(path)) return path;
  const names = namesOf(path);
  if (path[0] !== '/') return names.join('/') || '.';
  while (names[0] === '..') names.shift();
  return `/${names.join('/')}`;
}

function namesOf(path: string): string[] {
  const names: string[] = [];
  for (let start = 0; start < path.length; ) {
    const end = (path.indexOf('/', start) + 1 || path.length + 1) - 1;
    if (end - start > 1 || (end > start && path[start] !== '.')) names.push(path.slice(start, end));
    start = end + 1;
  }
  return names;
}

export function catdir(...folders: string[]): string {
  if (folders.length === 0) return '';
  return canonpath(folders.join('/') || '/');
}

export function catfile(...parts: string[]): string {
  const file = canonpath(parts.pop() ?? '');
  if (parts.length === 0) return file;
  const folder = catdir(...parts);
  return folder === '/' ? folder + file : `${folder}/${file}`;
}

export function isAbsolute(path: string): boolean {
  return path[0] === '/';
}

/** `base` is absolute. */
export function rel2abs(path: string, base: string): string {
  return canonpath(isAbsolute(path) ? path : `${base}/${path}`);
}

/** A relative `path` or `base` starts at `cwd`, which is absolute. An empty `base` is `cwd`. */
export function abs2rel(path: string, base: string, cwd: string): string {
  const to = namesOf(rel2abs(path, cwd));
  const from = namesOf(rel2abs(base, cwd));
  let shared = 0;
  while (shared < to.length && to[shared] === from[shared]) shared++;
  if (shared === to.length && shared === from.length) return '.';
  // The way back from the base, last step first. A `..` in the base takes back a step up, or must be undone by name.
  const way: string[] = [];
  const position = to.slice(0, shared);
  for (const name of from.slice(shared)) {
    const left = name === '..' ? position.pop() : undefined;
    if (name !== '..') position.push(name);
    if (name === '..' && way.at(-1) === '..') way.pop();
    else if (name !== '..' || left !== undefined) way.push(left ?? '..');
  }
  return way.reverse().concat(to.slice(shared)).join('/');
}

function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

export function dirname(path: string): string {
  const trimmed = withoutTrailingSlashes(path);
  const slash = trimmed.lastIndexOf('/');
  return slash < 0 ? '.' : withoutTrailingSlashes(trimmed.slice(0, slash + 1));
}

export function basename(path: string): string {
  const trimmed = withoutTrailingSlashes(path);
  return trimmed === '/' ? trimmed : trimmed.slice(trimmed.lastIndexOf('/') + 1);
}

export function fileparse(path: string): [folder: string, name: string] {
  const start = path.lastIndexOf('/') + 1;
  return [path.slice(0, start) || './', path.slice(start)];
}
