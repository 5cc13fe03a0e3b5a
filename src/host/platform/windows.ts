// Windows itself.

import { posix } from 'node:path';
import { toText } from '../../text/bytes';
import { CODE_PAGE_VARIABLE, CodePage, WESTERN_PAGE } from '../conventions/code-page';
import { programEndings, quoteForCmd } from '../conventions/command-line';
import { isAboveVolumes, volumeOf, windowsConventions, withVolumes } from '../conventions/windows';
import { type Environment, NULL_DEVICE } from '../host';
import { findProgramOn, type Launch, type Platform } from './platform';

const CODE_PAGE_KEY = 'HKLM\\SYSTEM\\CurrentControlSet\\Control\\Nls\\CodePage';

function systemProgram(name: string): string {
  return `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\${name}`;
}

/** Neither runtime can call GetACP. */
function systemCodePage(): string {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const { stdout } = spawnSync(systemProgram('reg.exe'), ['query', CODE_PAGE_KEY, '/v', 'ACP'], { encoding: 'latin1' });
  return /REG_SZ\s+(\d+)/.exec(stdout ?? '')?.[1] ?? WESTERN_PAGE;
}

const conventions = windowsConventions(new CodePage(() => process.env[CODE_PAGE_VARIABLE] || systemCodePage()));

function nativePath(written: string): string | undefined {
  if (written === NULL_DEVICE) return '\\\\.\\nul';
  const path = posix.resolve('/', written);
  // No check of ours would have seen such a step upwards.
  return volumeOf(path) && !/\.\.\\|\\\.\./.test(path) ? toText(conventions.spell(path)) : undefined;
}

/** Leaves out the current folder, which may be an untrusted tree. Perl's commands look there by themselves. */
function candidates(name: string, env: Environment): string[] {
  const names = programEndings(name, env).map((ending) => name + ending);
  if (conventions.hasFolder(name)) return names;
  const folders = (env.get('PATH') ?? '').replaceAll('"', '').split(';').filter(Boolean);
  return folders.flatMap((folder) => names.map((file) => `${folder.replace(/[\\/]$/, '')}\\${file}`));
}

function throughCmd(line: string): Pick<Launch, 'program' | 'args' | 'windowsVerbatimArguments'> {
  const args = ['/d', '/s', '/c', `"${toText(line)}"`];
  return { program: systemProgram('cmd.exe'), args, windowsVerbatimArguments: true };
}

export const windowsPlatform: Platform = {
  conventions,
  isPosix: false,
  listingsAreExact: false,
  nativePath,
  isImaginary: isAboveVolumes,
  showPaths: withVolumes,
  candidates,
  isExecutable: () => true,
  launch({ command, cwd, env }, files) {
    const place = {
      cwd: toText(conventions.spell(cwd)),
      env: Object.fromEntries(Array.from(env, (entry) => entry.map(withVolumes).map(toText))),
    };
    if (typeof command === 'string') return { ...place, ...throughCmd(command) };
    const [name = '', ...args] = command.map(withVolumes);
    const found = findProgramOn(this, name, env, cwd, files);
    if (found === undefined) return undefined;
    const program = conventions.spell(conventions.locate(cwd, found));
    if (/\.(?:exe|com)$/i.test(program)) return { ...place, program: toText(program), args: args.map(toText) };
    return { ...place, ...throughCmd([`"${program}"`, ...args.map(quoteForCmd)].join(' ')) };
  },
};
