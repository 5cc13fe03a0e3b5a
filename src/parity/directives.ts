// parity's documented directives: the type and default of each, and how text becomes a value.

export type Value = boolean | number | string | null | readonly string[] | ReadonlyMap<string, string>;

export type Directive =
  | { readonly type: 'choice'; readonly initial: Value; readonly spellings: ReadonlyMap<string, boolean | string> }
  | { readonly type: 'number'; readonly initial: number; readonly most: number }
  | { readonly type: 'text'; readonly initial: string }
  | { readonly type: 'list' }
  | { readonly type: 'defines' };

const BOOLEAN_SPELLINGS = new Map([
  ...['1', 'yes', 'on', 'true'].map((word) => [word, true] as const),
  ...['0', 'no', 'off', 'false'].map((word) => [word, false] as const),
]);

const on: Directive = { type: 'choice', initial: true, spellings: BOOLEAN_SPELLINGS };
const off: Directive = { type: 'choice', initial: false, spellings: BOOLEAN_SPELLINGS };
const list: Directive = { type: 'list' };
const text = (initial: string = ''): Directive => ({ type: 'text', initial });
const number = (initial: number, most: number = Number.MAX_SAFE_INTEGER): Directive => ({
  type: 'number',
  initial,
  most,
});

/** Each alternative lists its spellings with `|` between them. The first is the one that we report. */
function choice(initial: string | null, ...alternatives: string[]): Directive {
  const groups = alternatives.map((alternative) => alternative.split('|'));
  const spellings = new Map(groups.flatMap((group) => group.map((word) => [word, group[0]] as const)));
  return { type: 'choice', initial, spellings };
}

const KIB = 1024;
const MIB = 1024 * KIB;

export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries<Directive>({
    AdditionalExecPaths: list,
    AnsiMode: off,
    AssemblerDefaults: text('/nologo /Cp'),
    AssemblerExe: text(),
    BackendType: choice('microsoft', 'microsoft|ms', 'interixms', 'gnu|gcc'),
    ColorMode: choice('bright', 'bright', 'dark'),
    Colored: on,
    CompilerDefaults: text('/nologo'),
    CompilerExe: text(),
    CtxDump: off,
    DebugLevel: choice('warning', 'verbose', 'profile', 'warning', 'error'),
    DefaultConfigSection: text('default'),
    DefaultOutput: text('a.exe'),
    Defines: { type: 'defines' },
    EntryPoint: text(),
    ExceptionHandling: on,
    ExportAll: off,
    ExportFromExe: off,
    ForScope: on,
    ForceLink: off,
    ForcedLanguage: choice(null, 'c', 'c++'),
    GatherSystem: off,
    GenerateLoader: on,
    GeneratePCRTEntry: on,
    GenerateSymbols: off,
    HeapCommit: number(64 * KIB),
    HeapReserve: number(10 * MIB),
    IgnoreForeignLibs: on,
    IgnoreOutputFilters: off,
    IncludePaths: list,
    InlineFunctions: off,
    KeepComments: off,
    KeepTemporary: off,
    LazyLoading: off,
    LibraryPaths: list,
    LinkerDefaults: text('/nologo /incremental:no /fixed:no'),
    LinkerExe: text(),
    LinkerSharedDefaults: text('/nologo /incremental:no'),
    ManifestDefaults: text('-nologo'),
    ManifestExe: text(),
    MsExtensions: on,
    NoStdIncludes: off,
    ObjectsLibraries: list,
    OmitFramePointer: off,
    OptimizeLevel: number(0, 3),
    PCRTInclude: text(),
    PCRTLibrary: text(),
    ParityLoader: text(),
    RunPaths: list,
    Runtime: choice('dynamic', 'dynamic', 'static', 'dynamic debug', 'static debug'),
    RuntimeTypes: on,
    SharedEntryPoint: text(),
    ShortWchar: off,
    StackCommit: number(64 * KIB),
    StackReserve: number(10 * MIB),
    StatisticsFile: text(),
    Subsystem: choice('console', 'console', 'windows', 'windowsce|wince', 'posix'),
    SysIncludePaths: list,
    SysLibraryPaths: list,
    TimeT32Bit: on,
    TimingShowTasks: on,
    UseCommandScripts: on,
    UseSSE: off,
    UseSSE2: off,
    WarningAsError: off,
    WarningLevel: number(3, 4),
  }),
);

/** The define that parity always makes. */
export const INITIAL_DEFINE = '__PARITY__';

/** The value of a directive that holds one, or `undefined` if the text does not spell any. */
export function scalarValue(directive: Directive, spelling: string): boolean | number | string | undefined {
  if (directive.type === 'choice') return directive.spellings.get(spelling.toLowerCase());
  if (directive.type !== 'number') return spelling;
  const value = /^(\+?\d+|0x[\da-f]+)$/i.test(spelling) ? Number(spelling) : Number.NaN;
  return value <= directive.most ? value : undefined;
}

export function validSpellings(directive: Directive): string {
  if (directive.type === 'choice')
    return `one of ${[...directive.spellings.keys()].map((word) => `'${word}'`).join(', ')}`;
  const bounded = directive.type === 'number' && directive.most < Number.MAX_SAFE_INTEGER;
  return bounded ? `a whole number from 0 to ${directive.most}` : 'a whole number of bytes, such as 65536 or 0x10000';
}
