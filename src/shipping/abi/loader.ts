// Judges a program against a build as a dynamic loader would, if it bound every symbol at the start.

import { marksOf, type TargetMachine } from '../target-machine';
import type { Library } from './library';
import type { Needs } from './needs';
import type { Loading, Loss, SymbolAnswer, Use } from './types';
import { usageOf } from './usage';

/** The macro that a compiler for each machine defines. */
// biome-ignore format: a table
const MACROS = new Map(Object.entries({
  x86: '__i386__', x86_64: '__x86_64__', arm: '__arm__', aarch64: '__aarch64__', ppc: '__powerpc__', ppc64: '__powerpc__',
  mips: '__mips__', s390: '__s390__', sparc: '__sparc__', sparc64: '__sparc__', riscv: '__riscv', m68k: '__m68k__',
  loongarch: '__loongarch__', ia64: '__ia64__', alpha: '__alpha__', parisc: '__hppa__',
}));
const MOST_NAMED = 3;

/** False where the tables do not say. */
function isForOtherMachine({ machine = '' }: Needs, target: TargetMachine): boolean {
  const [marks, own] = [marksOf(target), MACROS.get(machine)];
  if (own === undefined) return false;
  return (
    marks.get(own) === 'undefined' || [...MACROS.values()].some((each) => each !== own && marks.get(each) === 'defined')
  );
}

export function loadingOf(
  needs: Needs,
  libraries: readonly Library[],
  target: TargetMachine,
  answerFor: (name: string) => SymbolAnswer,
): Loading {
  const usage = usageOf(needs, libraries);
  const losses: Loss[] = [];
  const doubts: string[] = [];
  const named = (name: string | undefined): Library | undefined => libraries.find((each) => each.name === name);
  const spelled = (file: string): string => (/\.dll$/i.test(file) ? file.toLowerCase() : file);
  if (usage.libraries.length > 0 && isForOtherMachine(needs, target))
    losses.push({ kind: 'machine', wanted: needs.machine as string, isOptional: false });

  for (const { library: wanted, isDelayed, versions } of needs.needed) {
    const library = named(usage.libraries.find(({ file }) => file === wanted)?.library);
    if (!library) continue;
    const { name, linked } = library;
    if (!library.fileNames().some((file) => spelled(file) === spelled(wanted)))
      losses.push({ kind: 'soname', library: name, wanted, offered: linked?.object.soname, isOptional: isDelayed });
    const offered = linked?.exports().versions ?? [];
    // A library that has no versions at all only draws a warning.
    for (const version of offered.length > 0 ? versions : [])
      if (!offered.includes(version.name))
        losses.push({ kind: 'version', library: name, wanted: version.name, isOptional: version.isWeak });
  }

  const meets = (use: Use, { state, version, library }: SymbolAnswer): boolean => {
    // A list may be for a program that is yet to be linked, and a static library then serves.
    if (state !== 'exported') return state === 'static';
    if (needs.format === 'pe') return library === use.library;
    return use.version === undefined || version === undefined || version === use.version;
  };
  for (const use of usage.symbols) {
    const symbol = answerFor(use.name);
    if (symbol.state === 'unknown') {
      if (!use.isOptional) doubts.push(`${use.name}: ${symbol.doubt}`);
    } else if (!meets(use, symbol))
      losses.push({ kind: 'symbol', symbol, wanted: use.version, isOptional: use.isOptional });
  }

  const { unplaced } = usage;
  const more = unplaced.length > MOST_NAMED ? ` and ${unplaced.length - MOST_NAMED} more` : '';
  if (unplaced.length > 0)
    doubts.push(`it does not say where it takes ${unplaced.slice(0, MOST_NAMED).join(', ')}${more} from`);
  const verdict = losses.some(({ isOptional }) => !isOptional) ? 'fails' : doubts.length > 0 ? 'unknown' : 'loads';
  return { file: needs.file, verdict, ...usage, losses, doubts };
}
