// Holds `explain --needed-by` against the dynamic loader, and builds what `--shrink` prints.
// npm run check -- needed-by [--work DIR] [--cflags=-O0] [--unigen PROGRAM] TREE
// TREE must give the sonames that this machine's programs ask for. It builds the shared libraries three times: whole,
// shrunk for Python's _ssl, and shrunk for one symbol. With --work the builds are kept, and a second run is quick.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { distinct, sameItems, without } from '../../src/collections';
import type { NeedsExplanation, ProgramLoading, Shrinking } from '../../src/explain/types';
import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';

/** A client and a server talk through memory. The arguments are the build folder, and pairs of certificate and key. */
const HANDSHAKES = `
import ssl, sys
folder, *files = sys.argv[1:]
loaded = {line.split()[-1] for line in open('/proc/self/maps') if '/libssl.' in line or '/libcrypto.' in line}
assert len(loaded) == 2 and all(path.startswith(folder + '/') for path in loaded), loaded
for certificate, key in zip(files[::2], files[1::2]):
    for version in ssl.TLSVersion.TLSv1_2, ssl.TLSVersion.TLSv1_3:
        serving = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        serving.load_cert_chain(certificate, key)
        asking = ssl.create_default_context(cafile=certificate)
        asking.minimum_version = asking.maximum_version = version
        up, down = ssl.MemoryBIO(), ssl.MemoryBIO()
        client = asking.wrap_bio(down, up, server_hostname='localhost')
        server = serving.wrap_bio(up, down, server_side=True)
        for side in [client, server] * 4:
            try: side.do_handshake()
            except ssl.SSLWantReadError: pass
        client.write(b'hello')
        assert server.read() == b'hello'
        print('  handshake:', client.version(), client.cipher()[0])
`;

/** What a client offers by default: its suites of TLS 1.2 and 1.3, then its groups and signature algorithms. */
const OFFERS = `
import ssl
context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
context.set_ciphers('DEFAULT')
print([suite['name'] for suite in context.get_ciphers() if suite['protocol'] in ('TLSv1.2', 'TLSv1.3')])
sent = ssl.MemoryBIO()
try: context.wrap_bio(ssl.MemoryBIO(), sent, server_hostname='localhost').do_handshake()
except ssl.SSLWantReadError: hello = sent.read()
number = lambda at, size: int.from_bytes(hello[at:at + size], 'big')
at = 43
for size in 1, 2, 1: at += size + number(at, size)
at += 2
while at < len(hello):
    end = at + 4 + number(at + 2, 2)
    if number(at, 2) in (10, 13): print(hello[at:end].hex())
    at = end
`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { work: { type: 'string' }, cflags: { type: 'string' }, unigen: { type: 'string' } },
});
const { cflags = '-O0' } = values;
const unigen = resolve(values.unigen ?? 'dist/unigen');
const ARGS = ['no-tests', `CFLAGS=${cflags}`];

const output = (program: string, args: string[], cwd?: string): string =>
  execFileSync(program, args, { cwd, encoding: 'latin1', maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'pipe'] });
const using = (folder: string): NodeJS.ProcessEnv => ({ ...process.env, LD_LIBRARY_PATH: folder, OPENSSL_CONF: '' });

function holds(what: string, isTrue: boolean): boolean {
  console.log(`${isTrue ? 'ok' : 'WRONG'}: ${what}`);
  return isTrue;
}

function programs(): { curl: string; python: string; ssh: string } {
  const found = (name: string): string => output('sh', ['-c', `command -v ${name}`]).trim();
  const curl = /libcurl\S* => (\S+)/.exec(output('ldd', [found('curl')]))?.[1];
  if (!curl) throw new Error('curl is not linked with a shared libcurl');
  return { curl, python: output('python3', ['-c', 'import _ssl; print(_ssl.__file__)']).trim(), ssh: found('ssh') };
}

/** Compares what the loader misses for this file itself. The libraries that it loads have needs of their own. */
function agreesWithLoader(folder: string, { file, verdict, libraries, losses }: ProgramLoading): boolean {
  const { stdout, stderr } = spawnSync('ldd', ['-r', file], { env: using(folder), encoding: 'latin1' });
  const lines = `${stdout}${stderr}`.split('\n');
  const own = lines.filter((line) => line.endsWith(`(${file})`) || line.endsWith(`required by ${file})`));
  // Python's module takes its unversioned symbols from the interpreter.
  const real = distinct(
    own.flatMap((line) => /symbol: (\w+), version|version `(.*)' not found/.exec(line)?.slice(1).join('') ?? []),
  );
  const ours = losses.flatMap((loss) => (loss.isOptional ? [] : loss.kind === 'symbol' ? loss.symbol : loss.wanted));
  const isTaken = libraries.length > 0 && libraries.every((each) => stdout.includes(`=> ${join(folder, each.file)} `));
  return holds(
    `${file} ${verdict}; unigen misses ${ours.length} names, and the loader ${real.length}`,
    isTaken && sameItems(ours.sort(), real.sort()) && verdict === (real.length > 0 ? 'fails' : 'loads'),
  );
}

function shakesHands(work: string, folder: string): boolean {
  const files = [['rsa:2048'], ['ec', '-pkeyopt', 'ec_paramgen_curve:P-256']].flatMap((kind, at) => {
    const [certificate, key] = [join(work, `certificate${at}.pem`), join(work, `key${at}.pem`)];
    const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
    output('openssl', ['req', '-x509', '-nodes', '-newkey', ...kind, ...subject, '-keyout', key, '-out', certificate]);
    return [certificate, key];
  });
  const { status } = spawnSync('python3', ['-c', HANDSHAKES, folder, ...files], {
    env: using(folder),
    stdio: 'inherit',
  });
  return holds("Python's ssl shakes hands on it", status === 0);
}

function check(source: string, work: string): boolean {
  const target = `linux-${output('uname', ['-m']).trim()}`;
  const explain = (words: string[], options: readonly string[] = []): NeedsExplanation => {
    const args = [
      'explain',
      target,
      '-s',
      source,
      '--format',
      'json',
      '--needed-by',
      ...words,
      '--',
      ...ARGS,
      ...options,
    ];
    const { stdout, stderr, status } = spawnSync(unigen, args, { encoding: 'latin1', maxBuffer: 1 << 28 });
    const answer = stdout ? (JSON.parse(stdout) as NeedsExplanation) : undefined;
    if (!answer || status !== Number(answer.verdict === 'fails')) throw new Error(`status ${status}: ${stderr}`);
    return answer;
  };
  const files = programs();
  const libraries = explain([files.python]).programs[0].libraries.map(({ file }) => file);
  const verdicts: boolean[] = [];
  const build = (name: string, options: readonly string[]): { folder: string; bytes: number; symbols: string[] } => {
    const folder = join(work, name);
    console.log(`${name}: ${[target, ...ARGS, ...options].join(' ')}`);
    mkdirSync(folder, { recursive: true });
    output(unigen, ['generate', '-s', source, '--backend', 'ninja', '--', target, ...ARGS, ...options], folder);
    output('ninja', libraries, folder);
    const judged = explain(Object.values(files), options).programs;
    verdicts.push(...judged.map((program) => agreesWithLoader(folder, program)));
    const bytes = libraries.reduce((sum, file) => sum + statSync(join(folder, file)).size, 0);
    const symbols = output('nm', ['-D', '--defined-only', ...libraries], folder).match(/(?<= [^A] )\w+/g) ?? [];
    return { folder, bytes, symbols };
  };
  const whole = build('full', []);
  writeFileSync(join(work, 'one-symbol'), 'SSL_new\n');
  for (const [name, file] of Object.entries({ python: files.python, least: join(work, 'one-symbol') })) {
    const { options, lost } = explain([file, '--shrink']).shrink as Shrinking;
    const { folder, bytes, symbols } = build(name, options);
    const gone = without(whole.symbols, symbols).sort();
    const paths = libraries.map((library) => join(folder, library));
    const { stdout, stderr } = spawnSync('ldd', ['-r', ...paths], { env: using(folder), encoding: 'latin1' });
    verdicts.push(
      holds('the libraries lack nothing themselves', !/undefined symbol|not found/.test(stdout + stderr)),
      holds(`the ${lost.symbols.length} lost symbols are those that nm misses`, sameItems(lost.symbols, gone)),
      holds(
        `at ${cflags} it has ${bytes} bytes of ${whole.bytes}, and saves ${whole.bytes - bytes}`,
        bytes < whole.bytes,
      ),
    );
    if (file !== files.python) continue;
    const [before, after] = [whole.folder, folder].map((each) =>
      execFileSync('python3', ['-c', OFFERS], { env: using(each), encoding: 'latin1' })
        .trim()
        .split('\n'),
    );
    const isSame = before.length === 3 && sameItems(before, after);
    verdicts.push(
      holds('a client offers the same suites, groups and signature algorithms', isSame),
      shakesHands(work, folder),
    );
  }
  return verdicts.every(Boolean);
}

runScript(async () => {
  const source = namedTree(positionals[0] ?? '');
  const work = values.work ?? makeScratchFolder('reference');
  try {
    mkdirSync(work, { recursive: true });
    return check(source, realpathSync(work));
  } finally {
    if (values.work === undefined) removeScratchFolder(work);
  }
});
