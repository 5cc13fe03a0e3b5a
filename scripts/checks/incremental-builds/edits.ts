// The edits that someone working on OpenSSL makes between two builds.

import { appendFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Random } from '../../../bench/random';

export interface Workshop {
  readonly tree: string;
  readonly random: Random;
  /** Differs for each edit. */
  readonly mark: string;
  /** Configure's options, which an edit may add to. */
  readonly options: string[];
}

export const TARGET = 'edited';

export function writeTable(tree: string, flag: string): void {
  const table = `my %targets = (${TARGET} => { inherit_from => ['linux-x86_64'], cflags => add('${flag}') });\n`;
  writeFileSync(join(tree, 'Configurations/99-edited.conf'), table);
}

function fileIn({ tree, random }: Workshop, folder: string, name: RegExp): string {
  const names = readdirSync(join(tree, folder)).filter((one) => name.test(one));
  return join(folder, random.pick(names.sort()));
}

function append({ tree }: Workshop, file: string, text: string): string {
  appendFileSync(join(tree, file), `\n${text}\n`);
  return file;
}

/** Makes a generator of assembler print one more line. */
function printMore({ tree, mark }: Workshop, file: string): string {
  const text = readFileSync(join(tree, file), 'latin1');
  const end = text.lastIndexOf('\nclose STDOUT');
  if (end < 0) throw new Error(`${file} does not close its output`);
  writeFileSync(
    join(tree, file),
    `${text.slice(0, end)}\nprint ".ident \\"${mark}\\"\\n";${text.slice(end)}`,
    'latin1',
  );
  return file;
}

/** For the edits that must rebuild next to nothing. */
export const MOST_COMPILATIONS: Readonly<Record<string, number>> = {
  'a touched build.info': 0,
  'a manual page': 0,
  'a source': 2,
  'a new source': 6,
  'a generator': 2,
};

/** Each gives what it changed. */
type Edits = Readonly<Record<string, (shop: Workshop) => string>>;

export const MANUAL_EDITS: Edits = {
  'a manual page': (shop) => append(shop, fileIn(shop, 'doc/man3', /\.pod$/), `=head1 NOTES\n\n${shop.mark}`),
  "a manual page's template": (shop) =>
    append(shop, fileIn(shop, 'doc/man1', /\.pod\.in$/), `=head1 NOTES\n\n${shop.mark}`),
};

export const EDITS: Edits = {
  'a touched build.info': (shop) => {
    const file = fileIn(shop, shop.random.pick(['ssl', 'crypto', 'apps']), /^build\.info$/);
    utimesSync(join(shop.tree, file), new Date(), new Date());
    return file;
  },
  'a header': (shop) =>
    append(shop, fileIn(shop, 'include/openssl', /^(?:rsa|evp|sha|bn|tls1)\.h$/), `/* ${shop.mark} */`),
  "a header's template": (shop) =>
    append(shop, fileIn(shop, 'include/openssl', /^(?:x509v3|ssl|ct|opensslconf)\.h\.in$/), `/* ${shop.mark} */`),
  'a source': (shop) => append(shop, fileIn(shop, 'ssl', /^(?:ssl|t1)_.*\.c$/), `int ${shop.mark};`),
  'a new source': (shop) => {
    writeFileSync(join(shop.tree, `ssl/${shop.mark}.c`), `int ${shop.mark};\n`);
    return append(shop, 'ssl/build.info', `SOURCE[../libssl]=${shop.mark}.c`);
  },
  'a generator': (shop) => printMore(shop, fileIn(shop, 'crypto/aes/asm', /^(?:aesni|vpaes|bsaes)-x86_64\.pl$/)),
  "a generator's helper": (shop) => printMore(shop, 'crypto/perlasm/x86_64-xlate.pl'),
  'a DEFINE': (shop) => append(shop, 'ssl/build.info', `DEFINE[../libssl]=${shop.mark}`),
  'a table': ({ tree, mark }) => {
    writeTable(tree, `-D${mark}`);
    return 'Configurations/99-edited.conf';
  },
  'an option': ({ options, random }) => {
    options.push(random.pick(['no-idea', 'no-seed', 'no-ocsp', 'no-cms', 'no-ts', 'no-srp']));
    return options.at(-1) as string;
  },
};
