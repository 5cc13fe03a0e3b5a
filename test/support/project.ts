// Small projects for tests: written to a scratch folder, then configured in this process or built for real.

import { readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { once } from '../../src/collections';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import { OUTPUTS } from '../../src/export/outputs';
import { openHost } from '../../src/host';
import { sleep } from '../../src/host/files/native';
import { CapturedStreams } from '../../src/host/processes/streams';
import { placeOutputs, stageOutputs } from '../../src/pipeline/outputs';
import { finishedBuild } from '../../src/pipeline/tree';
import { configureProject } from '../../src/project';
import { run, unigen } from './cli';
import { scratch } from './scratch';

export const TABLE = "cc => 'cc', cxx => 'c++', shared_target => 'linux-shared', shared_cflag => '-fPIC'";
export const MAIN = 'int main(void) { return 0; }\n';

/** A source folder whose target `t` has `keys` on top of a table that suits this machine. */
export function project(files: Record<string, string | Buffer>, keys = ''): string {
  const tables = `(base => { template => 1, ${TABLE} },\n t => { inherit_from => ['base'], ${keys} })\n`;
  return scratch({ 'Configurations/t.conf': tables, ...files });
}

/** Configures within the source folder, and commits nothing. */
export function configure(source: string, args: string[] = [], request = {}) {
  const warnings = [];
  const report = (diagnostic) => warnings.push(diagnostic);
  const host = openHost({ source, build: source, report });
  const whole = { source, build: source, args, env: new Map(), perl: 'perl', ...request };
  const context = { host, report, streams: new CapturedStreams() };
  const configuration = configureProject(whole, context);
  if (whole.outputs) stageOutputs(finishedBuild(configuration, whole, context), placeOutputs(host, whole, OUTPUTS));
  const action = (output: string) => configuration.rules().list.find((candidate) => candidate.output === output);
  const command = (output: string) => {
    assert.ok(action(output), `no rule makes ${output}`);
    return action(output).commands.join('; ').replace(/ +/g, ' ').trim();
  };
  return { ...configuration, warnings, action, command, read: (file: string) => host.read(join(source, file)) };
}

export function refusal(attempt: () => unknown) {
  try {
    attempt();
  } catch (error) {
    if (error instanceof UnigenError) return error.diagnostics;
    throw error;
  }
  return assert.unreachable('it was accepted');
}

/** Variables of this process that would change a configuration or a build. */
const UNSET = Object.fromEntries(
  'CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS LDLIBS MAKEFLAGS DESTDIR'.split(' ').map((name) => [name, undefined]),
);

function succeeded({ status, stdout, stderr }): string {
  assert.is(status, 0, stdout + stderr);
  return stdout;
}

export function generate(source: string, build: string, args: string[], env = {}): string {
  return succeeded(unigen(['generate', '-s', source, '-o', build, ...args], { env: { ...UNSET, ...env } }));
}

/** The output of a command that must succeed. */
export function succeed(cwd: string, program: string, args: string[] = [], env = {}, input = ''): string {
  return succeeded(run(program, args, { cwd, env: { ...UNSET, ...env }, input }));
}

export const modified = (...path: string[]) => statSync(join(...path)).mtimeMs;
export const textOf = (...path: string[]) => readFileSync(join(...path), 'utf8');

/** Whether the make on PATH is of the 3 series, as on macOS, where it knows only whole seconds. */
const isOldMake = once(() => /^GNU Make 3\./.test(run('sh', ['-c', 'make --version']).stdout));

/** Makes a file newer than all that was written so far, whose times the kernel rounds down. */
export function touch(...path: string[]): void {
  sleep(15 + (isOldMake() ? 1000 - (Date.now() % 1000) : 0));
  utimesSync(join(...path), new Date(), new Date());
  sleep(15);
}
