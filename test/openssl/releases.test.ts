// What needs a real release. Whole outputs are compared with Configure's by the goldens and `npm run check -- configure`.

import { appendFileSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import type { Diagnostic } from '../../src/diagnostics/diagnostic';
import { resolveAll, resolveOne } from '../../src/pipeline/resolve';
import { run, unigen } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { scratch } from '../support/scratch';
import { brief, errorsOf } from '../targets/support';
import { chainOf, editableTree, inspect, requestFor, wordOf } from './support';

const tree = realTree('3.5') as string;
const withTree = tree ? test : test.skip;

for (const series of ['1.1.1', '3.0', '3.5', '4.0']) {
  const source = realTree(series);
  (source ? test : test.skip)(`${series}: all targets resolve natively, with no warning`, () => {
    const diagnostics: Diagnostic[] = [];
    const all = resolveAll(requestFor(source as string, []), (diagnostic) => diagnostics.push(diagnostic));
    assert.equal(diagnostics, []);
    assert.ok(all.filter((each) => 'values' in each).length > 100);
    assert.match((all.find(({ target }) => target === 'android-arm64') as { error: string }).error, 'ANDROID_NDK');
  });
}

withTree('the shared run of --all gives what interpreted runs of their own give', () => {
  const request = requestFor(tree, ['--debug', 'no-asm']);
  const resolved = resolveAll(request, () => {}).filter((each) => 'values' in each);
  for (const each of resolved.filter(({ target }, index) => index % 16 === 0 || /^vms-.*p32$/.test(target))) {
    assert.equal(
      each,
      resolveOne(each.target, { ...request, native: false }, ({ severity }) => assert.is.not(severity, 'warning')),
    );
  }
});

(tree && installed('perl') ? test : test.skip)("LIST, TABLE and HASH print what Configure's do", () => {
  for (const word of ['LIST', 'TABLE', 'HASH']) {
    const cwd = scratch();
    assert.is(
      unigen(['generate', '-s', tree, word], { cwd }).stdout,
      run('perl', [join(tree, 'Configure'), word], { cwd: scratch() }).stdout,
    );
    assert.equal(readdirSync(cwd), []);
  }
});

withTree('features are traced to the option, table or default', () => {
  const { history } = inspect(tree, ['linux-x86_64', '-static', 'no-sock']);
  assert.is(chainOf(history, 'quic'), "quic < dgram < sock < 'no-sock'");
  assert.is(chainOf(history, 'thread-pool'), "thread-pool < threads < '-static'");
  assert.is(chainOf(history, 'uplink'), 'uplink < target.uplink_arch');
  assert.is(chainOf(history, 'winstore'), 'winstore < config.target');
  assert.is(chainOf(history, 'md2'), 'md2 < default');
  assert.match(
    history.features.findLast(({ feature }) => feature === 'dgram')?.place?.excerpt ?? '',
    /"sock".*"dgram"/,
  );
  assert.is(chainOf(inspect(tree, ['ios64-cross']).history, 'async'), 'async < table ios-common');
});

withTree('flags are traced to the environment, the option or the rule', () => {
  const { history } = inspect(tree, ['linux-x86_64', '-DFOO', 'enable-asan'], {}, { CFLAGS: '-O1' });
  const { causes, replaced } = wordOf(history, 'CFLAGS', '-O1');
  assert.equal([causes, replaced], [['$CFLAGS'], '-Wall -O3']);
  assert.equal(wordOf(history, 'CPPDEFINES', 'FOO').causes, ["'-DFOO'"]);
  assert.equal(wordOf(history, 'CC', 'gcc').causes, ['target.CC']);
  assert.equal(wordOf(history, 'openssl_feature_defines', 'OPENSSL_NO_MD2').causes, ['md2 < default']);
  assert.not(history.settings.some(({ scope, key }) => scope === 'target' && key === 'cflags'));
  const sanitizer = wordOf(history, 'cflags', '-fsanitize=address');
  assert.equal(sanitizer.causes, ["asan < 'enable-asan'"]);
  assert.match(sanitizer.place?.excerpt ?? '', '-fsanitize=address');
});

for (const native of [true, false]) {
  withTree(`mistakes in a user's tables, ${native ? 'native' : 'interpreted'}`, () => {
    const folder = scratch({
      'a.conf': `(t => {\n inherit_from => ["linux-generic64", "BASE_unxi"],\n defines => add("A B=2") },
        loop => { inherit_from => ["loop"] }, odd => { disable => ["shard"] }, old => "cc:-O")`,
      'shadow.txt': '(cc => {},\n gcc => {})',
    });
    const env = { OPENSSL_LOCAL_CONFIG_DIR: folder };
    const codes = (found: readonly Diagnostic[]) => found.map(({ code, place }) => `${code}:${place?.line}`);
    const errors = (...args: string[]) => codes(errorsOf(() => inspect(tree, args, { native }, env)));
    assert.equal(codes(inspect(tree, ['t'], { native }, env).diagnostics), [
      'bad-table:4',
      'unknown-parent:2',
      'define-with-space:3',
    ]);
    assert.equal(errors('loop'), ['inheritance-loop:4']);
    assert.equal(errors('odd'), ['unknown-feature:4']);
    assert.equal(errors('t', `--config=${folder}/shadow.txt`), ['shadowed-target:1', 'shadowed-target:2']);
  });
}

withTree('slips in arguments get the likely word', () => {
  const error = (...args: string[]) => brief(errorsOf(() => inspect(tree, args))[0]);
  assert.match(error('cc', 'noshared'), /target already defined.*did you mean 'no-shared'\?/);
  assert.match(error('cc', '--with-rand-seed=os,rdcup'), "did you mean 'rdcpu'?");
  assert.match(error('cc', '--config=nowhere.conf'), 'starts at the build folder');
  const { diagnostics } = inspect(tree, ['cc', '--prefx=/usr', 'CFLAG=-g', '--coverage', 'WINDRES=x']);
  assert.equal(
    diagnostics.map(({ fix }) => fix),
    ["did you mean '--prefix'?", "did you mean 'CFLAGS'?"],
  );
});

withTree('a checkout with CRLF gives the same files, and is still recognised', () => {
  const [clean, crlf] = [(text: string) => text, (text: string) => text.replaceAll('\n', '\r\n')].map((edit) => {
    const source = editableTree(tree, edit);
    const { status, stderr } = unigen(['generate', '-s', source, '-o', join(source, 'out'), 'linux-x86_64', 'no-apps']);
    assert.equal([status, stderr], [0, '']);
    return ['Makefile', 'configdata.pm'].map((name) =>
      readFileSync(join(source, 'out', name), 'latin1').replaceAll(source, ''),
    );
  });
  assert.ok(clean[0] === crlf[0] && clean[1] === crlf[1]);
});

(tree && installed('make') ? test : test.skip)("the Makefile's own rule reconfigures with the built-in Perl", () => {
  const source = editableTree(tree, (text) => text);
  const cwd = join(source, 'out');
  unigen(['generate', '-s', source, '-o', cwd, '--perl', 'builtin', 'linux-x86_64', 'no-apps'], {
    env: { CFLAGS: '-Okept' },
  });
  const perlLine = () => /^PERL=.*/m.exec(readFileSync(join(cwd, 'Makefile'), 'latin1'))?.[0];
  const before = perlLine();
  appendFileSync(join(source, 'build.info'), 'DEFINE[libssl]=ADDED_LATER\n');
  utimesSync(join(cwd, 'configdata.pm'), 1, 1);
  assert.match(run('make', ['configdata.pm'], { cwd }).stdout, 'same make command again');
  assert.is(run('make', ['configdata.pm'], { cwd }).status, 0);
  assert.match(readFileSync(join(cwd, 'Makefile'), 'latin1'), /^CFLAGS=-Okept$.*-DADDED_LATER/ms);
  assert.is(perlLine(), before);
});

test.run();
