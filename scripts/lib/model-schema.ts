// The model's JSON Schema, generated from its TypeScript types.

import { join } from 'node:path';
import { createGenerator } from 'ts-json-schema-generator';
import { ROOT } from './bundle';

export const SCHEMA_FILE = join(ROOT, 'docs/model.schema.json');

/** The published schema allows further fields, since a later release may add some. */
export function modelSchema(): string {
  const generator = createGenerator({
    path: join(ROOT, 'src/export/model/types.ts'),
    type: 'Model',
    additionalProperties: true,
    skipTypeCheck: true,
  });
  return `${JSON.stringify(generator.createSchema('Model'), undefined, 2)}\n`;
}
