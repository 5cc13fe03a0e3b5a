// What each statement adds to the graph.

import { cached, groupBy } from '../../collections';
import { HostError } from '../../diagnostics/errno';
import { dirname } from '../../perl/modules/paths';
import { truthy } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { PerlArray } from '../../perl/runtime/values';
import type { DocKind, ProductKind } from '../../types/graph';
import { isOlder, type Role } from '../dialect';
import { LIMITS } from '../limits';
import type { Declaration } from '../syntax/statements';
import { declareGenerator, declareSources } from './declare-sources';
import { attach, type Definition, isSearchedFor, link, placeOf } from './draft';
import type { Scope } from './scope';

type Effect = (scope: Scope, statement: Declaration, item: string) => void;

/** Within a file statements take effect in this order, wherever they stand. */
const EFFECTS: readonly (readonly [Role, Effect])[] = [
  ['renames', declareRename],
  ['programs', declareProducts],
  ['libraries', declareProducts],
  ['modules', declareProducts],
  ['scripts', declareProducts],
  ['extra', declareFiles],
  ['overrides', declareFiles],
  ['sharedNames', declareSharedName],
  ['ordinals', declareOrdinals],
  ['sources', declareSources],
  ['sharedSources', declareSources],
  ['generate', declareGenerator],
  ['depends', declareDependencies],
  ['includes', declareIncludes],
  ['defines', declareMacros],
  ['imagedocs', declareDocs],
  ['htmldocs', declareDocs],
  ['mandocs', declareDocs],
  ['unknown', noteUnknown],
];

/** Refuses a file whose statements multiply out to too much, before any of that work is done. */
export function checkSize(declarations: readonly Declaration[], { findings }: Scope['reading']): void {
  let edges = 0;
  for (const { index, words, line } of declarations) {
    edges += (index.length || 1) * words.length;
    if (edges > LIMITS.edges) {
      findings.limit(`this file makes more than ${LIMITS.edges} links`, line, 'put fewer items in the brackets');
    }
  }
}

export function declareAll(scope: Scope, declarations: readonly Declaration[]): void {
  const byRole = groupBy(declarations, ({ meaning }) => meaning.role);
  for (const [role, effect] of EFFECTS) {
    for (const statement of byRole.get(role) ?? []) {
      try {
        if (!statement.meaning.indexed) effect(scope, statement, '');
        for (const item of statement.index) effect(scope, statement, item);
      } catch (thrown) {
        if (!(thrown instanceof HostError)) throw thrown;
        const message = `'${scope.reading.locator.relative(thrown.path)}' cannot be made a folder (${thrown.code})`;
        const fix =
          thrown.code === 'ENAMETOOLONG'
            ? 'shorten the path'
            : 'correct the path, or remove the file that is in its way';
        scope.reading.findings.error({ code: 'bad-path', message, place: statement.line.place(), fix }, statement.line);
      }
    }
  }
}

function declareProducts(scope: Scope, statement: Declaration): void {
  const { draft, dialect, config, findings } = scope.reading;
  const kind = statement.meaning.role as ProductKind;
  const older = isOlder(dialect);
  if (older && kind === 'modules' && statement.words.length > 0 && !truthy(config.get('dynamic_engines'))) {
    const message = "ENGINES can only be used when the feature 'dynamic-engine' is on";
    const fix = 'put the statement inside IF[{- !$disabled{"dynamic-engine"} -}]';
    findings.error({ code: 'engines-disabled', message, place: statement.line.place(), fix });
  }
  for (const word of statement.words) {
    const product = scope.product(word);
    const known = draft.products[kind].has(product);
    if (!known) draft.products[kind].set(product, { statement, word });
    const attributes = scope.attributesOf(kind, '', word);
    // In the older language a product is installed if any one statement says so.
    if (older && !statement.meaning.implies.includes('noinst')) draft.attributes[kind].delete(product);
    else if (attributes && !(older && known)) draft.attributes[kind].set(product, attributes);
    scope.trace('product', kind, product, statement, word);
  }
}

function declareFiles(scope: Scope, { meaning, words }: Declaration): void {
  for (const word of words) scope.reading.draft[meaning.role as 'extra' | 'overrides'].add(scope.inBuild(word));
}

/** Gives `from` its one other name, or says why not. */
function declareName(
  scope: Scope,
  statement: Declaration,
  names: Map<string, string>,
  from: string,
  item: string,
): void {
  const to = scope.inBuild(statement.words[0] ?? '');
  const earlier = names.get(from) ?? to;
  const repeated = !scope.isFirst(statement.keyword, item);
  if (statement.words.length <= 1 && earlier === to && !repeated) {
    names.set(from, to);
    return;
  }
  const all = statement.words.length > 1 ? statement.words : [earlier, to];
  const message = `${statement.keyword} gives '${from}' more than one name: ${all.join(', ')}`;
  scope.reading.findings.error({ code: 'two-names', message, place: statement.line.place(), fix: 'keep one of them' });
}

function declareRename(scope: Scope, statement: Declaration, item: string): void {
  declareName(scope, statement, scope.reading.draft.renames, scope.inBuild(item), item);
}

function declareSharedName(scope: Scope, statement: Declaration, item: string): void {
  const { draft, findings, isShared } = scope.reading;
  if (!isShared()) return;
  const library = scope.product(item);
  if (draft.products.libraries.has(library)) declareName(scope, statement, draft.sharedNames, library, item);
  else {
    const message = `SHARED_NAME names '${library}', which is not a library`;
    const fix = 'declare it with LIBS, in this file or in one that is read before it';
    findings.error({ code: 'unknown-library', message, place: placeOf({ statement, word: item }), fix });
  }
}

function declareOrdinals(scope: Scope, statement: Declaration, item: string): void {
  const { draft, dialect, findings } = scope.reading;
  const [name, file = `util/lib${name}.num`] = statement.words;
  if (dialect.traits.narrowLanguage) declareKnownOrdinals(scope, statement, item);
  else if (!dialect.thorough) {
    const fix = 'make the export list with GENERATE, and add it with SHARED_SOURCE';
    const message = `ORDINALS has no effect in ${dialect.name}`;
    findings.warn({ code: 'ordinals-ignored', message, place: statement.line.place(), fix });
  } else if (name !== undefined) draft.ordinals.set(scope.product(item), [name, scope.inSource(file).path]);
}

/** A library takes one word in all, and only those of OpenSSL's own two libraries have a file. */
function declareKnownOrdinals(scope: Scope, statement: Declaration, item: string): void {
  const { draft, findings } = scope.reading;
  const library = scope.product(item);
  for (const word of statement.words) {
    const { path } = scope.inSource(`util/lib${word === 'crypto' ? word : 'ssl'}.num`);
    if (draft.ordinals.has(library)) {
      const message = `'${library}' is given ORDINALS more than once`;
      findings.error({ code: 'two-names', message, place: placeOf({ statement, word }), fix: 'keep one of them' });
    }
    draft.ordinals.set(library, word === 'crypto' || word === 'ssl' ? [word, path] : [word]);
  }
}

function declareDependencies(scope: Scope, statement: Declaration, item: string): void {
  const { draft, dialect } = scope.reading;
  const isTarget = !isOlder(dialect) && item.length > 1 && item.startsWith('|') && item.endsWith('|');
  const from = isTarget ? item.slice(1, -1) : item && scope.item(item);
  if (isTarget) draft.targets.add(from);
  for (const word of statement.words) {
    const to = isOlder(dialect) ? olderDependency(scope, word) : dependency(scope, word, draft.generate.has(from));
    link(draft.depends, from, to);
    const attributes = scope.attributesOf('depends', item, word);
    if (attributes) attach(draft.attributes.depends, from, to, attributes);
    if (dialect.traits.productIncludes && item !== '' && isSearchedFor(to)) draft.include(from, 'source', dirname(to));
    scope.trace('depend', from, to, statement, word);
  }
}

function dependency(scope: Scope, word: string, ofGenerated: boolean): string {
  const { draft, dialect, locator, staleConfigData } = scope.reading;
  const { plainDependencies, moduleFolderTwice } = dialect.traits;
  const bar = ofGenerated && !plainDependencies ? word.indexOf('|') : -1;
  const located = bar >= 0 && moduleFolderTwice ? scope.inSource(word.slice(0, bar)).path : undefined;
  const path = bar < 0 ? word : `${located ?? word.slice(0, bar)}/${word.slice(bar + 1)}`;
  const inSource = scope.inSource(path);
  const inBuild = scope.inBuild(path);
  if (!plainDependencies || inSource.path !== staleConfigData) draft.consulted.add('generate');
  const built = draft.generate.has(inBuild) || !scope.isUsable(path, inSource);
  if (bar < 0) return built ? renamedDependency(scope, inBuild) : inSource.path;
  if (located !== undefined) return (built ? scope.inBuild(located) : located) + word.slice(bar);
  const buildFolder = locator.folder(scope.build, word.slice(0, bar), 'make');
  const folder = built ? buildFolder : locator.folder(scope.source, word.slice(0, bar), dialect.missingSourceFolder);
  return folder + word.slice(bar);
}

function olderDependency(scope: Scope, word: string): string {
  const { draft } = scope.reading;
  const inSource = scope.inSource(word);
  const usable = scope.isUsable(word, inSource);
  if (usable) draft.consulted.add('generate');
  return renamedDependency(
    scope,
    usable && !draft.generatedHeaders.has(inSource.path) ? inSource.path : scope.inBuild(word),
  );
}

function renamedDependency(scope: Scope, path: string): string {
  const isArchive = path.endsWith('.a') && !scope.reading.dialect.traits.narrowLanguage;
  return isArchive ? `${scope.renamed(path.slice(0, -2))}.a` : scope.renamed(path);
}

function declareIncludes(scope: Scope, statement: Declaration, item: string): void {
  const { draft, dialect, locator } = scope.reading;
  const from = scope.item(item);
  for (const word of statement.words) {
    const inSource = locator.folder(scope.source, word, dialect.missingSourceFolder);
    const inBuild = locator.folder(scope.build, word, 'make');
    draft.include(from, 'source', inSource);
    draft.include(from, 'build', inBuild);
    scope.trace('include', from, inBuild, statement, word);
    if (inSource !== inBuild) scope.trace('include', from, inSource, statement, word);
  }
}

function declareMacros(scope: Scope, statement: Declaration, item: string): void {
  const { draft, config, findings, locator } = scope.reading;
  const inSource = item === '' ? undefined : scope.inSource(item);
  const from = !inSource ? '' : locator.isFile(inSource) && !scope.isOutput(item) ? inSource.path : scope.product(item);
  const refuse = (word: string, message: string, fix: string, earlier?: Definition): void => {
    const notes = earlier && [{ message: 'it is first defined here', place: placeOf(earlier) }];
    findings.error({ code: 'bad-define', message, place: placeOf({ statement, word }), notes, fix });
  };
  for (const word of statement.words) {
    const name = word.split('=', 1)[0];
    const earlier = draft.defines.get(from)?.get(name);
    if (name === '') refuse(word, 'this macro has no name', 'write NAME or NAME=value, with no blank before the =');
    else if (earlier?.value) refuse(word, `${name} is defined more than once for '${from}'`, 'keep one', earlier);
    else if (inSource) {
      const value = word.slice(name.length);
      cached(draft.defines, from, () => new Map<string, Definition>()).set(name, { statement, word, value });
    } else if (stringsOf(config.get('defines')).includes(word)) {
      refuse(word, `${name} is defined more than once for the whole build`, 'keep one; -D options count too');
    } else {
      config.slot('defines').value ??= new PerlArray();
      (config.get('defines') as PerlArray).push([word]);
    }
    scope.trace('define', from, word, statement, word);
  }
}

/** What such a statement means is left for the true graph to show. */
function noteUnknown(scope: Scope, statement: Declaration, item: string): void {
  const readings = (word: string): string[] => [word, scope.inBuild(word), scope.inSource(word).path];
  const items = statement.meaning.indexed ? readings(item) : undefined;
  for (const word of statement.words) {
    scope.reading.draft.unknownMentions.push({ statement, word, items, readings: readings(word) });
  }
}

function declareDocs(scope: Scope, statement: Declaration, section: string): void {
  for (const word of statement.words) {
    const file = scope.inBuild(word);
    link(scope.reading.draft.docs[statement.meaning.role as DocKind], section, file);
    scope.trace('doc', section, file, statement, word);
  }
}
