// The conventions of Windows. Its volumes are folders of the root: `C:\x` is `/C:/x`, and `\\server\share\x` is
// `/UNC:/server/share/x`. On another machine the root itself is drive Z:, as it is under Wine.

import { posix } from 'node:path';
import { type Machine, NULL_DEVICE } from '../host';
import type { CodePage } from './code-page';
import type { Conventions } from './conventions';

const SHARES = '/UNC:';
const VOLUME = /^\/(?:[A-Z]:|UNC:\/[^/]+\/[^/]+)(?=\/|$)/;
const NULL_NAME = /^(?:\/\/\.\/)?nul:?$/i;
const HARDWARE: Readonly<Record<string, string>> = { x86_64: 'amd64', aarch64: 'arm64', i686: 'x86' };
const USUAL_VARIABLES = {
  PROGRAMFILES: 'C:\\Program Files',
  PROGRAMW6432: 'C:\\Program Files',
  'PROGRAMFILES(X86)': 'C:\\Program Files (x86)',
  COMMONPROGRAMFILES: 'C:\\Program Files\\Common Files',
  COMMONPROGRAMW6432: 'C:\\Program Files\\Common Files',
  'COMMONPROGRAMFILES(X86)': 'C:\\Program Files (x86)\\Common Files',
};

/** The folders above the volumes, which Windows knows nothing of. */
export function isAboveVolumes(path: string): boolean {
  return path === '/' || /^\/UNC:(?:\/[^/]+)?$/.test(path);
}

/** Empty on Unix, and for the drive that stands for another machine's root. */
export function volumeOf(path: string): string {
  return VOLUME.exec(path)?.[0] ?? '';
}

/** Takes the paths in a text to a form that Windows accepts: `C:/x` and `//server/share/x`. */
export function withVolumes(text: string): string {
  return text.replace(/(?<![\w./])\/([A-Z]:(?![\w.\\-])|UNC:(?=\/))/g, (_, name: string) =>
    name === 'UNC:' ? '/' : name,
  );
}

function locate(cwd: string, written: string, rootDrive: string | undefined): string {
  const name = written.replaceAll('\\', '/').replace(/^\/\/\?\/(UNC\/)?/i, (_, share?: string) => (share ? '//' : ''));
  if (NULL_NAME.test(name)) return NULL_DEVICE;
  const current = volumeOf(cwd);
  const [prefix = '', drive, share] = /^(?:\/?([A-Za-z]:)|(?:\/UNC:|\/)(\/[^/]+\/[^/]+))/.exec(name) ?? [];
  const named = drive ? `/${drive.toUpperCase()}` : share ? SHARES + share : current;
  const volume = named === `/${rootDrive}` ? '' : named;
  const rest = name.slice(prefix.length);
  const start = share || rest.startsWith('/') || volume !== current ? '' : cwd.slice(current.length);
  // Windows takes `..` by the text, and stops at the top of the volume.
  return (volume + posix.normalize(`/${start}/${rest}`)).replace(/(?<=.)\/$/, '');
}

function spell(path: string, rootDrive: string | undefined): string {
  const whole = volumeOf(path) ? withVolumes(path) : (rootDrive ?? '') + path;
  return whole.replace(/^[A-Z]:$/, '$&/').replaceAll('/', '\\');
}

function describe(machine: Machine): Machine {
  const [major, minor, build] = machine.system === 'Windows_NT' ? machine.release.split('.') : ['10', '0', '0'];
  const hardware = HARDWARE[machine.hardware] ?? machine.hardware;
  return {
    system: 'Windows NT',
    node: machine.node,
    release: `${major}.${minor}`,
    version: `Build ${build}`,
    hardware,
  };
}

/** `rootDrive` is the drive that stands for the root of another kind of machine. On Windows itself there is none. */
export function windowsConventions(page: CodePage, rootDrive?: string): Conventions {
  return {
    os: 'windows',
    systemName: 'MSWin32',
    lineEnd: '\r\n',
    listSeparator: ';',
    ignoresCase: true,
    usualVariables: USUAL_VARIABLES,
    locate: (cwd, name) => locate(cwd, page.decode(name), rootDrive),
    spell: (path) => spell(path, rootDrive),
    hasFolder: (name) => /[\\/:]/.test(name),
    encode: (bytes) => page.encode(bytes),
    decode: (bytes) => page.decode(bytes),
    canEncode: (bytes) => page.holds(bytes),
    describe: (machine) => (machine.system === 'Windows NT' ? machine : describe(machine)),
  };
}
