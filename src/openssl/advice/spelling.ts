// Finds what a misspelt argument was meant to be. The names come from the tree's own Configure.

import type { Problem } from '../../diagnostics/diagnostic';
import { didYouMean, editDistance, offer } from '../../diagnostics/nearest';
import { type Tables, targetNames } from '../../types/table';
import type { Landmarks } from '../landmarks';

export const FEATURE_OPTION = /^(no|disable|enable)-(.*)$/s;
const AUTOCONF_FOLDER = /^(?:exec-prefix|(?:s?bin|libexec|sysconf|localstate|include|data|dataroot|info|man|doc)dir)$/;

/** The long options that the option loop has a pattern for. */
function longOptions(landmarks: Landmarks): string[] {
  return landmarks.optionLoop?.text().match(/(?<=\^)--[a-z][a-z-]*(?=[=$])/g) ?? [];
}

/**
 * The features that `word` may be a slip for. Names of algorithms and protocols lie close together, and to offer `des`
 * for `aes` does harm. So the shorter a word is, the fewer kinds of slip count, and its digits are never a slip.
 */
export function featureMeant(word: string, features: readonly string[]): string[] {
  const squeezed = (name: string): string => name.toLowerCase().replace(/[-_.]/g, '');
  const sorted = (name: string): string => [...name].sort().join('');
  const typed = squeezed(word);
  const isSlipFor = (feature: string): boolean => {
    const name = squeezed(feature);
    const length = Math.min(typed.length, name.length);
    if (length < 3 || typed[0] !== name[0]) return false;
    if (/[-_]/.test(word) && feature.replaceAll('_', '-').startsWith(`${word.replaceAll('_', '-')}-`)) return true;
    if (typed.replace(/\D/g, '') !== name.replace(/\D/g, '')) return false;
    if (typed === `${name}s` || name === `${typed}s`) return true;
    const distance = editDistance(typed, name);
    if (distance > 1) return distance === 2 && length >= 10;
    return sorted(typed) === sorted(name) || length >= (typed.length === name.length ? 7 : 5);
  };
  const same = features.filter((feature) => squeezed(feature) === typed);
  return same.length > 0 ? same : features.filter(isSlipFor);
}

/** `isPart` says whether the tree has a folder of sources by a name. */
export function unsupportedOptions(landmarks: Landmarks, isPart: (folder: string) => boolean): Problem[] {
  return (landmarks.hash('%unsupported_options')?.keys() ?? []).map((option) => {
    const [, verb = 'no', feature = option] = FEATURE_OPTION.exec(option) ?? [];
    const message = `Unsupported options: ${option} (this tree has no feature '${feature}')`;
    const problem = (fix: string | undefined): Problem => ({ code: 'unknown-feature', message, fix });
    if (landmarks.hash('%deprecated_disablables')?.has(feature))
      return problem(`leave it out; ${feature} has been removed`);
    const meant = offer(featureMeant(feature, landmarks.features()).map((name) => `${verb}-${name}`));
    const names = [feature, feature.replace(/\d+$/, '')].filter(
      (name) => /^\w+$/.test(name) && !landmarks.features().includes(name),
    );
    const part = meant ? undefined : names.map((name) => `crypto/${name}`).find(isPart);
    return problem(meant ?? (part && `leave it out; ${part} has no option of its own`));
  });
}

/** The options that a word which is none may be meant for, as `no-shared` for `noshared`. */
function optionsMeant(word: string, landmarks: Landmarks): string | undefined {
  const features = landmarks.features();
  const endings = [word, word.replace(/^(?:no|enable|disable)[-_]?/i, ''), word.replace(/^[a-z]+[-_]/i, '')];
  const meant = endings.flatMap((ending) => featureMeant(ending, features));
  return didYouMean(word, [...meant.flatMap((name) => [`no-${name}`, `enable-${name}`]), ...longOptions(landmarks)]);
}

/**
 * For a compiler option whose value was typed as a separate word, as in `-arch arm64`. Configure takes that word for a
 * target or a variable.
 */
function fixForSplitOption(word: string, { arguments: all, optionLoop }: Landmarks): string | undefined {
  const option = all[all.indexOf(word) - 1] ?? '';
  // These options are complete by themselves: Configure knows them, or they take no separate value.
  const isWhole = /^-(?:[DILlOWfgm]|.*=)/.test(option) || optionLoop?.text().includes(`^${option}$`);
  if (!/^--?[a-zA-Z]/.test(option) || isWhole || /^-(?:no-|-?shared|static|pthread|pipe)/.test(option))
    return undefined;
  const joint = option.startsWith('--') ? '=' : optionLoop?.text().includes('s/%(') ? '%20' : undefined;
  const variable = `CFLAGS='${option} ${word}'`;
  const spelling = joint === undefined ? variable : `${option}${joint}${word} as one word, or ${variable}`;
  return `if '${word}' is the value of ${option}, write ${spelling}`;
}

/** The likely fix for the argument at which Configure died. */
export function fixForArgument(argument: string, landmarks: Landmarks, tables: Tables): string | undefined {
  const [, option, value] = /^(--[^=]+)=(.*)$/s.exec(argument) ?? [];
  if (option === undefined) {
    if (!tables.has(argument)) return optionsMeant(argument, landmarks) ?? fixForSplitOption(argument, landmarks);
    const earlier = landmarks.arguments.find((word) => !/^(?:[-+/]|(?:no|disable|enable)-|\w+=)/.test(word));
    if (earlier === undefined || targetNames(tables).includes(earlier)) return 'name one target only';
    const meant = optionsMeant(earlier, landmarks)?.replace('?', ` in place of '${earlier}'?`);
    return meant ?? fixForSplitOption(earlier, landmarks);
  }
  const choices =
    option === '--api'
      ? (landmarks.hash('$apitable')?.keys().sort() ?? [])
      : option === '--with-rand-seed'
        ? landmarks.strings('@known_seed_sources')
        : [];
  if (choices.length === 0) return undefined;
  const wrong = value.split(',').find((word) => !choices.includes(word)) ?? value;
  return (/^[a-z]/i.test(wrong) && didYouMean(wrong, choices)) || `choose from ${choices.join(', ')}`;
}

/** What Configure has in place of an option of autoconf's. */
function fixForAutoconf(argument: string, landmarks: Landmarks): string | undefined {
  const [, name = '', value] = /^--([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
  if (name === 'help') return "leave it out; 'unigen generate --help' and the tree's INSTALL file list the options";
  if (name === 'host') return `name a target, and give --cross-compile-prefix=${value ?? 'TRIPLE'}-`;
  if (name === 'build') return 'leave it out';
  if (AUTOCONF_FOLDER.test(name)) return 'leave it out; the folders follow from --prefix, --libdir and --openssldir';
  const [, verb, feature] = /^(disable|enable|without|with)-(.+)$/s.exec(name) ?? [];
  if (verb === undefined) return undefined;
  const prefix = verb === 'disable' || verb === 'without' || value === 'no' ? 'no' : 'enable';
  if (landmarks.features().includes(feature)) return `write ${prefix}-${feature}`;
  return `leave it out; features are chosen with ${prefix}-NAME, and this tree has no '${feature}'`;
}

/** Configure hands unknown options to the compiler and ignores unknown variables, so a slip in one goes unnoticed. */
export function suspectArguments(landmarks: Landmarks, reachesCompiler: (word: string) => boolean): Problem[] {
  const options = longOptions(landmarks);
  const variables = landmarks.hash('%user')?.keys() ?? [];
  const synonyms = landmarks.hash('%user_synonyms');
  const near = (word: string, known: readonly string[]): string | undefined => {
    if (known.includes(word)) return undefined;
    const allowed = word.length > 9 ? 2 : 1;
    const close = known.filter((name) => editDistance(word.toUpperCase(), name.toUpperCase()) <= allowed);
    return didYouMean(word, close);
  };
  return landmarks.arguments.flatMap((argument): Problem[] => {
    const [, option] = /^(--[^=]+)/.exec(argument) ?? [];
    const [, variable] = /^(\w+)=/.exec(argument) ?? [];
    if (option !== undefined) {
      const lacksValue = option === argument && landmarks.optionLoop?.text().includes(`^${option}=`);
      const foreign = reachesCompiler(argument) ? fixForAutoconf(argument, landmarks) : undefined;
      const fix = lacksValue ? `write ${option}=VALUE, as one word` : (near(option, options) ?? foreign);
      const message = `Configure does not know '${argument}', and passes it to the compiler`;
      return fix ? [{ code: 'unknown-option', message, fix }] : [];
    }
    if (variable === undefined || synonyms?.keys().some((key) => synonyms.get(key) === variable)) return [];
    const isKnown = variables.includes(variable);
    const fix = near(variable, variables) ?? (isKnown ? undefined : fixForSplitOption(argument, landmarks));
    return fix ? [{ code: 'unknown-option', message: `Configure ignores the variable '${variable}'`, fix }] : [];
  });
}
