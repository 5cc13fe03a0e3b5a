// Files of the user's lie under every name that a build could use. Each stays as it is, or `generate` refuses by name.

import { lstatSync, mkdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Random } from '../../bench/random';
import { once } from '../../src/collections';
import { unigen } from '../support/cli';
import { folderState } from '../support/folder-state';
import { installed } from '../support/needs';
import { generate, MAIN, project, succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';
import { search } from '../support/seeded';

const SMALL = 'PROGRAMS=other\nSOURCE[other]=m.c\n';
const FILES = {
  'build.info': [
    'PROGRAMS=p\nSOURCE[p]=m.c\nDEPEND[p]=lib/libl\nLIBS=lib/libl\nSOURCE[lib/libl]=lib/l.c\nMODULES=mod\nSOURCE[mod]=lib/l.c',
    'SCRIPTS=run\nSOURCE[run]=run.in\nGENERATE[filled.h]=filled.h.in\nGENERATE[said.h]=say.sh\nGENERATE[pre.h]=pre.S',
    'OVERRIDES=raw\nDEPEND[]=raw\nBEGINRAW[Makefile]\nraw:\n\techo > $@\nENDRAW[Makefile]\n',
  ].join('\n'),
  'm.c': MAIN,
  'lib/l.c': 'int l;\n',
  'run.in': '#!/bin/sh\n',
  'filled.h.in': '/* filled */\n',
  'say.sh': 'echo "/* said */"\n',
  'pre.S': '',
};
const start = () => project(FILES, 'shlib_version => "1"');
/** What tools put after a name for the files that they need in passing. */
const ENDINGS = ['', '.rsp', '.d', '.o', '.tmp', '.new', '.old', '.implib', '~'];
const GOALS = ['all', 'clean', 'distclean', 'install', 'build_generated'];
const ALL_OUTPUTS = (build) => ['--backend=ninja', '--compile-commands', `--model=${build}/model.json`];

/** Those that a real build leaves, and their likes. Ninja's own logs are Ninja's. */
function namesOfBuild() {
  const build = scratch();
  generate(start(), build, ALL_OUTPUTS(build));
  succeed(build, 'ninja');
  const names = Object.keys(folderState(build)).filter((name) => !name.endsWith('/') && !name.startsWith('.ninja_'));
  const seen = names.filter((name) => !name.startsWith('.unigen/'));
  const likes = [...seen, ...GOALS].flatMap((name) => ENDINGS.map((ending) => name + ending));
  const hidden = [...names.filter((name) => !seen.includes(name) && !name.endsWith('record.json')), '.unigen/notes'];
  return { open: [...new Set(likes), '.unigen-lock.mine'], hidden };
}

class Garden {
  planted = new Map();
  elsewhere = scratch({ target: 'mine' });

  constructor(
    public folder,
    public random,
  ) {}

  stateOf(name) {
    const path = join(this.folder, name);
    const status = lstatSync(path, { throwIfNoEntry: false });
    return status && (status.isSymbolicLink() ? `-> ${readlinkSync(path)}` : textOf(path));
  }

  plant(names) {
    for (const name of names) {
      const path = join(this.folder, name);
      mkdirSync(dirname(path), { recursive: true });
      // Writing in place keeps the file's identity, as `cat > name` does.
      const form = this.random.pick(['in place', 'new', 'empty', 'link']);
      if (form !== 'in place' || this.stateOf(name)?.startsWith('-> ')) rmSync(path, { force: true });
      if (form === 'link') symlinkSync(join(this.elsewhere, 'target'), path);
      else writeFiles(this.folder, { [name]: form === 'empty' ? '' : `# my ${name}\n` });
      this.planted.set(name, this.stateOf(name));
    }
  }

  check(when) {
    const harmed = [...this.planted].flatMap(([name, state]) => (this.stateOf(name) === state ? [] : name));
    assert.equal(harmed, [], `${when} harmed ${harmed.join(' ')}`);
    assert.is(textOf(this.elsewhere, 'target'), 'mine', when);
  }

  /** Takes away what a refusal names, until there is none. */
  generate(source, flags) {
    for (;;) {
      const { status, stderr } = unigen(['generate', '-s', source, '-o', this.folder, ...flags]);
      this.check('generate');
      if (status === 0) return;
      const words = new Set(stderr.split(/[\s,]+/));
      const named = [...this.planted.keys()].filter((name) => words.has(join(this.folder, name)));
      assert.ok(named.length > 0, stderr);
      for (const name of named) {
        rmSync(join(this.folder, name));
        this.planted.delete(name);
      }
    }
  }

  run(tool, ...goals) {
    for (const goal of goals) {
      succeed(this.folder, tool, [goal]);
      this.check(`${tool} ${goal}`);
    }
  }
}

const withTools = ['make', 'ninja', 'cc'].every(installed) ? test : test.skip;
const namesInUse = once(namesOfBuild);

for (const [tool, inTree] of [
  ['make', true],
  ['make', false],
  ['ninja', true],
  ['ninja', false],
]) {
  const rounds = (title, body) =>
    withTools(`${tool}, ${inTree ? 'in' : 'out of'} tree: ${title}`, () => {
      const { numRuns, seed } = search(1);
      const random = new Random(seed + 2 * tool.length + Number(inTree));
      for (let round = 0; round < numRuns; round++) {
        const source = start();
        const garden = new Garden(inTree ? source : scratch(), random);
        const flags = inTree === (round % 2 === 0) ? ALL_OUTPUTS(garden.folder) : [`--backend=${tool}`];
        body(garden, source, flags, namesInUse());
        const left = Object.keys(folderState(garden.folder)).filter((name) => !garden.planted.has(name));
        assert.equal(
          left.filter((name) => /^(?:Makefile|configdata\.pm|other|\.unigen\/)|\.[oda]$|\.so/.test(name)),
          [],
        );
      }
    });

  rounds('files that were there first', (garden, source, flags, names) => {
    garden.plant([...names.open, garden.random.pick(names.hidden)]);
    garden.generate(source, flags);
    assert.ok(garden.planted.has('p.rsp') && !garden.planted.has('p'));
    garden.run(tool, 'all', 'clean', 'all', 'distclean');
  });

  rounds('files that take the names of what is no longer built', (garden, source, flags, names) => {
    garden.generate(source, flags);
    garden.run(tool, 'all');
    const free = names.open.filter((name) => !/^(?:Makefile|build\.ninja|configdata\.pm|\w+\.json)$/.test(name));
    const moments = free.map(() => garden.random.pick(['before', 'after', 'never']));
    const plantAt = (moment) => garden.plant(free.filter((_, index) => moments[index] === moment));
    plantAt('before');
    writeFiles(source, { 'build.info': SMALL });
    touch(source, 'build.info');
    garden.run(tool, 'all');
    plantAt('after');
    garden.plant(['compile_commands.json', ...(tool === 'make' ? ['build.ninja'] : [])]);
    garden.run(tool, 'clean', 'distclean');
  });
}

test.run();
