// Revisions, in each kind of repository.

import { chmodSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { endsOfRange } from '../../src/diff/sides/revision';
import { unigen, unigenPath } from '../support/cli';
import { folderState } from '../support/folder-state';
import { installed } from '../support/needs';
import { succeed } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';
import { DEFINE, type Edit, LAYERS, layers, TABLES } from './support';

const all = suite('git');
const test = installed('git') ? all : all.skip;
const HOME = scratch({ '.gitconfig': '[user]\nname = test\nemail = test@example.org\n' });
const ONE_DEFINE = /\+ -DNEW\n.*lib\/build.info:26 .*\n1 change\.\n$/s;

const git = (cwd: string, ...args: string[]) => succeed(cwd, 'git', args, { HOME }).trim();
const inFolder = (tree: string) =>
  Object.fromEntries(Object.entries(folderState(tree)).map(([name, text]) => [`sub/${name}`, text]));

/** The project lies in `sub`, and its second commit adds a DEFINE. */
function repository(files = {}, prepare = (_top: string) => {}) {
  const top = scratch({ ...inFolder(LAYERS), ...files });
  prepare(top);
  git(top, 'init', '-q', '-b', 'main');
  git(top, 'add', '.');
  git(top, 'commit', '-qm', 'first');
  writeFiles(top, { 'sub/lib/build.info': inFolder(layers(DEFINE))['sub/lib/build.info'] });
  git(top, 'commit', '-qam', 'second');
  return top;
}

const diffIn = (cwd: string, args: string[], env = {}) =>
  unigen(['diff', '--git', ...args, '-s', 'sub', '--', 'joined'], { cwd, env: { HOME, ...env } });

test('compares revisions, and leaves the repository as it was', () => {
  const top = repository({ '.gitattributes': 'build.info export-ignore\n' });
  writeFiles(top, inFolder(layers(DEFINE, [TABLES, '"-O2"', '"-O3"'])));
  const [before, TMPDIR] = [folderState(top), scratch()];
  const diff = (...args: string[]) => diffIn(top, args, { TMPDIR });
  assert.match(diff('HEAD~', 'HEAD').stdout, /^--- HEAD~\n\+\+\+ HEAD\n.*lib\/build.info:26 .*\n1 change\.\n$/s);
  assert.match(diff('HEAD').stdout, /^--- HEAD\n\+\+\+ work tree\n.*-O2 -> -O3/s);
  const { status, stderr } = diff('HEAD', 'nowhere');
  assert.equal([status, stderr.split('\n')[0]], [2, "error: the repository has no revision 'nowhere'"]);
  assert.equal([folderState(top), folderState(TMPDIR)], [before, {}]);
});

test('takes A..B, and A...B from their merge base', () => {
  assert.equal(['a..b', 'a..', '..b', 'a...b', 'v1.0', ':/a..b', 'a^{/x..y}', 'a@{1}..b'].map(endsOfRange), [
    ['a', 'b'],
    ['a', 'HEAD'],
    ['HEAD', 'b'],
    ['a...b', 'b'],
    undefined,
    undefined,
    undefined,
    ['a@{1}', 'b'],
  ]);
  const top = repository();
  git(top, 'checkout', '-qb', 'other', 'HEAD~');
  writeFiles(top, inFolder(layers([TABLES, '"-O2"', '"-O3"'])));
  git(top, 'commit', '-qam', 'third');
  assert.match(diffIn(top, ['other...main']).stdout, ONE_DEFINE);
  assert.match(diffIn(top, ['other..main', 'no-zip']).stdout, /^--- other\n\+\+\+ main\n.*-DNEW.*-O3 -> -O2/s);
});

test("a sandbox runs no filter, be it of the repository's settings or the user's", () => {
  const top = repository({ '.gitattributes': '* filter=mark\n' });
  const traces = scratch();
  const smudge = `touch '${traces}/filtered'; cat`;
  const settings = `[filter "mark"]\nsmudge = "${smudge}"\n`;
  const home = scratch({ '.gitconfig': settings, 'git/config': settings });
  git(top, 'config', 'filter.mark.smudge', smudge);
  const env = {
    HOME: home,
    XDG_CONFIG_HOME: home,
    GIT_CONFIG_SYSTEM: join(home, '.gitconfig'),
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'filter.mark.smudge',
    GIT_CONFIG_VALUE_0: smudge,
  };
  assert.match(diffIn(top, ['HEAD~..', '--sandbox'], env).stdout, ONE_DEFINE);
  assert.equal(folderState(traces), {});
  diffIn(top, ['HEAD~..'], env);
  assert.equal(folderState(traces), { filtered: '' });
});

test('works in a bare repository', () => {
  const bare = scratch();
  git(bare, 'clone', '-q', '--bare', repository(), '.');
  for (const flags of [[], ['--sandbox']]) assert.match(diffIn(bare, ['HEAD~..', ...flags]).stdout, ONE_DEFINE);
  assert.match(diffIn(scratch(), ['HEAD~..'], { GIT_DIR: bare }).stdout, ONE_DEFINE);
  assert.match(diffIn(bare, ['HEAD']).stderr, /is bare.*second revision/s);
});

test("works in a linked work tree's hook, also after a change of folder", () => {
  const [top, linked, results] = [repository(), join(scratch(), 'linked'), scratch()];
  git(top, 'worktree', 'add', '-q', linked, 'HEAD~');
  const diff = `'${unigenPath()}' diff --git HEAD`;
  const hook = `${diff} -s sub -- joined >${results}/top\ncd sub\n${diff} --sandbox -- joined >${results}/below\nexit 0\n`;
  writeFiles(top, { '.git/hooks/pre-commit': `#!/bin/sh\n${hook}` });
  chmodSync(join(top, '.git/hooks/pre-commit'), 0o755);
  writeFiles(linked, inFolder(layers(DEFINE)));
  git(linked, 'commit', '-qam', 'hooked');
  for (const name of ['top', 'below']) assert.match(readFileSync(join(results, name), 'utf8'), ONE_DEFINE);
  assert.is(git(linked, 'status', '--porcelain'), '');
});

test('git bisect run finds the commit, past one that cannot be configured', () => {
  const top = repository();
  const commit = (...edits: Edit[]) => {
    writeFiles(top, inFolder(layers(DEFINE, ...edits)));
    git(top, 'commit', '-qam', 'later');
    return git(top, 'rev-parse', 'HEAD');
  };
  const [good, lost]: [string, Edit] = [git(top, 'rev-parse', 'HEAD'), ['lib/build.info', '$CORE wide.c', '$CORE']];
  commit(['lib/build.info', 'IF[0]', 'IF[0']);
  commit([TABLES, '"-O2"', '"-O3"']);
  const culprit = commit(lost);
  git(top, 'bisect', 'start', culprit, good);
  git(top, 'checkout', '-q', `${culprit}~2`);
  const flags = ['--bisect', '--quiet', '--only', 'source', '-s', 'sub', '--', 'joined'];
  assert.match(git(top, 'bisect', 'run', unigenPath(), 'diff', '--git', good, ...flags), `${culprit} is the first bad`);
  assert.match(git(top, 'bisect', 'log'), 'bisect skip');
});

test('follows a link from the source folder into the rest of the revision', () => {
  const top = repository({}, (folder) => {
    renameSync(join(folder, 'sub/Configurations'), join(folder, 'tables'));
    symlinkSync('../tables', join(folder, 'sub/Configurations'));
  });
  assert.match(diffIn(top, ['HEAD~..']).stdout, ONE_DEFINE);
});

test('an absent blob matters only if it is read', () => {
  const top = repository({ 'sub/large.bin': 'large', 'elsewhere.bin': 'other' });
  const lose = (name: string) => rmSync(join(top, '.git/objects', git(top, 'rev-parse', name).replace(/^../, '$&/')));
  for (const name of ['HEAD:sub/large.bin', 'HEAD:elsewhere.bin', 'HEAD:sub/lib/wide.c']) lose(name);
  for (const flags of [[], ['--sandbox']]) assert.match(diffIn(top, ['HEAD~..', ...flags]).stdout, ONE_DEFINE);
  lose('HEAD~:sub/lib/build.info');
  const { status, stderr } = diffIn(top, ['HEAD~..']);
  assert.is(status, 2);
  assert.match(stderr, 'HEAD~:lib/build.info is needed, and the repository lacks its content');
});

test('a partial clone fetches only once it needs a file, and never in a sandbox', () => {
  const origin = repository({ 'large.bin': 'large '.repeat(2000) });
  git(origin, 'config', 'uploadpack.allowFilter', 'true');
  const clone = (filter: string) => {
    const folder = scratch();
    git(folder, 'clone', '-q', '--bare', `--filter=${filter}`, `file://${origin}`, '.');
    return folder;
  };
  const [most, none] = [clone('blob:limit=8k'), clone('blob:none')];
  const before = folderState(most);
  assert.match(diffIn(most, ['HEAD~..']).stdout, ONE_DEFINE);
  assert.equal(folderState(most), before);
  assert.match(diffIn(none, ['HEAD~..', '--sandbox']).stderr, 'lacks its content');
  assert.match(diffIn(none, ['HEAD~..'], { GIT_NO_LAZY_FETCH: undefined }).stdout, ONE_DEFINE);
});

test("git's distrust of another user's repository is named, with git's own remedy", () => {
  const { status, stderr } = diffIn(repository(), ['HEAD'], { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' });
  assert.is(status, 2);
  assert.match(
    stderr,
    /^error: git does not trust .* another user owns it\n.*run: git config --global --add safe\.directory \//,
  );
});

test('what lies beyond the end of a shallow clone is said to', () => {
  const clone = scratch();
  git(clone, 'clone', '-q', '--depth=1', `file://${repository()}`, '.');
  const { status, stderr } = diffIn(clone, ['HEAD~']);
  assert.is(status, 2);
  assert.match(
    stderr,
    /^error: the repository has no revision 'HEAD~' in this shallow clone.*\n.*git fetch --unshallow/,
  );
});

/** Commits `files`, and a submodule at `path` that is not checked out. */
function withSubmodule(top: string, path: string, digit: string, files = {}) {
  writeFiles(top, files);
  git(top, 'update-index', '--add', '--cacheinfo', `160000,${digit.repeat(40)},${path}`, ...Object.keys(files));
  git(top, 'commit', '-qm', 'submodule');
}

test('a build that needs a submodule is refused for that, and one that only looks there passes no gate', () => {
  const top = repository();
  const appended = (text: string) => ({ 'sub/build.info': readFileSync(join(LAYERS, 'build.info'), 'utf8') + text });
  const gate = () => diffIn(top, ['HEAD~', 'HEAD', '--fail-on', 'command']);
  withSubmodule(top, 'sub/vendor', '1');
  withSubmodule(top, 'sub/vendor', '1', appended('# words\n'));
  assert.is(gate().status, 0);
  withSubmodule(top, 'sub/vendor', '1', appended('IF[{- -f "$sourcedir/vendor/on" -}]\nENDIF\n'));
  withSubmodule(top, 'sub/vendor', '2');
  assert.is(gate().status, 2);
  assert.match(gate().stderr, 'cannot compare the build: vendor is a submodule');
  withSubmodule(top, 'sub/vendor', '2', appended('SUBDIRS=vendor\n'));
  assert.match(gate().stderr, /^error: vendor is a submodule.*git submodule update --init/s);
  const within = unigen(['diff', '--git', 'HEAD~', 'HEAD', '-s', 'sub/vendor', '--', 'joined'], {
    cwd: top,
    env: { HOME },
  });
  assert.match(within.stderr, /^error: the source folder lies in sub\/vendor, which in 'HEAD~' is a submodule/);
});

test("a revision of the outer repository is not taken for a misspelled one of the submodule's", () => {
  const top = repository();
  git(top, '-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', repository(), 'inner');
  git(top, 'tag', 'outer');
  assert.match(
    diffIn(join(top, 'inner'), ['outer']).stderr,
    /no revision 'outer': the source folder is in a submodule of \//,
  );
});

all.run();
