// `generate --model FILE`.

import { formatData } from '../../text/formats';
import type { Output } from '../../types/output';

/** In JSON or YAML, however it was laid out since. */
const FIELDS = [/(?:"|^)sourceFolder"?\s*:/m, /(?:"|^)generatedFirst"?\s*:/m];

export const model: Output = {
  summary: 'Also write the settings and products, as JSON or YAML.',
  isOfItsKind: (text) => FIELDS.every((field) => field.test(text)),
  content(build, path) {
    const { modelOf } = require('./build') as typeof import('./build');
    return formatData(modelOf(build), /\.ya?ml$/i.test(path) ? 'yaml' : 'json');
  },
};
