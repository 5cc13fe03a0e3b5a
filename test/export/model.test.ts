// The model, as the author of another build system would use it.

import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildStaticLibraries } from '../../scripts/lib/model-builder';
import { modelSchema, SCHEMA_FILE } from '../../scripts/lib/model-schema';
import { model } from '../../src';
import { once } from '../../src/collections';
import { ROOT, unigen } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { generate, succeed, textOf } from '../support/project';
import { scratch } from '../support/scratch';

const WORDSTAT = join(ROOT, 'corpus/wordstat');
const [tree, older] = [realTree('3.5'), realTree('1.1.1')];
const withTree = tree ? test : test.skip;

/** Stricter than the published schema: a field that it does not name is a fault here. */
const validator = once(() => {
  const close = (_, node) => (node?.properties ? { ...node, additionalProperties: false } : node);
  return new Ajv({ strictTypes: false }).compile(JSON.parse(readFileSync(SCHEMA_FILE, 'utf8'), close));
});

function checked(data) {
  assert.ok(validator()(data), JSON.stringify(validator().errors?.slice(0, 3)));
  return data;
}

function modelOf(source: string, args: string[], options = {}) {
  const build = scratch({});
  const data = checked(model({ source, build, args, perl: 'builtin', ...options }));
  assert.equal(readdirSync(build), []);
  return data;
}

const product = (data, name: string, kind: string) =>
  data.products.find((each) => each.name === name && each.kind === kind);

test('the published schema is that of the types, and refuses what is no model', () => {
  assert.is(readFileSync(SCHEMA_FILE, 'utf8'), modelSchema(), "run 'npm run docs'");
  const data = modelOf(WORDSTAT, ['linux-gcc']);
  assert.not(validator()({ ...data, objects: [{ ...data.objects[0], action: { kind: 'compile' } }] }));
});

test('the library gives the model that the command writes', () => {
  const build = scratch({});
  generate(WORDSTAT, build, ['--perl=builtin', `--model=${build}/m.json`, 'linux-gcc']);
  const written = JSON.parse(textOf(build, 'm.json'));
  assert.equal(model({ source: WORDSTAT, build, perl: 'builtin', args: ['linux-gcc'] }), written);
  assert.equal(written.gaps, []);
  assert.not.match(textOf(build, 'm.json'), join(ROOT, 'bin'));
});

(installed('make') && installed('gcc') && installed('perl') ? test : test.skip)(
  'a program that reads only the model builds the archives that make does',
  () => {
    const [ours, theirs] = [scratch({}), scratch({})];
    for (const build of [ours, theirs]) generate(WORDSTAT, build, [`--model=${build}/m.json`, 'linux-gcc']);
    rmSync(join(ours, 'Makefile'));
    const libraries = JSON.parse(textOf(ours, 'm.json')).products.filter(({ kind }) => kind === 'static-library');
    buildStaticLibraries(
      ours,
      join(ours, 'm.json'),
      libraries.map(({ name }) => name),
    );
    assert.ok(libraries.length > 0);
    succeed(
      theirs,
      'make',
      libraries.map(({ file }) => file),
    );
    for (const { file } of libraries) assert.is(succeed(ours, 'nm', [file]), succeed(theirs, 'nm', [file]));
  },
);

withTree("OpenSSL's model has file names, full flags, the configured header and what is installed", () => {
  const data = modelOf(tree, ['linux-x86_64', 'no-tests', 'no-docs', '--prefix=/opt/ssl']);
  const { file, soname, action } = product(data, 'libssl', 'shared-library');
  assert.equal([file, soname, action.exportLists], ['libssl.so.3', 'libssl.so.3', ['libssl.ld']]);
  assert.is(product(data, 'libssl', 'static-library').file, 'libssl.a');
  const { defines, flags } = data.objects.find(({ name }) => name === 'crypto/libcrypto-lib-defaults.o').action;
  assert.ok(defines.includes('MODULESDIR="/opt/ssl/lib64/ossl-modules"') && flags.includes('-m64'));
  assert.equal(
    [data.installFolders.OPENSSLDIR, data.installFolders.ENGINESDIR],
    ['/opt/ssl/ssl', '/opt/ssl/lib64/engines-3'],
  );
  assert.equal(
    data.configured.map(({ file }) => file),
    ['include/openssl/configuration.h'],
  );
  assert.match(data.configured[0].content, 'define SIXTY_FOUR_BIT_LONG');
  assert.equal(
    data.installed.filter(({ path }) => path.includes('/libssl.so')),
    [
      { path: '/opt/ssl/lib64/libssl.so', linkTo: 'libssl.so.3' },
      { path: '/opt/ssl/lib64/libssl.so.3', from: 'libssl.so.3' },
    ],
  );
  assert.equal(
    data.generated.filter(({ name }) => name.startsWith('doc/')),
    [],
  );
  assert.equal(data.gaps, []);
  assert.is(data.generated.find(({ name }) => name === 'libssl.ld').action.program, 'unigen');
  assert.not.match(JSON.stringify(data), join(ROOT, 'bin'));
});

for (const [source, target, hostOs, extension, dll] of [
  [tree, 'VC-WIN64A', 'windows', 'asm', 'libcrypto-3-x64.dll'],
  [older, 'mingw64', 'unix', 's', 'libcrypto-1_1-x64.dll'],
]) {
  (source && installed('nasm') ? test : test.skip)(`each generated file of ${target} has its commands`, () => {
    const data = modelOf(source, [target, 'no-tests', ...(source === tree ? ['no-docs'] : [])], { hostOs });
    assert.equal(
      data.generated.filter(({ commands, action }) => commands.length === 0 || action.kind !== 'generate'),
      [],
    );
    assert.is(
      data.generated.find(({ name }) => name === 'crypto/aes/aesni-x86_64.s').file,
      `crypto/aes/aesni-x86_64.${extension}`,
    );
    assert.is(product(data, 'libcrypto', 'shared-library').file, dll);
    assert.equal(
      data.gaps,
      hostOs === 'unix' ? [] : ['what is installed is not known: the recipes are for nmake, and for no Unix shell'],
    );
    assert.is(data.installed === null, hostOs === 'windows');
  });
}

withTree('a case of a matrix chooses its kind of host', () => {
  const cases = '- {name: w, arguments: [VC-WIN64A], host-os: windows}\n- {name: u, arguments: [mingw64]}';
  const top = scratch({
    'cases.yaml': `version: 1\ncases:\n${cases}\n`,
    'bad.yaml': 'version: 1\ncases: [{name: a, host-os: window}]\n',
  });
  generate(tree, top, [`--matrix=${top}/cases.yaml`, '--jobs=1', 'no-asm', 'no-tests', 'no-docs']);
  assert.match(textOf(top, 'w/makefile'), 'crypto\\libcrypto-lib-mem.obj:');
  assert.ok(existsSync(join(top, 'u/Makefile')));
  assert.match(
    unigen(['generate', '-s', tree, '-o', top, `--matrix=${top}/bad.yaml`]).stderr,
    "did you mean 'windows'?",
  );
});

test.run();
