// A project's `%config`: each value from the command line, else the environment, else the table, else a default.

import type { Environment } from '../../host/host';
import { itemsOf, type ResolvedTarget, type TableValue } from '../../types/resolved-target';
import type { Cause, SettingChange } from '../../types/settings';
import type { Options, SettingOption } from './options';

/** The tools, with their defaults. A table names one by the same key, in upper or lower case. */
const TOOLS: Readonly<Record<string, string>> = {
  CC: 'cc',
  CXX: 'c++',
  CPP: '',
  AS: '',
  AR: 'ar',
  RANLIB: 'ranlib',
  CROSS_COMPILE: '',
};

/** A table's upper-case key is a default that the user's value replaces. Its lower-case flags always apply. */
const FLAG_VARIABLES = ['CPPFLAGS', 'CFLAGS', 'CXXFLAGS', 'ASFLAGS', 'LDFLAGS', 'LDLIBS', 'ARFLAGS'];

/** The lists that take single words from the command line. */
const FLAG_LISTS = ['defines', 'includes', 'cppflags', 'cflags', 'lflags', 'ex_libs'];

/** For resources on Windows. They are in `%config` only if the user gives them. */
const RESOURCE_VARIABLES = ['RC', 'RCFLAGS'];

/** What `NAME=value` and the environment can set in any project. */
export const VARIABLES: readonly string[] = [...Object.keys(TOOLS), ...FLAG_VARIABLES, ...RESOURCE_VARIABLES];

const DEFAULT: readonly Cause[] = [{ kind: 'default' }];

interface Given {
  readonly value: string;
  readonly cause: Cause;
}

function fromOption({ value, text }: SettingOption): Given {
  return { value, cause: { kind: 'option', text } };
}

/** An empty variable of the environment counts as unset. */
function given(key: string, options: Options, env: Environment): Given | undefined {
  const option = options.variables.findLast((variable) => variable.key === key);
  if (option) return fromOption(option);
  const value = env.get(key);
  return value ? { value, cause: { kind: 'environment', name: key, value } } : undefined;
}

function set(key: string, value: TableValue, causes: readonly Cause[], replaced?: TableValue): SettingChange {
  const added = itemsOf(value).map((text) => ({ text, causes }));
  return { scope: 'config', key, value, added, removed: [], replaced };
}

export function givesCompilerFlags(options: Options, env: Environment): boolean {
  const isForCompiler = ({ key }: SettingOption): boolean => key === 'cflags' || key === 'defines';
  return options.flags.some(isForCompiler) || ['CFLAGS', 'CPPFLAGS'].some((key) => given(key, options, env)?.value);
}

/** The settings that tables can look at, since they do not depend on the target. */
export function optionSettings(options: Options): SettingChange[] {
  const defaults = { build_type: 'release', prefix: '/usr/local', libdir: '' };
  const changes = Object.entries(defaults).map(([key, value]) => set(key, value, DEFAULT));
  for (const option of [...options.settings, ...options.variables]) {
    if (!VARIABLES.includes(option.key)) changes.push(set(option.key, option.value, [fromOption(option).cause]));
  }
  for (const key of FLAG_LISTS) {
    const flags = options.flags.filter((flag) => flag.key === key);
    const added = flags.map((flag) => ({ text: flag.value, causes: [fromOption(flag).cause] }));
    changes.push({ scope: 'config', key, value: flags.map(({ value }) => value), added, removed: [] });
  }
  return changes;
}

/** Each key that a table may leave out, with the key whose value it then takes. */
const FALLBACKS = [
  ['cxxflags', 'cflags'],
  ['lib_cxxflags', 'lib_cflags'],
  ['dso_cxxflags', 'dso_cflags'],
  ['bin_cxxflags', 'bin_cflags'],
  ['module_cppflags', 'shared_cppflags'],
  ['module_cflags', 'shared_cflag'],
  ['module_ldflags', 'shared_ldflag'],
];

export function targetDefaults({ values }: ResolvedTarget): SettingChange[] {
  const changes = [set('build_scheme', ['unified', 'unix'], DEFAULT), set('build_file', 'Makefile', DEFAULT)];
  for (const [key, from] of FALLBACKS) {
    const value = values.get(from);
    if (value === undefined || (key.endsWith('_cxxflags') && values.has('cxxflags'))) continue;
    changes.push(set(key, value, [{ kind: 'setting', scope: 'target', key: from, value }]));
  }
  return changes.filter(({ key }) => !values.has(key)).map((change) => ({ ...change, scope: 'target' }));
}

/** The table keys that give a variable its default, the first that is set. */
function tableKeys(key: string, target: ResolvedTarget): string[] {
  if (key === 'CXXFLAGS' && !target.values.has('cxxflags')) return [key, 'CFLAGS'];
  return key in TOOLS || key === 'ARFLAGS' ? [key, key.toLowerCase()] : [key];
}

export function variableSettings(options: Options, env: Environment, target: ResolvedTarget): SettingChange[] {
  const used = VARIABLES.filter((key) => !RESOURCE_VARIABLES.includes(key) || given(key, options, env));
  return used.map((key) => {
    const shape = (text: string): TableValue => (key in TOOLS ? text : text === '' ? [] : [text]);
    const tableKey = tableKeys(key, target).find((candidate) => itemsOf(target.values.get(candidate)).join('') !== '');
    const inTable = tableKey === undefined ? undefined : target.values.get(tableKey);
    const user = given(key, options, env);
    if (user) return set(key, shape(user.value), [user.cause], inTable);
    if (tableKey === undefined) return set(key, shape(key === 'ARFLAGS' ? 'r' : (TOOLS[key] ?? '')), DEFAULT);
    const cause: Cause = { kind: 'setting', scope: 'target', key: tableKey, value: inTable };
    return set(key, shape(itemsOf(inTable).join(' ')), [cause]);
  });
}
