// What users stored with an earlier release opens in this one, and what scripts read from it is still there.

import { cpSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run, unigen, unigenPath } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';
import { RELEASES, releasedFolder } from './program';

const info = (more) => `PROGRAMS=p\nSOURCE[p]=m.c\nDEFINE[p]=ASKED={- \`echo 2\` + 0 -} MORE=${more}\n`;
const PROJECT = {
  'src/Configurations/t.yaml': [
    'base: {template: true, cc: cc, cflags: {default: -Wall, debug: -g, release: -O1}, defines: [TABLE=1]}',
    't: {inherit_from: [base], disable: [extra], sys_id: "no"}\n',
  ].join('\n'),
  'src/build.info': info(0),
  'src/m.c': 'int main(void) { return TABLE + ASKED + MORE + GIVEN; }\n',
  'cases.yaml': [
    'version: 1\ndefaults: {tree: src, arguments: [t], probes: probes.json}\ncases:',
    '  - {name: plain}\n  - {name: debug, arguments: [--debug], environment: {CFLAGS: -O0}}\n',
  ].join('\n'),
};

/** The paths of the fields of `old` that `now` lacks, or has with another type. */
function lostFields(old, now, path = '') {
  if (typeof old !== typeof now || Array.isArray(old) !== Array.isArray(now)) return [path];
  if (Array.isArray(old)) {
    const losses = (item) =>
      now.map((other) => lostFields(item, other, `${path}[]`)).sort((a, b) => a.length - b.length);
    return old.flatMap((item) => losses(item)[0] ?? [`${path}[]`]);
  }
  if (typeof old !== 'object' || old === null) return [];
  return Object.keys(old).flatMap((key) => lostFields(old[key], now?.[key], `${path}.${key}`));
}

for (const commit of RELEASES) {
  const folder = ['git', 'cc', 'make', 'ninja'].every(installed) && releasedFolder(commit);
  const stored = (name, body, needs = true) => (folder && needs ? test : test.skip)(`${commit}: ${name}`, body);
  const old = (cwd, ...args) => succeed(cwd, join(folder, 'bin/unigen.js'), args);
  const now = (cwd, ...args) => succeed(cwd, unigenPath(), args);

  /** An upgrade puts the new program where the build files expect the old one. */
  function upgrade(top, ...files) {
    const path = join(folder, 'bin/unigen.js');
    symlinkSync(unigenPath(), join(top, 'unigen.js'));
    for (const file of files.filter((name) => existsSync(join(top, name)))) {
      const text = textOf(top, file).replaceAll(`${process.execPath} ${path}`, path);
      succeed(top, 'cp', ['-p', file, 'dated']);
      writeFiles(top, { [file]: text.replaceAll(path, join(top, 'unigen.js')) });
      succeed(top, 'touch', ['-r', 'dated', file]);
    }
  }

  stored('YAML tables give the same values', () => {
    const top = scratch(PROJECT);
    const args = ['resolve', '-s', 'src', '--format=json', 't'];
    assert.equal(JSON.parse(now(top, ...args)), JSON.parse(old(top, ...args)));
  });

  stored('a probe recording answers in the sandbox, and a manifest gives the same folders', () => {
    const top = scratch(PROJECT);
    old(top, 'generate', '-s', 'src', '-o', 'asked', '--record-probes', 'probes.json', 't');
    old(top, 'generate', '-o', 'old', '--sandbox', '--matrix', 'cases.yaml');
    now(top, 'generate', '-o', 'now', '--sandbox', '--matrix', 'cases.yaml');
    assert.match(textOf(top, 'now/debug/Makefile'), '-DASKED=2');
    for (const name of ['plain', 'debug']) {
      const { stdout } = unigen(['diff', `old/${name}`, `now/${name}`], { cwd: top });
      assert.match(stdout, /^Goals\n {2}distclean\n.*^1 change\.$/ms);
    }
  });

  stored('a golden folder passes, and still fails after an edit', () => {
    const top = scratch(PROJECT);
    old(top, 'diff', '--golden', '.', '--update');
    assert.match(now(top, 'diff', '--golden', '.', '--strict'), /^2 passed, 0 failed/m);
    writeFiles(top, { 'src/build.info': info(1) });
    assert.is(unigen(['diff', '--golden', '.'], { cwd: top }).status, 1);
  });

  stored('whole files of the sample are read, and differ only in how headers are installed', () => {
    const args = ['diff', '--golden', join(folder, 'golden/layers'), '--format=json'];
    const { cases } = JSON.parse(unigen(args).stdout);
    const changed = cases.flatMap(({ patch = '' }) => patch.match(/^[-+](?![-+]{2} ).*/gm) ?? []);
    assert.is(cases.length, 5);
    assert.equal(
      changed.filter((line) => !line.includes('$(SRCDIR)/include')),
      [],
    );
  });

  for (const tool of ['make', 'ninja']) {
    stored(`a build folder for ${tool} regenerates itself with its options, and can be explained`, () => {
      const top = scratch(PROJECT);
      const result = () => [succeed(`${top}/b`, tool), run(`${top}/b/p`, []).status][1];
      old(top, 'generate', '-s', 'src', '-o', 'b', `--backend=${tool}`, '--compile-commands', 't', 'CFLAGS=-DGIVEN=4');
      assert.is(result(), 7);
      assert.match(now(top, 'explain', '--build', 'b', 'CFLAGS'), '-DGIVEN=4');
      upgrade(top, 'b/Makefile', 'b/build.ninja');
      touch(top);
      writeFiles(top, { 'src/build.info': info(8) });
      assert.is(result(), 15);
      assert.ok(existsSync(`${top}/b/.unigen/record.json`));
      assert.match(textOf(top, 'b/compile_commands.json'), '-DMORE=8');
    });
  }

  // The first release kept no record.
  if (commit !== RELEASES[0]) {
    stored("a build folder's record still gives its flags, and which files are ours", () => {
      const top = scratch(PROJECT);
      old(top, 'generate', '-s', 'src', '-o', 'b', '--model=b/model.json', '--compile-commands', 't');
      rmSync(`${top}/b/model.json`);
      now(top, 'generate', '-o', 'b', 'reconfigure');
      assert.ok(existsSync(`${top}/b/model.json`));

      old(top, 'generate', '-s', 'src', '-o', 'c', '--model=c/model.json', 't');
      writeFiles(top, { 'c/notes.json': '{}' });
      now(top, 'generate', '-s', 'src', '-o', 'c', 't');
      assert.equal([existsSync(`${top}/c/model.json`), textOf(top, 'c/notes.json')], [false, '{}']);
    });
  }

  stored('JSON and the model keep their fields', () => {
    const top = scratch({ ...PROJECT, 'cases.yaml': 'version: 1\ncases: [{name: a, tree: src}]\n' });
    cpSync(`${top}/src`, `${top}/edited`, { recursive: true });
    writeFiles(top, { 'edited/build.info': info(1) });
    const explain = ['explain', '-s', 'src', 't'];
    for (const args of [
      explain,
      [...explain, 'cflags'],
      [...explain, '--feature=extra'],
      [...explain, '--file=m.c'],
      [...explain, '--flag=-Wall'],
      ['diff', 'src', 'edited', 't'],
      ['diff', 'src', 'edited', '--all-targets'],
      ['generate', '-o', 'out', '--matrix=cases.yaml'],
      ['generate', '-s', 'src', '-o', 'out', '--model=out/model.json'],
    ]) {
      const [before, after] = [join(folder, 'bin/unigen.js'), unigenPath()].map((program) => {
        rmSync(`${top}/out`, { recursive: true, force: true });
        const { status, stdout } = run(program, [...args, '--format=json'], { cwd: top });
        const model = existsSync(`${top}/out/model.json`) ? JSON.parse(textOf(top, 'out/model.json')) : {};
        return { status, model, data: JSON.parse(stdout) };
      });
      assert.equal([after.status, lostFields(before, after)], [before.status, []], args.join(' '));
    }
  });

  const tree = realTree('1.1.1');
  stored(
    'an OpenSSL build folder is reconfigured to the same build, and its digests hold',
    () => {
      const top = scratch();
      old(top, 'generate', '-s', tree, '-o', 'b', '--backend=ninja', 'linux-x86_64', 'no-idea', 'CFLAGS=-O1');
      const before = textOf(top, 'b/Makefile');
      rmSync(`${top}/b/Makefile`);
      now(top, 'generate', '-o', 'b', 'reconfigure');
      assert.is(textOf(top, 'b/Makefile'), before);
      assert.not.match(textOf(top, 'b/build.ninja'), folder);
      const golden = ['diff', '--golden', join(folder, 'golden/openssl-1.1.1'), '--shard=1/50'];
      const { status, stdout } = unigen(golden, { env: { OPENSSL_TREES: join(tree, '..') } });
      assert.is(status, 0, stdout);
    },
    tree !== undefined && installed('perl'),
  );
}

test.run();
