// The modules that work on files and folders: Cwd, FindBin, File::Copy, File::Compare and File::Find.

import { errnoNumber } from '../../diagnostics/errno';
import { childPath, lastName } from '../../host/conventions/paths';
import type { Interpreter, NativeSub } from '../interpreter';
import { isPlain, str, truthy } from '../runtime/convert';
import { localScalar } from '../runtime/local';
import { Code, PerlHash, type Scalar, type Value } from '../runtime/values';
import { defineModule } from './define';
import { callIo, readAll } from './handles';
import { pathRules } from './path-rules';
import { basename, dirname } from './paths';

export function lastError(perl: Interpreter): string {
  return str(perl.glob('main::!').scalar.value);
}

/** The last name of the path need not exist. */
function realPath(perl: Interpreter, path: string): string | undefined {
  const absolute = perl.io.path(path || '.');
  const whole = perl.host.realPath(absolute);
  if (whole !== undefined) return whole;
  const folder = perl.host.realPath(dirname(absolute));
  if (folder !== undefined && perl.host.kind(folder) === 'folder') return childPath(folder, basename(absolute));
  perl.io.errno(folder === undefined ? 'ENOENT' : 'ENOTDIR');
  return undefined;
}

/** Cwd gives forward slashes on every host. */
function asCwdSpells({ host, io }: Interpreter, path: string): string {
  return host.conventions.os === 'windows' ? io.spell(path).replaceAll('\\', '/') : path;
}

export function currentFolder(perl: Interpreter): string {
  return asCwdSpells(perl, perl.cwd);
}

function realName(perl: Interpreter, name: string): string | undefined {
  const { host, io } = perl;
  if (host.conventions.os === 'unix') return realPath(perl, name);
  // Windows' Perl follows no link, and wants the file to be there.
  const path = io.path(name || '.');
  return host.kind(path) ? asCwdSpells(perl, path) : io.errno('ENOENT');
}

export function installCwd(perl: Interpreter): void {
  const current: NativeSub = () => realName(perl, '.');
  const real: NativeSub = ([path]) => realName(perl, str(path));
  defineModule(perl, 'Cwd', {
    version: '3.84',
    defaults: 'cwd getcwd fastcwd fastgetcwd',
    functions: {
      cwd: current,
      getcwd: current,
      fastcwd: current,
      fastgetcwd: current,
      abs_path: real,
      fast_abs_path: real,
      realpath: real,
    },
  });
}

export function installFindBin(perl: Interpreter): void {
  const { dirname, basename } = pathRules(perl.host.conventions);
  const locate = (): undefined => {
    const script = str(perl.glob('main::0').scalar.value);
    const real = realName(perl, script) ?? script;
    const folder = realName(perl, dirname(script));
    const found = {
      Bin: folder,
      Dir: folder,
      Script: basename(script),
      RealBin: dirname(real),
      RealDir: dirname(real),
      RealScript: basename(real),
    };
    for (const [name, value] of Object.entries(found)) perl.glob(`FindBin::${name}`).scalar.value = value;
  };
  const variables = '$Bin $Dir $Script $RealBin $RealDir $RealScript';
  defineModule(perl, 'FindBin', { version: '1.53', variables, tags: { ALL: '*' }, methods: { again: locate } });
  locate();
}

export function isRealFolder(perl: Interpreter, absolute: string): boolean {
  return perl.host.kind(absolute) === 'folder' && perl.host.readLink(absolute) === undefined;
}

function contentOf(perl: Interpreter, file: Value): string | undefined {
  return isPlain(file) ? perl.io.readFile(str(file)) : readAll(perl, file);
}

export function installFileCopy(perl: Interpreter): void {
  const destination = (from: Value, to: Value): string => {
    const path = perl.io.path(to);
    return perl.host.kind(path) === 'folder' ? childPath(path, lastName(perl.io.path(from))) : path;
  };
  const copy =
    (keepMode: boolean): NativeSub =>
    ([from, to]) => {
      const content = contentOf(perl, from);
      if (content === undefined) return 0;
      if (!isPlain(to)) {
        callIo(perl, 'binmode', [to]);
        return Number(perl.io.write(to, content));
      }
      const path = destination(from, to);
      const mode = keepMode && !perl.host.kind(path) ? perl.host.status(perl.io.path(from))?.mode : undefined;
      return Number(
        perl.io.succeeds(() => {
          perl.host.write(path, content);
          if (mode !== undefined) perl.host.setMode(path, mode & 0o777);
        }),
      );
    };
  const move =
    (keepMode: boolean): NativeSub =>
    ([from, to], want) => {
      const { host, io } = perl;
      const [source, path] = [io.path(from), destination(from, to)];
      if (io.succeeds(() => host.rename(source, path))) return 1;
      // Nothing can be renamed to another file system.
      if (io.errorNumber !== errnoNumber('EXDEV') || !copy(keepMode)([from, to], want)) return 0;
      return Number(
        io.succeeds(() => {
          host.setModified(path, host.status(source)?.modifiedMs ?? Date.now());
          host.remove(source);
        }),
      );
    };
  defineModule(perl, 'File::Copy', {
    version: '2.39',
    defaults: 'copy move',
    functions: { copy: copy(false), cp: copy(true), move: move(false), mv: move(true) },
  });
}

export function installFileCompare(perl: Interpreter): void {
  const compare: NativeSub = ([first, second, differ]) => {
    const [a, b] = [contentOf(perl, first), contentOf(perl, second)];
    if (a === undefined || b === undefined) return -1;
    if (!(differ instanceof Code)) return Number(a !== b);
    const [left, right] = [a, b].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
    return Number(
      left.length !== right.length || left.some((line, at) => truthy(perl.invokeScalar(differ, [line, right[at]]))),
    );
  };
  defineModule(perl, 'File::Compare', {
    version: '1.1007',
    defaults: 'compare',
    functions: { compare, cmp: compare, compare_text: compare },
  });
}

export function installFileFind(perl: Interpreter): void {
  const find =
    (depthFirst: boolean): NativeSub =>
    ([wanted, ...roots]) => {
      const options = wanted instanceof PerlHash ? wanted : PerlHash.of([['wanted', wanted]]);
      if (truthy(options.get('follow')) || truthy(options.get('follow_fast')))
        perl.unsupported('following links in File::Find');
      const [mark, cwd] = [perl.undo.length, perl.cwd];
      try {
        const finder = new Finder(perl, options, depthFirst || truthy(options.get('bydepth')));
        for (const root of roots.map(str)) finder.start(root.replace(/(?<=.)\/$/, ''));
      } finally {
        perl.cwd = cwd;
        perl.unwind(mark);
      }
      return [];
    };
  defineModule(perl, 'File::Find', {
    version: '1.40',
    defaults: '*',
    functions: { find: find(false), finddepth: find(true) },
  });
}

class Finder {
  private readonly origin: string;
  private readonly variables: Scalar[];

  constructor(
    private readonly perl: Interpreter,
    private readonly options: PerlHash,
    private readonly depthFirst: boolean,
  ) {
    this.origin = perl.cwd;
    const names = ['_', 'File::Find::name', 'File::Find::dir', 'File::Find::prune'];
    this.variables = names.map((name) => localScalar(perl, perl.glob(name)));
  }

  start(root: string): void {
    const { dirname, basename } = pathRules(this.perl.host.conventions);
    const kind = this.perl.host.kind(this.locate(root));
    localScalar(this.perl, this.perl.glob('File::Find::topdir')).value = root;
    if (kind === 'folder') this.walk(root, root, '.');
    else if (kind) this.visit(this.options.get('wanted'), root, dirname(root), basename(root));
    else this.perl.warn(`Can't stat ${root}: No such file or directory\n`);
  }

  private locate(name: string): string {
    return this.perl.host.conventions.locate(this.origin, name);
  }

  private visit(callback: Value, path: string, folder: string, name: string, args: string[] = []): Value[] {
    const staysPut = truthy(this.options.get('no_chdir'));
    if (!staysPut) this.perl.cwd = realPath(this.perl, this.locate(folder)) ?? this.origin;
    for (const [index, value] of [staysPut ? path : name, path, folder, 0].entries())
      this.variables[index].value = value;
    return this.perl.invokeList(callback, args);
  }

  /** In each folder the files come first, then the folders. */
  private walk(path: string, folder: string, name: string): void {
    const [wanted, before, after] = ['wanted', 'preprocess', 'postprocess'].map((key) => this.options.get(key));
    if (!this.depthFirst) {
      this.visit(wanted, path, folder, name);
      if (truthy(this.variables[3].value)) return;
    }
    const absolute = this.locate(path);
    let names = this.perl.io.attempt(() => this.perl.io.list(absolute)) ?? [];
    if (before) names = this.visit(before, path, path, name, names).map(str);
    const folders = new Set(names.filter((child) => isRealFolder(this.perl, this.locate(childPath(path, child)))));
    for (const child of names) if (!folders.has(child)) this.visit(wanted, childPath(path, child), path, child);
    for (const child of folders) this.walk(childPath(path, child), path, child);
    if (after) this.visit(after, path, path, name);
    if (this.depthFirst) this.visit(wanted, path, folder, name);
  }
}
