// Thousands of compilations differ only in the names of their files. Reading each is a large part of a run, so the
// commands are read once with stand-ins for those names, which are then put back.

import { posix } from 'node:path';
import { cached } from '../collections';
import type { Rule } from '../types/rule';
import { isObject, languageOf, unixPath } from './file-names';
import type { Action } from './index';

const MARK = 'UNIGEN_';
const [SOURCE, STEM] = [`${MARK}SOURCE.`, `${MARK}STEM.`];

/** With the dot, so that a short name is not found in every word. */
const upToExtension = (path: string): string => path.slice(0, path.length - posix.extname(path).length + 1);

export class CompileShapes {
  private readonly shapes = new Map<string, Action | undefined>();

  /** `plain` matches the names in which the shell sees no syntax. */
  constructor(
    private readonly read: (rule: Rule) => Action,
    private readonly plain: RegExp,
  ) {}

  /** Nothing for a rule that must be read by itself. */
  actionOf(rule: Rule): Action | undefined {
    const { output, inputs, commands, phony } = rule;
    const [source = '', ...others] = inputs;
    const isUsual = !phony && isObject(output) && languageOf(source) && !others.some(languageOf);
    if (!isUsual || !this.plain.test(source) || !this.plain.test(output)) return undefined;
    const [sourceEnd, stem] = [posix.extname(source).slice(1), upToExtension(output)];
    const general = (text: string): string => text.replaceAll(source, SOURCE + sourceEnd).replaceAll(stem, STEM);
    const particular = (word: string): string =>
      word.includes(MARK) ? word.replaceAll(SOURCE + sourceEnd, source).replaceAll(STEM, stem) : word;
    const key = [output, ...commands].join('\0');
    const shape = key.includes(MARK) ? undefined : this.shapeOf(general(key), SOURCE + sourceEnd, rule);
    if (shape?.kind !== 'compile') return undefined;
    return {
      ...shape,
      rule,
      product: unixPath(output),
      source: unixPath(source),
      args: shape.args.map(particular),
      further: shape.further.map((run) => ({
        ...run,
        args: run.args.map(particular),
        printsTo: run.printsTo && particular(run.printsTo),
      })),
      calls: shape.calls.map((call) => ({
        ...call,
        words: call.words.map(particular),
        printsTo: call.printsTo && particular(call.printsTo),
      })),
    };
  }

  /** It serves only if the stand-ins are nowhere but where `actionOf` replaces them. */
  private shapeOf(key: string, source: string, like: Rule): Action | undefined {
    return cached(this.shapes, key, () => {
      const [output, ...commands] = key.split('\0');
      const shape = this.read({ ...like, output, inputs: [source], commands });
      if (shape.kind !== 'compile' || shape.source !== source) return undefined;
      const { tool, defines, includes, flags, printsTo, calls } = shape;
      const rest = [
        tool,
        defines,
        includes,
        flags,
        printsTo,
        calls.map(({ words, printsTo, ...others }) => [words[0], others]),
      ];
      return JSON.stringify(rest).includes(MARK) ? undefined : shape;
    });
  }
}
