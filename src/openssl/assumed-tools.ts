// The tools that a run may pretend to have: for each, the programs, files and variables that a host with it would show.

export interface Assumption {
  /** Completes "to configure on this host, ...". */
  readonly says: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Contents by absolute path. */
  readonly files?: Readonly<Record<string, string>>;
  readonly programs?: Readonly<Record<string, { readonly path: string; readonly output?: string }>>;
  /** A file that is taken not to be there. */
  readonly hides?: string;
}

/** A tool chain that tables find through the environment. `isWantedBy` matches the error that they give without it. */
interface Kit extends Assumption {
  readonly isWantedBy: RegExp;
}

/** Tables ask a tool only for its version, to see that it is there and new enough. */
export function assumedProgram(name: string): Assumption {
  const output = `${name.toUpperCase()} version 99.99\n`;
  return { says: `assumed a recent ${name}`, programs: { [name]: { path: `/assumed/bin/${name}`, output } } };
}

const NDK = '/assumed/android-ndk';
const NDK_TOOLS = `${NDK}/toolchains/llvm/prebuilt/linux-x86_64/bin`;

export const KITS: readonly Kit[] = [
  {
    isWantedBy: /ANDROID_NDK\w* is not defined/,
    says: 'assumed Android NDK 27 with API level 35',
    env: { ANDROID_NDK_ROOT: NDK, ANDROID_NDK_HOME: NDK, ANDROID_NDK: NDK },
    files: { [`${NDK}/source.properties`]: 'Pkg.Revision = 27.0\n', [`${NDK}/meta/platforms.json`]: '"max": 35,\n' },
    programs: { clang: { path: `${NDK_TOOLS}/clang` }, 'llvm-ar': { path: `${NDK_TOOLS}/llvm-ar` } },
  },
  {
    isWantedBy: /%(?:OSVERSION|PLATFORM|TARGETCPU)% is not defined/,
    says: 'assumed the Windows CE 7 SDK for ARMV4I',
    env: { OSVERSION: 'WCE700', PLATFORM: 'STANDARDSDK', TARGETCPU: 'ARMV4I' },
  },
];
