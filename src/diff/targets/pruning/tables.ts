// Which targets an edit of table files can reach.

import { posix } from 'node:path';
import { distinct, keysOf, sameItems } from '../../../collections';
import { UnigenError } from '../../../diagnostics/diagnostic';
import { childPath } from '../../../host/conventions/paths';
import type { ResolvedTargets } from '../../../pipeline/resolve';
import { type ResolvedTarget, tablesOf } from '../../../types/resolved-target';
import { type ScannedTree, textOf } from '../../sides/tree-changes';

export type ResolvedTree = ScannedTree & ResolvedTargets;

/** The text of a table file: that of each table, and all the rest. */
interface Layout {
  readonly tables: ReadonlyMap<string, string>;
  readonly rest: readonly string[];
}

/** Configure's helpers only wrap their arguments in a sub. */
const HELPER = '(?:add|add_before|picker|threads|shared|combine|asm)';
const HELPER_CALL = new RegExp(String.raw`\b${HELPER}\s*(?=\()`, 'g');
const HELPER_DEFINITION = new RegExp(String.raw`(?:\bsub\s+|\*)((?:main)?::)?${HELPER}\b`, 'g');
const COMMENT_OR_STRING = /(?<!\$)#.*|"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'|\bqw\s*(?:\([^)]*\)|\/[^/]*\/)/g;
/** What acts as soon as Perl reads it, even within a sub; or may hide a brace. */
const ACTS_WHEN_READ =
  /\b(?:BEGIN|END|INIT|CHECK|UNITCHECK|use|no|package|format|q|qq|qx|qr|tr|[msy](?=[^\w\s=]))\b(?!\s*=>)|\bsub\s+\w|<<|\\[{}]/;
/** Code that looks into another table than those that a target inherits from. */
const READS_TABLES = /%table\b|[$@]table\s*\{|(?:main|[$@%*])::table\b|\$targets\s*\{|\bresolve_config\b/;
/** The parts of Configure that read all tables: to load, to resolve or to list them. */
const TABLE_KEEPING =
  /^(?:sub (?:read_config|resolve_config|usage|print_table_entry)|if \(\$target eq "(?:TABLE|LIST|HASH)"\)) ?(?:\n([ \t]*))?\{$[\s\S]*?^\1\}/gm;
/** Elsewhere, Configure uses the tables only to look up the target. */
const TARGET_LOOK_UP =
  /^our %table = \(\);|^sub resolve_config;|\(!%table\)|\bresolve_config\(\$target\)|(?<=!|\bif )\$table\{\$\w+\}(?!\s*(?:->|\{))|\$table\{\$\w+\}->\{template\}/gm;
/** All that Configure may run. */
const CODE_FILE = /^Configure$|^Configurations\/.*\.tmpl$|^[^/]+\.in$|\.p[lm]$|(?:^|\/)build\.info$/;
/** Configure reads a few tables by name, such as the defaults. */
const NAMED_TABLE = /\$table\{\s*["']?([\w.+-]+)["']?\s*\}/g;

function withoutSubBodies(code: string): string | undefined {
  let [kept, depth] = ['', 0];
  for (const token of code.split(/(\bsub\s*\{|[{}])/)) {
    if (/^sub\s*\{$/.test(token) || (depth > 0 && token === '{')) depth++;
    else if (depth === 0) kept += token;
    else if (token === '}') depth--;
  }
  return depth === 0 ? kept : undefined;
}

/** Whether reading this table does nothing but make it. Its subs run only for a target that inherits from it. */
export function isInert(text: string): boolean {
  const code = text.replace(COMMENT_OR_STRING, (found) =>
    found[0] === '#' ? '' : /^".*[$@][{[(]|^".*\$\w+[{[]/s.test(found) ? '?' : '0',
  );
  const outer = ACTS_WHEN_READ.test(code) ? undefined : withoutSubBodies(code);
  const left = outer?.replace(HELPER_CALL, '').replace(/\w*\s*=>|\bundef\b|\b\d+\b/g, '');
  return left !== undefined && /^[\s,.()[\]{};]*$/.test(left);
}

function layoutOf(tree: ResolvedTree, file: string): Layout {
  const lines = textOf(tree, file).split('\n');
  const path = tree.disk.realPath(childPath(tree.source, file));
  const rest = [...lines];
  const tables = new Map<string, string>();
  for (const { name, place, layout } of tree.tables.values()) {
    if (tree.disk.realPath(place.file) !== path) continue;
    tables.set(name, lines.slice(place.line - 1, layout.lastLine()).join('\n'));
    rest.fill('', place.line - 1, layout.lastLine());
  }
  // Every table file has the same code around its tables, and a new file has no other code.
  const isIdle = (line: string): boolean => /^(?:#.*|(?:my\s+%targets\s*=\s*)?\(?|\);?|,)$/.test(line);
  return { tables, rest: rest.map((line) => line.trim()).filter((line) => !isIdle(line)) };
}

/** Gives nothing if the edit may do more than change tables. */
function editedTables(before: ResolvedTree, after: ResolvedTree, file: string): string[] | undefined {
  const [was, is] = [layoutOf(before, file), layoutOf(after, file)];
  const edited = keysOf(was.tables, is.tables).filter((name) => was.tables.get(name) !== is.tables.get(name));
  if (!file.endsWith('.conf')) return edited;
  const texts = edited.flatMap((name) => [was.tables.get(name) ?? '', is.tables.get(name) ?? '']);
  return sameItems(was.rest, is.rest) && texts.every(isInert) ? edited : undefined;
}

/** A module's sub of the same name lies in its own package, and is another. */
function replacesHelper(text: string): boolean {
  const isModule = /^\s*package\s+(?!main\b)/m.test(text) && !/\bpackage\s+main\b/.test(text);
  return [...text.matchAll(HELPER_DEFINITION)].some(([, inMain]) => inMain !== undefined || !isModule);
}

/**
 * The targets that are the same on both sides, although `files` differ. `common` are the files that both have.
 * Gives none if the edit may have side effects.
 */
export function untouchedTargets(
  before: ResolvedTree,
  after: ResolvedTree,
  files: readonly string[],
  common: readonly string[],
): string[] {
  const edits = files.map((file) => editedTables(before, after, file));
  if (edits.includes(undefined)) return [];
  const edited = new Set(edits.flat());
  const tableFiles = distinct([...after.tables.values()].map(({ place }) => place.file));
  const reachesFurther = (file: string): boolean => {
    const text = textOf(after, file).replace(/^\s*#.*/gm, '');
    // A statement or a script that names a table file may take it for an input.
    if (files.some((name) => text.includes(posix.basename(name)))) return true;
    if (file !== 'Configure') return READS_TABLES.test(text) || (!file.endsWith('.pl') && replacesHelper(text));
    const rest = text.replace(TABLE_KEEPING, '').replace(TARGET_LOOK_UP, '');
    const named = [...rest.matchAll(NAMED_TABLE)];
    return named.some(([, name]) => edited.has(name)) || READS_TABLES.test(rest.replace(NAMED_TABLE, ''));
  };
  if ([...tableFiles, ...common.filter((file) => CODE_FILE.test(file))].some(reachesFurther)) return [];
  const outline = (target: ResolvedTarget | UnigenError | undefined): string | undefined => {
    if (!target || target instanceof UnigenError) return undefined;
    const names = tablesOf(target.lineage).map(({ name }) => name);
    return names.some((name) => edited.has(name)) ? undefined : JSON.stringify([names, [...target.values]]);
  };
  return [...after.targets].flatMap(([name, target]) => {
    const is = outline(target);
    return is !== undefined && is === outline(before.targets.get(name)) ? name : [];
  });
}
