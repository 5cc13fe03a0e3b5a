// Makes an export's request from the command line, a manifest, and the record of an earlier export.

import { posix } from 'node:path';
import type { Case } from '../batch/manifest';
import { type Problem, UnigenError } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';
import { isWithin } from '../host/conventions/paths';
import { readText } from '../host/files/read-text';
import type { Host } from '../host/host';
import { userPath } from '../host/platform/index';
import { parseAssembler, spelling } from './assembler';
import { COMMON } from './layout';
import { type ExportRequest, type PlatformRequest, TOOLS, type Tool } from './types';

/** What the user has said this time. The rest is as recorded. */
export interface Wishes {
  readonly to?: readonly string[];
  readonly name?: string;
  readonly overlay?: boolean;
  /** The names of targets. */
  readonly platforms?: readonly string[];
  readonly cases?: readonly Case[];
  /** For every platform. */
  readonly args: readonly string[];
  /** `NAME:VERSION`, or with `PLATFORM=` before it. */
  readonly assemblers: readonly string[];
}

export interface Surroundings {
  readonly host: Host;
  readonly source: string;
  readonly cwd: string;
}

const PLATFORM_NAME = /^\w[\w.+-]*$/;
const OUTSIDE_TABLES = '.unigen-tables';

function refuse(message: string, fix?: string, place?: Problem['place']): never {
  throw new UnigenError({ code: 'bad-export-request', message, fix, place });
}

function toolsOf(names: readonly string[]): Tool[] {
  const unknown = names.find((name) => !TOOLS.includes(name as Tool));
  if (unknown !== undefined)
    refuse(`there is no export to '${unknown}'`, didYouMean(unknown, TOOLS) ?? `use ${TOOLS.join(', ')} or both`);
  return TOOLS.filter((tool) => names.includes(tool));
}

function platformOfCase({ name, args, env, extra, tree, probes, place }: Case, source: string): PlatformRequest {
  if (probes !== undefined)
    refuse(`${name} has recorded probes, but an export asks no compiler`, "state the 'assembler' instead", place);
  if (tree !== undefined && tree !== source)
    refuse(`${name} is for the tree ${tree}, and the export for ${source}`, 'name that tree with --source', place);
  return { name, arguments: args, environment: Object.fromEntries(env), assembler: extra.get('assembler') };
}

function refuseBadNames(platforms: readonly PlatformRequest[]): void {
  const names = platforms.map(({ name }) => name.toLowerCase());
  for (const [at, { name }] of platforms.entries()) {
    if (!PLATFORM_NAME.test(name) || names[at] === COMMON)
      refuse(
        `'${name}' cannot name a platform`,
        `use letters, digits and . _ + -, and not '${COMMON}'; --matrix lets you choose the name`,
      );
    if (names.indexOf(names[at]) !== at)
      refuse(`the platform ${name} is named twice`, 'for two sets of options, use --matrix');
  }
}

function withAssemblers(platforms: readonly PlatformRequest[], given: readonly string[]): PlatformRequest[] {
  const names = platforms.map(({ name }) => name);
  const choices = given.map((text) => {
    const [, name, assembler] = /^(?:(.*)=)?(.*)$/s.exec(text) as string[];
    if (name !== undefined && !names.includes(name))
      refuse(`--assembler names '${name}', which is not exported`, didYouMean(name, names));
    return { name, assembler: spelling(parseAssembler(assembler)) };
  });
  return platforms.map((platform) => {
    const own = choices.findLast(({ name }) => name === platform.name)?.assembler;
    const versions = choices.flatMap(({ name, assembler }) => (name === undefined ? assembler : []));
    return {
      ...platform,
      assembler: own ?? platform.assembler,
      ...(own === undefined && versions.length > 0 ? { offered: versions } : {}),
    };
  });
}

/** The record must serve on another machine, so it names a table of the tree by its path there, and holds any other whole. */
function withTables(
  platforms: readonly PlatformRequest[],
  { host, source, cwd }: Surroundings,
): Pick<ExportRequest, 'platforms' | 'tables'> {
  const tables: Record<string, string> = {};
  const portable = (argument: string): string => {
    const [, named] = /^--config=(.+)$/s.exec(argument) ?? [];
    if (named === undefined) return argument;
    const path = userPath(cwd, named);
    if (isWithin(path, source)) return `--config=${posix.relative(source, path)}`;
    const [file, text] = [`${OUTSIDE_TABLES}/${posix.basename(path)}`, readText(host, path)];
    if ((tables[file] ?? text) !== text) refuse(`two tables are called ${posix.basename(path)}`, 'rename one');
    tables[file] = text;
    return `--config=${file}`;
  };
  return {
    platforms: platforms.map((platform) => ({ ...platform, arguments: platform.arguments.map(portable) })),
    tables,
  };
}

export function requestFrom(wishes: Wishes, recorded: ExportRequest | undefined, around: Surroundings): ExportRequest {
  const asked =
    wishes.cases?.map((each) => platformOfCase(each, around.source)) ??
    wishes.platforms?.map((name): PlatformRequest => ({ name, arguments: [name], environment: {} }));
  const withArguments = asked?.map((platform) => ({ ...platform, arguments: [...platform.arguments, ...wishes.args] }));
  const chosen = withArguments ? withTables(withArguments, around) : recorded;
  if (!chosen || chosen.platforms.length === 0)
    refuse(
      'no platform is named, and the folder holds no earlier export',
      "name targets with --platforms; 'unigen resolve --list' lists them",
    );
  if (!asked && wishes.args.length > 0)
    refuse(`'${wishes.args[0]}' is for no platform`, 'name the targets too, with --platforms or --matrix');
  refuseBadNames(chosen.platforms);
  const name = wishes.name ?? recorded?.name;
  if (name !== undefined && !/^[A-Za-z][\w-]*$/.test(name))
    refuse(`'${name}' cannot name a package`, 'use letters, digits, _ and -');
  return {
    to: toolsOf(wishes.to ?? recorded?.to ?? TOOLS),
    name,
    overlay: wishes.overlay ?? recorded?.overlay ?? false,
    platforms: withAssemblers(chosen.platforms, wishes.assemblers),
    tables: chosen.tables,
  };
}
