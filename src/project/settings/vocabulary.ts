// The features and variables that a project knows, which are those that its files look at, and the refusal of others.

import { type Problem, UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import type { Host } from '../../host/host';
import { stringsOf } from '../../perl/runtime/data';
import { PerlArray } from '../../perl/runtime/values';
import type { Tables } from '../../types/table';
import { BUILT_IN_FEATURES } from './features';
import type { Options } from './options';
import { VARIABLES } from './variables';

export interface Vocabulary {
  readonly features: readonly string[];
  readonly variables: readonly string[];
  /** Whether some code computes the name of a feature, so that the list cannot be whole. */
  readonly isOpen: boolean;
  /** Whether some code may look at this key of the target. */
  usesKey(key: string): boolean;
}

const MAY_HOLD_PERL = /^build\.info$|\.(?:in|conf|tmpl|pm|pl)$/;
const LOOK_UP = /\$(disabled|config)\s*\{\s*(?:(["']?)([\w.+-]+)\2\s*\})?|keys\s*\(?\s*%disabled/g;
const KEY_LOOK_UP =
  /[$@]target\s*(?:->\s*)?\{\s*(?:(["']?)([\w.+-]+)\1\s*\})?|(?:keys|each|values|\\)\s*\(?\s*%target\b/g;

/** The features that tables list. Call it before resolving, which rewrites them. */
export function listedFeatures(tables: Tables): string[] {
  return [...tables.values()].flatMap(({ entries }) =>
    [entries.get('enable'), entries.get('disable')].flatMap((list) =>
      typeof list === 'string' || list instanceof PerlArray ? stringsOf(list) : [],
    ),
  );
}

/** Every folder counts, since a SUBDIRS under a false condition hides its features from the graph. */
function* perlTexts(host: Host, source: string): Generator<string> {
  const folders = new Set([source]);
  for (const folder of folders) {
    for (const name of host.list(folder)) {
      const path = `${folder}/${name}`;
      if (name[0] === '.' || name === 'node_modules' || name === 'configdata.pm') continue;
      const kind = host.kind(path);
      if (kind === 'folder' && host.readLink(path) === undefined) folders.add(path);
      else if (kind === 'folder' && host.kind(`${path}/build.info`)) folders.add(host.realPath(path) ?? path);
      // Without its zero bytes, UTF-16 can be searched as it is.
      else if (kind === 'file' && MAY_HOLD_PERL.test(name)) yield host.read(path).replaceAll('\0', '');
    }
  }
}

export function readVocabulary(host: Host, source: string, listed: readonly string[]): Vocabulary {
  const features = new Set([...BUILT_IN_FEATURES, ...listed]);
  const variables = new Set(VARIABLES);
  // It holds `undefined` if some code computes a key.
  const keys = new Set<string | undefined>();
  let isOpen = false;
  for (const text of perlTexts(host, source)) {
    for (const [, , key] of text.matchAll(KEY_LOOK_UP)) keys.add(key);
    for (const [, hash, , name] of text.matchAll(LOOK_UP)) {
      if (hash !== 'config' && name === undefined) isOpen = true;
      else if (hash === 'disabled') features.add(name);
      else if (/^[A-Z][A-Z\d_]*$/.test(name ?? '')) variables.add(name);
    }
  }
  const usesKey = (key: string): boolean => keys.has(key) || keys.has(undefined);
  return { features: [...features].sort(), variables: [...variables], isOpen, usesKey };
}

/** `vocabulary` is called only for a name that is not built in, since it reads the whole tree. */
export function refuseUnknownNames(options: Options, vocabulary: () => Vocabulary): void {
  const problems: Problem[] = [];
  for (const { feature, text } of options.features) {
    if (BUILT_IN_FEATURES.includes(feature) || vocabulary().features.includes(feature)) continue;
    const { features, isOpen } = vocabulary();
    const lead = text.slice(0, -feature.length);
    const near = didYouMean(feature, features)?.replace(/'([^']*)'/g, (_, name) => `'${lead}${name}'`);
    if (isOpen && !near) continue;
    const fix = near ?? `the features are ${features.join(', ')}`;
    problems.push({ code: 'unknown-feature', message: `this project has no feature '${feature}'`, fix });
  }
  for (const { key } of options.variables) {
    if (VARIABLES.includes(key) || vocabulary().variables.includes(key)) continue;
    const { variables } = vocabulary();
    const fix = didYouMean(key, variables) ?? `the variables are ${variables.join(', ')}`;
    problems.push({ code: 'unknown-variable', message: `this project has no variable '${key}'`, fix });
  }
  if (problems.length > 0) throw new UnigenError(problems);
}
