// npm run check -- [NAME [ARGUMENT...]], and the same for measure
// Lists the scripts of catalogue.ts, or starts one once it has what it needs. NAME --help prints the head of its file.

import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { didYouMean } from '../src/diagnostics/nearest';
import { CATALOGUE, DEBIAN_PACKAGES, type Script } from './catalogue';

const USAGE_STATUS = 2;

function listing(kind: string, scripts: Readonly<Record<string, Script>>): string {
  const width = Math.max(...Object.keys(scripts).map((name) => name.length));
  const lines = Object.entries(scripts).map(([name, { purpose }]) => `  ${name.padEnd(width)}  ${purpose}`);
  return [`npm run ${kind} -- NAME [ARGUMENT...], or NAME --help`, '', ...lines].join('\n');
}

function headOf(file: string): string {
  return readFileSync(file, 'utf8')
    .split('\n\n')[0]
    .replace(/^\/\/ ?/gm, '');
}

function isInstalled(program: string): boolean {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...(program === 'ip' ? ['/usr/sbin', '/sbin'] : [])];
  return folders.some((folder) => ['', '.exe'].some((ending) => existsSync(join(folder, program + ending))));
}

/** A message and its fix for each thing that is missing. */
function lacks({ needs = [], binary }: Script, args: readonly string[]): string[] {
  const faults: string[] = [];
  const programs = needs.filter((program) => !isInstalled(program));
  if (programs.length > 0) {
    const packages = new Set(programs.map((program) => DEBIAN_PACKAGES[program] ?? program));
    faults.push(`not on PATH: ${programs.join(', ')}\n  fix: on Debian, apt-get install ${[...packages].join(' ')}`);
  }
  const namesOwn = args.some((arg) => /^--unigen(?:=|$)/.test(arg));
  if (binary && !namesOwn && !existsSync(join(__dirname, '..', binary.path))) {
    faults.push(
      `there is no ${binary.path}\n  fix: npm run package${binary.packaging ? ` -- ${binary.packaging}` : ''}`,
    );
  }
  return faults;
}

function fail(status: number, ...messages: string[]): void {
  for (const message of messages) console.error(`error: ${message}`);
  process.exitCode = status;
}

function dispatch(kind: keyof typeof CATALOGUE, name: string | undefined, args: readonly string[]): void {
  const scripts = CATALOGUE[kind];
  const script = name !== undefined && Object.hasOwn(scripts, name) ? scripts[name] : undefined;
  const file = join(__dirname, `${kind}s`, `${name}.ts`);
  if (name === undefined || name === '--help') {
    console.log(listing(kind, scripts));
  } else if (!script) {
    const fix = didYouMean(name, Object.keys(scripts)) ?? `'npm run ${kind}' lists them`;
    fail(USAGE_STATUS, `there is no ${kind} '${name}'\n  fix: ${fix}`);
  } else if (args[0] === '--help') {
    console.log(headOf(file));
  } else if (script.takes !== undefined && args.length < script.takes.split(' ').length) {
    fail(USAGE_STATUS, `${name} takes ${script.takes}\n\n${headOf(file)}`);
  } else {
    const faults = lacks(script, args);
    if (faults.length > 0) fail(1, ...faults);
    else require(file);
  }
}

// What is left in `argv` is the script's own.
const [kind, name] = process.argv.splice(2, 2);
dispatch(kind as keyof typeof CATALOGUE, name, process.argv.slice(2));
