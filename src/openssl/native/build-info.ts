// Stands in for the block of Configure that reads the build.info files.

import { type Dialect, dialectOf, isOlder } from '../../buildinfo/dialect';
import { Locator } from '../../buildinfo/graph/locator';
import { readBuildInfo } from '../../buildinfo/read';
import { graphForPerl, spellingOf } from '../../buildinfo/spelling';
import { fillUnifiedInfo } from '../../buildinfo/unified-info';
import { UnigenError } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import { templateNames } from '../../emit/walk/template';
import type { Interpreter, Program } from '../../perl/interpreter';
import { pathRules } from '../../perl/modules/path-rules';
import { catdir, catfile } from '../../perl/modules/paths';
import { str, truthy } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { PerlArray, PerlHash, type Value } from '../../perl/runtime/values';
import type { CodeSite } from '../../perl/syntax/code-file';
import type { Graph } from '../../types/graph';
import type { Landmarks } from '../landmarks';
import type { ConfigureRun } from '../run';
import { standInForBlockHelpers } from './block-helpers';
import type { Match } from './recognise';

const STAGE = 'build.info reading';
const DEBUG_SWITCHES = ['CONFIGURE_DEBUG_BUILDINFO', 'CONFIGURE_DEBUG_TOKENIZE', 'CONFIGURE_DEBUG_VARIABLE_EXPAND'];

const hashNamed = (landmarks: Landmarks, name: string): PerlHash => landmarks.hash(name) ?? new PerlHash();

/** Call this after Configure is loaded and before it runs. If the native reader is used, it sets `run.nativeGraph`. */
export function standInForBuildInfo(
  perl: Interpreter,
  program: Program,
  landmarks: Landmarks,
  run: ConfigureRun,
): void {
  const { recogniser } = run;
  const block = landmarks.graphReading;
  if (!block) {
    recogniser.note(STAGE, undefined);
    standInForBlockHelpers(perl, recogniser);
    return;
  }
  landmarks.intercept(block, (runOriginal) => {
    const debugging = DEBUG_SWITCHES.some((name) => perl.glob('main::ENV').hash.has(name));
    if (debugging || landmarks.text('$builder') !== 'unified') return runOriginal();
    const match = recogniser.match(perl, {
      stage: STAGE,
      main: { site: block as CodeSite, syntax: program.main.body[program.statements.indexOf(block)] },
      subs: ['Text::Template::append_text_to_output'],
      class: 'Text::Template',
      leaves: ['env'],
    });
    const unexpected = match && unexpectedState(perl, landmarks);
    if (unexpected) recogniser.decline(STAGE, unexpected, block.place());
    if (match && !unexpected) run.nativeGraph = readNatively(perl, match, landmarks, run);
    else {
      standInForBlockHelpers(perl, recogniser);
      runOriginal();
    }
  });
}

/**
 * The name of a variable that the block reads and that the native reader does not expect to be as it is, if there is
 * one.
 */
function unexpectedState(perl: Interpreter, landmarks: Landmarks): string | undefined {
  const isReal = (name: string, path: string | undefined): boolean =>
    path !== undefined && pathRules(perl.host.conventions).isAbsolute(name) && perl.io.path(name) === path;
  const source = landmarks.text('$srcdir');
  if (hashNamed(landmarks, '%unified_info').size > 0) return '%unified_info';
  if (truthy(landmarks.text('$buildinfo_debug'))) return '$buildinfo_debug';
  if (!isReal(landmarks.text('$blddir'), perl.cwd) || perl.host.realPath(perl.cwd) !== perl.cwd) return '$blddir';
  return isReal(source, perl.host.realPath(perl.io.path(source))) ? undefined : '$srcdir';
}

function readNatively(
  perl: Interpreter,
  match: Match,
  landmarks: Landmarks,
  { request, context }: ConfigureRun,
): Graph {
  const { traits } = match;
  const dialect = dialectOf(traits);
  const config = hashNamed(landmarks, '%config');
  const target = hashNamed(landmarks, '%target');
  const disabled = hashNamed(landmarks, '%disabled');
  const withargs = hashNamed(landmarks, '%withargs');
  const source = perl.io.path(landmarks.text('$srcdir'));
  const build = perl.cwd;
  const buildFileNow = (): string => str((traits.targetBuildFile ? target : config).get('build_file'));
  const buildFile = buildFileNow();
  noteTemplates(perl, dialect, landmarks, buildFile);
  if (!traits.leftoversWin) perl.evaluate(new Source('-', 'use lib "$FindBin::Bin/util/perl";'));
  const graph = readBuildInfo({
    perl,
    dialect,
    source,
    build,
    settings: { config, target, disabled, withargs },
    buildFile,
    platform: landmarks.text('$builder_platform'),
    report: context.report,
    trace: request.trace,
    onFilled: () => {
      match.confirm();
      if (perl.cwd !== build) match.giveWay('the current folder');
      if (dialect.rawSections && buildFileNow() !== buildFile) match.giveWay('the name of the build file');
    },
    ...(isOlder(dialect)
      ? { folders: listedFolders(perl, dialect, source, config) }
      : { skip: skipper(perl, landmarks) }),
  });
  const info = hashNamed(landmarks, '%unified_info');
  fillUnifiedInfo(info, graphForPerl(graph, config, traits, perl.host.conventions, build));
  return graph;
}

/** Finds the build file's template and notes it in `%config`, between the templates that all build files share. */
function noteTemplates(perl: Interpreter, dialect: Dialect, landmarks: Landmarks, buildFile: string): void {
  const { oneTemplate, narrowLayout } = dialect.traits;
  const config = hashNamed(landmarks, '%config');
  const locator = new Locator(perl.host, perl.cwd);
  const { catfile } = pathRules(perl.host.conventions);
  const { forPerl } = spellingOf(perl.host.conventions, perl.cwd);
  const top = locator.at(perl.io.path(landmarks.text('$srcdir')), 'assume');
  const inTree = (name: string): string =>
    oneTemplate
      ? catfile(landmarks.text('$srcdir'), 'Configurations', name)
      : forPerl(locator.file(top, `Configurations/${name}`, 'assume').path);
  const names = templateNames(landmarks.text('$builder_platform'), buildFile);
  const variable = landmarks.text('$local_config_envname');
  // Configure's own sub notes the variable for reconfiguring.
  const local: Value = narrowLayout
    ? perl.glob('main::ENV').hash.get(variable)
    : perl.invokeScalar(perl.glob('main::env').code, [variable]);
  const own = (name: string): string[] => (local === undefined ? [] : [catfile(str(local), name)]);
  const candidates = oneTemplate
    ? names.flatMap((name) => [...own(name), inTree(name)])
    : [...names.flatMap(own), ...names.map(inTree)];
  const template = candidates.find((path) => perl.host.kind(perl.io.path(path)) === 'file');
  if (template === undefined) {
    throw new UnigenError({
      code: 'missing-template',
      message: `there is no template for the build file; looked for ${candidates.join(', ')}`,
      fix: "check the target's build_file and build_scheme, and BUILDFILE in the environment",
    });
  }
  const before = narrowLayout ? [] : [inTree('common0.tmpl')];
  const after = isOlder(dialect) ? [inTree('common.tmpl')] : [];
  if (oneTemplate) config.set('build_file_template', template);
  else config.set('build_file_templates', PerlArray.of([...before, template, ...after]));
}

/**
 * Releases before 3.0 have no SUBDIRS. Lists in `%config` name the folders, and each list has its own parent folder.
 */
function listedFolders(perl: Interpreter, { traits }: Dialect, source: string, config: PerlHash): string[] {
  const parents = { dirs: '.', sdirs: 'crypto', engdirs: 'engines', ...(!traits.narrowLayout && { tdirs: 'test' }) };
  const listed = Object.entries(parents).flatMap(([key, parent]) => {
    config.slot(key).value ??= new PerlArray();
    return stringsOf(config.get(key)).map((name) => catdir(parent, name));
  });
  return ['', ...listed.filter((folder) => perl.host.kind(catfile(source, folder, 'build.info')) === 'file')];
}

/**
 * Gives a function that names the disabled feature for which a folder is skipped, and notes that in `%disabled_info`.
 */
function skipper({ host }: Interpreter, landmarks: Landmarks): (folder: string) => string | undefined {
  const features = hashNamed(landmarks, '%skipdir');
  return (folder) => {
    if (!features.has(folder)) return undefined;
    const feature = str(features.get(folder));
    const info = hashNamed(landmarks, '%disabled_info').slot(feature);
    info.value ??= new PerlHash();
    const skipped = (info.value as PerlHash).slot('skipped');
    skipped.value ??= new PerlArray();
    (skipped.value as PerlArray).push([pathRules(host.conventions).catdir(folder)]);
    return feature;
  };
}
