// Warns where the user asks for a feature, or against one, and Configure silently does otherwise.

import { distinct, without } from '../../collections';
import type { Note, Place, Problem } from '../../diagnostics/diagnostic';
import { str, truthy } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { Code } from '../../perl/runtime/values';
import { cascadeRules, macroName } from '../tracing/vocabulary';
import type { Outcome } from './outcome';

const escaped = (text: string): string => text.replace(/\W/g, '\\$&');
const listed = (names: readonly string[]): string => names.join(', ').replace(/, (?=[^,]*$)/, ' and ');

/** Why a feature is off, in Configure's word for that. Empty if it is on. */
function reasonOf({ landmarks }: Outcome, feature: string): string {
  const reason = landmarks.disabled().get(feature);
  return truthy(reason) ? str(reason) : '';
}

/** The feature whose being off takes this one with it. */
function parentOf(outcome: Outcome, feature: string, seen: readonly string[]): string | undefined {
  return cascadeRules(outcome.landmarks)
    .flatMap(({ test, features }) => (test instanceof Code || !stringsOf(features).includes(feature) ? [] : str(test)))
    .find((parent) => reasonOf(outcome, parent) !== '' && !seen.includes(parent));
}

/** The feature, and each that it went off with in turn. */
function chainOf(outcome: Outcome, feature: string): string[] {
  const chain = [feature];
  while (reasonOf(outcome, chain[chain.length - 1]) === 'cascade') {
    const parent = parentOf(outcome, chain[chain.length - 1], chain);
    if (parent === undefined) break;
    chain.push(parent);
  }
  return chain;
}

/** The line that turns a feature off by itself, with `reason` or by a rule whose test is code. */
function ruleFor(outcome: Outcome, feature: string, reason: string): Place | undefined {
  const [name, word] = [`["']?${escaped(feature)}["']?`, `["']${escaped(reason)}["']`];
  return outcome.onlyLine(
    reason === 'cascade'
      ? `\\bsub\\s*\\{.*\\}\\s*=>\\s*\\[[^\\]]*["']${escaped(feature)}["']`
      : `\\bdisable\\(\\s*${word}.*["']${escaped(feature)}["']|\\$disabled\\{${name}\\}\\s*=\\s*${word}`,
  );
}

function ofEnabled(outcome: Outcome, feature: string): Problem {
  const chain = chainOf(outcome, feature);
  const root = chain[chain.length - 1];
  const reason = reasonOf(outcome, root);
  const notes: Note[] = chain.slice(1).map((parent, at) => ({
    message: `${chain[at]} is off whenever ${parent} is`,
    place: outcome.onlyLine(`^\\s*["']${escaped(parent)}["']\\s*=>\\s*\\[`),
  }));
  const problem = (cause: string, fix: string): Problem => ({
    code: 'overruled-option',
    message: `enable-${feature} has no effect: ${cause}`,
    notes,
    fix,
  });
  const [, byOption, other = root] = /^(option)(?:\((.*)\))?$/.exec(reason) ?? [];
  if (byOption) return problem(`no-${other} turns ${feature} off`, 'leave out one of the two');
  if (reason === 'default') return problem(`it needs ${root}, which is off by default`, `add enable-${root}`);
  if (reason === 'config')
    return problem(`the target's table turns ${root} off`, 'leave it out, or choose another target');
  const place = ruleFor(outcome, root, reason);
  if (place) notes.push({ message: `this turns ${root} off`, place });
  if (outcome.flags().includes(`-${reason}`))
    return problem(`-${reason} turns ${feature} off`, 'leave out one of the two');
  return problem(
    `Configure turns ${root} off${reason === 'cascade' ? ' by a rule of its own' : ` (${reason})`}`,
    'leave it out',
  );
}

/** `-static` looks like a flag for the linker alone. */
function ofStatic(outcome: Outcome): Problem[] {
  if (!outcome.flags().includes('-static')) return [];
  const refused = outcome.landmarks.arguments.flatMap((word) => /^-?(?:no|disable)-(.+)/.exec(word)?.[1] ?? []);
  const off = without(outcome.landmarks.disabled().keys().sort(), refused);
  const own = off.filter((feature) => reasonOf(outcome, feature) === 'static');
  if (own.length === 0) return [];
  const following = without(off, own).filter((feature) => own.includes(chainOf(outcome, feature).at(-1) as string));
  const place = ruleFor(outcome, own[0], 'static');
  return [
    {
      code: 'overruled-option',
      message: `-static also turns off ${listed(own)}${following.length > 0 ? `, and so ${listed(following)}` : ''}`,
      notes: place ? [{ message: 'by this rule', place }] : [],
      fix: `for static libraries only, write no-shared in its place; if this is meant, add ${own.map((each) => `no-${each}`).join(' ')}`,
    },
  ];
}

/** The macro reaches the compiler, but neither Configure's lists nor the installed headers. */
function ofMacros(outcome: Outcome): Problem[] {
  const macros = outcome.flags().flatMap((word) => /^[-/]D(OPENSSL_NO_\w+)(?:=|$)/.exec(word)?.[1] ?? []);
  return distinct(macros).flatMap((macro) => {
    const feature = outcome.landmarks.features().find((name) => `OPENSSL_NO_${macroName(name)}` === macro);
    if (feature === undefined || reasonOf(outcome, feature) !== '') return [];
    return {
      code: 'feature-macro',
      message: `-D${macro} does not turn ${feature} off: the build and the installed headers still take it for on`,
      fix: `write no-${feature} in its place`,
    };
  });
}

export function overruledOptions(outcome: Outcome): Problem[] {
  // Configure notes each option here in its plain spelling, as `enable-zlib` for `zlib`.
  const asked = distinct(outcome.setting('options').match(/(?<=(?:^| )enable-)\S+/g) ?? []);
  // Of two options for the same feature the later one counts, which is how scripts override their defaults.
  const overruled = asked.filter((feature) => !/^(?:option.*|default|)$/.test(reasonOf(outcome, feature)));
  return [...overruled.map((feature) => ofEnabled(outcome, feature)), ...ofStatic(outcome), ...ofMacros(outcome)];
}
