// The case manifest: a YAML list of configurations, for `generate --matrix` and golden folders. See docs/batches.md.

import { isMap, isScalar, isSeq, type Pair } from 'yaml';
import { type Place, type Problem, UnigenError } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';
import { Source } from '../diagnostics/source';
import { YamlSource } from '../diagnostics/yaml-source';
import type { HostOs } from '../host/conventions/conventions';
import { parentPath } from '../host/conventions/paths';
import { readText } from '../host/files/read-text';
import type { Environment, Host } from '../host/host';
import { platform, userPath } from '../host/platform/index';

const FORMAT_VERSION = '1';
const SETTING_KEYS = ['tree', 'arguments', 'environment', 'probes', 'host-os'];
/** A name becomes the name of a folder, on any system. */
const CASE_NAME = /^[\w\x80-\xff][\w.+=@,\x80-\xff-]*$/;
const VARIABLE = /\$\{(\w+)(?::-([^{}]*))?\}/g;

export interface Case {
  readonly name: string;
  /** Absolute, like `probes`. */
  readonly tree?: string;
  readonly args: readonly string[];
  /** Only the variables that the manifest sets. */
  readonly env: Environment;
  readonly probes?: string;
  readonly hostOs?: HostOs;
  /** The keys of `ManifestOptions.extraKeys` that the case or the defaults set. */
  readonly extra: ReadonlyMap<string, string>;
  readonly place: Place;
}

export interface ManifestOptions {
  /** Gives `${NAME}` in paths its value. */
  readonly env: Environment;
  /** More keys, each with text for its value, that the reader of this manifest understands. */
  readonly extraKeys?: readonly string[];
}

type Settings = Omit<Case, 'name' | 'place'>;
type Fields = ReadonlyMap<string, Pair>;

/** `path` is absolute. Throws every error of the file at once. */
export function readManifest(host: Host, path: string, options: ManifestOptions): Case[] {
  const reader = new ManifestReader(new YamlSource(new Source(path, readText(host, path))), parentPath(path), options);
  const cases = reader.problems.length > 0 ? [] : reader.cases();
  if (reader.problems.length > 0) throw new UnigenError(reader.problems);
  return cases;
}

class ManifestReader {
  readonly problems: Problem[];

  constructor(
    private readonly yaml: YamlSource,
    private readonly folder: string,
    private readonly options: ManifestOptions,
  ) {
    this.problems = yaml.syntaxProblems('bad-manifest');
  }

  cases(): Case[] {
    const root = this.yaml.document.contents;
    const version: unknown = isMap(root) ? root.get('version', true) : undefined;
    if (version === undefined)
      return this.refuse(root, 'the manifest has no version', `begin it with 'version: ${FORMAT_VERSION}'`);
    if (!isScalar(version) || version.value !== FORMAT_VERSION) {
      return this.refuse(
        version,
        `this unigen reads manifests of version ${FORMAT_VERSION} only`,
        'use a newer unigen',
      );
    }
    const top = this.fields(root, 'the manifest', ['version', 'defaults', 'cases']);
    const keys = [...SETTING_KEYS, ...(this.options.extraKeys ?? [])];
    const none: Settings = { args: [], env: new Map(), extra: new Map() };
    const defaults = this.settings(this.fields(top.get('defaults')?.value, 'defaults', keys), none);
    const items = this.list(top.get('cases')?.value, 'cases');
    if (items.length === 0) this.refuse(top.get('cases')?.key, 'the manifest has no cases', "list them under 'cases:'");
    const seen = new Map<string, Place>();
    return items.map((item) => {
      const fields = this.fields(item, 'a case', ['name', ...keys]);
      const node = fields.get('name')?.value;
      const name = this.text(node, 'name');
      const place = this.yaml.placeOf(node ?? item, name.length);
      this.checkName(name, place, seen);
      return { name, place, ...this.settings(fields, defaults) };
    });
  }

  private checkName(name: string, place: Place, seen: Map<string, Place>): void {
    const code = 'bad-manifest';
    // Some file systems do not tell capitals apart.
    const first = seen.get(name.toLowerCase());
    if (name === '') this.problems.push({ code, place, message: 'this case has no name', fix: "add 'name: NAME'" });
    else if (!CASE_NAME.test(name)) {
      const fix = 'use letters, digits and . _ + - = @ , and begin with a letter or digit';
      this.problems.push({ code, place, message: `'${name}' cannot name a case, as it must name a folder`, fix });
    } else if (first) {
      const notes = [{ message: 'the first is here', place: first }];
      this.problems.push({ code, place, message: `two cases are named '${name}'`, notes });
    } else seen.set(name.toLowerCase(), place);
  }

  private settings(fields: Fields, defaults: Settings): Settings {
    const value = (key: string): unknown => fields.get(key)?.value;
    const texts = (pairs: Iterable<[string, Pair]>): [string, string][] =>
      Array.from(pairs, ([key, pair]) => [key, this.text(pair.value, key)]);
    const extra = [...fields].filter(([key]) => this.options.extraKeys?.includes(key));
    return {
      tree: this.path(value('tree'), 'tree') ?? defaults.tree,
      args: [
        ...defaults.args,
        ...this.list(value('arguments'), 'arguments').map((item) => this.text(item, 'an argument')),
      ],
      env: new Map([...defaults.env, ...texts(this.fields(value('environment'), 'environment'))]),
      probes: this.path(value('probes'), 'probes') ?? defaults.probes,
      hostOs: this.hostOs(value('host-os')) ?? defaults.hostOs,
      extra: new Map([...defaults.extra, ...texts(extra)]),
    };
  }

  private hostOs(node: unknown): HostOs | undefined {
    const text = this.text(node, 'host-os');
    if (text === 'unix' || text === 'windows') return text;
    if (text !== '')
      this.refuse(node, `'host-os' is unix or windows, not '${text}'`, didYouMean(text, ['unix', 'windows']));
    return undefined;
  }

  private path(node: unknown, what: string): string | undefined {
    const text = this.text(node, what).replace(VARIABLE, (_, name: string, fallback: string | undefined) => {
      const value =
        (this.options.env.get(name) ??
          this.options.env.get(platform.conventions.ignoresCase ? name.toUpperCase() : name)) ||
        fallback;
      if (value === undefined) this.refuse(node, `${name} is not set`, `set it, or give a default: \${${name}:-PATH}`);
      return value ?? '';
    });
    return text === '' ? undefined : userPath(this.folder, text);
  }

  private fields(written: unknown, what: string, known?: readonly string[]): Fields {
    const node = this.yaml.follow(written);
    const fields = new Map<string, Pair>();
    if (!isMap(node) && !isAbsent(node)) this.refuse(written, `${what} must be a map of 'key: value'`);
    for (const pair of isMap(node) ? node.items : []) {
      const key = this.text(pair.key, 'a key');
      if (fields.has(key)) this.refuse(pair.key, `'${key}' is given twice`, 'remove one');
      else if (!known || known.includes(key)) fields.set(key, pair);
      else this.refuse(pair.key, `${what} has no key '${key}'`, didYouMean(key, known) ?? `use ${known.join(', ')}`);
    }
    return fields;
  }

  private list(written: unknown, what: string): unknown[] {
    const node = this.yaml.follow(written);
    if (isSeq(node)) return node.items;
    return isAbsent(node) ? [] : this.refuse(written, `${what} must be a list`, 'write [first, second]');
  }

  private text(written: unknown, what: string): string {
    const node = this.yaml.follow(written);
    if (isAbsent(node)) return '';
    if (isScalar(node)) return this.yaml.bytes(String(node.value));
    this.refuse(written, `${what} must be plain text`, 'put it in quotes');
    return '';
  }

  private refuse(node: unknown, message: string, fix?: string): never[] {
    this.problems.push({ code: 'bad-manifest', message, place: this.yaml.placeOf(node), fix });
    return [];
  }
}

function isAbsent(node: unknown): boolean {
  return node === undefined || node === null || (isScalar(node) && (node.value ?? '') === '');
}
