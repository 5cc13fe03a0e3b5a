// What the generated files of a build are made from, and which line of a template gave which of theirs.

import { posix } from 'node:path';
import { unixPath } from '../../actions/file-names';
import { ScriptSearch } from '../../actions/script-inputs';
import { append, cached, distinct, once } from '../../collections';
import { absolutePath, childPath, lastName, parentPath } from '../../host/conventions/paths';
import type { Graph } from '../../types/graph';
import type { BuildFiles } from './files';
import { Alignment } from './templates';

const TEMPLATE = /\.in$/;

export class Generators {
  private readonly scripts: ScriptSearch;
  private readonly alignments = new Map<string, Alignment | undefined>();
  private readonly inputs = new Map<string, string[]>();

  constructor(
    private readonly files: BuildFiles,
    private readonly graph: Graph | undefined,
  ) {
    const { host, folder, source } = files;
    const at = (name: string): string => files.locate(name);
    this.scripts = new ScriptSearch(
      {
        top: posix.relative(folder, source) || '.',
        isFile: (name) => host.kind(at(name)) === 'file',
        isMade: (name) => files.isMade(posix.normalize(at(name))),
        read: (name) => host.read(at(name)),
        list: (name) => (host.kind(at(name)) === 'folder' ? host.list(at(name)) : []),
      },
      files.actions.dialect === 'make' ? undefined : (command) => command.replaceAll('\\', '/'),
    );
  }

  /** Those that its rule names, and the modules and tables that its script seems to read. */
  inputsOf(output: string): string[] {
    return cached(this.inputs, output, () => {
      const rule = this.files.generated.get(output);
      const inputs = rule?.inputs.map(unixPath) ?? [];
      const searched = rule && this.scripts.inputsOf({ inputs, commands: rule.commands })?.files;
      return distinct([...inputs, ...(searched ?? [])].map((name) => this.files.pathOf(name)));
    });
  }

  /** The files that are generated from one. With `isNamed`, only those whose rules say so, which is quicker to find. */
  outputsOf(input: string, isNamed: boolean): string[] {
    const { files } = this;
    const names = (output: string): boolean => {
      const filled = this.templateOf(output) === input;
      if (filled || !isNamed) return filled || this.inputsOf(output).includes(input);
      return !!files.generated.get(output)?.inputs.some((name) => files.pathOf(name) === input);
    };
    const named = isNamed ? (this.byInputName().get(lastName(input)) ?? []) : files.generated.keys();
    return distinct([
      ...named,
      ...(TEMPLATE.test(input) ? [...files.generated.keys(), ...files.configured] : []),
    ]).filter(names);
  }

  /** Whether configuring has read a file only to generate another from it. */
  isGenerator(path: string): boolean {
    const named = [...(this.graph?.generate.values() ?? [])].map(([generator]) => this.files.pathOf(generator));
    return named.includes(path) || [...this.files.configured].some((output) => this.templateOf(output) === path);
  }

  /** Whether a template or a program gives the file its content. */
  isWritten(output: string): boolean {
    const rule = this.files.generated.get(output);
    return !rule || this.files.actions.of(rule).kind === 'generate' || this.templateOf(output) !== undefined;
  }

  /** The file of which the build makes a copy, or to which it makes a link. */
  originalOf(output: string): string | undefined {
    const { files } = this;
    const rule = files.generated.get(output);
    const action = rule && files.actions.of(rule);
    if (action?.kind === 'copy') return files.realPath(files.locate(action.source));
    return action?.kind === 'link-to' ? files.realPath(absolutePath(parentPath(output), action.source)) : undefined;
  }

  templateOf(output: string): string | undefined {
    const { files, graph } = this;
    const name = posix.relative(files.folder, output);
    const named = graph?.generate.get(name)?.slice(0, 1) ?? files.generated.get(output)?.inputs.slice(0, 1);
    const template = (named ?? [childPath(files.source, `${name}.in`)]).find((each) => TEMPLATE.test(each));
    return template !== undefined && files.isMade(output) ? files.realPath(files.locate(template)) : undefined;
  }

  /** Makes the file. Nothing if it has no template. */
  alignmentOf(output: string): Alignment | undefined {
    return cached(this.alignments, output, () => {
      const template = this.templateOf(output);
      return template === undefined
        ? undefined
        : new Alignment(template, this.files.textOf(template), this.files.textOf(output));
    });
  }

  private readonly byInputName: () => Map<string, string[]> = once(() => {
    const outputs = new Map<string, string[]>();
    for (const [output, { inputs }] of this.files.generated)
      for (const input of inputs) append(outputs, lastName(this.files.pathOf(input)), output);
    return outputs;
  });
}
