// A build tool that reads nothing but the model, to show that the model is enough for one.

import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Model, ModelGenerated } from '../../src/export/model/types';

/** Builds the static form of each library, in the build folder. */
export function buildStaticLibraries(folder: string, modelFile: string, names: readonly string[]): void {
  const model: Model = JSON.parse(readFileSync(modelFile, 'utf8'));
  const run = (words: readonly string[], env?: object): Buffer =>
    execFileSync(words[0], words.slice(1), { cwd: folder, env: { ...process.env, ...env }, maxBuffer: 1 << 28 });
  const pending = new Map<string, ModelGenerated>(model.generated.map((each) => [each.name, each]));
  const generate = (name: string): void => {
    const { dependencies = [], action } = pending.get(name) ?? {};
    if (!action || !pending.delete(name)) return;
    if (action.kind === 'other') throw new Error(`the model does not say how ${name} is made`);
    dependencies.forEach(generate);
    const printed = run([action.program, ...action.args], action.env);
    if (action.printsTo) writeFileSync(join(folder, action.printsTo), printed);
  };

  for (const { file, content } of model.configured) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  model.generatedFirst.forEach(generate);
  const objects = new Map(model.objects.map((object) => [object.name, object]));
  for (const library of model.products.filter(({ name, kind }) => kind === 'static-library' && names.includes(name))) {
    const files = library.objects.map((name) => {
      const { sources = [], dependencies = [], action } = objects.get(name) ?? {};
      if (!action || action.kind === 'other') throw new Error(`the model does not say how ${name} is made`);
      [...sources, ...dependencies].forEach(generate);
      const { tool, flags, includes, defines, source, product } = action;
      run([
        ...tool,
        ...flags,
        ...includes.map((path) => `-I${path}`),
        ...defines.map((macro) => `-D${macro}`),
        '-c',
        '-o',
        product,
        source,
      ]);
      return product;
    });
    run(['ar', 'qcs', library.file as string, ...files]);
  }
}
