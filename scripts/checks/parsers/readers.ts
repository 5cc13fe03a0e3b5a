// The parsers under test, each as a function of one text. None touches the disk or starts a process.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest } from '../../../src/batch/manifest';
import { readBinary } from '../../../src/binaries/index';
import { readMakefile } from '../../../src/buildfiles/make/read';
import { readNinja } from '../../../src/buildfiles/ninja/read';
import { type Diagnostic, UnigenError } from '../../../src/diagnostics/diagnostic';
import { renderDiagnostic } from '../../../src/diagnostics/render';
import { Source } from '../../../src/diagnostics/source';
import { piecesOf } from '../../../src/diff/code/pieces';
import { applyPatchFile } from '../../../src/diff/sides/patch-file';
import { MemoryHost } from '../../../src/host/files/memory-host';
import { readRecording } from '../../../src/host/processes/probe-file';
import { CapturedStreams } from '../../../src/host/processes/streams';
import { parityText, readParity } from '../../../src/parity';
import { Interpreter } from '../../../src/perl/interpreter';
import { readCmdLine } from '../../../src/perl/io/cmd-line';
import { readShellLine } from '../../../src/perl/io/shell';
import { fillTemplate } from '../../../src/perl/modules/template';
import { compileRegex } from '../../../src/perl/regex/compile';
import { ExitSignal } from '../../../src/perl/runtime/errors';
import { RECORD_FILE, readRecord } from '../../../src/pipeline/build-record';
import { readConfigdata } from '../../../src/pipeline/configdata';
import { configureTree } from '../../../src/pipeline/stages';
import { filesOf, findFunctions, Preprocessor } from '../../../src/preprocessor/index';
import { splitWords } from '../../../src/shell/calls';
import { parseShell, Unfollowable } from '../../../src/shell/syntax';
import { mentionsIn } from '../../../src/shipping/code/mentions';
import { Alignment } from '../../../src/shipping/code/templates';
import type { Request } from '../../../src/types/request';

const env = new Map<string, string>();
const report = (diagnostic: Diagnostic): void => void renderDiagnostic(diagnostic);
const holding = (text: string): MemoryHost => new MemoryHost({ '/input': text, '/tmp/': '' });

/** Perl code may die or exit. Here that is a refusal like any other. */
function inPerl(use: (perl: Interpreter, source: Source) => unknown): (text: string) => void {
  return (text) => {
    const perl = new Interpreter({ host: holding(text), cwd: '/', env, streams: new CapturedStreams(), report });
    try {
      const error = perl.attempt(() => use(perl, new Source('input', text)));
      if (error) throw new UnigenError(perl.describe(error));
    } catch (thrown) {
      if (!(thrown instanceof ExitSignal)) throw thrown;
    }
  };
}

/** A script that reads the text from the file /input. */
const script = (code: string): ((text: string) => void) => inPerl((perl) => perl.evaluate(new Source('script', code)));

function readShell(text: string): void {
  splitWords(text);
  readShellLine(text, env);
  readCmdLine(text, env);
  try {
    parseShell(text);
  } catch (thrown) {
    if (!(thrown instanceof Unfollowable)) throw thrown;
  }
}

function readC(text: string): void {
  const language = (['c', 'c++', 'c', 'assembler'] as const)[text.length % 4];
  mentionsIn(text);
  piecesOf('input', text, language === 'assembler' ? language : 'c');
  findFunctions('input', text, language);
  const preprocessor = new Preprocessor(filesOf(holding(text)), (name) =>
    name.startsWith('OWN') ? 'undefined' : undefined,
  );
  const unit = preprocessor.read({ source: 'input', language, folder: '/', options: [] });
  for (const { first } of unit.lines('input').slice(-9)) unit.why('input', first);
  unit.macro('OWN_A');
  unit.tokens('input');
  new Alignment('input', text, text.slice(text.length % 7));
}

const SUBJECTS = ['', 'key => "va\\"lue"\n', 'aab((c)d)A\0 cdx\r\n\xe9'];
const PATCHED = ['a.c', 'sub/b.h', 'gone.c', 'old name.c'].map((name) => [name, 'one\ntwo\nthree\nfour\n'] as const);
const SOURCES = ['a.c', 'b c.c', 's.c', 'gen.pl', 'tool.in', 'sub/build.info'];

/** Configures a small project in which `file` holds the text. Its length picks among the modes. */
function project(file: string, text: string, request: Partial<Request>): void {
  const host = new MemoryHost({
    '/build/': '',
    '/tree/build.info': '',
    ...Object.fromEntries(SOURCES.map((name) => [`/tree/${name}`, ''])),
    ...(file === 'build.info' && { '/tree/Configurations/t.conf': '(fuzz => { shared_target => "linux-shared" })' }),
    [`/tree/${file}`]: text,
  });
  const modes = { trace: text.length % 2 === 0, backend: text.length % 3 === 0 ? 'ninja' : 'make' } as const;
  configureTree(
    { source: '/tree', build: '/build', args: ['fuzz'], env, ...modes, ...request },
    { host, report, streams: new CapturedStreams() },
  );
}

export const READERS: Readonly<Record<string, (text: string) => unknown>> = {
  // These seeds have loops, so they are read but not run.
  'perl-syntax': inPerl((perl, source) => perl.load(source)),
  'perl-values': inPerl((perl, source) => perl.evaluate(source)),
  regex: inPerl((_, { text }) => {
    const regex = compileRegex(text.replace(/\n$/, ''), ['', 'i', 'x', 'ms'][text.length % 4]);
    for (const subject of SUBJECTS) {
      const match = regex.exec(subject, 0);
      if (match) regex.offsets(match);
    }
  }),
  template: inPerl((perl, source) => fillTemplate(perl, source, { package: 'T' })),
  'build-info': (text) => project('build.info', text, {}),
  'perl-tables': (text) => project('Configurations/t.conf', text, { stopAfter: 'settings' }),
  'yaml-tables': (text) => project('Configurations/t.yaml', text, { stopAfter: 'settings' }),
  makefile: (text) => {
    for (const name of ['Makefile', 'makefile', 'descrip.mms']) {
      const rules = readMakefile(name, text);
      JSON.stringify([rules.list, [...rules.variables()]]);
    }
  },
  ninja: (text) => readNinja('build.ninja', text),
  parity: (text) =>
    parityText(readParity(holding(text), '/input', ['-two', '-cfg', 'UseSSE=1'].slice(text.length % 2), report).values),
  manifest: (text) => readManifest(holding(text), '/input', { env }),
  probes: (text) => readRecording('/input', holding(text)),
  record: (text) => readRecord(new MemoryHost({ [`/build/${RECORD_FILE}`]: text }), '/build'),
  configdata: (text) => readConfigdata('configdata.pm', text),
  shell: readShell,
  'c-source': readC,
  patch: (text) => applyPatchFile('input', text, new Map<string, string | undefined>(PATCHED)),
  elf: (text) => readBinary('input', text),
  pe: (text) => readBinary('input', text),
  pod: script(`use Pod::Man; use Pod::Html;
    eval { Pod::Man->new(date => 'today')->parse_from_file('/input', '/tmp/man') };
    pod2html('--infile=/input', '--outfile=/tmp/html', '--quiet')`),
  json: script(`use JSON::PP; open my $in, '<', '/input'; local $/;
    print JSON::PP->new->canonical->pretty->encode(decode_json(<$in>))`),
};

/** The valid inputs that mutation starts from: seeds/READER.N. */
export function seedsOf(reader: string): string[] {
  const folder = join(__dirname, 'seeds');
  const files = readdirSync(folder).filter((file) => file.startsWith(`${reader}.`));
  return files.sort().map((file) => readFileSync(join(folder, file), 'latin1'));
}
