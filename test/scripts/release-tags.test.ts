import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unpackTags } from '../../scripts/corpus/release-tags';
import { isPlaceholder } from '../../src/pipeline/absent-files';
import { run } from '../support/cli';
import { installed } from '../support/needs';
import { scratch } from '../support/scratch';

(installed('git') ? test : test.skip)(
  'final releases are unpacked as their tarballs, even where a blob is absent',
  () => {
    const cwd = scratch({
      Configure: 'script',
      'data/large': 'large',
      notes: '',
      '.gitattributes': 'notes export-ignore',
    });
    const git = (...args) =>
      run('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.invalid', ...args], { cwd }).stdout;
    for (const command of ['init', 'add .', 'commit -m first']) git(...command.split(' '));
    for (const tag of ['OpenSSL_1_0_2', 'OpenSSL_1_1_0h', 'openssl-3.0.0-beta1', 'openssl-3.0.1']) git('tag', tag);
    const [folder, log] = [scratch(), []];
    const unpack = (...releases) => unpackTags(cwd, releases, folder, (line) => log.push(line));

    assert.not(unpack('1.1.0h', '9.9.9'));
    assert.equal(readdirSync(join(folder, '1.1.0h')), ['.gitattributes', 'Configure', 'data']);
    const blob = git('rev-parse', 'HEAD:data/large').trim();
    rmSync(join(cwd, '.git/objects', blob.slice(0, 2), blob.slice(2)));
    assert.ok(unpack());
    assert.equal(readdirSync(folder), ['1.1.0h', '3.0.1']);
    assert.ok(isPlaceholder(readFileSync(join(folder, '3.0.1/data/large'), 'latin1')));
    assert.match(
      log.join('\n'),
      /^1.1.0h: unpacked\n9.9.9: .* no tag .*\n1.1.0h: kept .*\n3.0.1: .* lacks the content of 1 /,
    );
  },
);

test.run();
