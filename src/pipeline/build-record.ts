// A build folder's record: how it was asked for, what was read, and what was written. docs/safety.md gives the format.

import { UnigenError } from '../diagnostics/diagnostic';
import type { HostOs } from '../host/conventions/conventions';
import { childPath } from '../host/conventions/paths';
import { readText } from '../host/files/read-text';
import type { Host } from '../host/host';
import { sha256 } from '../text/digest';
import type { OutputChoices, ProductKind } from '../types/request';

export const RECORD_FILE = '.unigen/record.json';
const FORMAT = 'unigen-build';
const VERSION = 1;

/** Its paths start from the build folder. The outputs that were asked for are further fields, such as `model`. */
export interface RecordedRequest {
  readonly source: string;
  readonly args: readonly string[];
  /** The variables that were asked for; `null` for one that was not set. */
  readonly env: Readonly<Record<string, string | null>>;
  readonly sandbox?: boolean;
  /** Missing for Unix on Unix. */
  readonly hostOs?: HostOs;
  readonly probes?: string;
  readonly backend?: 'make' | 'ninja';
  readonly perl?: string;
  readonly native?: boolean;
}

/** With no digest, any content counts as what was written. */
export interface Fingerprint {
  readonly sha256?: string;
  /** How much of the file's start the digest covers, if not all. */
  readonly length?: number;
}

export interface BuildRecord {
  readonly request: RecordedRequest;
  readonly inputs: readonly string[];
  readonly outputs: Readonly<Record<string, Fingerprint>>;
  /** What the built-in rules make. */
  readonly products: Readonly<Record<string, ProductKind>>;
  /** What they once made, and is still there. */
  readonly leftovers?: Readonly<Record<string, ProductKind>>;
}

export function outputsIn(request: RecordedRequest): OutputChoices {
  const { source, args, env, sandbox, hostOs, probes, backend, perl, native, ...outputs } = request;
  return outputs;
}

export function fingerprintOf(content: string, length?: number): Fingerprint {
  const covered = content.slice(0, length);
  return { sha256: sha256(covered), length: length && covered.length };
}

export function matches({ sha256, length }: Fingerprint, content: () => string): boolean {
  return sha256 === undefined || fingerprintOf(content(), length).sha256 === sha256;
}

export function recordText(record: BuildRecord): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...record }, undefined, 1)}\n`;
}

export function cannotReconfigure(path: string, cause: string, fix?: string): UnigenError {
  return new UnigenError({
    code: 'cannot-reconfigure',
    message: `cannot reconfigure: ${path} ${cause}`,
    fix: fix ?? 'run unigen generate with a target and its options',
  });
}

export type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isText = (value: unknown): boolean => typeof value === 'string';

/** The fields of one of our JSON files, if it is there. */
export function readVersioned(host: Host, path: string, version: number): Fields | undefined {
  if (host.kind(path) !== 'file') return undefined;
  let data: unknown;
  try {
    data = JSON.parse(readText(host, path));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (!isFields(data)) throw cannotReconfigure(path, 'is damaged');
  if (Number(data.version) > version)
    throw cannotReconfigure(path, `is in format ${data.version}`, 'use a newer unigen');
  return data;
}

export function isRequest(value: unknown): value is RecordedRequest {
  if (!isFields(value)) return false;
  const { source, args, env, probes = '', perl = '', backend = 'make', hostOs = 'windows' } = value;
  return (
    Array.isArray(args) &&
    isFields(env) &&
    Object.values(outputsIn(value as unknown as RecordedRequest)).every(
      (choice) => isText(choice) || typeof choice === 'boolean',
    ) &&
    [source, probes, perl, ...args, ...Object.values(env).map((text) => text ?? '')].every(isText) &&
    (hostOs === 'windows' || hostOs === 'unix') &&
    (backend === 'make' || backend === 'ninja')
  );
}

/** A record may have come with a downloaded tree, so a name in it must not lead out of the folder. */
function isNamesWithin(value: unknown, isEntry: (entry: unknown) => boolean): boolean {
  const isWithin = (name: string): boolean => name.split('/').every((part) => part !== '' && part !== '..');
  return isFields(value) && Object.entries(value).every(([name, entry]) => isWithin(name) && isEntry(entry));
}

/** Refuses a record that is damaged or too new. */
export function readRecord(host: Host, build: string): BuildRecord | undefined {
  const path = childPath(build, RECORD_FILE);
  const data = readVersioned(host, path, VERSION);
  if (!data) return undefined;
  const { format, request, outputs, products, leftovers = {} } = data;
  const hasProducts = [products, leftovers].every((names) => isNamesWithin(names, isText));
  if (format === FORMAT && isRequest(request) && isNamesWithin(outputs, isFields) && hasProducts) {
    return data as unknown as BuildRecord;
  }
  throw cannotReconfigure(path, 'is damaged');
}
