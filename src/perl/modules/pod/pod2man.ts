// The program `pod2man`, and the module Pod::Man.

import { UnigenError } from '../../../diagnostics/diagnostic';
import { lastName } from '../../../host/conventions/paths';
import { toBytes, toText } from '../../../text/bytes';
import type { Interpreter } from '../../interpreter';
import { bool, str, truthy } from '../../runtime/convert';
import { hashFromPairs } from '../../runtime/data';
import { ExitSignal, fail } from '../../runtime/errors';
import { type PerlHash, Scalar, type Value } from '../../runtime/values';
import { classOf, defineModule, requireModule } from '../define';
import { type Document, parsePod, withProblemsShown } from './document';
import { fileNamedBy, optionNames, readOptions, readPod, showProblems, writePage } from './files';
import { MAN, type ManSettings, manPage } from './man';

const OPTIONS = `center|c:s date|d:s errors=s fixed=s fixedbold=s fixeditalic=s fixedbolditalic=s help|h lax|l lquote=s
  name|n=s nourls official|o quotes|q=s release|r:s rquote=s section|s=s stderr utf8|u verbose|v`;
const ERROR_STYLES = ['die', 'stderr', 'pod', 'none'];
const FIXED_FONTS = { fixed: 'CW', fixedbold: 'CB', fixeditalic: 'CI', fixedbolditalic: 'CB' };
const BAD_POD_STATUS = 255;

export function runPod2man(perl: Interpreter, args: readonly string[]): void {
  requireModule(perl, 'Getopt::Long');
  perl.invokeScalar(perl.glob('Getopt::Long::Configure').code, ['bundling']);
  const { options, operands } = readOptions(perl, 'pod2man', args, OPTIONS);
  if (options.has('help')) {
    writePage(perl, undefined, `usage: pod2man [OPTION...] [INPUT [OUTPUT]]...\noptions: ${optionNames(OPTIONS)}\n`);
    return;
  }
  if (options.has('official') && !options.has('center')) options.set('center', 'Perl Programmers Reference Guide');
  const style = errorStyle(options, 'die');
  let status = 0;
  do {
    const [input, output] = operands.splice(0, 2);
    if (options.has('verbose') && output) writePage(perl, undefined, `  ${output}\n`);
    const document = readPod(perl, input, MAN);
    if (document.blocks.length === 0 && document.problems.length === 0) {
      perl.io.writeError(`pod2man: ${input ?? 'standard input'} holds no Pod\n`);
      status = 1;
      continue;
    }
    const fails = style === 'die' && document.problems.length > 0;
    const page = convert(perl, document, input, options, style);
    // A caller that reads our output and ignores the status still gets all of the page.
    if (!fails || fileNamedBy(output) === undefined) writePage(perl, output, page);
    if (fails) throw new ExitSignal(BAD_POD_STATUS);
  } while (operands.length > 0);
  throw new ExitSignal(status);
}

export function installPodMan(perl: Interpreter): void {
  const field = (self: Value, name: string, value?: Value): Value =>
    value === undefined ? (self as PerlHash).get(name) : (self as PerlHash).set(name, value);
  const write = (self: Value, document: Document, input: Value, output: Value): Value => {
    const options = self as PerlHash;
    const style = errorStyle(options, 'pod');
    const isEmpty = document.blocks.length === 0 && document.problems.length === 0;
    const page = isEmpty ? '' : convert(perl, document, input, options, style);
    if (style === 'die' && document.problems.length > 0) fail('POD document had syntax errors');
    options.set('CONTENTLESS', bool(isEmpty));
    const variable = output === undefined ? options.get('output_string') : output;
    if (variable instanceof Scalar) variable.value = str(variable.value) + page;
    else writePage(perl, output ?? options.get('output_fh'), page);
    return self;
  };
  const convertFile = ([self, input, output]: Value[]): Value => write(self, readPod(perl, input, MAN), input, output);
  defineModule(perl, 'Pod::Man', {
    version: '4.14',
    methods: {
      new: ([invocant, ...pairs]) => perl.bless(hashFromPairs(pairs), classOf(invocant)),
      output_fh: ([self, handle]) => field(self, 'output_fh', handle),
      output_string: ([self, variable]) => field(self, 'output_string', variable),
      content_seen: ([self]) => bool(field(self, 'CONTENTLESS') === ''),
      parse_file: convertFile,
      parse_from_file: convertFile,
      parse_from_filehandle: convertFile,
      parse_string_document: ([self, text]) =>
        write(self, parsePod(str(text), 'the string', MAN), undefined, undefined),
    },
  });
}

function badOption(message: string): UnigenError {
  return new UnigenError({ code: 'bad-pod-option', message });
}

function errorStyle(options: PerlHash, usual: string): string {
  const style = str(options.get('errors') ?? (truthy(options.get('stderr')) ? 'stderr' : usual));
  if (ERROR_STYLES.includes(style)) return style;
  throw badOption(`'errors' is one of ${ERROR_STYLES.join(', ')}, not '${style}'`);
}

function convert(perl: Interpreter, document: Document, input: Value, options: PerlHash, style: string): string {
  if (style === 'die' || style === 'stderr') showProblems(perl, document, style === 'die' ? 'error' : 'warning');
  const blocks = style === 'pod' ? withProblemsShown(document) : document.blocks;
  return toBytes(manPage(blocks, settingsOf(perl, fileNamedBy(input), options)));
}

function settingsOf(perl: Interpreter, file: string | undefined, options: PerlHash): ManSettings {
  const given = (name: string): string | undefined =>
    options.get(name) === undefined ? undefined : toText(str(options.get(name)));
  const section = given('section') ?? (/\.pm$/i.test(file ?? '') ? '3' : '1');
  return {
    name: given('name') ?? (file === undefined ? 'STDIN' : pageName(toText(file), section)),
    section,
    date: given('date') || dateOf(perl, file),
    release: given('release') ?? `perl ${str(perl.glob('main::^V').scalar.value)}`,
    center: given('center') ?? 'User Contributed Perl Documentation',
    quotes: quotesOf(given('quotes') ?? '"', [given('lquote'), given('rquote')]),
    fixedFonts: Object.entries(FIXED_FONTS).map(([option, usual]) => {
      const font = given(option) ?? usual;
      if (/^\w\w?$/.test(font)) return font;
      throw badOption(`a roff font has one or two letters, unlike '${font}'`);
    }),
    utf8: truthy(options.get('utf8')),
    showsUrls: !truthy(options.get('nourls')),
  };
}

/** Up to the first folder that is named after Perl, and those for a site, a version and a system below it. */
const INSTALLED =
  /^.*?perl[^/]*\/(?:lib\/)?(?:(?:site|vendor)(?:_perl)?\/)?(?:[\d.]+\/)?(?:(?:[^/]*-linux|linux(?:-[^/]*)?)\/)?/;

/** Section 3 is for modules, whose names are their paths without the library folder that they are installed in. */
function pageName(file: string, section: string): string {
  const path = file.replace(/\.p(?:od|[lm])$/i, '');
  if (!section.startsWith('3')) return lastName(path).toUpperCase();
  return path
    .replace(INSTALLED, '')
    .replace(/^(?:lib\/)?(?:blib\/lib\/)?/, '')
    .split('/')
    .filter((name) => name !== '' && name !== '.')
    .join('::');
}

function dateOf(perl: Interpreter, file: string | undefined): string {
  const env = perl.environment();
  const epoch = env.get('SOURCE_DATE_EPOCH') ?? '';
  const modifiedMs = file === undefined ? undefined : perl.host.status(perl.io.path(file))?.modifiedMs;
  const moment = new Date(/^\d{1,11}$/.test(epoch) ? Number(epoch) * 1000 : (modifiedMs ?? Date.now()));
  return env.get('POD_MAN_DATE') ?? moment.toISOString().slice(0, 10);
}

function quotesOf(both: string, sides: readonly (string | undefined)[]): [string, string] {
  const half = both.length / 2;
  if (both.length > 1 && !Number.isInteger(half)) throw badOption(`the quotes '${both}' cannot be split in half`);
  const halves = both === 'none' ? ['', ''] : half < 1 ? [both, both] : [both.slice(0, half), both.slice(half)];
  const [left, right] = sides.map((side, index) => (side === 'none' ? '' : (side ?? halves[index])));
  return [left, right];
}
