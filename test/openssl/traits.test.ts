// Each way in which releases differ, on the smallest input that shows it.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { dialectOf } from '../../src/buildinfo/dialect';
import { FORMS, TRAIT_NAMES, traitsOf } from '../../src/buildinfo/traits';
import { fillUnifiedInfo } from '../../src/buildinfo/unified-info';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import { walkRules } from '../../src/emit/walk/walk';
import { older } from '../../src/openssl/native/rule-walk-conventions';
import { PerlHash } from '../../src/perl/runtime/values';
import { read } from '../buildinfo/support';
import { taggedTree } from '../support/needs';
import { scratch } from '../support/scratch';
import { fork, generateBothWays } from './forks';

const LIBRARY = 'LIBS=libx\nSOURCE[libx]=a.c\n';
const GENERATED = 'DEPEND[]=g.h\nGENERATE[g.h]=g.pl\n';

const RULES = '{- sub generatesrc {} sub src2obj {} sub obj2lib {} sub obj2shlib {} "" -}';

/** Reads outside the tree, so that a path shows which of the two trees it is in. */
function graphOf(traits, text, options = {}) {
  const dialect = dialectOf(traits);
  const folders = traits.sharedObjects ? [''] : undefined;
  return read(text, { dialect, folders, build: '/out', sources: 'a.c b.c g.pl g.s m/X.pm', ...options }).graph;
}

function objectOfRule(traits) {
  const graph = graphOf(traits, LIBRARY);
  const calls = new Map();
  const convention = older(fillUnifiedInfo(new PerlHash(), graph), traits);
  walkRules(
    graph,
    { shared: false, traits },
    convention(
      (name, _, args) => calls.set(name, args),
      () => false,
    ),
  );
  return calls.get('src2obj').obj;
}

function unlessRefused(look, traits) {
  try {
    return look(traits);
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    return 'refused';
  }
}

/** What to look at; then what that gives with the trait, and without. */
const IN_MEMORY = {
  sharedObjects: [(traits) => graphOf(traits, LIBRARY).sources.get('libx'), ['a.o'], ['./libx-lib-a.o']],
  leftoversWin: [
    (traits) => graphOf(traits, 'LIBS=libx\nSOURCE[libx]=g.s\nGENERATE[g.s]=g.pl').sources.get('g.o'),
    ['../src/g.s'],
    ['g.s'],
  ],
  productIncludes: [(traits) => graphOf(traits, `${LIBRARY}INCLUDE[libx]=m`).includes.has('libx'), true, false],
  narrowLanguage: [(traits) => graphOf(traits, `${LIBRARY}  # a remark`).products.libraries, 'refused', ['libx']],
  objectStems: [objectOfRule, 'a', 'a.o'],
  emptySourceLists: [(traits) => graphOf(traits, `${LIBRARY}INCLUDE[libx]=m`).sharedSources.has('libx'), true, false],
  idleSharedSources: [
    (traits) => graphOf(traits, `${LIBRARY}SHARED_SOURCE[libx]=b.c`, { disabled: { shared: 1 } }).sources.has('b.o'),
    true,
    false,
  ],
  foldersInWalk: [
    (traits) => [...graphOf(traits, 'LIBS=libx\nSOURCE[libx]=m/c.c', { sources: 'm/c.c' }).folders.keys()],
    [],
    ['m'],
  ],
  plainGenerate: [(traits) => graphOf(traits, 'GENERATE[g.h]{skip}=g.pl').generate.has('g.h'), 'refused', true],
  makesSourceFolders: [
    (traits) => graphOf(traits, `${LIBRARY}INCLUDE[libx]=new/inc`).includes.get('libx'),
    ['new/inc', '../src/new/inc'],
    ['new/inc', '.'],
  ],
  plainDependencies: [
    (traits) => graphOf(traits, `${GENERATED}DEPEND[g.h]=m|X.pm`).depends.get('g.h'),
    ['m|X.pm'],
    ['../src/m|X.pm'],
  ],
  moduleFolderTwice: [
    (traits) => graphOf(traits, `${GENERATED}DEPEND[g.h]=m|Made.pm`).depends.get('g.h'),
    ['../src/m|Made.pm'],
    ['m|Made.pm'],
  ],
};

/** These concern what the block does to Configure's own variables, which takes a real Configure to see. */
const IN_RELEASES = {
  oneTemplate: [{}, ({ configdata }) => /build_file_template"? =>/.test(configdata), '1.1.0', '1.1.0a'],
  narrowLayout: [{}, ({ configdata }) => !configdata.includes('common0.tmpl'), '1.1.0j', '1.1.1'],
  targetBuildFile: [
    { env: { BUILDFILE: 'Makefile' }, table: 'build_file => "Other"' },
    ({ configdata }) => configdata.includes('Other.tmpl'),
    '3.0.4',
    '3.0.8',
  ],
  keyInTopic: [
    { table: 'lflags => sub { "-key=$_" }' },
    ({ makefile }) => makefile.includes('-key=lflags'),
    '3.0.0',
    '3.0.4',
  ],
};

test('every trait has a case', () => {
  assert.equal(Object.keys({ ...IN_MEMORY, ...IN_RELEASES }).sort(), [...TRAIT_NAMES].sort());
});

for (const [trait, [look, withIt, without]] of Object.entries(IN_MEMORY)) {
  test(trait, () => {
    const traits = traitsOf(FORMS.findLast((form) => traitsOf(form)[trait]));
    const other = trait === 'sharedObjects' ? {} : { ...traits, [trait]: undefined };
    assert.equal([unlessRefused(look, traits), unlessRefused(look, other)], [withIt, without]);
  });
}

for (const [trait, [{ env, table = '' }, shows, ...releases]] of Object.entries(IN_RELEASES)) {
  const trees = releases.map(taggedTree);
  (trees.every(Boolean) ? test : test.skip)(`${trait} is in ${releases[0]}, and not in ${releases[1]}`, () => {
    const folder = scratch({
      'mine.conf': `my %targets = (mine => { inherit_from => ['linux-x86_64'], ${table} })`,
      'Other.tmpl': RULES,
    });
    const options = {
      target: table ? 'mine' : undefined,
      env: { ...env, ...(table && { OPENSSL_LOCAL_CONFIG_DIR: folder }) },
    };
    assert.equal(
      trees.map((tree) => shows(generateBothWays(fork(tree), options))),
      [true, false],
    );
  });
}

test.run();
