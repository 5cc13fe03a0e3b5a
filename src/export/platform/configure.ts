// Configures one platform on the simulated machine: first only as far as its settings, which say what kind of machine is needed.

import { type Actions, actionsOf } from '../../actions/index';
import { type Reporter, UnigenError } from '../../diagnostics/diagnostic';
import { CapturedStreams } from '../../host/processes/streams';
import { str } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { configureTree } from '../../pipeline/stages';
import type { Configuration } from '../../types/configuration';
import type { Graph } from '../../types/graph';
import type { Stage } from '../../types/request';
import type { Settings } from '../../types/settings';
import { parseAssembler, spelling, USUAL_VERSIONS } from '../assembler';
import type { Assembler, ExportRequest, PlatformRequest } from '../types';
import { type Identity, identityOf } from './identity';
import { Machine, type MountedTree, NO_DATE, PERL, TOP } from './machine';
import { Toolchain } from './toolchain';

export interface Configured {
  readonly machine: Machine;
  readonly identity: Identity;
  readonly isOpenssl: boolean;
  readonly settings: Settings;
  readonly graph: Graph;
  readonly actions: Actions;
  /** What generators see. */
  readonly env: ReadonlyMap<string, string>;
}

const usual = (kind: Assembler['kind']): Assembler => ({ kind, version: USUAL_VERSIONS[kind] });

function compilersOf({ config, target }: Settings): string[] {
  const commands = ['CC', 'CXX'].flatMap((key) => [config.get(key), target.get(key.toLowerCase())].flatMap(stringsOf));
  return commands.flatMap((command) => /\S+/.exec(command)?.[0] ?? []);
}

function assemblerFor(
  { isMsvc, format, description }: Identity,
  compilers: string[],
  platform: PlatformRequest,
): Assembler {
  const isClang = format === 'mach-o' || /clang/.test(compilers[0]);
  const suitable: Assembler['kind'][] = isMsvc
    ? ['nasm']
    : format === 'mach-o'
      ? ['clang']
      : isClang
        ? ['clang', 'gas']
        : ['gas', 'clang'];
  const offered = (platform.offered ?? []).map(parseAssembler);
  const [best] = suitable.flatMap((kind) => offered.findLast((each) => each.kind === kind) ?? []);
  const stated = best ?? (platform.assembler === undefined ? usual(suitable[0]) : parseAssembler(platform.assembler));
  if (suitable.includes(stated.kind)) return stated;
  throw new UnigenError({
    code: 'bad-assembler',
    message: `${spelling(stated)} does not assemble for ${description}`,
    fix: `name a version of ${suitable.join(' or ')}`,
  });
}

/** The day of the release, since generators write the year into notices. */
function dateOf({ config }: Settings, env: ReadonlyMap<string, string>): number {
  const released = /^\d\d? [A-Z][a-z]{2} \d{4}$/.exec(str(config.get('release_date')));
  return Number(env.get('SOURCE_DATE_EPOCH')) || Date.parse(`${released} UTC`) / 1000 || NO_DATE;
}

export function configurePlatform(
  tree: MountedTree,
  platform: PlatformRequest,
  tables: ExportRequest['tables'],
  report: Reporter,
): Configured {
  const env = new Map([['TZ', 'UTC'], ...Object.entries(platform.environment)]);
  const run = (machine: Machine, stopAfter: Stage, told: Reporter): Configuration => {
    for (const [file, text] of Object.entries(tables)) machine.put(file, text);
    const request = {
      source: TOP,
      build: TOP,
      args: platform.arguments,
      env,
      perl: PERL,
      assumeTools: true,
      stopAfter,
    };
    return configureTree(request, { host: machine, report: told, streams: new CapturedStreams() });
  };
  const nothingConfigured = (): UnigenError =>
    new UnigenError({
      code: 'nothing-configured',
      message: 'these arguments configure no build',
      fix: 'name a target and its options only',
    });

  // The tables for Windows already look for NASM.
  const first = run(new Machine(tree, new Toolchain(usual('nasm')), false), 'settings', () => {});
  if (!first.target || !first.settings) throw nothingConfigured();
  const compilers = compilersOf(first.settings);
  const identity = identityOf(first.target, [...compilers, ...env.values(), ...platform.arguments]);
  const toolchain = new Toolchain(assemblerFor(identity, compilers, platform), identity, compilers);

  const machine = new Machine(tree, toolchain, identity.isMsvc);
  const { kind, settings, graph, rules } = run(machine, 'files', report);
  if (!settings || !graph || !rules) throw nothingConfigured();
  machine.date = dateOf(settings, env);
  env.set('SOURCE_DATE_EPOCH', String(machine.date));
  return { machine, identity, isOpenssl: kind === 'openssl', settings, graph, actions: actionsOf(rules()), env };
}
