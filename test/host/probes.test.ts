import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openHost } from '../../src/host';
import { scratch } from '../support/scratch';

/** A compiler that notes each start in a log. */
function machineWithCompiler() {
  const root = scratch({ 'bin/mycc': '#!/bin/sh\necho run >> "$LOG"; printf "caf\\351 $*"; echo obj > "$1"', log: '' });
  chmodSync(`${root}/bin/mycc`, 0o755);
  const env = new Map(Object.entries({ PATH: `${root}/bin:${process.env.PATH}`, LOG: `${root}/log` }));
  return { root, env, starts: () => readFileSync(`${root}/log`, 'utf8').split('\n').length - 1 };
}

function probe(options, env) {
  const root = scratch({ 'src/': '' });
  const host = openHost({ build: `${root}/b`, source: `${root}/src`, ...options });
  const object = `null.${host.processId}.o`;
  const { status, stdout } = host.run({ command: `mycc ${object} -I${root}/src/inc`, cwd: host.build, env });
  return {
    status,
    stdout: stdout.replace(root, 'ROOT').replace(object, 'OBJECT'),
    created: host.kind(`${host.build}/${object}`) && host.read(`${host.build}/${object}`),
    found: host.findProgram('mycc', env, host.build),
    absent: host.findProgram('no-such-tool', env, host.build),
    system: host.machine().system,
  };
}

test('a recording answers in other folders, with the compiler gone', () => {
  const { root, env } = machineWithCompiler();
  const file = `${scratch()}/probes.json`;
  const recorded = probe({ recordProbes: file }, env);
  assert.equal([recorded.stdout, recorded.created], ['caf\xe9 OBJECT -IROOT/src/inc', 'obj\n']);
  rmSync(`${root}/bin/mycc`);
  const warnings = [];
  assert.equal(probe({ probes: file, report: (warning) => warnings.push(warning) }, new Map()), recorded);
  assert.equal(warnings, []);
  assert.equal(
    JSON.parse(readFileSync(file, 'ascii')).runs.map((run) => run.command),
    ['mycc null.{{pid}}.o -I{{source}}/inc'],
  );
});

test('only whole folders become placeholders', () => {
  const root = scratch({ 'src/': '' });
  const file = `${root}/probes.json`;
  const host = openHost({ build: `${root}/b`, source: `${root}/src`, recordProbes: file });
  host.run({ command: `: ${root}/src ${root}/src2 /usr${root}/src`, cwd: host.build, env: new Map() });
  assert.is(JSON.parse(readFileSync(file, 'ascii')).runs[0].command, `: {{source}} ${root}/src2 /usr${root}/src`);
});

test('format 1 is read, also as Windows saves it', () => {
  const text = `{"format": "unigen-probes", "version": 1,
    "machine": {"system": "SunOS", "release": "5.11", "version": "v", "hardware": "sun4v"},
    "programs": {"cc": "/opt/cc"},
    "runs": [{"command": ["cc", "-V"], "mergeErrors": true, "status": 256, "stdout": "Sun C", "stderr": ""}]}`;
  const root = scratch({ plain: text, windows: Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le') });
  for (const name of ['plain', 'windows']) {
    const host = openHost({ build: root, probes: `${root}/${name}` });
    const { status, stdout } = host.run({ command: ['cc', '-V'], mergeErrors: true, cwd: root, env: new Map() });
    const answers = [status, stdout, host.findProgram('cc', new Map(), root), host.machine().hardware];
    assert.equal(answers, [256, 'Sun C', '/opt/cc', 'sun4v']);
  }
});

test('a probe that the recording lacks is not run, and is reported', () => {
  const { env, starts } = machineWithCompiler();
  const root = scratch({ empty: '{"format": "unigen-probes", "version": 1}' });
  const warnings = [];
  const result = probe({ probes: `${root}/empty`, report: ({ message }) => warnings.push(message) }, env);
  assert.equal([result.status, result.found, starts()], [127 << 8, undefined, 0]);
  assert.match(warnings[0], "the recorded probes do not hold 'mycc null.{{pid}}.o -I{{source}}/inc'");
});

test('a second recording adds to the first', () => {
  const root = scratch();
  for (const command of ['echo b', 'echo a', 'echo b']) {
    openHost({ build: root, recordProbes: `${root}/p` }).run({ command, cwd: root, env: new Map() });
  }
  assert.equal(
    JSON.parse(readFileSync(`${root}/p`, 'ascii')).runs.map((run) => run.stdout),
    ['a\n', 'b\n'],
  );
});

test('bad recordings are refused, and a file that is none is not overwritten', () => {
  const head = '"format": "unigen-probes", "version"';
  const root = scratch({ text: 'hello', other: '{}', newer: `{${head}: 2}`, cut: `{${head}: 1, "runs": [{}]}` });
  const open = (name) => () => openHost({ build: root, probes: `${root}/${name}` });
  assert.throws(open('missing'), /cannot read .*missing: No such file/);
  assert.throws(open('text'), /text is not valid JSON/);
  assert.throws(open('other'), /other is not a recording of probes/);
  assert.throws(open('newer'), /has format version 2, not 1/);
  assert.throws(open('cut'), /malformed entry 1 in "runs"/);
  assert.throws(() => openHost({ build: root, recordProbes: `${root}/text` }).machine(), /not valid JSON/);
  assert.is(readFileSync(`${root}/text`, 'utf8'), 'hello');
});

test('a batch runs a probe once, unless its environment or the files around it may differ', () => {
  const { root, env, starts } = machineWithCompiler();
  const probeCache = new Map();
  const run = (build, command, itsEnv) => {
    const host = openHost({ build: `${root}/${build}`, probeCache });
    host.run({ command, cwd: host.build, env: itsEnv });
    return [host.read(`${host.build}/a.o`), starts()];
  };
  assert.equal(run('one', 'mycc a.o', env), ['obj\n', 1]);
  assert.equal(run('two', 'mycc a.o', env), ['obj\n', 1]);
  assert.equal(run('two', 'mycc a.o', new Map([...env, ['CPATH', '/x']])), ['obj\n', 2]);
  assert.equal(run('one', '../bin/mycc a.o', env), ['obj\n', 3]);
  assert.equal(run('two', '../bin/mycc a.o', env), ['obj\n', 4]);
});

test.run();
