// Random trees, read and walked both by us and by the code of a real release.
// OPENSSL_TAGS adds the release of each form.

import { createHash } from 'node:crypto';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tagsFolder } from '../../scripts/lib/trees';
import { dialectOf } from '../../src/buildinfo/dialect';
import { listFolders } from '../../src/buildinfo/graph/folders';
import { readBuildInfo } from '../../src/buildinfo/read';
import { FORMS, traitsOf } from '../../src/buildinfo/traits';
import { fillFolders, fillUnifiedInfo, graphOfUnifiedInfo } from '../../src/buildinfo/unified-info';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import { callRules } from '../../src/emit/walk/calls';
import { OverlayHost } from '../../src/host/files/overlay-host';
import { RealHost } from '../../src/host/files/real-host';
import { CapturedStreams } from '../../src/host/processes/streams';
import { newer, older } from '../../src/openssl/native/rule-walk-conventions';
import { Interpreter } from '../../src/perl/interpreter';
import { fromPlain, hashFromPairs, toPlain } from '../../src/perl/runtime/data';
import { PerlHash } from '../../src/perl/runtime/values';
import { run } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { scratch } from '../support/scratch';
import { search } from '../support/seeded';
import { FILES, FOLDERS, randomTrees } from './random-trees';
import { plain } from './support';

const { numRuns: CASES, seed: SEED } = search(10);
/** Configure's result can depend on Perl's hash order, so each part of ours has to match for one of these orders. */
const HASH_ORDERS = 40;
const FUNCTIONS =
  'generatesrc generatetarget generatedir src2obj obj2lib obj2shlib libobj2shlib obj2dso obj2bin in2script';

/** All cases share one tree. Each brings its own build.info files, and leaves no folder behind. */
const ROOT = scratch({
  'work/out/deep/': '',
  ...Object.fromEntries([...FILES, 'Configurations/Makefile.tmpl'].map((file) => [`work/src/${file}`, ''])),
});
symlinkSync('a/inc', join(ROOT, 'work/src/link'));

function caseOf({ files, inTree, shared, skipped }) {
  const source = join(ROOT, 'work/src');
  const build = inTree ? source : join(ROOT, 'work/out/deep');
  const sourcedir = inTree ? '.' : '../../src';
  const config = {
    sourcedir,
    builddir: '.',
    build_file: 'Makefile',
    dynamic_engines: '1',
    version: '1',
    defines: ['C'],
  };
  const disabled = shared ? {} : { shared: 'option' };
  return {
    source,
    build,
    files: Object.fromEntries(FOLDERS.map((folder, i) => [join(source, folder, 'build.info'), files[i]])),
    config: { ...config, dirs: FOLDERS.slice(1) },
    disabled,
    skipdir: skipped ? { 'a/b': 'x' } : {},
  };
}

function foldersIn(host, folder) {
  const inner = host.list(folder).map((name) => `${folder}/${name}`);
  const real = inner.filter((path) => host.kind(path) === 'folder' && host.readLink(path) === undefined);
  return [folder, ...real.flatMap((path) => foldersIn(host, path))];
}

function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
  }
}

function ours(dialect, { source, build, files, config, disabled, skipdir }) {
  const real = new RealHost();
  const host = new OverlayHost(real, real);
  for (const path in files) host.write(path, files[path]);
  const perl = new Interpreter({ host, cwd: build, env: new Map(), streams: new CapturedStreams() });
  const settings = {
    config: fromPlain(config),
    disabled: fromPlain(disabled),
    target: new PerlHash(),
    withargs: new PerlHash(),
  };
  const { traits } = dialect;
  const isOlder = traits.sharedObjects;
  const start = isOlder ? { folders: FOLDERS } : { skip: (folder) => skipdir[folder] };
  const request = { perl, dialect, source, build, settings, buildFile: 'Makefile', platform: 'unix', report() {} };
  const graph = unlessRefused(() => readBuildInfo({ ...request, ...start }));
  if (!graph) return undefined;
  const info = fillUnifiedInfo(new PerlHash(), graph);
  const data = (value) => plain(toPlain(value));
  const result = { info: data(info), folders: foldersIn(host, build) };
  Object.assign(result, {
    defines: data(settings.config.get('defines')),
    files: data(settings.config.get('build_infos')),
  });
  const calls = [];
  for (const name of FUNCTIONS.split(' '))
    perl.define(`Rules::${name}`, (args) => void calls.push([name, data(hashFromPairs(args))]));
  return (
    unlessRefused(() => {
      const walked = graphOfUnifiedInfo(info);
      const folders = traits.foldersInWalk ? listFolders(walked, settings.config, traits) : walked.folders;
      if (traits.foldersInWalk) fillFolders(info, folders);
      const convention = isOlder ? older(info, traits) : newer(traits);
      const options = { shared: !disabled.shared, traits };
      callRules({ perl, package: 'Rules', file: '' }, { ...walked, folders }, options, convention);
      return { ...result, calls, raw: graph.rawLines.map((line) => `${line}\n`).join('') };
    }) ?? result
  );
}

function theirs(tree, cases, hashOrder) {
  const file = join(scratch({ 'cases.json': JSON.stringify(cases) }), 'cases.json');
  const env = { PERL_HASH_SEED: createHash('sha256').update(String(hashOrder)).digest('hex'), PERL_PERTURB_KEYS: '2' };
  const { stdout, stderr } = run('perl', [join(__dirname, 'reference.pl'), tree, file, ROOT], { env });
  assert.is(stderr, '');
  const numbersAsText = (_key, value) => (typeof value === 'number' ? String(value) : value);
  return stdout.split('\n', cases.length).map((line) => (line ? JSON.parse(line, numbersAsText) : undefined));
}

/** A result as a flat map of small parts. */
function partsOf(result) {
  const parts = new Map<string, unknown>([['accepted', !!result]]);
  const add = (path, value) => {
    const isHash = value && typeof value === 'object' && !Array.isArray(value);
    parts.set(path, isHash ? Object.keys(value).sort() : value);
    if (isHash) for (const key in value) add(`${path} > ${key}`, value[key]);
  };
  if (!result) return parts;
  const { calls, folders, ...rest } = result;
  add('result', rest);
  add('folders', [...folders].sort());
  add('calls', calls?.length ?? 'refused');
  // The older walk's own look-ups leave empty lists where there were none.
  const filled = (args) => Object.fromEntries(Object.entries(args).map(([key, value]) => [key, value ?? []]));
  for (const [i, [name, args]] of (calls ?? []).entries()) add(`call ${i}`, { name, ...filled(args) });
  return parts;
}

/** A list that two runs of the real code give in two orders has no order to agree with. */
function agrees(mine, real, realBefore) {
  const sameItems = (other) => Array.isArray(other) && isDeepStrictEqual(other.toSorted(), real.toSorted());
  const unordered = Array.isArray(real) && sameItems(realBefore) && !isDeepStrictEqual(real, realBefore);
  return unordered ? sameItems(mine) : isDeepStrictEqual(mine, real);
}

const SERIES = { '1.1.1': '1.1.1t', '3.0': '3.0.13', '3.5': '3.2.2', '4.0': '4.0.2' };
const releases = [
  ...Object.entries(SERIES).map(([series, form]) => [series, form, realTree(series)]),
  ...FORMS.map((form) => [form, form, join(tagsFolder(), form)]).filter(([, , tree]) => existsSync(tree)),
];

for (const [series, form, found] of releases) {
  const dialect = dialectOf(traitsOf(form));
  const tree = installed('perl') && found;
  (tree ? test : test.skip)(`random trees give what ${series} gives`, () => {
    const samples = fc.sample(randomTrees(dialect.traits), {
      numRuns: CASES,
      seed: SEED + Number.parseFloat(series) * 10,
    });
    let accepted = 0;
    let open = samples.map(caseOf).map((input) => {
      const result = ours(dialect, input);
      if (result?.calls) accepted++;
      return { input, parts: partsOf(result), last: undefined };
    });
    for (let order = 1; order <= HASH_ORDERS && open.length > 0; order++) {
      const inputs = open.map(({ input }) => input);
      const results = theirs(tree, inputs, order);
      open = open.filter((one, at) => {
        const before = one.last;
        one.last = partsOf(results[at]);
        for (const [path, value] of one.parts)
          if (agrees(value, one.last.get(path), before?.get(path))) one.parts.delete(path);
        return one.parts.size > 0;
      });
    }
    const disagreements = open.map(({ input: { files, ...settings }, parts: [[path, value]], last }) => {
      const [mine, real, given] = [value, last.get(path), settings].map((data) => JSON.stringify(data));
      return `${path}: ours ${mine}, theirs ${real}\n${given}\n${Object.values(files).join('-----\n')}`;
    });
    assert.is(
      disagreements.length,
      0,
      disagreements
        .sort((a, b) => a.length - b.length)
        .slice(0, 3)
        .join('\n'),
    );
    if (process.env.PROPERTY_CASES) console.log(`${series}: ${CASES} agree, ${accepted} of them accepted by both`);
    assert.ok(accepted >= CASES / 4, `only ${accepted} of ${CASES} trees were sound`);
  });
}

test.run();
