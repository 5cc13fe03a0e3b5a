// `require`, `do FILE` and `eval`.

import { Source } from '../../diagnostics/source';
import type { Interpreter } from '../interpreter';
import { builtinModule, isStandardModule } from '../modules/index';
import { str, truthy } from './convert';
import { fail, PerlError } from './errors';
import { LIST, type Result, SCALAR, type Value, type Want } from './values';

/** The release of Perl whose behaviour this one follows. */
export const PERL_VERSION = { major: 5, minor: 36, patch: 0 } as const;

/** Pragmas that the parser handles, which code may still `require`. */
export const PRAGMAS: ReadonlySet<string> = new Set(
  'strict warnings warnings::register integer feature utf8 bytes locale diagnostics mro re'.split(' '),
);

/** The numbers of `v1.2.3`, of a v-string, or of a decimal version, whose fraction counts in threes. */
function versionParts(version: Value): number[] {
  const text = str(version).replaceAll('_', '');
  if (/^[\0-\x1f]/.test(text)) return [...text].map((char) => char.charCodeAt(0));
  const [whole, ...rest] = text.replace(/^v/, '').split('.');
  const thousandths = (fraction: string): string[] =>
    fraction.match(/.{1,3}/g)?.map((part) => part.padEnd(3, '0')) ?? [];
  return [whole, ...(text[0] !== 'v' && rest.length === 1 ? thousandths(rest[0]) : rest)].map(Number);
}

export function compareVersions(left: Value, right: Value): number {
  const [a, b] = [versionParts(left), versionParts(right)];
  return Math.sign([...a, ...b].map((_, i) => (a[i] ?? 0) - (b[i] ?? 0)).find(Boolean) ?? 0);
}

/** `use VERSION`, or `no VERSION` for one that is not wanted. */
export function checkPerlVersion(version: string, isWanted: boolean = true): void {
  const own = `v${PERL_VERSION.major}.${PERL_VERSION.minor}.${PERL_VERSION.patch}`;
  if (compareVersions(own, version) >= 0 === isWanted) return;
  const [major, minor = 0, patch = 0] = versionParts(version);
  const named = `v${major}.${minor}.${patch}`;
  fail(
    `${isWanted ? `Perl ${named} required--this is only` : `Perls since ${named} too modern--this is`} ${own}, stopped`,
  );
}

function findSource(perl: Interpreter, path: string): Source | undefined {
  const folders = perl.glob('main::INC').array.values();
  const ownWay = perl.host.conventions.os === 'windows' ? /^(?:\.{0,2}[\\/]|[A-Za-z]:)/ : /^\.{0,2}\//;
  const candidates = ownWay.test(path) ? [path] : folders.map((folder) => `${str(folder)}/${path}`);
  for (const candidate of candidates) {
    const text = perl.io.readText(candidate);
    if (text === undefined) continue;
    const name = candidate === path ? path : candidate.replace(/^\.\//, '');
    return new Source(name, perl.onLoad?.(name, text) ?? text);
  }
  return undefined;
}

export function requireFile(perl: Interpreter, path: string): Value {
  const loaded = perl.glob('main::INC').hash;
  if (loaded.has(path)) return loaded.get(path) === undefined ? fail(`Attempt to reload ${path} aborted`) : 1;
  const install = builtinModule(path);
  if (install || PRAGMAS.has(path.replace(/\.pm$/, '').replace('/', '::'))) {
    loaded.set(path, path);
    install?.(perl);
    return 1;
  }
  const source = findSource(perl, path);
  if (!source) {
    const module = path.endsWith('.pm') ? path.slice(0, -3).replaceAll('/', '::') : undefined;
    const isStandard = module !== undefined && isStandardModule(module);
    const advice = isStandard ? "unigen's builtin Perl does not have" : 'you may need to install';
    const hint = module ? ` (${advice} the ${module} module)` : '';
    const folders = perl.glob('main::INC').array.values().map(str).join(' ');
    const error = new PerlError(`Can't locate ${path} in @INC${hint} (@INC contains: ${folders})`);
    if (isStandard) error.missingStandardModule = module;
    throw error;
  }
  loaded.set(path, source.file);
  let result: Value;
  try {
    result = perl.evaluate(source, { want: SCALAR, package: perl.callerPackage() }) as Value;
  } catch (error) {
    loaded.set(path, undefined);
    throw error;
  }
  if (truthy(result)) return result;
  loaded.delete(path);
  return fail(`${path} did not return a true value`);
}

export function doFile(perl: Interpreter, path: string, want: Want): Result {
  const source = findSource(perl, path);
  perl.glob('main::@').scalar.value = '';
  if (!source) return undefined;
  perl.glob('main::INC').hash.set(path, source.file);
  return evalBlock(perl, want, () => perl.load(source, { package: perl.callerPackage() }).run(want));
}

export function evalBlock(perl: Interpreter, want: Want, block: () => Result): Result {
  const lastError = perl.glob('main::@');
  let result: Result = want === LIST ? [] : undefined;
  lastError.scalar.value = '';
  const error = perl.attempt(() => {
    result = perl.inEvalFrame(want, block);
  });
  lastError.scalar.value = error ? error.value : '';
  return result;
}
