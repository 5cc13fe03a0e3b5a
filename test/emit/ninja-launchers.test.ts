// With a launcher before the compiler, each source is still compiled once.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { installed } from '../support/needs';
import { stepsOf } from '../support/ninja-folder';
import { generate, project, succeed, textOf, touch } from '../support/project';
import { scratch } from '../support/scratch';

const LOOPBACK = '127.0.0.1';
const withTools = (...tools: string[]) =>
  ['ninja', 'gcc', ...tools].every((tool) => installed(tool)) ? test : test.skip;

/** Builds, touches a header and builds again. Each time, the copy must be what the compiler would have made. */
function buildTwice(compiler: string, env: Record<string, string>): void {
  const files = { 'build.info': 'LIBS=libx\nSOURCE[libx]=x.c\n', 'x.c': '#include "x.h"\n', 'x.h': 'int x = 1;\n' };
  const source = project(files, "shared_cflag => '', cflags => '-fPIC'");
  const build = scratch();
  generate(source, build, ['--backend', 'ninja', `CC=${compiler}`], env);
  for (let round = 0; round < 2; round++) {
    const [compile, copy, ...more] = stepsOf(build, [], env).filter((step) => step.startsWith('CO'));
    assert.equal([compile.split(' ')[0], copy.split(' ')[0], more], ['COMPILE', 'COPY', []]);
    assert.equal(stepsOf(build, [], env), []);
    const object = copy.split(' ')[1];
    const copied = textOf(build, object);
    succeed(build, 'make', ['-B', object, 'CC=gcc'], env);
    assert.is(textOf(build, object), copied);
    touch(source, 'x.h');
  }
}

withTools('make', 'ccache')('ccache', () => {
  const env = { CCACHE_DIR: scratch() };
  buildTwice('ccache gcc', env);
  // The library's source, and the one with which the compiler is tried.
  assert.match(succeed(env.CCACHE_DIR, 'ccache', ['--print-stats'], env), /^cache_miss\t2$/m);
});

async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function listening(port: number): Promise<void> {
  for (let tries = 0; tries < 200; tries++) {
    const socket = connect(port, LOOPBACK);
    const isOpen = await once(socket, 'connect').then(Boolean, () => false);
    socket.destroy();
    if (isOpen) return;
    await setTimeout(50);
  }
  assert.unreachable('distccd did not start');
}

withTools(
  'make',
  'distcc',
  'distccd',
)('distcc, with a server on this machine', async () => {
  const port = await freePort();
  const options = ['--daemon', '--no-detach', '--listen', LOOPBACK, '--allow', LOOPBACK, '--port', `${port}`, '-j1'];
  const server = spawn('distccd', [...options, '--log-stderr'], { stdio: 'ignore', env: { PATH: process.env.PATH } });
  try {
    await listening(port);
    const folder = scratch();
    const env = { DISTCC_HOSTS: `${LOOPBACK}:${port}`, DISTCC_FALLBACK: '0', DISTCC_DIR: folder };
    const log = join(folder, 'log');
    buildTwice('distcc gcc', { ...env, DISTCC_LOG: log, DISTCC_VERBOSE: '1' });
    assert.is(existsSync(log) && textOf(log).match(/x\.c on 127\.0\.0\.1\S* completed ok/g)?.length, 2);
  } finally {
    server.kill();
  }
});

test.run();
