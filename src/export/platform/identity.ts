// Which compilers a target is for, from the keys of its table. Its name says nothing: anyone may choose one.

import { itemsOf, type ResolvedTarget } from '../../types/resolved-target';
import { notExportable } from '../refusal';
import type { PlatformBuild } from '../types';

export interface Identity extends Pick<PlatformBuild, 'description' | 'conditions' | 'format' | 'isX86' | 'isMsvc'> {
  readonly bits: 32 | 64 | undefined;
  readonly byteOrder: 'little' | 'big' | undefined;
}

type Row = readonly [sign: RegExp, title: string, condition: string];

const IPHONE = 'defined(__ENVIRONMENT_IPHONE_OS_VERSION_MIN_REQUIRED__)';

/** The signs are looked for in `shared_target`, `sys_id` and the compiler's flags. The first that is found counts. */
const SYSTEMS: readonly (readonly [...Row, format: Identity['format']])[] = [
  [/\bfamily=windows\b/, 'Windows with MSVC', 'defined(_MSC_VER)', 'pe'],
  [/\bshared_target=mingw/, 'Windows with MinGW', 'defined(__MINGW32__)', 'pe'],
  [/\bshared_target=cygwin/, 'Cygwin', 'defined(__CYGWIN__)', 'pe'],
  [/\bsys_id=iOS\b/, 'iOS', IPHONE, 'mach-o'],
  [/\bshared_target=darwin/, 'macOS', `defined(__APPLE__) && !${IPHONE}`, 'mach-o'],
  [/-linux-android|-mandroid|__ANDROID_API__/, 'Android', 'defined(__ANDROID__)', 'elf'],
  [/\bshared_target=linux/, 'Linux', 'defined(__linux__) && !defined(__ANDROID__)', 'elf'],
  [
    /\bshared_target=bsd/,
    'BSD',
    'defined(__FreeBSD__) || defined(__NetBSD__) || defined(__OpenBSD__) || defined(__DragonFly__)',
    'elf',
  ],
  [/\bshared_target=solaris/, 'Solaris', 'defined(__sun)', 'elf'],
  [/\bshared_target=\S/, 'ELF', 'defined(__ELF__)', 'elf'],
];

/** The signs are the values of `asm_arch` and `-arch`. Before that key existed, tables named their assembler sources. */
const PROCESSORS: readonly Row[] = [
  [/^(?:x86_64|-x64)/, 'x86-64', 'defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))'],
  [/^(?:x86|i386)/, 'x86', 'defined(__i386__) || defined(_M_IX86)'],
  [/^(?:aarch64|-?arm64)/, 'AArch64', 'defined(__aarch64__) || defined(_M_ARM64)'],
  [/^(?:armv\d|-arm$)/, 'ARM', 'defined(__arm__) || defined(_M_ARM)'],
  [/^ppc/, 'PowerPC', 'defined(__powerpc__) || defined(__ppc__) || defined(__ppc64__)'],
  [/^(?:bn-)?mips/, 'MIPS', 'defined(__mips__)'],
  [/^s390/, 's390', 'defined(__s390__)'],
  [/^sparc/, 'SPARC', 'defined(__sparc__) || defined(__sparc)'],
  [/^riscv/, 'RISC-V', 'defined(__riscv)'],
  [/^loongarch/, 'LoongArch', 'defined(__loongarch__)'],
  [/^ia64/, 'Itanium', 'defined(__ia64__)'],
  [/^alpha/, 'Alpha', 'defined(__alpha__)'],
  [/^parisc/, 'PA-RISC', 'defined(__hppa__)'],
];

const WIDE = 'defined(__LP64__) || defined(_WIN64)';
const BIG_ENDIAN = 'defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__';

function bitsOf(numberOptions: readonly string[], flags: readonly string[], isWindows: boolean): Identity['bits'] {
  // Without `_LONG`, the numbers are `long long`, as on 64-bit Windows and in the ABIs with 32-bit pointers.
  if (numberOptions.includes('SIXTY_FOUR_BIT')) return isWindows ? 64 : 32;
  if (numberOptions.includes('SIXTY_FOUR_BIT_LONG')) return 64;
  if (numberOptions.length > 0 || flags.includes('-m32')) return 32;
  return flags.includes('-m64') ? 64 : undefined;
}

/** `args` are the compiler's name and the user's arguments, which may tell more. */
export function identityOf({ values }: ResolvedTarget, args: readonly string[]): Identity {
  const words = (...keys: string[]): string[] =>
    keys.flatMap((key) => itemsOf(values.get(key)).flatMap((text) => text.split(/\s+/).filter(Boolean)));
  const family = words('build_scheme')[1] ?? 'unix';
  const [scheme = ''] = words('shared_target');
  if (family !== 'unix' && (family !== 'windows' || scheme !== 'win-shared'))
    throw notExportable('this target', `it is built with the tools of ${family}, which CMake and Meson do not drive`);
  if (/^(?:aix|hpux|irix|alpha-osf|tru64|nonstop)/.test(scheme))
    throw notExportable('this target', `its libraries are linked in the way of '${scheme}', which is not known here`);

  const flagKeys = [...values.keys()].filter((key) => /^cc$|flags$|defines$/i.test(key));
  const flags = [...words(...flagKeys), ...args.flatMap((arg) => arg.replace(/^\w+=/, '').split(/\s+/))];
  const signs = `family=${family} shared_target=${scheme} sys_id=${words('sys_id')[0] ?? ''} ${flags.join(' ')}`;
  const system = SYSTEMS.find(([sign]) => sign.test(signs));
  const format = system?.[3] ?? 'elf';

  const [architecture] = words('asm_arch');
  const architectures = flags.filter((_, at) => flags[at - 1] === '-arch');
  const hints = architecture ? [architecture] : [...words('cpuid_asm_src', 'bn_asm_src', 'multilib'), ...architectures];
  const processor = PROCESSORS.find(([sign]) => hints.some((hint) => sign.test(hint)));
  if (architecture && !processor)
    throw notExportable('this target', `its processor, '${architecture}', is not known here`);

  const isX86 = processor?.[1].startsWith('x86') ?? false;
  const bits = bitsOf(words('bn_ops'), flags, format === 'pe');
  const order = flags.findLast((flag) => /^(?:-D)?[LB]_ENDIAN$/.test(flag));
  const byteOrder = order === undefined ? undefined : order.includes('L_') ? 'little' : 'big';
  const asksOrder = byteOrder !== undefined && !isX86 && format === 'elf';
  const traits: ([title: string, condition: string] | undefined | false)[] = [
    system && [system[1], system[2]],
    processor && [processor[1], processor[2]],
    bits && [`${bits} bits`, bits === 64 ? WIDE : `!(${WIDE})`],
    asksOrder && [`${byteOrder}-endian`, byteOrder === 'big' ? BIG_ENDIAN : `!(${BIG_ENDIAN})`],
  ];
  const known = traits.filter((trait) => !!trait);
  return {
    description: known.map(([title]) => title).join(', ') || 'any compiler',
    conditions: known.map(([, condition]) => condition),
    format,
    isMsvc: family === 'windows',
    isX86,
    bits,
    byteOrder,
  };
}
