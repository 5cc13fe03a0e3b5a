// `export`: describes the platforms on every core, then writes the folder or compares it.

import { distinct } from '../collections';
import { type Diagnostic, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import type { Palette } from '../diagnostics/palette';
import { spelling } from '../export/assembler';
import { contentsOf } from '../export/contents';
import { type Difference, differences, writeExport } from '../export/folder';
import { GENERATED } from '../export/layout';
import { job, type PlatformCase } from '../export/platform/describe.job';
import { TOP } from '../export/platform/machine';
import { RECORD_FILE, readRecord } from '../export/record';
import { requestFrom, type Wishes } from '../export/request';
import type { PlatformBuild } from '../export/types';
import { childPath, isWithin } from '../host/conventions/paths';
import { RealHost } from '../host/files/real-host';
import { openHost } from '../host/index';
import { isTree } from '../pipeline/stages';
import { replaceFolder } from '../text/folders';
import { mapStrings } from '../text/text-data';
import { runBatch } from './batch';
import { buildFacts, processEnvironment } from './invocation';

export interface ExportOptions extends Omit<Wishes, 'cases'> {
  /** Absolute, like `folder`, `matrix` and `cwd`. */
  readonly source: string;
  readonly folder: string;
  readonly matrix?: string;
  readonly cwd: string;
  readonly check: boolean;
  readonly force: boolean;
  readonly sandbox: boolean;
  readonly jobs?: number;
}

export interface ExportSummary {
  readonly name: string;
  readonly platforms: readonly {
    name: string;
    description: string;
    assembler?: string;
    slowerFiles: readonly string[];
  }[];
  readonly files: number;
  /** What `make install` would add. */
  readonly leftOut: readonly string[];
  /** With `--check`. */
  readonly differences?: readonly Difference[];
  /** Without it. */
  readonly written?: number;
  readonly removed?: number;
}

function refuse(code: string, message: string, fix: string): never {
  throw new UnigenError({ code, message, fix });
}

async function describeAll(
  cases: PlatformCase[],
  jobs: number | undefined,
  report: Reporter,
): Promise<PlatformBuild[]> {
  const outcomes = await runBatch(job, cases, { jobs, label: ({ platform }) => platform.name });
  // A message speaks of the tree where it really lies, and is given once with all the platforms that it holds for.
  const said = new Map<string, { diagnostic: Diagnostic; names: string[] }>();
  for (const [at, { diagnostics }] of outcomes.entries()) {
    const { source, platform } = cases[at];
    for (const found of diagnostics) {
      const diagnostic = mapStrings(found, (text) => replaceFolder(text, TOP, source)) as Diagnostic;
      const key = JSON.stringify(diagnostic);
      said.set(key, { diagnostic, names: [...(said.get(key)?.names ?? []), platform.name] });
    }
  }
  const all = Array.from(said.values(), ({ diagnostic, names }) => ({
    ...diagnostic,
    message: `${names.join(', ')}: ${diagnostic.message}`,
  }));
  for (const diagnostic of all) if (diagnostic.severity !== 'error') report(diagnostic);
  const builds = outcomes.flatMap((outcome) => (outcome.ok ? [outcome.result] : []));
  if (builds.length < cases.length) throw new UnigenError(all.filter(({ severity }) => severity === 'error'));
  return builds;
}

export async function exportTree(options: ExportOptions, report: Reporter): Promise<ExportSummary> {
  const host = new RealHost();
  const [source, folder] = [options.source, options.folder].map((path) => host.realPath(path) ?? path);
  if (!isTree(host, source))
    refuse('no-tree', `${source} is no source tree`, 'name the top folder of the tree with --source');
  const record = readRecord(host, folder);
  if (options.check && !record)
    refuse('no-export', `${folder} holds no export: it has no ${RECORD_FILE}`, 'name its folder with --output');

  const { readManifest } = require('../batch/manifest') as typeof import('../batch/manifest');
  const manifest =
    options.matrix && readManifest(host, options.matrix, { env: processEnvironment(), extraKeys: ['assembler'] });
  const cases = manifest
    ? manifest.map((each) => ({ ...each, tree: each.tree && (host.realPath(each.tree) ?? each.tree) }))
    : undefined;
  const request = requestFrom({ ...options, cases }, record?.request, { host, source, cwd: options.cwd });
  if (folder === source && !request.overlay)
    refuse(
      'bad-export-request',
      'the export would lie over the tree itself',
      'add --overlay, or name another folder with --output',
    );

  const hidden =
    folder === source ? (record ? [childPath(folder, GENERATED)] : []) : isWithin(folder, source) ? [folder] : [];
  const { sandbox } = options;
  const inputs = request.platforms.map((platform) => ({ platform, tables: request.tables, source, hidden, sandbox }));
  const builds = await describeAll(inputs, options.jobs, report);

  const { version } = buildFacts();
  const tree = { host: openHost({ source, build: source, sandbox }), source };
  const contents = contentsOf(request, builds, tree, options.check && record ? record.unigen : version, report);
  const summary = {
    name: contents.name,
    platforms: builds.map(({ name, description, assembler, slowerFiles }) => ({
      name,
      description,
      assembler: assembler && spelling(assembler),
      slowerFiles,
    })),
    files: contents.files.size,
    leftOut: distinct(builds.flatMap(({ leftOut }) => leftOut)).sort(),
  };
  if (!options.check || !record) return { ...summary, ...writeExport(folder, contents, options.force, report) };
  const found = differences(folder, contents, record);
  if (found.length > 0 && record.unigen !== version) {
    const message = `unigen ${record.unigen} wrote this export, and ${version} may write it differently`;
    report({
      severity: 'notice',
      code: 'other-release',
      message,
      fix: 'check it with that release, or export it again',
    });
  }
  return { ...summary, differences: found };
}

export function summaryText(summary: ExportSummary, colours: Palette): string {
  const { name, platforms, files, leftOut, differences: found, written, removed } = summary;
  if (found?.length === 0) return `All ${files} files are as this tree gives them.\n`;
  if (found) {
    const lines = found.map(({ path, how }) => `${colours.red(how.padEnd(8))} ${path}\n`);
    return `${lines.join('')}${found.length} ${found.length === 1 ? 'file differs' : 'files differ'} from what this tree gives.\n`;
  }
  const width = Math.max(...platforms.map((platform) => platform.name.length));
  const rows = platforms.map(
    (each) =>
      `  ${colours.bold(each.name.padEnd(width))}  ${each.description}${each.assembler ? `; ${each.assembler}` : ''}\n`,
  );
  const rest =
    leftOut.length > 0 ? `Left out, although 'make install' would install them: ${leftOut.join(', ')}\n` : '';
  return `Exported ${name} for:\n${rows.join('')}${rest}${files} files: ${written} written, ${removed} removed.\n`;
}
