// The steps of `npm run package` that need no runtime: fetching, patching, signing and the notices.

import { createHash } from 'node:crypto';
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import config from '../../pkg.config.json';
import { oldestMacos, signatureHolds, signed } from '../../scripts/lib/mach-o';
import { bunNotices, thirdPartyNotices } from '../../scripts/lib/notices';
import { unpackPinned } from '../../scripts/lib/pinned-package';
import { patchRuntime } from '../../scripts/lib/runtime';
import { ROOT, run } from '../support/cli';
import { installed } from '../support/needs';
import { succeed, textOf } from '../support/project';
import { scratch } from '../support/scratch';

test('a pinned package is checked by its own bytes, whatever npm prints', () => {
  const top = scratch({ 'package/a.txt': 'inside', npm: '#!/bin/sh\ncp "${0%/*}/p.tgz" .; echo \'{"p": {}}\'\n' });
  chmodSync(join(top, 'npm'), 0o755);
  succeed(top, 'tar', ['-czf', 'p.tgz', 'package']);
  const integrity = `sha512-${createHash('sha512')
    .update(readFileSync(`${top}/p.tgz`))
    .digest('base64')}`;
  const { PATH } = process.env;
  process.env.PATH = `${top}:${PATH}`;
  try {
    const name = `stand-in@0.0.${process.pid}`;
    assert.throws(
      () => unpackPinned({ package: name, integrity: 'sha512-other' }),
      /has the digest .*, not sha512-other/,
    );
    const folder = unpackPinned({ package: name, integrity });
    assert.is(textOf(folder, 'a.txt'), 'inside');
    rmSync(folder, { recursive: true });
  } finally {
    process.env.PATH = PATH;
  }
});

test('the command of a clone that was never built says so', () => {
  const clone = scratch();
  cpSync(join(ROOT, 'bin'), join(clone, 'bin'), { recursive: true });
  assert.equal(run(process.execPath, [join(clone, 'bin/unigen.js')]), {
    status: 1,
    stdout: '',
    stderr: `error: unigen has not been built\n  fix: run 'npm run build' in ${clone}\n`,
  });
});

test("Bun's variables and its address for crash reports are overwritten, and its sections keep their names", () => {
  const patched = (text) => patchRuntime(Buffer.from(text)).toString();
  assert.is(
    patched('..BUN_BE_BUNBUN_OPTIONS __BUN_DATA BUN_1.2 https://bun.report'),
    '..BUN$BE_BUNBUN$OPTIONS __BUN_DATA BUN_1.2 no-report://unigen',
  );
  assert.throws(() => patched('..BUN_BE_BUN'), /does not hold the text 'https:/);
});

for (const architecture of ['x86_64', 'arm64']) {
  const withLinker = installed('clang') && installed('ld.lld') ? test : test.skip;
  withLinker(`${architecture}: a macOS program is signed as LLVM's linker signs it`, () => {
    const folder = scratch({ 'm.c': 'const char pages[30000] = "text"; int main(void) { return pages[0]; }' });
    succeed(folder, 'clang', [`--target=${architecture}-apple-macos12.3`, '-c', 'm.c']);
    const flags = `-arch ${architecture} -platform_version macos 12.3 14.0 -adhoc_codesign -o program m.o`;
    succeed(folder, 'ld.lld', ['-flavor', 'darwin', ...flags.split(' ')]);
    const linked = readFileSync(join(folder, 'program'));
    assert.equal([signatureHolds(linked), oldestMacos(linked)], [true, '12.3']);
    assert.ok(signed(linked, 'program').equals(linked));

    const changed = Buffer.from(linked);
    changed[changed.indexOf('text\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0')] ^= 1;
    assert.not.ok(signatureHolds(changed));
    assert.ok(signatureHolds(signed(changed, 'program')));
    // A longer signature moves the end of the file and of its last segment.
    assert.ok(signatureHolds(signed(linked, 'n'.repeat(100))));
  });
}

test('the notices must name the version of Bun and each part that it reports, and hold each licence that they name', () => {
  const bun = config.platforms['linux-x64'].package.replace(/.*@/, '');
  const notices = bunNotices({ bun, sqlite: '3', llhttp: '9', typescript: '7', lolhtml: '1', uv: '1', napi: '10' });
  const named = new Set(notices.split(/^==== Apache-2.0$/m)[0].match(/(?<=^ {2})[A-Z]\S+(?= {2})/gm));
  assert.ok(named.size > 5);
  assert.equal(
    [...named].filter((licence) => !notices.includes(`\n==== ${licence}\n`)),
    [],
  );
  assert.throws(() => bunNotices({ bun: '9.9.9', duckdb: '1' }), /leaves out Bun 9.9.9, duckdb;/);
});

test('a bundled package gives all its licence files, and must have one', () => {
  const manifest = (name) => JSON.stringify({ name, version: '1.0.0', license: 'Apache-2.0' });
  const root = scratch({
    'node_modules/a/package.json': manifest('a'),
    'node_modules/a/LICENSE': 'terms',
    'node_modules/a/NOTICE': 'credit',
    'node_modules/b/package.json': manifest('b'),
  });
  const noticesOf = (name) => thirdPartyNotices({ inputs: { [`node_modules/${name}/index.js`]: {} } }, root);
  assert.is(noticesOf('a'), '==== a 1.0.0 (Apache-2.0)\n\nterms\n\ncredit\n');
  assert.throws(() => noticesOf('b'), /has no licence file/);
});

test.run();
