// Writes the digests of the known forms, from the releases that they are named after.

import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import outlines from '../../../corpus/pieces.json';
import { FORMS } from '../../../src/buildinfo/traits';
import { type GoldenCase, reasonToSkip } from '../../../src/golden/cases';
import { RealHost } from '../../../src/host/files/real-host';
import known from '../../../src/openssl/native/pieces/known.json';
import type { KnownPieces } from '../../../src/openssl/native/recognise';
import { tagsFolder, treesFolder } from '../../lib/trees';
import { outlineOf } from './outline';
import { keyOf, type StagePiece, survey } from './survey';

/** From the digest of a known piece to those of its statements, with blanks between. */
export const OUTLINES: Readonly<Record<string, string>> = outlines;

const sorted = <T>(entries: Record<string, T>): Record<string, T> =>
  Object.fromEntries(Object.entries(entries).sort(([a], [b]) => (a < b ? -1 : 1)));

const outlineText = (piece: StagePiece): string =>
  outlineOf(piece)
    .map(({ digest }) => digest)
    .join(' ');

/** The release itself, under its tag or as the tree of its series. */
function treeOf(release: string): string | undefined {
  const series = existsSync(treesFolder()) ? readdirSync(treesFolder()).map((name) => join(treesFolder(), name)) : [];
  const found = series.filter((tree) => !reasonToSkip(new RealHost(), { tree, release } as GoldenCase));
  return [join(tagsFolder(), release), ...found].find((tree) => existsSync(join(tree, 'Configure')));
}

/** A form whose tree is absent keeps the digests that it has. */
export function learn(say: (line: string) => void): void {
  const pieces: KnownPieces = {};
  const statements: Record<string, string> = {};
  const add = (stage: keyof KnownPieces, name: string, digest: string, form: string, outline?: string): void => {
    const digests = pieces[stage]?.[name] ?? {};
    digests[digest] = digest in digests ? `${digests[digest]} ${form}` : form;
    pieces[stage] = sorted({ ...pieces[stage], [name]: digests });
    if (outline) statements[digest] = outline;
  };
  const onWindows = new Map<string, { piece: StagePiece; usual: StagePiece }>();
  for (const form of FORMS) {
    const tree = treeOf(form);
    say(`${form}: ${tree ? `from ${tree}` : 'kept, as its tree is absent'}`);
    const found = tree ? survey(tree) : [];
    for (const piece of found) add(piece.stage, piece.name, piece.digest, form, outlineText(piece));
    for (const piece of tree ? survey(tree, ['VC-WIN32', 'no-asm'], 'windows') : []) {
      const usual = found.find((each) => keyOf(each) === keyOf(piece));
      if (usual && usual.digest !== piece.digest) onWindows.set(piece.digest, { piece, usual });
    }
    for (const [stage, names] of Object.entries(tree ? {} : (known as KnownPieces))) {
      for (const [name, digests] of Object.entries(names)) {
        for (const digest of Object.keys(digests).filter((each) => digests[each].split(' ').includes(form))) {
          add(stage as keyof KnownPieces, name, digest, form, OUTLINES[digest]);
        }
      }
    }
  }
  // A branch for Windows came to the maintained releases of several forms at once.
  for (const { piece, usual } of onWindows.values()) {
    const digests = pieces[piece.stage]?.[piece.name] ?? {};
    digests[piece.digest] = digests[usual.digest];
    statements[piece.digest] = outlineText(piece);
  }
  const store = (path: string, data: object): void =>
    writeFileSync(join(__dirname, '../../..', path), `${JSON.stringify(data, null, 2)}\n`);
  store('src/openssl/native/pieces/known.json', sorted(pieces));
  store('corpus/pieces.json', sorted(statements));
}
