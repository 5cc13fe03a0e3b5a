// Neither the rules that we write nor a flag that names a file costs the user one of theirs.

import { existsSync, lstatSync, readdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RealHost } from '../../src/host/files/real-host';
import { CapturedStreams } from '../../src/host/processes/streams';
import { generateBuild } from '../../src/pipeline/tree';
import { cksum } from '../../src/text/cksum';
import { run, unigen } from '../support/cli';
import { folderState } from '../support/folder-state';
import { installed } from '../support/needs';
import { generate, MAIN, project, refusal, succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const programs = (...names) => names.map((name) => `PROGRAMS="${name}"\nSOURCE["${name}"]=m.c\n`).join('');
const SCRIPT = '#!/bin/sh\necho mine\n';

function edit(source, info) {
  writeFiles(source, { 'build.info': info });
  touch(source, 'build.info');
}

for (const tool of ['make', 'ninja']) {
  const withTool = installed(tool) && installed('cc') ? test : test.skip;
  const built = (info, files = {}, ...flags) => {
    const [source, build] = [project({ 'build.info': info, 'm.c': MAIN, ...files }), scratch()];
    generate(source, build, [`--backend=${tool}`, ...flags]);
    succeed(build, tool);
    return { source, build, visible: () => readdirSync(build).filter((name) => name[0] !== '.') };
  };

  withTool(`${tool}: distclean removes the files that generate wrote, and no others of their names`, () => {
    const ours = built(programs('p'), {}, '--compile-commands');
    succeed(ours.build, tool, ['distclean']);
    assert.equal(ours.visible(), []);
    const { build, visible } = built(programs('p'));
    const mine = ['compile_commands.json', tool === 'make' ? 'build.ninja' : 'Makefile'].sort();
    writeFiles(build, Object.fromEntries(mine.map((name) => [name, 'mine'])));
    succeed(build, tool, ['distclean']);
    assert.equal(visible(), mine);
  });

  withTool(`${tool}: clean tells a dropped program from a script or a binary that took its name`, () => {
    const { source, build, visible } = built(programs('before', 'after', 'binary', 'link', "-it's left", 'p'));
    writeFiles(build, { before: SCRIPT, binary: `${textOf(build, 'p')}\0` });
    rmSync(`${build}/link`);
    symlinkSync('p', `${build}/link`);
    edit(source, programs('p'));
    succeed(build, tool);
    writeFiles(build, { after: SCRIPT });
    succeed(build, tool, ['distclean']);
    assert.equal(visible(), ['after', 'before', 'binary', 'link']);
  });

  withTool(`${tool}: a header that is no longer generated goes only if it is as the build left it`, () => {
    const info = `${programs('p')}GENERATE[a.h b.h c.h]=say.sh\n`;
    const { source, build } = built(info, { 'say.sh': 'echo\n' });
    writeFiles(build, { 'a.h': '/* mine */' });
    edit(source, programs('p'));
    assert.match(unigen(['generate', '-o', build, 'reconfigure']).stderr, /a\.h is no longer generated.* stays/);
    assert.not(existsSync(`${build}/c.h`));
    writeFiles(build, { 'b.h': '/* mine */' });
    succeed(build, tool);
    succeed(build, tool, ['clean']);
    assert.equal([textOf(build, 'a.h'), textOf(build, 'b.h')], ['/* mine */', '/* mine */']);
  });

  withTool(`${tool}: a dropped name is taken up again, unless the user has taken it`, () => {
    const info = `${programs('p', 'q')}LIBS=libl\nSOURCE[libl]=m.c\n`;
    const { source, build } = built(info);
    for (const text of [programs('p'), info, programs('p')]) {
      edit(source, text);
      succeed(build, tool);
    }
    writeFiles(build, { q: SCRIPT });
    edit(source, info);
    const { status, stdout, stderr } = run(tool, [], { cwd: build });
    assert.is.not(status, 0);
    assert.equal((stdout + stderr).match(/\S+(?= was not made by this build)/g), [`${build}/q`]);
    assert.is(textOf(build, 'q'), SCRIPT);
    generate(source, build, ['--force', 'reconfigure']);
  });
}

(installed('make') && installed('cc') ? test : test.skip)('a folder that lost its record keeps its products', () => {
  const source = project({ 'build.info': programs('p', 'a b'), 'm.c': MAIN });
  generate(source, source, []);
  succeed(source, 'make');
  rmSync(`${source}/.unigen`, { recursive: true });
  generate(source, source, []);
});

(installed('cksum') ? test : test.skip)("the checksum is cksum's", () => {
  for (const size of [0, 1, 255, 256, 70_000]) {
    const bytes = Buffer.from(Array.from({ length: size }, (_, at) => (at * at + 200) % 256));
    const [sum, length] = succeed(scratch({ f: bytes }), 'cksum', ['f']).split(/\s+/);
    assert.is(cksum(bytes.toString('latin1')), `${sum} ${length}`);
  }
});

const PROBING = {
  'build.info': `${programs('p')}SUBDIRS=sub\n{- \`true\`; "" -}\n`,
  'sub/build.info': '',
  'm.c': MAIN,
};

for (const flag of ['--model', '--record-probes']) {
  const attempt = (source, file) => unigen(['generate', '-o', 'b', flag, file], { cwd: source });

  test(`${flag} replaces no file but one of its own kind`, () => {
    const source = project({ ...PROBING, 'other.json': '{"version": 1}' });
    symlinkSync('m.c', `${source}/link`);
    symlinkSync('nowhere', `${source}/dangling`);
    const before = folderState(source);
    const outputs = ['b/Makefile', 'b/configdata.pm', 'b/.unigen/record.json'];
    for (const file of ['build.info', 'sub/build.info', 'other.json', 'link', 'dangling', 'sub', ...outputs]) {
      const { status, stderr } = attempt(source, file);
      assert.equal([status, folderState(source)], [1, before], file);
      assert.match(stderr, `${source}/${file === 'link' && flag !== '--model' ? 'm.c' : file}`);
    }
    assert.match(attempt(source, 'b/p').stderr, 'b/p, which the build writes too');
    rmSync(`${source}/b`, { recursive: true, force: true });
    const empty = `${scratch({ empty: '' })}/empty`;
    for (const file of ['out.yaml', 'out.yaml', empty, empty]) assert.is(attempt(source, file).status, 0, file);
  });

  (installed('mkfifo') ? test : test.skip)(`${flag} leaves a pipe or a device what it is`, () => {
    const [source, folder] = [project(PROBING), scratch()];
    succeed(folder, 'mkfifo', ['pipe']);
    // Only root can make a device.
    run('sh', ['-c', 'mknod device c 1 3'], { cwd: folder });
    for (const name of readdirSync(folder)) {
      assert.match(attempt(source, join(folder, name)).stderr, `${name}, which is a device, a pipe or a socket`);
      assert.not(lstatSync(join(folder, name)).isFile());
    }
  });
}

test('a symlink to a recording stays one, and the model takes the place of no other output', () => {
  const source = project({ ...PROBING, 'build.info': `${PROBING['build.info']}{- open my $f, ">", "note"; "" -}\n` });
  generate(source, scratch(), ['--record-probes', `${source}/probes.json`]);
  symlinkSync('probes.json', `${source}/link`);
  generate(source, scratch(), ['--record-probes', `${source}/link`]);
  assert.is(readlinkSync(`${source}/link`), 'probes.json');
  const refused = (...flags) => unigen(['generate', '-o', 'b', ...flags], { cwd: source }).stderr;
  assert.match(refused('--model=b/note'), 'b/note, which the configuration writes too');
  assert.match(refused('--model=x', '--record-probes=x'), 'x, which --record-probes names too');
});

const CASE_CLASHES = [
  [`${programs('p')}SOURCE[p]=fast.s\nGENERATE[fast.s]=fast.S\n`, 'fast.s', 'fast.S'],
  [programs('Tool', 'tool'), 'Tool', 'tool'],
  [programs('makeFile'), 'Makefile', 'makeFile'],
];

/** Has look-ups find a name in any case, which is all that unigen asks of such a disk before it writes. */
function onCaselessDisk(action) {
  const { entryKind } = RealHost.prototype;
  RealHost.prototype.entryKind = function (path) {
    const names = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
    const found = names.find((name) => name.toLowerCase() === basename(path).toLowerCase());
    return entryKind.call(this, found ? join(dirname(path), found) : path);
  };
  try {
    return action();
  } finally {
    RealHost.prototype.entryKind = entryKind;
  }
}

test('names that differ in case alone are refused where the disk ignores case, even by force, and only there', () => {
  for (const [info, written, other] of [...CASE_CLASHES, [programs('SUB', 'sub/p'), 'SUB', 'sub']]) {
    const source = project({ 'build.info': info, 'm.c': MAIN, 'fast.S': 'mine' });
    const request = { source, build: source, args: [], env: new Map(), perl: 'builtin', force: true };
    const attempt = () => generateBuild(request, { report: () => {}, streams: new CapturedStreams() });
    const [{ message }] = onCaselessDisk(() => refusal(attempt));
    assert.is(message, `the build writes '${written}', which on this disk is the same file as '${other}'`);
    if (!existsSync(`${source}/BUILD.INFO`)) attempt();
  }
});

test("so they are under Windows' conventions, and in a template's rules", () => {
  const template = {
    'Configurations/Makefile.tmpl':
      'fast.s: fast.S\n\tcpp fast.S > fast.s\n{- sub obj2bin {} sub src2obj {} sub generatesrc {} "" -}\n',
  };
  for (const [info, written, other, more] of [...CASE_CLASHES.slice(0, 2), [...CASE_CLASHES[0], template]]) {
    const source = project({ 'build.info': info, 'm.c': MAIN, 'fast.S': 'mine', ...more });
    const { stderr } = unigen(['generate', '--host-os=windows'], { cwd: source });
    assert.match(stderr, `'${written}', which on this disk is the same file as '${other}'`);
  }
});

test.run();
