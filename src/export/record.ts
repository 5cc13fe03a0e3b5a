// An export's record: how it was made, and which files are its own. See docs/export.md.

import { UnigenError } from '../diagnostics/diagnostic';
import { childPath } from '../host/conventions/paths';
import { readText } from '../host/files/read-text';
import type { Host } from '../host/host';
import { sha256 } from '../text/digest';
import { formatData } from '../text/formats';
import { type ExportRequest, TOOLS } from './types';

export const RECORD_FILE = 'unigen-export.json';
const FORMAT = 'unigen-export';
const VERSION = 1;

export interface ExportRecord {
  /** The release that wrote it. */
  readonly unigen: string;
  readonly request: ExportRequest;
  /** By path. */
  readonly files: Readonly<Record<string, string>>;
}

export const digestOf = (content: string): string => sha256(content, 16);

export function recordText(record: ExportRecord): string {
  return formatData({ format: FORMAT, version: VERSION, ...record }, 'json');
}

type Fields = Readonly<Record<string, unknown>>;
const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === 'string';
const isTexts = (value: unknown): value is Record<string, string> =>
  isFields(value) && Object.values(value).every(isText);
/** A record may have come with a download, so a name in it must not lead out of the folder. */
const isWithin = (path: string): boolean => !/(?:^|[/\\])(?:\.{0,2})(?:[/\\]|$)|:/.test(path);

function isPlatform(value: unknown): boolean {
  if (!isFields(value)) return false;
  const { name, arguments: args, environment, assembler = '' } = value;
  return Array.isArray(args) && [name, assembler, ...args].every(isText) && isTexts(environment);
}

function isRecord(data: Fields): boolean {
  const { format, version, unigen, request, files } = data;
  if (format !== FORMAT || version !== VERSION || !isText(unigen) || !isFields(request) || !isTexts(files))
    return false;
  const { to, name = '', overlay, platforms, tables } = request;
  return (
    Array.isArray(to) &&
    to.every((tool) => TOOLS.includes(tool)) &&
    isText(name) &&
    typeof overlay === 'boolean' &&
    Array.isArray(platforms) &&
    platforms.length > 0 &&
    platforms.every(isPlatform) &&
    isTexts(tables) &&
    [...Object.keys(files), ...Object.keys(tables)].every(isWithin)
  );
}

/** Nothing if the folder has none. Refuses one that is damaged or too new. */
export function readRecord(host: Host, folder: string): ExportRecord | undefined {
  const path = childPath(folder, RECORD_FILE);
  if (host.kind(path) === undefined) return undefined;
  const refuse = (cause: string, fix: string): never => {
    throw new UnigenError({ code: 'bad-export-record', message: `${path} ${cause}`, fix });
  };
  const restore = 'restore it from version control, or export into an empty folder';
  let data: unknown;
  try {
    data = JSON.parse(readText(host, path));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    refuse(`is not JSON: ${error.message}`, restore);
  }
  if (isFields(data) && Number(data.version) > VERSION) refuse(`is in format ${data.version}`, 'use a newer unigen');
  return isFields(data) && isRecord(data) ? (data as unknown as ExportRecord) : refuse('is damaged', restore);
}
