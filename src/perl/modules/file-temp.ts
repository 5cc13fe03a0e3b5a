// File::Temp. What is to be removed goes when the program ends, since objects have no destructors here.

import type { Interpreter, NativeSub } from '../interpreter';
import { str, truthy } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { type Glob, LIST, Scalar, type Value } from '../runtime/values';
import { classOf, defineModule, inherit, namedArguments } from './define';
import { removePaths } from './file-path';
import { temporaryFolder } from './file-spec';
import { lastError } from './files';
import { callIo, newHandle } from './handles';
import { pathRules } from './path-rules';

type Options = Map<string, Value>;

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

function optionsOf(args: Value[]): Options {
  return namedArguments(args.length % 2 === 1 ? ['template', ...args] : args);
}

function unusedPath(perl: Interpreter, options: Options): string {
  const { randomInt } = require('node:crypto') as typeof import('node:crypto');
  const template = str(options.get('template') ?? 'XXXXXXXXXX');
  if (!template.endsWith('XXXX')) fail("The template must end with at least 4 'X' characters");
  const inTemporary = !options.has('template') || truthy(options.get('tmpdir'));
  const folder = options.get('dir') ?? (inTemporary ? temporaryFolder(perl) : undefined);
  const name = template.replace(/X(?=X*$)/g, () => LETTERS[randomInt(LETTERS.length)]) + str(options.get('suffix'));
  const path = folder === undefined ? name : pathRules(perl.host.conventions).catfile(str(folder), name);
  return perl.host.kind(perl.io.path(path)) ? unusedPath(perl, options) : path;
}

export function installFileTemp(perl: Interpreter): void {
  const doomed: string[] = [];
  perl.endBlocks.unshift(perl.nativeSub(() => removePaths(perl, doomed)));
  const create = (options: Options, removeAtEnd: Value, make: (absolute: string) => void): string => {
    const path = unusedPath(perl, options);
    const absolute = perl.io.path(path);
    if (!perl.io.succeeds(() => make(absolute))) fail(`Could not create ${path}: ${lastError(perl)}`);
    if (truthy(removeAtEnd)) doomed.push(perl.io.spell(absolute));
    return path;
  };
  const folder = (options: Options, removeAtEnd: Value): string =>
    create(options, removeAtEnd, (absolute) => {
      perl.host.makeFolder(absolute);
      perl.host.setMode(absolute, 0o700);
    });
  /** The handle's scalar holds the file's name. */
  const file = (options: Options, removeAtEnd: Value): Glob => {
    const handle = newHandle();
    handle.scalar.value = create(options, removeAtEnd, (absolute) => {
      perl.host.write(absolute, '');
      perl.host.setMode(absolute, 0o600);
    });
    callIo(perl, 'open', [handle, '+>', handle.scalar.value]);
    return handle;
  };
  const nameOf: NativeSub = ([self]) => (self instanceof Scalar ? self : (self as Glob).scalar).value;
  defineModule(perl, 'File::Temp', {
    version: '0.2311',
    functions: {
      tempfile: (args, want) => {
        const options = optionsOf(args);
        if (want === LIST && !truthy(options.get('open') ?? 1)) return [undefined, unusedPath(perl, options)];
        const handle = file(options, want !== LIST || truthy(options.get('unlink')) ? 1 : 0);
        return want === LIST ? [handle, handle.scalar.value] : handle;
      },
      tempdir: (args) => folder(optionsOf(args), optionsOf(args).get('cleanup')),
    },
    methods: {
      new: ([like, ...args]) => perl.bless(file(optionsOf(args), optionsOf(args).get('unlink') ?? 1), classOf(like)),
      newdir: ([, ...args]) =>
        perl.bless(new Scalar(folder(optionsOf(args), optionsOf(args).get('cleanup') ?? 1)), 'File::Temp::Dir'),
      filename: nameOf,
    },
  });
  inherit(perl, 'File::Temp', 'IO::Handle');
  perl.package('File::Temp').overloads.set('""', perl.nativeSub(nameOf));
  perl.package('File::Temp::Dir').overloads.set('""', perl.define('File::Temp::Dir::dirname', nameOf));
}
