// The deprecated form of a table: one string of fields between colons.

import type { Problem } from '../diagnostics/diagnostic';
import { PerlHash } from '../perl/runtime/values';

const OBJECTS = 'cpuid bn ec des aes bf md5 sha1 cast rc4 rmd160 rc5 wp cmll modes padlock';

const FIELDS = [
  ...'cc cflags unistd thread_cflag sys_id lflags bn_ops'.split(' '),
  ...OBJECTS.split(' ').map((algorithm) => `${algorithm}_obj`),
  ...'perlasm_scheme dso_scheme shared_target shared_cflag shared_ldflag shared_extension'.split(' '),
  ...'ranlib arflags multilib'.split(' '),
];

/** An empty field sets no key. */
export function readColonString(name: string, text: string): PerlHash | Problem {
  const fields = text.replace(/:+$/, '').split(':');
  if (fields.length > FIELDS.length) {
    return {
      code: 'bad-table',
      message: `the string of target '${name}' has ${fields.length} fields, but there are only ${FIELDS.length}`,
      fix: 'a field cannot hold a colon; write the target as a table',
    };
  }
  return PerlHash.of(fields.flatMap((field, index) => (field.trim() === '' ? [] : [[FIELDS[index], field.trim()]])));
}
