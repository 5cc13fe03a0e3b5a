// What a target's tables say of its machine, in terms of macros: whether a compiler is for it, and which macros any
// such compiler has or lacks. A cross target's table says only `gcc`, which without a prefix is this machine's.

import { distinct, without } from '../collections';
import { itemsOf, type ResolvedTarget, tablesOf } from '../types/resolved-target';

export interface TargetMachine {
  /** The target's name, and then those of the tables that it inherits from. */
  readonly names: readonly string[];
  /** The table's own word for its processor, if it has one. */
  readonly processor?: string;
  /** Whether the build names GCC or Clang as its compiler. */
  readonly hasGnuCompiler?: boolean;
}

/** Systems or processors that are akin, so that one's compiler or headers may define another's macros. */
interface Family {
  /** The usual words for each member, and the macros of which GCC and Clang then define one. */
  readonly members: readonly (readonly [word: RegExp, proof: string])[];
  /** The telling macros that its compilers and headers may define, and one that they all do. */
  readonly marks: string;
  readonly always?: string;
  /** Whether one compilation may define the macros of several processors. */
  readonly mixesProcessors?: boolean;
  /** Whether all its compilers name a processor as GCC does. */
  readonly followsGcc?: boolean;
}

const WINDOWS = '_WIN32 _WIN64 WIN32 WINNT _MSC_VER';

// biome-ignore format: one family a line
const SYSTEMS: readonly Family[] = [
  { members: [[/^android/, '__ANDROID__'], [/linux/, '__linux__']], marks: '__linux__ __linux __ANDROID__', followsGcc: true },
  { members: [[/^mingw/, '__MINGW32__']], marks: `${WINDOWS} __MINGW32__ __MINGW64__`, followsGcc: true, always: '_WIN32' },
  { members: [[/^win(?:32|64|dows)/, '_WIN32']], marks: `${WINDOWS} __MINGW32__ __MINGW64__ _WIN32_WCE`, mixesProcessors: true, always: '_WIN32' },
  { members: [[/^cygwin/, '__CYGWIN__']], marks: `${WINDOWS} __CYGWIN__`, followsGcc: true },
  { members: [[/^djgpp/, '__DJGPP__']], marks: '__DJGPP__ DJGPP MSDOS' },
  { members: [[/^(?:darwin|macos|ios|iphoneos)/, '__APPLE__']], marks: '__APPLE__', mixesProcessors: true },
  {
    members: [[/bsd$/, '__FreeBSD__ __NetBSD__ __OpenBSD__ __DragonFly__']],
    marks: '__FreeBSD__ __NetBSD__ __OpenBSD__ __DragonFly__',
    followsGcc: true,
  },
  { members: [[/^solaris/, '__sun']], marks: '__sun __sun__' },
  { members: [[/^aix/, '_AIX']], marks: '_AIX' },
  { members: [[/^hpux/, '__hpux']], marks: '__hpux' },
  { members: [[/^(?:open)?vms/, '__VMS']], marks: '__VMS VMS __VMS_VER' },
  { members: [[/^nonstop/, '__TANDEM']], marks: '__TANDEM' },
  { members: [[/^irix/, '__sgi']], marks: '__sgi' },
  { members: [[/^(?:tru64|osf)/, '__osf__']], marks: '__osf__' },
  { members: [[/^vos$/, '__VOS__']], marks: '__VOS__' },
  { members: [[/^hurd/, '__gnu_hurd__']], marks: '__gnu_hurd__' },
  { members: [[/^haiku/, '__HAIKU__']], marks: '__HAIKU__' },
];

// biome-ignore format: one family a line
const PROCESSORS: readonly Family[] = [
  {
    members: [[/^(?:x86_64|amd64|x64|x32)/, '__x86_64__'], [/^(?:x86|i[3-6]86)/, '__i386__']],
    marks: '__x86_64__ __x86_64 __i386__ __i386 _M_IX86 _M_X64 _M_AMD64',
  },
  { members: [[/^(?:aarch64|arm64)/, '__aarch64__'], [/^arm/, '__arm__']], marks: '__aarch64__ __arm__ __arm _M_ARM _M_ARM64' },
  {
    members: [[/^(?:ppc|powerpc)64/, '__powerpc64__ __ppc64__'], [/^(?:ppc|powerpc)/, '__powerpc__ __ppc__']],
    marks: '__powerpc__ __powerpc64__ __ppc__ __PPC__ __POWERPC__ _ARCH_PPC _ARCH_PPC64',
  },
  { members: [[/^mips/, '__mips__']], marks: '__mips__ __mips __mips64' },
  { members: [[/^s390/, '__s390__']], marks: '__s390__ __s390x__' },
  { members: [[/^sparc/, '__sparc__']], marks: '__sparc__ __sparc __sparcv9' },
  { members: [[/^riscv/, '__riscv']], marks: '__riscv __riscv_xlen' },
  { members: [[/^loongarch/, '__loongarch__']], marks: '__loongarch__ __loongarch64' },
  { members: [[/^ia64/, '__ia64__']], marks: '__ia64__ __ia64 _M_IA64' },
  { members: [[/^alpha/, '__alpha__']], marks: '__alpha__ __alpha' },
  { members: [[/^(?:parisc|hppa)/, '__hppa__']], marks: '__hppa__ __hppa' },
  { members: [[/^m68k/, '__m68k__']], marks: '__m68k__' },
];

/** Of other compilers, which GCC and Clang do not pose as. */
const OTHER_COMPILERS = '__CC_ARM __DECC __SUNPRO_C __BORLANDC__ __WATCOMC__ __HP_cc';
/** Code for 32-bit ARM may take these from its toolchain. Those for AArch64 have only `__ARM_ARCH`. */
const ONLY_ARM32 = '__ARM_ARCH__ __ARM_MAX_ARCH__';

export const isGnuCompiler = (program: string): boolean =>
  /(?:^|[-/\\])(?:gcc|g\+\+|clang(?:\+\+)?)(?:-[\d.]+)?(?:\.exe)?$/.test(program);

export function machineOf(target: ResolvedTarget): TargetMachine {
  const names = tablesOf(target.lineage).map(({ name }) => name);
  return { names, processor: itemsOf(target.values.get('asm_arch'))[0] };
}

function wordsOf(name: string): string[] {
  return name.toLowerCase().split('-');
}

function isNamedIn(words: readonly string[], { members }: Family): boolean {
  return members.some(([pattern]) => words.some((word) => pattern.test(word)));
}

function marksIn(families: readonly Family[], words: readonly string[]): string[] {
  return families.flatMap((family) => (isNamedIn(words, family) ? family.marks.split(' ') : []));
}

function proofOf(word: string, families: readonly Family[]): string | undefined {
  return families.flatMap(({ members }) => members).find(([pattern]) => pattern.test(word))?.[1];
}

/** Whether a table is for the target's system, or for one akin to it. */
export function isAkin(table: string, { names }: TargetMachine): boolean {
  const [words, own] = [wordsOf(table), names.flatMap(wordsOf)];
  return words[0] === own[0] || marksIn(SYSTEMS, words).some((name) => marksIn(SYSTEMS, own).includes(name));
}

/** The macros that any compiler for the machine has or lacks. Where the tables name no system, there are none. */
export function marksOf({
  names,
  processor = '',
  hasGnuCompiler,
}: TargetMachine): Map<string, 'defined' | 'undefined'> {
  // A user's own name, such as `alpha-build`, says nothing of a processor.
  const isTelling = (name: string): boolean => name.endsWith('_asm') || marksIn(SYSTEMS, wordsOf(name)).length > 0;
  const words = [...names.filter(isTelling), processor].flatMap(wordsOf);
  const marks = new Map<string, 'defined' | 'undefined'>();
  const ruleOutOthers = (families: readonly Family[]): void => {
    const own = marksIn(families, words);
    const all = own.length > 0 ? families.flatMap((family) => family.marks.split(' ')) : [];
    for (const name of without(all, own)) marks.set(name, 'undefined');
  };
  const systems = SYSTEMS.filter((family) => isNamedIn(words, family));
  if (systems.length === 1 && systems[0].always) marks.set(systems[0].always, 'defined');
  ruleOutOthers(SYSTEMS);
  if (systems.length > 0 && !systems.some(({ mixesProcessors }) => mixesProcessors)) ruleOutOthers(PROCESSORS);
  if (systems.length === 0 || !systems.every(({ followsGcc }) => followsGcc)) return marks;
  for (const families of [SYSTEMS, PROCESSORS]) {
    const proofs = distinct(words.flatMap((word) => proofOf(word, families)?.split(' ') ?? []));
    if (proofs.length === 1) marks.set(proofs[0], 'defined');
  }
  if (!hasGnuCompiler) return marks;
  const absent = marks.get('__aarch64__') === 'defined' ? `${OTHER_COMPILERS} ${ONLY_ARM32}` : OTHER_COMPILERS;
  for (const name of absent.split(' ')) marks.set(name, 'undefined');
  marks.set('__GNUC__', 'defined');
  return marks;
}

/** Why a compiler with these macros is not taken for the target's, if it is not. In doubt it is not. */
export function mismatchOf(
  { names, processor }: TargetMachine,
  macros: ReadonlyMap<string, string>,
): string | undefined {
  const words = names.flatMap(wordsOf);
  const lacks = (proof: string): boolean => !proof.split(' ').some((name) => macros.has(name));

  const system = words.find((word) => proofOf(word, SYSTEMS));
  if (system === undefined) return `the tables do not say which system ${names[0]} is for`;
  if (lacks(proofOf(system, SYSTEMS) as string)) return `it does not compile for ${system}`;

  const named = words.find((word) => proofOf(word, PROCESSORS));
  for (const word of [named, processor].filter((each) => each !== undefined)) {
    const hasOtherOrder = /(?:le|el)$/.test(word) && macros.get('__BYTE_ORDER__') !== '__ORDER_LITTLE_ENDIAN__';
    if (hasOtherOrder || lacks(proofOf(word, PROCESSORS) ?? `__${word}__`)) return `it does not compile for ${word}`;
  }

  // A table for a 64-bit processor may inherit from one for any 32-bit machine.
  const sized = (named ?? processor) ? wordsOf(names[0]) : words;
  const bits = sized.find((word) => /(?:32|64)$/.test(word) && !proofOf(word, PROCESSORS))?.slice(-2);
  const isOtherSize = bits !== undefined && Number(macros.get('__SIZEOF_POINTER__')) * 8 !== Number(bits);
  return isOtherSize ? `it does not compile for ${bits} bits` : undefined;
}
