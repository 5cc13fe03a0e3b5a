// Works out the record of a build folder that has none: one made by Configure itself, or by a unigen that kept none.

import { posix } from 'node:path';
import { spellingOf } from '../buildinfo/spelling';
import { childPath } from '../host/conventions/paths';
import type { Host } from '../host/host';
import { conventionsOf } from '../host/platform/index';
import { OUR_HEADER } from '../project/rules/receipts';
import { VARIABLES } from '../project/settings/variables';
import { splitWords } from '../shell/calls';
import { type BuildRecord, cannotReconfigure, isRequest, type RecordedRequest, readVersioned } from './build-record';
import { type Data, type DataMap, mapAt, readConfigdata, stringsIn } from './configdata';

export const CONFIGDATA = 'configdata.pm';
const ARGUMENTS_FILE = '.unigen/arguments.json';
const ARGUMENTS_VERSION = 1;

function textIn(host: Host, build: string, name: string): string {
  const path = childPath(build, name);
  return host.kind(path) === 'file' ? host.read(path) : '';
}

/** The `%config` of a folder's configdata.pm. */
export function configIn(host: Host, build: string): DataMap | undefined {
  const text = textIn(host, build, CONFIGDATA);
  if (!/^package configdata;/m.test(text)) return undefined;
  return mapAt(readConfigdata(childPath(build, CONFIGDATA), text, ['config']), 'config');
}

/** What Configure notes for its own `reconfigure`. */
export function configuresRequest(config: DataMap, build: string): RecordedRequest {
  const [source = '.'] = stringsIn(config.get('sourcedir'));
  // Only File::Spec for Windows puts a backslash before the name.
  const hostOs = stringsIn(config.get('build_infos')).some((name) => name.endsWith('\\build.info'))
    ? 'windows'
    : undefined;
  const conventions = conventionsOf(hostOs);
  const texts = (data: Data | undefined): string[] => stringsIn(data).map(conventions.decode);
  const env = Array.from(mapAt(config, 'perlenv'), ([name, value]) => [name, texts(value)[0] ?? null]);
  return {
    source: spellingOf(conventions, build).fromPerl(source),
    args: texts(config.get('perlargv')),
    env: Object.fromEntries(env),
    ...(hostOs && { hostOs }),
  };
}

/** The flags that the folder's own build file regenerates it with. */
function regenerationFlags(text: string): Partial<RecordedRequest> & { compileCommands: boolean; model?: string } {
  const command = / generate ('?--source=.*) reconfigure$/m.exec(text)?.[1] ?? '';
  const words = splitWords(command.replaceAll('$$', '$')) ?? [];
  const value = (name: string): string | undefined =>
    words.find((word) => word.startsWith(`--${name}=`))?.slice(`--${name}=`.length);
  return {
    backend: value('backend') as RecordedRequest['backend'],
    compileCommands: words.includes('--compile-commands'),
    model: value('model'),
    perl: value('perl'),
    native: !words.includes('--no-native'),
  };
}

function projectsRequest(host: Host, build: string, source: string): RecordedRequest | undefined {
  const path = childPath(build, ARGUMENTS_FILE);
  const stored = readVersioned(host, path, ARGUMENTS_VERSION);
  if (!stored) return undefined;
  const request = { source, args: stored.args, env: stored.env };
  if (!isRequest(request)) throw cannotReconfigure(path, 'is damaged');
  const unset = Object.fromEntries([...VARIABLES, 'PERL'].map((name) => [name, null]));
  return { ...request, env: { ...unset, ...request.env } };
}

/** What a Makefile of the built-in rules has `clean` remove. */
function productsIn(makefile: string): BuildRecord['products'] {
  const recipe = (makefile.startsWith(OUR_HEADER) && /^clean:\n((?:\trm -f .*\n)+)/m.exec(makefile)?.[1]) || '';
  const names = recipe.split('\n').flatMap((line) => splitWords(line.replaceAll('$$', '$'))?.slice(2) ?? []);
  const within = names.map(posix.normalize).filter((name) => !/^\/|\.\./.test(name));
  return Object.fromEntries(within.map((name) => [name, 'built']));
}

export function inferRecord(host: Host, build: string): BuildRecord | undefined {
  const config = configIn(host, build);
  const configures = configuresRequest(config ?? new Map(), build);
  const projects = projectsRequest(host, build, configures.source);
  if (!config && !projects) return undefined;
  const [buildFile = 'Makefile'] = stringsIn(config?.get('build_file'));
  const ninja = textIn(host, build, 'build.ninja');
  const hasNinja = ninja.startsWith(OUR_HEADER);
  const makefile = textIn(host, build, buildFile);
  const flags = regenerationFlags(projects ? makefile : hasNinja ? ninja : '');
  const names = [
    CONFIGDATA,
    buildFile,
    projects ? ARGUMENTS_FILE : [`${buildFile}.in`, 'include/openssl/configuration.h'],
    hasNinja ? 'build.ninja' : [],
    flags.compileCommands ? 'compile_commands.json' : [],
    flags.model ?? [],
  ].flat();
  const outputs = Object.fromEntries(names.filter((name) => !/^\/|\.\./.test(name)).map((name) => [name, {}]));
  return { request: { ...(projects ?? configures), ...flags }, inputs: [], outputs, products: productsIn(makefile) };
}
