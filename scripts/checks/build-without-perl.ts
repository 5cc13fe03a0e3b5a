// npm run check -- build-without-perl TREE [--backend make|ninja] [--tests NAMES] [--unigen PATH] [--keep DIR] [--jobs N] [-- CONFIGURE-ARG...]
// Builds and installs OpenSSL where Perl cannot run, and tries the program. With --tests (alltests, or names as TESTS=
// takes them) it makes and installs everything, and holds those recipes against real Perl.

import { spawn, spawnSync } from 'node:child_process';
import { createCipheriv, createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import { runWithoutPerl } from './build-without-perl/isolation';
import { compareRecipes } from './build-without-perl/recipes';

const USAGE =
  'npm run check -- build-without-perl TREE [--backend make|ninja] [--tests NAMES] [--unigen PATH] [--keep DIR] [--jobs N] [-- CONFIGURE-ARG...]';
/** Of the log, when a step fails. */
const LINES_SHOWN = 30;
const MESSAGE = 'built without Perl\n';

async function step(title: string, passes: () => boolean | Promise<boolean>): Promise<void> {
  const start = performance.now();
  if (!(await passes())) throw new Error(`failed: ${title}`);
  console.log(`ok  ${title} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
}

async function tryOpenssl(program: string, libraries: string, work: string): Promise<void> {
  const options = { cwd: work, env: { LD_LIBRARY_PATH: libraries, OPENSSL_CONF: '/dev/null' } };
  const openssl = (args: string, input: string = ''): Buffer => {
    const result = spawnSync(program, args.split(' '), { ...options, input, timeout: 60_000 });
    if (result.status !== 0) throw new Error(`openssl ${args}: ${result.error?.message ?? result.stderr}`);
    return result.stdout;
  };
  console.log(`    ${openssl('version').toString().trim()}`);
  await step('SHA-256 and SHA-512 agree with Node', () =>
    ['sha256', 'sha512'].every((name) =>
      openssl(`dgst -${name} -binary`, MESSAGE).equals(createHash(name).update(MESSAGE).digest()),
    ),
  );
  await step('AES-256-CBC agrees with Node', () => {
    const [key, vector] = [Buffer.alloc(32, 'key'), Buffer.alloc(16, 'vector')];
    const cipher = createCipheriv('aes-256-cbc', key, vector);
    const ours = openssl(`enc -aes-256-cbc -K ${key.toString('hex')} -iv ${vector.toString('hex')}`, MESSAGE);
    return ours.equals(Buffer.concat([cipher.update(MESSAGE), cipher.final()]));
  });
  await step('a verified TLS handshake on loopback', async () => {
    // Before 3.0, `req` wants this section even when it is given a subject.
    writeFileSync(join(work, 'req.cnf'), '[req]\ndistinguished_name = name\n[name]\n');
    openssl(
      'req -config req.cnf -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=localhost -days 1',
    );
    const serve = 's_server -accept 127.0.0.1:0 -cert cert.pem -key key.pem -www -naccept 1';
    const server = spawn(program, serve.split(' '), { ...options, timeout: 60_000 });
    try {
      for await (const line of createInterface({ input: server.stdout })) {
        const address = /^ACCEPT (127\.0\.0\.1:\d+)/.exec(line)?.[1];
        if (!address) continue;
        const connect = `s_client -connect ${address} -CAfile cert.pem -verify_return_error -quiet`;
        return openssl(connect, 'GET / HTTP/1.0\r\n\r\n').includes('HTTP/1.0 200 ok');
      }
      return false;
    } finally {
      server.kill();
    }
  });
}

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      backend: { type: 'string' },
      tests: { type: 'string' },
      unigen: { type: 'string' },
      keep: { type: 'string' },
      jobs: { type: 'string' },
    },
  });
  const { backend = 'make', unigen = join(ROOT, 'bin/unigen.js'), keep, jobs = availableParallelism() } = values;
  const tests = values.tests?.split(' ').filter((name) => name !== 'alltests');
  const [tree, ...extra] = positionals;
  if (tree === undefined || !(tests ? ['make'] : ['make', 'ninja']).includes(backend))
    throw new Error(`usage: ${USAGE}`);
  const source = namedTree(tree);

  const work = keep ? resolve(keep) : mkdtempSync(join(tmpdir(), 'unigen-full-build-'));
  mkdirSync(work, { recursive: true });
  const [build, prefix, log] = ['build', 'prefix', 'log'].map((name) => join(work, name));
  const run = (title: string, ...command: string[]): Promise<void> =>
    step(title, () => {
      if (runWithoutPerl(command, log) === 0) return true;
      console.log(readFileSync(log, 'utf8').split('\n').slice(-LINES_SHOWN).join('\n'));
      return false;
    });
  console.log(`log: ${log}`);

  await run('Perl cannot run', 'sh', '-c', '! perl -e 1');
  const flags = ['-s', source, '-o', build, '--backend', backend, '--perl', 'builtin'];
  const places = [`--prefix=${prefix}`, `--openssldir=${prefix}/ssl`, '--libdir=lib'];
  await run(
    'generate',
    resolve(unigen),
    'generate',
    ...flags,
    '--',
    ...(tests ? [] : ['no-tests']),
    ...extra,
    ...places,
  );
  const [goal, installGoal] = tests ? ['all', 'install'] : ['build_sw', 'install_sw'];
  await run(`${backend} ${goal}`, backend, '-C', build, `-j${jobs}`, goal);
  if (backend === 'ninja') {
    await run('a second ninja has no work', 'sh', '-c', 'ninja -C "$0" build_sw | grep "no work to do"', build);
  }
  await run(`${backend} ${installGoal}`, backend, '-C', build, installGoal);
  await tryOpenssl(join(prefix, 'bin/openssl'), join(prefix, 'lib'), work);
  if (tests) {
    const pages = ['share/man/man3/SSL_new.3', 'share/doc/openssl/html/man3/SSL_new.html'].map((page) =>
      join(prefix, page),
    );
    await step('the manuals are installed', () => pages.every((page) => existsSync(page) || existsSync(`${page}ossl`)));
    await step('make test, and each recipe as with Perl', () => compareRecipes({ build, tests }));
  }
  if (!keep) rmSync(work, { recursive: true });
  return true;
});
