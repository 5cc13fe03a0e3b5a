// Writes the build file of a project that brings its own template: first the filled template, then the rules that its
// functions give.

import { fillUnifiedInfo } from '../../buildinfo/unified-info';
import { UnigenError } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { Interpreter } from '../../perl/interpreter';
import { fillTemplate } from '../../perl/modules/template';
import { truthy } from '../../perl/runtime/convert';
import { PerlHash } from '../../perl/runtime/values';
import type { Attributes, Graph } from '../../types/graph';
import type { Settings } from '../../types/settings';
import { type Arguments, type Convention, callRules } from './calls';
import type { Intent } from './walk';

const PACKAGE = 'BuildFile';

/** The names that a template may have, in the order they are looked for. */
export function templateNames(platform: string, buildFile: string): string[] {
  return [`${platform}-${buildFile}.tmpl`, `${buildFile}.tmpl`];
}

/** Turns a `die` into a diagnostic. */
export function runningPerl<T>(perl: Interpreter, action: () => T): T {
  let result: T | undefined;
  const error = perl.attempt(() => {
    result = action();
  });
  if (error) throw new UnigenError(perl.describe(error));
  return result as T;
}

/** Fragments see the hashes of the settings, and `%unified_info`. */
export function runTemplate(
  perl: Interpreter,
  template: Source,
  graph: Graph,
  { config, target, disabled, withargs }: Pick<Settings, 'config' | 'target' | 'disabled' | 'withargs'>,
): string {
  const unified_info = fillUnifiedInfo(new PerlHash(), graph, true);
  const variables = Object.entries({ config, target, disabled, withargs, unified_info });
  const text = runningPerl(perl, () => {
    perl.evaluate(new Source('-', 'use File::Basename; use File::Spec::Functions;'), { package: PACKAGE });
    return fillTemplate(perl, template, { package: PACKAGE, variables });
  });
  const options = { shared: !truthy(disabled.get('shared')) };
  // A tracer of templates sees all the rules as one more fragment, at the template's end.
  perl.templateWatcher?.start(template, { kind: 'code', offset: template.text.length });
  const rules = callRules({ perl, package: PACKAGE, file: template.file }, graph, options, SPECIFIED);
  perl.templateWatcher?.wrote(rules);
  return text + rules + graph.rawLines.map((line) => `${line}\n`).join('');
}

const about = (attrs: Attributes): Arguments => ({ attrs, installed: attrs.has('noinst') ? 0 : 1 });

/** The specification knows one intent for both forms of a library. */
const purpose = (intent: Intent | undefined): Arguments =>
  intent === 'shlib' ? { intent: 'lib', shared: 1 } : { intent };

/** The arguments that the specification of the unified build system gives to each function. */
const SPECIFIED: Convention = (call, defines) => ({
  generatesrc: ({ src, generator, generatorIncs, generatorDeps, deps, incs, defs, product, intent, attrs }) =>
    call('generatesrc', src, {
      src,
      generator,
      generator_incs: generatorIncs,
      generator_deps: generatorDeps,
      deps,
      incs,
      defs,
      product,
      attrs,
      ...purpose(intent),
    }),
  src2obj: ({ intent, attrs, ...rule }) => call('src2obj', rule.obj, { ...rule, ...purpose(intent), ...about(attrs) }),
  obj2lib: (rule) => call('obj2lib', rule.lib, { ...rule, ...about(rule.attrs) }),
  obj2shlib: ({ ordinals, ...rule }) =>
    call(['obj2shlib', 'libobj2shlib'], rule.lib, {
      ...rule,
      ...(ordinals.length > 0 ? { ordinals } : {}),
      ...about(rule.attrs),
    }),
  obj2dso: (rule) => call('obj2dso', rule.module, { ...rule, lib: rule.module, ...about(rule.attrs) }),
  obj2bin: (rule) => call('obj2bin', rule.bin, { ...rule, ...about(rule.attrs) }),
  in2script: (rule) => call('in2script', rule.script, { ...rule, ...about(rule.attrs) }),
  generatetarget: (rule) => call('generatetarget', rule.target, { ...rule }),
  generatedir: defines('generatedir')
    ? ({ dir, deps, products }) => call('generatedir', dir, { dir, deps, ...Object.fromEntries(products) })
    : undefined,
});
