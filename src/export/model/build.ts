// Makes the model: what build.info says of each product, joined with what the build file does for it.

import { actionsOfGraph } from '../../actions/graph-products';
import { type Action, type Actions, actionsOf, sonameOf } from '../../actions/index';
import type { Work } from '../../actions/types';
import { refuseUnread } from '../../buildfiles/refusal';
import { distinct } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { rulesIn } from '../../emit/outputs';
import { walkRules } from '../../emit/walk/walk';
import { str } from '../../perl/runtime/convert';
import type { PerlHash } from '../../perl/runtime/values';
import { settingOf } from '../../project/configdata';
import { quoteWords } from '../../shell/quoting';
import { mapStrings } from '../../text/text-data';
import type { Attributes, Graph } from '../../types/graph';
import type { FinishedBuild } from '../../types/output';
import { configuredFiles, installedFiles, installFolders } from './files';
import type { Model, ModelGenerated, ModelObject, ModelProduct, ModelSetting } from './types';

type Files = readonly string[];
type Parts = Pick<Model, 'products' | 'objects' | 'generated'>;

/** Between them, these goals build all that a configuration asks for. */
const WHOLE_BUILD = ['all', 'install'];

/** The fields that the model gives of an action. */
function filesAndWork<Kind extends Work>(action: Action | undefined): { file?: string; action?: Kind } {
  if (!action) return {};
  const { rule, command, calls, ...work } = action;
  return { file: work.product, action: work as Kind };
}

/** Those of `names` that the build makes. build.info declares the manuals even where they are left out. */
function generatedFiles(names: readonly string[], graph: Graph, actions: Actions): ModelGenerated[] {
  const needed = new Set(actions.neededFor([actions.rules.defaultGoal ?? '', ...WHOLE_BUILD, ...graph.targets]));
  return names.flatMap((name) => {
    const [generator, ...args] = graph.generate.get(name) ?? [];
    const action = actions.makingAnyFormOf(name);
    if (generator === undefined || !action || !needed.has(action)) return [];
    const dependencies = [generator, name].flatMap((file) => graph.depends.get(file) ?? []);
    return {
      name,
      generator,
      arguments: args,
      includes: graph.includes.get(generator) ?? [],
      dependencies: dependencies.map((file) => file.replace('|', '/').replace(/^\.\//, '')),
      commands: action.rule.commands,
      ...filesAndWork<NonNullable<ModelGenerated['action']>>(action),
    };
  });
}

function partsOf(graph: Graph, actions: Actions, shared: boolean): Parts {
  const [products, objects, walked]: [ModelProduct[], ModelObject[], string[]] = [[], [], []];
  const byProduct = actionsOfGraph(actions, graph);
  const product = (
    name: string,
    kind: ModelProduct['kind'],
    rule: { objs: Files; attrs: Attributes; deps?: Files },
  ): void => {
    const made = kind === 'script' ? [actions.making(name)] : (byProduct.get(name) ?? []);
    // On AIX a shared library is put in an archive too. Where the commands are not read, the forms cannot be told apart.
    const action =
      kind === 'static-library'
        ? made.find(
            (each) => each?.kind === 'archive' && !made.some((link) => each.members.includes(link?.product ?? '')),
          )
        : made.find((each) => kind !== 'shared-library' || each?.kind === 'link');
    products.push({
      name,
      kind,
      attributes: Object.fromEntries(rule.attrs),
      objects: rule.objs.filter((input) => graph.sources.has(input)),
      sources: rule.objs.flatMap((input) => graph.sources.get(input) ?? input),
      dependencies: rule.deps ?? graph.depends.get(name) ?? [],
      soname: kind === 'shared-library' && action?.kind === 'link' ? sonameOf(action) : undefined,
      ...filesAndWork<NonNullable<ModelProduct['action']>>(action),
    });
  };
  walkRules(
    graph,
    { shared },
    {
      obj2lib: (rule) => product(rule.lib, 'static-library', rule),
      obj2shlib: (rule) => product(rule.lib, 'shared-library', rule),
      obj2dso: (rule) => product(rule.module, 'module', rule),
      obj2bin: (rule) => product(rule.bin, 'program', rule),
      in2script: ({ script, sources, attrs }) => product(script, 'script', { objs: sources, attrs }),
      src2obj({ obj, product, srcs, incs, defs, deps }) {
        const action = actions.makingAnyFormOf(obj);
        // The built-in rules have an object wait for the generated headers, which build.info need not say.
        const awaited = actions.neededFor(action?.rule.orderOnly ?? []).map((each) => each.product);
        const dependencies = distinct([...deps, ...awaited.filter((file) => graph.generate.has(file))]);
        objects.push({
          ...{ name: obj, product, sources: srcs, includes: incs, defines: defs, dependencies },
          ...filesAndWork<NonNullable<ModelObject['action']>>(action),
        });
      },
      generatesrc: ({ src }) => walked.push(src),
      generatetarget: () => undefined,
    },
  );
  return {
    products,
    objects,
    generated: generatedFiles(distinct([...walked, ...graph.generate.keys()]), graph, actions),
  };
}

function gapsIn({ products, objects, generated }: Parts): string[] {
  const unknown = [...products, ...objects, ...generated].filter(({ action }) => (action?.kind ?? 'other') === 'other');
  const names = unknown.slice(0, 3).map(({ name }) => name);
  return unknown.length === 0
    ? []
    : [`how ${unknown.length} of its files are made is not understood, such as ${names.join(', ')}`];
}

export function modelOf(build: FinishedBuild): Model {
  const { host, request, settings, graph, self } = build;
  if (!graph) {
    const message = 'there is no model, since this configuration reads no build.info';
    throw new UnigenError({ code: 'no-model', message, fix: 'leave out --model' });
  }
  // Where unigen lies is no part of a configuration, and would keep two machines' models apart.
  const spellings = self ? [quoteWords(self), self[self.length - 1]] : [];
  const portable = (text: string): string => spellings.reduce((rest, path) => rest.replaceAll(path, 'unigen'), text);
  const read = build.rules();
  const rules = portable(read.text) === read.text ? read : rulesIn(host, request, read.file, portable(read.text));
  const parts = partsOf(graph, actionsOf(rules), !settings.disabled.get('shared'));
  const files = parts.generated.map(({ name }) => actionsOf(rules).makingAnyFormOf(name)?.rule.output ?? name);
  refuseUnread(rules, files, 'the model cannot be written', 'leave out --model');
  const data = (hash: PerlHash): ModelSetting => mapStrings(settingOf(hash), portable) as ModelSetting;
  const { config, target, disabled, withargs } = settings;
  const { installed, gap } = installedFiles(build);
  const unread = [...parts.products, ...parts.objects].flatMap(
    ({ file = '' }) => rules.unread.get(file)?.message ?? [],
  );
  return {
    version: 1,
    target: str(config.get('target')),
    sourceFolder: str(config.get('sourcedir')),
    settings: { config: data(config), target: data(target), disabled: data(disabled), withargs: data(withargs) },
    ...parts,
    generatedFirst: graph.depends.get('') ?? [],
    configured: configuredFiles(build),
    installFolders: installFolders(rules),
    installed,
    gaps: [...gapsIn(parts), ...new Set(unread), ...(gap === undefined ? [] : [gap])],
  };
}
