// Tables in YAML. They become the same hashes and recipes as tables in Perl.

import { isAlias, isMap, isScalar, isSeq, type Node, type Pair, type Scalar } from 'yaml';
import { type Place, type Problem, UnigenError } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';
import type { Source } from '../diagnostics/source';
import { YamlSource } from '../diagnostics/yaml-source';
import type { Interpreter } from '../perl/interpreter';
import { PerlArray, PerlHash, type Value } from '../perl/runtime/values';
import { subFor } from './helpers';
import { isListKey, KNOWN_KEYS } from './keys';
import { MAX_LIST_ITEMS, MAX_VALUE_NESTING } from './limits';
import { buildTypeIs, type Condition, featureIsOn, type Operand } from './recipe';
import { oneLineLayout, type TableEntry } from './table-file';
import { FORMAT_VERSION, versionOf } from './yaml-version';

const CONDITIONS = new Map<string, Condition | undefined>([
  ['default', undefined],
  ['debug', buildTypeIs('debug')],
  ['release', buildTypeIs('release')],
  ['threads', featureIsOn('threads')],
  ['shared', featureIsOn('shared')],
]);

/** Throws every error of the file at once. */
export function readYamlTables(perl: Interpreter, source: Source): TableEntry[] {
  const reader = new YamlReader(perl, source);
  const entries = reader.entries();
  if (reader.problems.length > 0) throw new UnigenError(reader.problems);
  return entries;
}

class YamlReader {
  readonly problems: Problem[] = [];
  private readonly yaml: YamlSource;
  // Of the value that is being read.
  private nodesInValue = 0;
  private isKnownKey = false;

  constructor(
    private readonly perl: Interpreter,
    private readonly source: Source,
  ) {
    this.yaml = new YamlSource(source);
  }

  entries(): TableEntry[] {
    const version = versionOf(this.source.text);
    if (version !== String(FORMAT_VERSION)) {
      const message = `these tables are in format ${version}, but this unigen reads format ${FORMAT_VERSION}`;
      return this.refuse(0, message, 'use a newer unigen');
    }
    for (const problem of this.yaml.syntaxProblems('bad-table')) this.problems.push(problem);
    const top = this.yaml.document.contents;
    if (this.problems.length > 0 || this.isEmpty(top)) return [];
    if (!isMap(top)) return this.refuse(top, 'a table file must be a map from names to tables');
    return top.items.flatMap((pair) => this.entry(pair));
  }

  private entry(pair: Pair): TableEntry[] {
    const name = this.keyOf(pair);
    const place = (): Place => this.yaml.placeOf(pair.key as Node, name.length);
    const table = this.follow(pair.value);
    if (isScalar(table) && String(table.value).includes(':')) {
      return [{ name, value: this.yaml.bytes(String(table.value)), layout: oneLineLayout(place) }];
    }
    if (!isMap(table)) {
      return this.refuse(
        pair.key as Node,
        `'${name}' is not a table`,
        'indent its keys under it, or write {} for none',
      );
    }
    const hash = new PerlHash();
    for (const item of table.items) {
      const key = this.keyOf(item);
      this.nodesInValue = 0;
      this.isKnownKey = KNOWN_KEYS.has(key);
      if (key === '<<') this.refuse(item.key as Node, 'tables do not take merge keys', 'use inherit_from');
      else hash.set(key, this.valueOfKey(key, this.follow(item.value)));
    }
    const layout = {
      place,
      lastLine: () => this.yaml.placeOf(((pair.value as Node).range?.[1] ?? 1) - 1).line,
      keys: () => table.items.map((item) => ({ key: this.keyOf(item), place: this.yaml.placeOf(item.key as Node) })),
    };
    return [{ name, value: hash, layout }];
  }

  private valueOfKey(key: string, node: Node | undefined): Value {
    const value = this.value(node, isListKey(key), 0);
    if (key === 'template') return typeof value === 'string' && /^(?:false|no|off)$/i.test(value) ? 0 : value;
    if (key !== 'inherit_from' || value === undefined || value instanceof PerlArray) return value;
    if (typeof value === 'string') return PerlArray.of([value]);
    this.refuse(node, 'inherit_from must be a name or a list of names');
    return undefined;
  }

  private value(node: Node | undefined, isList: boolean, depth: number): Value {
    if (this.isEmpty(node)) return undefined;
    if (depth > MAX_VALUE_NESTING || ++this.nodesInValue > MAX_LIST_ITEMS) {
      const message = `this value nests more than ${MAX_VALUE_NESTING} deep, or has more than ${MAX_LIST_ITEMS} parts`;
      throw new UnigenError({ code: 'limit', message, place: this.yaml.placeOf(node) });
    }
    if (isScalar(node)) return this.textOf(node);
    if (isMap(node))
      return subFor(this.perl, {
        operands: this.operands(node.items, isList, depth),
        separator: isList ? undefined : ' ',
      });
    const items = isSeq(node) ? node.items.map((item) => this.follow(item)) : [];
    if (!items.some(isMap)) return PerlArray.of(items.map((item) => this.value(item, isList, depth + 1)));
    const operands = items.flatMap((item) =>
      isMap(item) ? this.operands(item.items, true, depth + 1) : [{ value: this.value(item, true, depth + 1) }],
    );
    return subFor(this.perl, { operands, separator: undefined });
  }

  /** A long value may be written as a block. Only a `|` block under a key of the user's own is text with lines. */
  private textOf({ value, type }: Scalar): string {
    const text = this.yaml.bytes(String(value));
    if (type !== 'BLOCK_FOLDED' && !(type === 'BLOCK_LITERAL' && this.isKnownKey)) return text;
    const lines = text.replace(/\n+$/, '');
    return this.isKnownKey ? lines.replace(/\n+/g, ' ') : lines;
  }

  /** `prepend`, then what is inherited, then the rest as written. */
  private operands(pairs: readonly Pair[], isList: boolean, depth: number): (Operand | 'inherited')[] {
    const before: Operand[] = [];
    const after: Operand[] = [];
    const keys = pairs.map((pair) => this.keyOf(pair));
    const inherits = keys.includes('append') || keys.includes('prepend');
    pairs.forEach((pair, index) => {
      const key = keys[index];
      const value = this.value(this.follow(pair.value), isList, depth + 1);
      const isCondition = CONDITIONS.has(key);
      if (key !== 'append' && key !== 'prepend' && !isCondition) {
        const words = ['append', 'prepend', ...CONDITIONS.keys()];
        const fix = didYouMean(key, words) ?? `use ${words.join(', ')}; quote a value that holds a colon`;
        this.refuse(pair.key as Node, `'${key}' is no way to give a value`, fix);
      } else if (!isCondition && depth > 0) {
        this.refuse(pair.key as Node, `'${key}' must stand directly under the table's key`);
      } else if (keys.indexOf(key) < index) this.refuse(pair.key as Node, `'${key}' is given twice`, 'merge the two');
      else if (key === 'prepend') before.push({ value, how: 'prepended' });
      else after.push({ value, how: inherits ? 'appended' : undefined, condition: CONDITIONS.get(key) });
    });
    return inherits ? [...before, 'inherited', ...after] : after;
  }

  private keyOf(pair: Pair): string {
    const key = this.follow(pair.key);
    if (isScalar(key)) return this.yaml.bytes(String(key.value));
    this.refuse(key, 'a key must be plain text');
    return '';
  }

  private follow(node: unknown): Node | undefined {
    const followed = (this.yaml.follow(node) ?? undefined) as Node | undefined;
    if (!isAlias(followed)) return followed;
    this.refuse(
      followed,
      `no anchor is named '${this.yaml.bytes(followed.source)}'`,
      'quote a value that starts with *',
    );
    return undefined;
  }

  private isEmpty(node: Node | null | undefined): node is null | undefined {
    return (
      !node || (isScalar(node) && node.type === 'PLAIN' && /^(?:~|null|Null|NULL|)$/.test(String(node.value ?? '')))
    );
  }

  private refuse(at: Node | number | undefined, message: string, fix?: string): [] {
    this.problems.push({ code: 'bad-table', message, place: this.yaml.placeOf(at), fix });
    return [];
  }
}
