// Stands in for OpenSSL's rule walks: gentemplate.pm from 3.0 on, and common.tmpl before.
// Each becomes a single fragment at the end of the template, which calls the template's functions directly.

import { haveSameLinks } from '../../buildinfo/agreement';
import { listFolders } from '../../buildinfo/graph/folders';
import type { Traits } from '../../buildinfo/traits';
import { fillFolders, graphOfUnifiedInfo, oddSection } from '../../buildinfo/unified-info';
import { Source } from '../../diagnostics/source';
import { callRules, type Template } from '../../emit/walk/calls';
import type { Interpreter } from '../../perl/interpreter';
import { runFragment, splitTemplate } from '../../perl/modules/template';
import { bool, truthy } from '../../perl/runtime/convert';
import { hashFromPairs, stringsOf } from '../../perl/runtime/data';
import { type Code, PerlArray, PerlHash, type SubBody, type Value } from '../../perl/runtime/values';
import type { CodeSite } from '../../perl/syntax/code-file';
import { type Match, type Recogniser, whenDefined } from './recognise';
import { newer, older } from './rule-walk-conventions';
import { CLASS, printsPlainly, STAGE, standInForEmit } from './rule-walk-helpers';
import { findParts, JoinedSource, type Part } from './rule-walk-source';

/** The older walk calls these of the template, and so does the native one. */
const TEMPLATE_FUNCTIONS = 'generatesrc generatedir src2obj obj2lib libobj2shlib obj2dso obj2bin in2script'.split(' ');

const RULES = 'Unigen::rules';
const RULES_FRAGMENT = `{- ${RULES}() -}`;

/** Call this for every interpreter of a run, before it loads anything. */
export function standInForRuleWalk(perl: Interpreter, recogniser: Recogniser): void {
  let templates: readonly string[] = [];
  let walked: Match | undefined;

  whenDefined(perl, 'gentemplate::gentemplate', (code) => {
    const original = code.body as SubBody;
    code.body = (args, want) => {
      const options = hashFromPairs(args.values());
      templates = stringsOf(hashIn(options, 'config').get('build_file_templates'));
      const debugging = ['BUILDFILE_DEBUG_DEPENDS', 'BUILDFILE_DEBUG_RULES'].some((name) =>
        truthy(perl.glob('main::ENV').hash.get(name)),
      );
      const file = (code.site as CodeSite).routine?.parent;
      if (debugging || !file) return original(args, want);
      // The tree's walk remembers what it has written and skips that the second time. The native one does not.
      walked?.giveWay('%cache');
      const main = { site: file.site, syntax: file };
      const match = recogniser.match(perl, { stage: STAGE, main, subs: [code.name], class: CLASS });
      const unexpected = match && unexpectedState(perl, code, hashIn(options, 'unified_info'));
      if (unexpected) recogniser.decline(STAGE, unexpected, code.site?.place());
      if (!match || unexpected) {
        standInForEmit(perl, recogniser, templates.at(-1) ?? '');
        return original(args, want);
      }
      walked = match;
      return planRules(perl, match.traits, options, templates.at(-1) ?? '');
    };
  });

  const earlier = perl.onEval;
  perl.onEval = (text) => {
    const named = earlier?.(text);
    if (named || !text.includes('{-')) return named;
    // Before 3.0 the templates are the arguments of a script.
    const files = templates.length > 0 ? templates : stringsOf(perl.glob('main::ARGV').array);
    const parts = findParts(perl, text, files);
    if (!parts) return undefined;
    const last = parts[parts.length - 1];
    const walks = recogniser.enabled && parts.length > 1 && last.source.file.endsWith('/common.tmpl');
    return new JoinedSource(walks ? replaceWalk(perl, recogniser, text, parts) : text, parts);
  };
}

/**
 * Names something that the tree's walk reads and that the native walk does not expect to be as it is, if there is one.
 */
function unexpectedState(perl: Interpreter, walk: Code, info: PerlHash): string | undefined {
  if (perl.glob(walk.name).code !== walk) return '&gentemplate';
  if (perl.glob(`${CLASS}::cache`).hash.size > 0) return '%cache';
  return printsPlainly(perl) ? oddSection(info) : 'what print adds';
}

function hashIn(hash: PerlHash, key: string): PerlHash {
  const value = hash.get(key);
  return value instanceof PerlHash ? value : new PerlHash();
}

/** The graph is taken now, since what the template's own fragments do to `%unified_info` comes too late for the walk. */
function planRules(perl: Interpreter, traits: Traits, options: PerlHash, file: string): Value {
  const info = hashIn(options, 'unified_info');
  const graph = graphOfUnifiedInfo(info, [], 'product-objects');
  const shared = !truthy(hashIn(options, 'disabled').get('shared'));
  // The Perl walk leaves these empty lists behind, and templates may count on them.
  hashIn(info, 'depends').slot('').value ??= new PerlArray();
  for (const library of graph.products.libraries) hashIn(info, 'sources').slot(library).value ??= new PerlArray();
  perl.define(RULES, () =>
    callRules({ perl, package: perl.callerPackage(), file }, graph, { shared, traits }, newer(traits)),
  );
  return bool(perl.io.print(options.get('output'), [RULES_FRAGMENT]));
}

/** Puts our own fragment in the place of the one in common.tmpl, which holds the walk before 3.0. */
function replaceWalk(perl: Interpreter, recogniser: Recogniser, text: string, parts: readonly Part[]): string {
  const { source, start } = parts[parts.length - 1];
  const fragments = splitTemplate(source).filter(({ kind }) => kind === 'code');
  if (fragments.length !== 1) {
    recogniser.note(STAGE, source.placeAt(0));
    return text;
  }
  const [chunk] = fragments;
  perl.define(RULES, () => {
    const inPackage = perl.callerPackage();
    // Reading it gives the template the imports and the subs that it would have had.
    const code = new Source(source.file, chunk.text, source.lineAt(chunk.offset));
    const { main } = perl.load(code, { package: inPackage });
    const match = recogniser.match(perl, {
      stage: STAGE,
      main: { site: main.site, syntax: main },
      leaves: TEMPLATE_FUNCTIONS,
    });
    const info = perl.glob(`${inPackage}::unified_info`).hash;
    const hasFolders = match?.traits.foldersInWalk && hashIn(info, 'dirinfo').size > 0;
    const unexpected = match && (hasFolders ? '$unified_info{dirinfo}' : oddSection(info));
    if (unexpected) recogniser.decline(STAGE, unexpected, main.site.place());
    if (!match || unexpected) return runFragment(perl, source, chunk, { package: inPackage });
    return olderRules({ perl, package: inPackage, file: parts[parts.length - 2].source.file }, match);
  });
  const from = start + chunk.offset - '{-'.length;
  return text.slice(0, from) + RULES_FRAGMENT + text.slice(from + chunk.text.length + '{--}'.length);
}

/**
 * Before 3.0 the walk reads `%unified_info` between its calls of the template's functions, and would see what they
 * change. The native walk reads it once, so it gives way if anything has changed by the end.
 */
function olderRules(template: Template, match: Match): string {
  const { traits } = match;
  const variable = (name: string): PerlHash => template.perl.glob(`${template.package}::${name}`).hash;
  const info = variable('unified_info');
  const isShared = (): boolean => !truthy(variable('disabled').get('shared'));
  const shared = isShared();
  let graph = graphOfUnifiedInfo(info, [], 'shared-objects');
  if (traits.foldersInWalk && template.perl.glob(`${template.package}::generatedir`).code) {
    graph = { ...graph, folders: listFolders(graph, variable('config'), traits) };
    fillFolders(info, graph.folders);
  }
  const rules = callRules(template, graph, { shared, traits }, older(info, traits));
  const after = graphOfUnifiedInfo(info, [], 'shared-objects');
  match.confirm();
  if (isShared() !== shared) match.giveWay('%disabled');
  if (!haveSameLinks(graph, after)) match.giveWay('%unified_info');
  return rules + after.rawLines.map((line) => `${line}\n`).join('');
}
