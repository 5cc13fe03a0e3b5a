// A project's configdata.pm: the settings as a Perl module, for generators to load.

import { fillUnifiedInfo } from '../buildinfo/unified-info';
import type { Host } from '../host/host';
import { isReference, str } from '../perl/runtime/convert';
import { PerlArray, PerlHash, type Value } from '../perl/runtime/values';
import { sha256 } from '../text/digest';
import type { Graph } from '../types/graph';
import type { Settings } from '../types/settings';
import { CONFIGDATA_DIGEST } from './rules/generate';

type Setting = string | null | Setting[] | Map<string, Setting>;

/** Code, and a structure within itself, have no value as data. */
export function settingOf(value: Value, within: readonly Value[] = []): Setting {
  if (value === undefined || within.includes(value)) return null;
  if (value instanceof PerlArray) return value.values().map((item) => settingOf(item, [...within, value]));
  if (!(value instanceof PerlHash)) return isReference(value) ? null : str(value);
  const keys = value.keys().sort();
  return new Map(keys.map((key) => [key, settingOf(value.get(key), [...within, value])]));
}

function perlText(value: Setting, indent: string): string {
  if (value === null) return 'undef';
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&')}'`;
  if (Array.isArray(value)) return `[${value.map((item) => perlText(item, indent)).join(', ')}]`;
  const inner = `${indent}    `;
  const entries = Array.from(value, ([key, item]) => `${inner}${perlText(key, '')} => ${perlText(item, inner)},\n`);
  return `{\n${entries.join('')}${indent}}`;
}

function configdataText({ config, target, disabled, withargs }: Settings, graph: Graph): string {
  const unified_info = fillUnifiedInfo(new PerlHash(), graph, true);
  const hashes = Object.entries({ config, target, disabled, withargs, unified_info });
  return [
    '# Written by unigen. Edits are lost at the next generation.',
    'package configdata;',
    "use Exporter 'import';",
    `our @EXPORT = qw(${hashes.map(([name]) => `%${name}`).join(' ')});`,
    ...hashes.map(([name, hash]) => `our %${name} = (${perlText(settingOf(hash), '').slice(1, -1)});`),
    '1;\n',
  ].join('\n');
}

export function writeConfigdata(host: Host, build: string, settings: Settings, graph: Graph): void {
  const text = configdataText(settings, graph);
  host.write(`${build}/configdata.pm`, text);
  host.makeFolder(`${build}/.unigen`);
  host.write(`${build}/${CONFIGDATA_DIGEST}`, `${sha256(text)}\n`);
}
