// The rules for generated files and scripts. What a generator prints becomes the file.

import { posix } from 'node:path';
import { UnigenError } from '../../diagnostics/diagnostic';
import { spellFile, spellFlags, spellWord } from '../../emit/make-spelling';
import type { GenerateRule, ScriptRule } from '../../emit/walk/walk';
import { FILLED_FOLDER } from '../../types/filling';
import type { Products } from './products';
import type { Rule } from './rule';
import { defineFlags, includeFlags, joinWords } from './variables';

/** A `.in` file is filled when the build files are, so that the build needs no Perl for it. */
export interface Filling {
  readonly template: string;
  /** Where the filled text waits for the rule that copies it. */
  readonly filled: string;
  /** Where its fragments look for modules. */
  readonly includes: readonly string[];
  /** The other files that it reads. */
  readonly reads: readonly string[];
}

export interface GeneratedRule extends Rule {
  readonly fillings: readonly Filling[];
}

/** Changes with configdata.pm's content. That file's own time also moves when a build.info is merely touched. */
export const CONFIGDATA_DIGEST = '.unigen/configdata.digest';

const INTERPRETERS = new Map([
  ['.sh', '$(SHELL)'],
  ['.py', 'python3'],
  ['.m4', 'm4'],
]);

function filling(template: string, output: string, deps: readonly string[], products: Products): Filling {
  const { graph } = products;
  const reads = [...(graph.depends.get(template) ?? []), ...deps].filter((file) => file !== 'configdata.pm');
  const isBuilt = (file: string): boolean => graph.generate.has(file) || graph.sources.has(file);
  const built = [template, ...reads].find(isBuilt);
  if (built !== undefined) {
    throw new UnigenError({
      code: 'template-needs-built-file',
      message: `'${template}' is filled before anything is built, so it cannot use '${built}'`,
      fix: `generate '${output}' with a script`,
    });
  }
  const includes = [...(graph.includes.get(template) ?? []), ...reads.map((file) => posix.dirname(file))];
  return { template, filled: `${FILLED_FOLDER}/${output}/${posix.basename(template)}`, includes, reads };
}

/** The command that runs a built program. Without a search path of its own, it must be told where its libraries are. */
function builtProgram(name: string, products: Products): string {
  const libraries = products.programs.get(name)?.deps.filter((dep) => products.isShared(dep)) ?? [];
  const folders = new Set(libraries.map((library) => posix.dirname(products.sharedFile(library))));
  const command = spellWord(`./${products.fileOf(name)}`);
  const { platform } = products;
  if (folders.size === 0 || (platform.has('rpath') && !platform.isWindows)) return command;
  const variables = platform.isWindows ? ['PATH'] : ['LD_LIBRARY_PATH', 'DYLD_LIBRARY_PATH'];
  const path = spellWord([...folders].join(':'));
  return joinWords(
    variables.map((variable) => `${variable}=${path}$\${${variable}:+:$$${variable}}`),
    command,
  );
}

function generatorCommand(rule: GenerateRule, products: Products): string {
  const [generator] = rule.generator;
  if (products.programs.has(generator)) return builtProgram(generator, products);
  const extension = posix.extname(generator);
  const file = spellFile(generator);
  if (extension === '.pl') return joinWords('$(PERL) -I.', includeFlags(rule.generatorIncs), file);
  if (extension === '.S') {
    const kind = rule.intent === 'bin' || rule.intent === 'dso' ? rule.intent.toUpperCase() : 'LIB';
    const folders = [...rule.generatorIncs, ...rule.incs];
    return joinWords('$(CPP)', includeFlags(folders), defineFlags(rule.defs), `$(${kind}_CPPFLAGS)`, file);
  }
  const interpreter = INTERPRETERS.get(extension);
  if (interpreter === undefined) return spellWord(generator.includes('/') ? generator : `./${generator}`);
  return joinWords(interpreter, extension === '.m4' ? includeFlags(rule.generatorIncs) : [], file);
}

export function generatedRule(rule: GenerateRule, products: Products): GeneratedRule {
  const output = rule.src;
  const [generator, ...args] = rule.generator;
  const deps = [...rule.generatorDeps, ...rule.deps].map((dep) => dep.replace('|', '/'));
  if (generator.endsWith('.in')) {
    const fill = filling(generator, output, deps, products);
    const recipe = [`cp ${spellFile(fill.filled)} ${spellFile(output)}`];
    return { output, inputs: [fill.filled], recipe, fillings: [fill] };
  }
  const depfiles = generator.endsWith('.S') && products.platform.has('makedepend') ? [`${output}.d`] : [];
  const command = joinWords(
    generatorCommand(rule, products),
    spellFlags(args.join(' ')),
    depfiles.map((depfile) => `-MMD -MP -MF ${spellFile(depfile)} -MQ ${spellWord(output)}`),
    `> ${spellFile(output)}`,
  );
  const inputs = products.inputsFor([generator, ...deps]);
  if (generator.endsWith('.pl')) inputs.push(CONFIGDATA_DIGEST);
  return { output, inputs, recipe: [command], byproducts: depfiles, fillings: [] };
}

/** None for a script that is its own source, as it is in a build within the source tree. */
export function scriptRules({ script, sources }: ScriptRule, products: Products): GeneratedRule[] {
  if (sources.includes(script)) return [];
  if (sources.length === 0) {
    const message = `'${script}' is to be built, but has no sources`;
    throw new UnigenError({ code: 'no-sources', message, fix: 'give it a SOURCE statement' });
  }
  const fills = sources.map((source) => (source.endsWith('.in') ? filling(source, script, [], products) : undefined));
  const parts = sources.map((source, index) => fills[index]?.filled ?? source);
  const deps = products.inputsFor(products.graph.depends.get(script) ?? []);
  const file = spellFile(script);
  const recipe = [`rm -f ${file}`, joinWords('cat', parts.map(spellFile), `> ${file}`), `chmod a+x ${file}`];
  return [
    { output: script, inputs: [...parts, ...deps], recipe, fillings: fills.filter((fill) => fill !== undefined) },
  ];
}
