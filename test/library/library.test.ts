import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as library from '../../src';
import { scratch } from '../support/scratch';

const top = scratch({
  'café/main.c': '',
  'café/build.info': 'PROGRAMS=app\nSOURCE[app]=main.c\n',
  'café/Configurations/t.conf': '("été" => { cflags => "-DA=$ENV{WORD}", defines => ["B=ü"], cflgas => "" })',
});
const source = join(top, 'café');

test('resolve takes and gives ordinary text', () => {
  const warnings: library.Diagnostic[] = [];
  const { target, values } = library.resolve('été', {
    source,
    env: { WORD: '日本' },
    onDiagnostic: (each) => warnings.push(each),
  });
  assert.equal([target, values.cflags, values.defines], ['été', '-DA=日本', ['B=ü']]);
  assert.equal(
    warnings.map(({ place }) => place?.excerpt?.slice(0, 4)),
    ['("ét'],
  );
});

test('generate writes a build folder that can regenerate itself', () => {
  const build = join(top, 'où');
  const result = library.generate({ source, build, args: ['été', '-DC=é'] });
  assert.equal([result.target, result.buildFile], ['été', 'Makefile']);
  assert.ok(result.changed.includes(join(build, 'Makefile')));
  const makefile = readFileSync(join(build, 'Makefile'), 'utf8');
  assert.match(makefile, '-DC=é');
  assert.match(makefile, join(__dirname, '../../bin/unigen.js'));
  assert.equal(library.generate({ source, build, args: ['été', '-DC=é'] }).changed, []);
});

test('bad input throws a UnigenError whose diagnostics are text', () => {
  assert.throws(
    () => library.resolve('éte', { source }),
    (error: unknown) => error instanceof library.UnigenError && error.diagnostics[0].fix === "did you mean 'été'?",
  );
});

test('targets lists the names that can be configured', () => {
  assert.equal(library.targets({ source }), ['été']);
});

test('an option that is not known is refused, with the one that was meant', () => {
  const attempts = [
    [() => library.resolve('été', { sorce: source }), 'source'],
    [() => library.explain('été', { source, featur: 'x' }), 'feature'],
    [() => library.generate({ source, compileCommand: true }), 'compileCommands'],
    [() => library.model({ source, arg: ['été'] }), 'args'],
    [() => library.targets({ source, hostOS: 'unix' }), 'hostOs'],
    [() => library.diff({ targets: 'été' }, source), 'target'],
  ];
  for (const [attempt, meant] of attempts)
    assert.throws(attempt, (error) => error.diagnostics[0].fix.startsWith(`did you mean '${meant}'`));
});

test.run();
