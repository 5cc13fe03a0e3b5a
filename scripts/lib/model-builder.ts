// A build tool that reads nothing but the model, to show that the model is enough for one.

import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Model } from '../../src/export/model/types';

/** Builds the static form of each library, in the build folder. */
export function buildStaticLibraries(folder: string, modelFile: string, names: readonly string[]): void {
  const model: Model = JSON.parse(readFileSync(modelFile, 'utf8'));
  const run = (words: readonly string[], env?: object): Buffer =>
    execFileSync(words[0], words.slice(1), { cwd: folder, env: { ...process.env, ...env }, maxBuffer: 1 << 28 });
  const done = new Set<string>();
  const objects = new Map(model.objects.map((object) => [object.name, object]));
  const generated = new Map(model.generated.map((file) => [file.name, file]));
  const programs = new Map(model.products.flatMap((each) => (each.kind === 'program' ? [[each.name, each]] : [])));

  /** Makes an object, a generated file, or a program that generates one. Any other name is a source. */
  const make = (name: string): void => {
    const item = objects.get(name) ?? generated.get(name) ?? programs.get(name);
    if (!item || done.has(name)) return;
    done.add(name);
    const { action, dependencies } = item;
    if (!action || action.kind === 'other') throw new Error(`the model does not say how ${name} is made`);
    const parts = 'generator' in item ? [item.generator] : 'objects' in item ? item.objects : item.sources;
    [...parts, ...dependencies].forEach(make);
    if (action.kind === 'compile' || action.kind === 'assemble') {
      // From the parts and not from `args`, as a build system with its own idea of a compiler would.
      const { tool, flags, includes, defines, source, product } = action;
      const options = [...includes.map((path) => `-I${path}`), ...defines.map((macro) => `-D${macro}`)];
      run([...tool, ...flags, ...options, '-c', '-o', product, source]);
      return;
    }
    const printed = run([action.program, ...action.args], action.env);
    if (action.printsTo) writeFileSync(join(folder, action.printsTo), printed);
  };

  for (const { file, content } of model.configured) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  model.generatedFirst.forEach(make);
  for (const library of model.products.filter(({ name, kind }) => kind === 'static-library' && names.includes(name))) {
    library.objects.forEach(make);
    run(['ar', 'qcs', library.file as string, ...library.objects.map((name) => objects.get(name)?.file as string)]);
  }
}
