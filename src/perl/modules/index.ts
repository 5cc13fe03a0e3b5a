// The modules built into the embedded Perl. The code of each is loaded when a program first requires it.

import type { Installer } from './define';

const pod = () => require('./pod/index') as typeof import('./pod/index');
const bigInt = () => require('./big-int') as typeof import('./big-int');
const carp = () => require('./carp') as typeof import('./carp');
const config = () => require('./config') as typeof import('./config');
const connections = () => require('./connections') as typeof import('./connections');
const dumper = () => require('./dumper') as typeof import('./dumper');
const encode = () => require('./encode') as typeof import('./encode');
const errno = () => require('./errno') as typeof import('./errno');
const exporter = () => require('./exporter') as typeof import('./exporter');
const filePath = () => require('./file-path') as typeof import('./file-path');
const fileSpec = () => require('./file-spec') as typeof import('./file-spec');
const fileTemp = () => require('./file-temp') as typeof import('./file-temp');
const files = () => require('./files') as typeof import('./files');
const getoptLong = () => require('./getopt-long') as typeof import('./getopt-long');
const getoptStd = () => require('./getopt-std') as typeof import('./getopt-std');
const handles = () => require('./handles') as typeof import('./handles');
const json = () => require('./json/index') as typeof import('./json/index');
const listUtil = () => require('./list-util') as typeof import('./list-util');
const pragmas = () => require('./pragmas') as typeof import('./pragmas');
const storable = () => require('./storable') as typeof import('./storable');
const system = () => require('./system') as typeof import('./system');
const testHarness = () => require('./test/harness') as typeof import('./test/harness');
const testMore = () => require('./test/more') as typeof import('./test/more');
const text = () => require('./text') as typeof import('./text');
const textTemplate = () => require('./text-template') as typeof import('./text-template');
const time = () => require('./time') as typeof import('./time');
const version = () => require('./version') as typeof import('./version');

const MODULES: Readonly<Record<string, () => Installer>> = {
  'base.pm': () => pragmas().installBase,
  'bigint.pm': () => bigInt().installBigIntPragma,
  'constant.pm': () => pragmas().installConstant,
  'if.pm': () => pragmas().installIf,
  'lib.pm': () => pragmas().installLib,
  'open.pm': () => encode().installOpen,
  'overload.pm': () => pragmas().installOverload,
  'parent.pm': () => pragmas().installParent,
  'subs.pm': () => pragmas().installSubs,
  'vars.pm': () => pragmas().installVars,
  'version.pm': () => version().installVersion,
  'Carp.pm': () => carp().installCarp,
  'Config.pm': () => config().installConfig,
  'Cwd.pm': () => files().installCwd,
  'Data/Dumper.pm': () => dumper().installDumper,
  'Digest/MD5.pm': () => text().installDigestMd5,
  'Digest/SHA.pm': () => text().installDigestSha,
  'Encode.pm': () => encode().installEncode,
  'Errno.pm': () => errno().installErrno,
  'Exporter.pm': () => exporter().installExporter,
  'Fcntl.pm': () => system().installFcntl,
  'File/Basename.pm': () => fileSpec().installFileBasename,
  'File/Compare.pm': () => files().installFileCompare,
  'File/Copy.pm': () => files().installFileCopy,
  'File/Find.pm': () => files().installFileFind,
  'File/Glob.pm': () => system().installFileGlob,
  'File/Path.pm': () => filePath().installFilePath,
  'File/Spec.pm': () => fileSpec().installFileSpec,
  'File/Spec/Functions.pm': () => fileSpec().installFileSpecFunctions,
  'File/Spec/Unix.pm': () => fileSpec().installFileSpecUnix,
  'File/Spec/Win32.pm': () => fileSpec().installFileSpecWin32,
  'File/Temp.pm': () => fileTemp().installFileTemp,
  'FileHandle.pm': () => handles().installFileHandle,
  'FindBin.pm': () => files().installFindBin,
  'Getopt/Long.pm': () => getoptLong().installGetoptLong,
  'Getopt/Std.pm': () => getoptStd().installGetoptStd,
  'IO/File.pm': () => handles().installIoFile,
  'IO/Handle.pm': () => handles().installIoHandle,
  'IO/Socket/INET.pm': () => connections().installSocketInet,
  'IO/Socket/IP.pm': () => connections().installSocketIp,
  'IPC/Cmd.pm': () => system().installIpcCmd,
  'IPC/Open2.pm': () => connections().installOpen2,
  'IPC/Open3.pm': () => connections().installOpen3,
  'JSON.pm': () => json().installJson,
  'JSON/PP.pm': () => json().installJsonPp,
  'List/Util.pm': () => listUtil().installListUtil,
  'Math/BigInt.pm': () => bigInt().installBigInt,
  'MIME/Base64.pm': () => text().installBase64,
  'Pod/Html.pm': () => pod().installPodHtml,
  'Pod/Man.pm': () => pod().installPodMan,
  'Pod/Usage.pm': () => pod().installPodUsage,
  'POSIX.pm': () => system().installPosix,
  'Scalar/Util.pm': () => listUtil().installScalarUtil,
  'Storable.pm': () => storable().installStorable,
  'Symbol.pm': () => handles().installSymbol,
  'TAP/Harness.pm': () => testHarness().installTapHarness,
  'TAP/Parser.pm': () => testHarness().installTapParser,
  'Test/Builder.pm': () => testMore().installTestBuilder,
  'Test/Harness.pm': () => testHarness().installTestHarness,
  'Test/More.pm': () => testMore().installTestMore,
  'Test/Simple.pm': () => testMore().installTestSimple,
  'Text/ParseWords.pm': () => text().installParseWords,
  'Text/Tabs.pm': () => text().installTextTabs,
  'Text/Template.pm': () => textTemplate().installTextTemplate,
  'Time/Local.pm': () => time().installTimeLocal,
  'Time/Piece.pm': () => time().installTimePiece,
};

/** The first parts of the names in the library that comes with Perl. */
const STANDARD_LIBRARY = `AnyDBM_File App Archive Attribute AutoLoader AutoSplit B Benchmark CPAN Class Compress Config DB DB_File Data
  Devel Digest DirHandle Dumpvalue DynaLoader Encode English Env Exporter ExtUtils Fatal File FileCache Filter Getopt HTTP Hash I18N IO
  IPC List Locale MIME Math Memoize Module NEXT Net Opcode Params Parse Perl PerlIO Pod SDBM_File Safe Search SelectSaver SelfLoader
  Socket Sub Sys TAP Term Test Test2 Text Thread Tie Time UNIVERSAL Unicode User XSLoader attributes autodie autouse bigfloat bignum
  bigrat blib builtin charnames experimental fields filetest less ok ops overloading sigtrap sort threads`;

/** `path` is as `require` takes it: `File/Spec.pm`. */
export function builtinModule(path: string): Installer | undefined {
  return Object.hasOwn(MODULES, path) ? MODULES[path]() : undefined;
}

/** Whether a full Perl would be expected to have the module. */
export function isStandardModule(name: string): boolean {
  return STANDARD_LIBRARY.split(/\s+/).includes(name.split('::')[0]);
}
