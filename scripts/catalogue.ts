// The longer checks and the measurements. Each is the file scripts/checks/NAME.ts or scripts/measures/NAME.ts.

export interface Script {
  readonly purpose: string;
  /** The arguments that it cannot do without. The head of its file has the others. */
  readonly takes?: string;
  /** The programs that it starts. */
  readonly needs?: readonly string[];
  /** The binary that it runs unless `--unigen` names another, with the arguments of `npm run package` that make it. */
  readonly binary?: { readonly path: string; readonly packaging?: string };
}

const REFERENCE_BUILD = ['perl', 'make', 'cc'];
const ISOLATION = ['unshare', 'ip'];
const WINE = ['apt-get', 'patchelf', 'perl'];
const BINARY = { path: 'dist/unigen' };

export const CATALOGUE: Readonly<Record<'check' | 'measure', Readonly<Record<string, Script>>>> = {
  check: {
    configure: { purpose: 'generate writes what perl Configure writes', needs: ['perl'] },
    'generated-files': {
      purpose: "the builtin Perl makes OpenSSL's generated files as Perl does",
      needs: REFERENCE_BUILD,
    },
    manuals: {
      purpose: "the manual pages equal those of Perl's converters",
      takes: 'TREE',
      needs: ['perl', 'make', 'groff'],
    },
    'build-without-perl': {
      purpose: 'OpenSSL builds, installs and works where Perl cannot run',
      takes: 'TREE',
      needs: ['make', 'cc', ...ISOLATION],
    },
    'test-recipes': {
      purpose: "each of a built OpenSSL's test recipes has Perl's verdict",
      takes: 'BUILD',
      needs: ['perl', 'make', ...ISOLATION],
    },
    'makefile-reader': { purpose: 'random Makefiles are read as GNU make reads them, or refused', needs: ['make'] },
    'typed-actions': { purpose: "every rule that a target's products need is understood", takes: 'TREE' },
    model: {
      purpose: "a program that reads only the model builds make's static libraries",
      takes: 'TREE',
      needs: [...REFERENCE_BUILD, 'nm'],
    },
    export: {
      purpose: "consumers build an export with CMake and Meson, and its libraries equal make's",
      takes: 'TREE',
      needs: [...REFERENCE_BUILD, ...ISOLATION, 'cmake', 'meson', 'ninja', 'clang', 'nasm', 'pkg-config'],
      binary: BINARY,
    },
    'ninja-products': {
      purpose: 'Ninja builds and installs the bytes that Configure and make do',
      takes: 'TREE',
      needs: [...REFERENCE_BUILD, 'ninja'],
    },
    'incremental-builds': {
      purpose: 'after each of a series of edits, the directory that Ninja built equals a clean build',
      takes: 'TREE',
      needs: ['make', 'ninja', 'cc'],
    },
    explain: { purpose: "explain gives make's values, true lines and the header's features", needs: ['make'] },
    'diff-edits': {
      purpose: "diff reports just the edits that change Configure's output",
      takes: 'SERIES COUNT SEED TARGET',
      needs: ['perl'],
    },
    'diff-history': {
      purpose: 'diff --git names an edited line for real commits',
      takes: 'REPOSITORY RANGE COUNT SEED',
      needs: ['git'],
    },
    'diff-code': {
      purpose: 'diff --code reports every real commit that changes a shipped object',
      takes: 'REPOSITORY RANGE COUNT SEED',
      needs: ['git', 'make', 'cc'],
    },
    'diff-shipped': {
      purpose: 'what diff says is shipped equals what a real build installs and exports',
      takes: 'TREE TARGET',
      needs: [...REFERENCE_BUILD, 'nm', 'readelf'],
    },
    'needed-by': {
      purpose: 'explain --needed-by agrees with the dynamic loader, and what --shrink prints builds and works',
      takes: 'TREE',
      needs: ['perl', 'cc', 'ninja', 'nm', 'ldd', 'curl', 'ssh', 'python3', 'openssl'],
      binary: BINARY,
    },
    'diff-pruning': { purpose: 'diff --all-targets equals --exhaustive', takes: 'TREE COUNT SEED SHARD' },
    'compiled-lines': {
      purpose: 'the lines of C that unigen calls compiled are those that gcc -E keeps',
      needs: [...REFERENCE_BUILD, 'aarch64-linux-gnu-gcc', 'x86_64-w64-mingw32-gcc'],
    },
    hosts: {
      purpose: 'the binaries for musl, arm64 and Windows work, and those for macOS are signed',
      needs: [...WINE, 'clang', 'ld.lld', 'qemu-aarch64', 'ld-musl-config'],
    },
    'vc-build': {
      purpose: 'unigen.exe and ninja.exe build a VC target under Wine',
      takes: 'TREE',
      needs: [...WINE, 'x86_64-w64-mingw32-gcc', 'clang', 'lld-link', 'llvm-lib', 'llvm-rc', 'nasm'],
      binary: { path: 'dist/unigen-win32-x64.exe', packaging: '--platform win32-x64' },
    },
    installs: { purpose: 'a fresh clone can be installed in each of the three ways', needs: ['git'] },
    'killed-runs': { purpose: 'a run that is killed leaves a directory that the next run completes', takes: 'TREE' },
    parsers: { purpose: 'no parser crashes or hangs on mutated input' },
    'native-pieces': { purpose: "the native stages recognise each piece of a tree's Configure", takes: 'TREE' },
  },
  measure: {
    speed: {
      purpose: 'CPU time and memory against an older unigen, one generate, or Configure',
      takes: 'generate|all-targets|explain|diff|start',
      needs: ['time', 'perl'],
      binary: BINARY,
    },
    scaling: { purpose: 'how the time and memory of generate grow with a tree', needs: ['time'], binary: BINARY },
    page: {
      purpose: 'the size of an HTML page, and its time to load and to search',
      takes: 'FILE...',
      needs: ['chromium'],
    },
    'fork-cost': {
      purpose: "what a fork pays for a new keyword in Configure's build.info code",
      takes: 'TREE',
      binary: BINARY,
    },
  },
};

/** Where Debian's package has another name than the program. */
export const DEBIAN_PACKAGES: Readonly<Record<string, string>> = {
  'aarch64-linux-gnu-gcc': 'gcc-aarch64-linux-gnu',
  'apt-get': 'apt',
  cc: 'gcc',
  ip: 'iproute2',
  'ld-musl-config': 'musl',
  'ld.lld': 'lld',
  'lld-link': 'lld',
  'llvm-lib': 'llvm',
  'llvm-rc': 'llvm',
  ninja: 'ninja-build',
  nm: 'binutils',
  'qemu-aarch64': 'qemu-user',
  readelf: 'binutils',
  unshare: 'util-linux',
  'x86_64-w64-mingw32-gcc': 'gcc-mingw-w64-x86-64-win32',
};
