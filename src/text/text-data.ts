// Converts a whole data structure from byte strings to ordinary text, for JSON, YAML and the library.

import { toText } from './bytes';

/** Data with each string changed, keys too, and its Maps and Sets turned into what JSON can hold. */
export function mapStrings(data: unknown, change: (text: string) => string): unknown {
  if (typeof data === 'string') return change(data);
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data) || data instanceof Set) return Array.from(data, (item) => mapStrings(item, change));
  const entries: [string, unknown][] = data instanceof Map ? [...data] : Object.entries(data);
  return Object.fromEntries(
    entries.filter(([, value]) => value !== undefined).map(([key, value]) => [change(key), mapStrings(value, change)]),
  );
}

export function toTextData(data: unknown, decode: (bytes: string) => string = String): unknown {
  return mapStrings(data, (bytes) => toText(decode(bytes)));
}
