// Writes data as a JSON or YAML document.

import { toBytes } from './bytes';
import { toTextData } from './text-data';

export type DataFormat = 'json' | 'yaml';

/** YAML 1.1 takes some of these for line breaks, and refuses the rest. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
/**
 * Strings that need quotes in YAML 1.1, and that the library leaves bare: two special keys, and text that needs
 * escapes.
 */
const NOT_PLAIN_IN_1_1 = new RegExp(`^(?:=|<<)$|\\t|${UNPRINTABLE.source}`);

export function isDataFormat(format: string | undefined): format is DataFormat {
  return format === 'json' || format === 'yaml';
}

/** Writes YAML that reads back the same in version 1.1 too, where a bare `no` is false and `12:30` is a number. */
function yamlText(data: unknown): string {
  const { Document, visit } = require('yaml') as typeof import('yaml');
  const document = new Document(data, { compat: 'yaml-1.1' });
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'string' && NOT_PLAIN_IN_1_1.test(node.value)) node.type = 'QUOTE_DOUBLE';
    },
  });
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return document.toString({ lineWidth: 0 }).replace(UNPRINTABLE, escaped);
}

/** Takes data in byte strings (Maps and Sets too) and gives a UTF-8 document, as a byte string. */
export function formatData(data: unknown, format: DataFormat, decode?: (bytes: string) => string): string {
  const plain = toTextData(data, decode);
  return toBytes(format === 'json' ? `${JSON.stringify(plain, null, 2)}\n` : yamlText(plain));
}
