import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { mutatedInput } from '../../scripts/checks/parsers/mutate';
import { READERS, seedsOf } from '../../scripts/checks/parsers/readers';
import { faultOf, shrunk } from '../../scripts/checks/parsers/verdict';
import { UnigenError } from '../../src/diagnostics/diagnostic';

for (const [name, read] of Object.entries(READERS)) {
  test(`${name} accepts its seeds, and survives mutations of them`, () => {
    const seeds = seedsOf(name);
    assert.ok(seeds.length > 0);
    for (const seed of seeds) read(seed);
    for (let number = 0; number < 25; number++) assert.is(faultOf(read, mutatedInput(seeds, 1, number)), undefined);
  });
}

test('a refusal is no finding; a crash is one, and its input is cut down', () => {
  const read = (text: string) => {
    if (text.includes('?')) throw new UnigenError({ code: 'refused', message: 'no' });
    if (text.includes('!')) throw new TypeError('oops');
  };
  assert.is(faultOf(read, 'what?'), undefined);
  const fault = faultOf(read, 'a long input! with more') ?? '';
  assert.match(fault, 'TypeError: oops');
  assert.is(shrunk(read, 'a long input! with more', fault), '!');
});

test('past findings stay fixed', () => {
  assert.is(faultOf(READERS['perl-tables'], 'use constant T => last;'), undefined);
  assert.is(faultOf(READERS['perl-values'], 'use POSIX; strftime("%Y", 0)'), undefined);
  assert.is(faultOf(READERS['build-info'], 'SOURCE[]=/c/c'), undefined);
  assert.is(faultOf(READERS.probes, '{"format": "unigen-probes", "version": {}}'), undefined);
});

test('inputs depend on the seed and their number alone', () => {
  const inputs = (seed: number) => [1, 2, 3].map((number) => mutatedInput(seedsOf('parity'), seed, number));
  assert.equal(inputs(1), inputs(1));
  assert.not.equal(inputs(1), inputs(2));
});

test.run();
