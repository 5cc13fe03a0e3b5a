// Answers `--file`: for one line or file, for each file of a folder, or for each that a glob matches.

import { posix } from 'node:path';
import { isObject } from '../../actions/file-names';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { TracedTarget } from '../../origins/traced-target';
import { matcherOf } from '../../shell/patterns';
import type { BuildMap } from '../evidence/build-map';
import { withDecidingFirst } from '../evidence/trials';
import { writeFile, writeFiles } from '../render/file';
import { writeLine } from '../render/line';
import type { FileExplanation, FilesExplanation } from '../types';
import { explainerOf, type FileExplainer } from './file';
import { explainInstalled } from './installed';
import type { Evidence, QuestionKind } from './question';

const isGlob = (path: string): boolean => /[*?[]/.test(path);

function filesUnder(traced: TracedTarget, folder: string, depth: number): string[] {
  const { host, source } = traced;
  const path = posix.join(source, folder);
  if (host.kind(path) !== 'folder') return [];
  return host.list(path).flatMap((name) => {
    const file = posix.join(folder, name);
    if (name.startsWith('.')) return [];
    if (host.kind(`${path}/${name}`) === 'file') return file;
    return depth > 0 && host.readLink(`${path}/${name}`) === undefined ? filesUnder(traced, file, depth - 1) : [];
  });
}

/** `pattern` is from the top of the tree. A folder stands for the files in it, not those further down. */
function explainFiles(
  traced: TracedTarget,
  map: BuildMap,
  explainer: FileExplainer,
  pattern: string,
): FilesExplanation {
  const steps = isGlob(pattern) ? pattern.split('/') : [...pattern.split('/'), '*'];
  const fixed = steps.findIndex(isGlob);
  const folder = posix.join('.', ...steps.slice(0, fixed));
  const glob = matcherOf(steps.slice(fixed).join('/'), { keepsToFolder: true });
  const matches = (file: string): boolean =>
    (folder === '.' || file.startsWith(`${folder}/`)) && glob.test(posix.relative(`/${folder}`, `/${file}`));
  const depth = pattern.includes('**') ? Infinity : steps.length - fixed - 1;
  const made = [...map.kinds.keys(), ...map.graph.generate.keys()].map((name) => map.name(name));
  const wantsObjects = isGlob(pattern) && isObject(pattern);
  const all = [...filesUnder(traced, folder, depth), ...made, ...(wantsObjects ? map.outputs() : [])];
  const files = [...new Set(all.filter(matches))].filter((file) => posix.basename(file) !== 'build.info').sort();
  if (files.length === 0 && isGlob(pattern)) {
    throw new UnigenError({
      code: 'unknown-file',
      message: `no file of the tree or the build matches '${pattern}'`,
      fix: "'*' stays within a folder, and '**' does not",
    });
  }
  const path = posix.join(traced.source, folder);
  const isFolder = (name: string): boolean => !name.startsWith('.') && traced.host.kind(`${path}/${name}`) === 'folder';
  const folders = isGlob(pattern) ? [] : traced.host.list(path).filter(isFolder);
  const explained = files.map((file) => ({ ...explainer.of(file), commands: [] }));
  return { kind: 'files', target: traced.target.name, pattern, files: explained, folders };
}

function explainPath(evidence: Evidence, file: string): FileExplanation | FilesExplanation {
  const { traced } = evidence;
  const [map, explainer] = [evidence.buildMap(), explainerOf(evidence)];
  const path = explainer.treeName(file);
  const kind = traced.host.kind(`${traced.source}/${path}`);
  const isMany = kind === 'folder' ? !map.kinds.has(path) || file.endsWith('/') : kind === undefined && isGlob(path);
  if (isMany) return explainFiles(traced, map, explainer, path);
  const installed = kind === undefined && !map.isUsed(path) ? explainInstalled(evidence, file) : undefined;
  return installed ?? withDecidingFirst(evidence, explainer.of(path));
}

export const fileQuestion: QuestionKind = {
  flag: {
    helpValue: 'PATH',
    summary:
      'Show how a file is built, or why it is not. Also takes a directory or a glob. With PATH:LINE, says whether that line is compiled into an installed file.',
  },
  stages: ['files'],
  answer(evidence, file) {
    const { host, source } = evidence.traced;
    // A compiler's message has the column too.
    const [, path, line] = /^(.+?):([-+]?\d[\d,-]*)(?::\d+)?:?$/s.exec(file) ?? [];
    if (path === undefined || host.kind(posix.resolve(source, file))) return explainPath(evidence, file);
    const { explainLine } = require('./line') as typeof import('./line');
    return explainLine(evidence, path, line);
  },
  text: { file: writeFile, files: writeFiles, line: writeLine },
};
