// The model: a configuration as data, for other build systems. docs/outputs.md describes each field.

import { isReference, str } from '../perl/runtime/convert';
import { PerlArray, PerlHash, type Value } from '../perl/runtime/values';
import type { Action } from '../types/action';
import type { Attributes, Graph } from '../types/graph';
import type { Settings } from '../types/settings';
import { walkRules } from './walk/walk';

/** Raised only by a change that a reader of the last version would get wrong. */
const MODEL_VERSION = 1;

type Files = readonly string[];
export type Setting = string | null | Setting[] | Map<string, Setting>;

interface ModelProduct {
  readonly name: string;
  readonly kind: 'static-library' | 'shared-library' | 'module' | 'program' | 'script';
  readonly attributes: Attributes;
  readonly objects: Files;
  readonly sources: Files;
  readonly dependencies: Files;
}

interface ModelObject {
  readonly name: string;
  readonly product: string;
  readonly sources: Files;
  readonly includes: Files;
  readonly defines: Files;
  readonly dependencies: Files;
}

interface ModelGenerated {
  readonly name: string;
  readonly generator: string;
  readonly arguments: Files;
  readonly includes: Files;
  readonly dependencies: Files;
  readonly commands: readonly string[];
}

export interface Model {
  readonly version: number;
  readonly target: string;
  readonly sourceFolder: string;
  readonly settings: Readonly<Record<'config' | 'target' | 'disabled' | 'withargs', Setting>>;
  readonly products: readonly ModelProduct[];
  readonly objects: readonly ModelObject[];
  readonly generated: readonly ModelGenerated[];
  readonly generatedFirst: Files;
}

/** Code, and a structure within itself, have no value as data. */
export function settingOf(value: Value, within: readonly Value[] = []): Setting {
  if (value === undefined || within.includes(value)) return null;
  if (value instanceof PerlArray) return value.values().map((item) => settingOf(item, [...within, value]));
  if (!(value instanceof PerlHash)) return isReference(value) ? null : str(value);
  const keys = value.keys().sort();
  return new Map(keys.map((key) => [key, settingOf(value.get(key), [...within, value])]));
}

export function buildModel(settings: Settings, graph: Graph, actions: readonly Action[]): Model {
  const commands = new Map(actions.map((action) => [action.output, action.commands]));
  const products: ModelProduct[] = [];
  const objects: ModelObject[] = [];
  const generated: ModelGenerated[] = [];
  const product = (
    name: string,
    kind: ModelProduct['kind'],
    rule: { objs: Files; attrs: Attributes; deps?: Files },
  ): void => {
    products.push({
      name,
      kind,
      attributes: rule.attrs,
      objects: rule.objs.filter((input) => graph.sources.has(input)),
      sources: rule.objs.flatMap((input) => graph.sources.get(input) ?? input),
      dependencies: rule.deps ?? graph.depends.get(name) ?? [],
    });
  };
  walkRules(
    graph,
    { shared: !settings.disabled.get('shared') },
    {
      obj2lib: (rule) => product(rule.lib, 'static-library', rule),
      obj2shlib: (rule) => product(rule.lib, 'shared-library', rule),
      obj2dso: (rule) => product(rule.module, 'module', rule),
      obj2bin: (rule) => product(rule.bin, 'program', rule),
      in2script: ({ script, sources, attrs }) => product(script, 'script', { objs: sources, attrs }),
      src2obj: ({ obj, product, srcs, incs, defs, deps }) =>
        objects.push({ name: obj, product, sources: srcs, includes: incs, defines: defs, dependencies: deps }),
      generatesrc: ({ src, generator, generatorIncs, generatorDeps, deps }) =>
        generator.length > 0 &&
        generated.push({
          name: src,
          generator: generator[0],
          arguments: generator.slice(1),
          includes: generatorIncs,
          dependencies: [...generatorDeps, ...deps].map((dep) => dep.replace('|', '/').replace(/^\.\//, '')),
          commands: commands.get(src) ?? [],
        }),
      generatetarget: () => undefined,
    },
  );
  const { config, target, disabled, withargs } = settings;
  return {
    version: MODEL_VERSION,
    target: str(config.get('target')),
    sourceFolder: str(config.get('sourcedir')),
    settings: {
      config: settingOf(config),
      target: settingOf(target),
      disabled: settingOf(disabled),
      withargs: settingOf(withargs),
    },
    products,
    objects,
    generated,
    generatedFirst: graph.depends.get('') ?? [],
  };
}
