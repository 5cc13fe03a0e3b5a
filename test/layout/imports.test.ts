// Imports point down the list of layers in docs/architecture.md.

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT } from '../support/cli';

const LAYERS = [
  ['commands', 'bench', 'cli', 'index', 'library'],
  ['golden', 'diff', 'explain', 'export', 'report', 'reference'],
  ['origins', 'shipping'],
  ['batch', 'pipeline'],
  ['openssl', 'project'],
  ['emit'],
  ['actions'],
  ['buildfiles'],
  ['buildinfo', 'targets'],
  ['types'],
  ['perl', 'parity', 'shell', 'preprocessor', 'binaries'],
  ['host'],
  ['diagnostics', 'text', 'collections'],
];

function layerOf(path: string): number {
  const [folder] = path.replace(/^src\//, '').split(/[/.]/);
  const layer = LAYERS.findIndex((folders) => folders.includes(folder));
  assert.ok(layer >= 0, `${path} is in no layer`);
  return layer;
}

function upwardImports(file: string, text: string): string[] {
  return [...text.matchAll(/(?:from|import|require)\s*\(?'(\.[^']*)'/g)]
    .map(([, path]) => join(dirname(file), path))
    .filter((imported) => layerOf(imported) < layerOf(file))
    .map((imported) => `${file} imports ${imported}`);
}

test('an import that points up is found, in each spelling', () => {
  const text =
    "import { a } from '../host/a';\nimport '../perl/b';\nrequire('../emit/c');\nimport { d } from '../text/d';";
  assert.equal(upwardImports('src/diagnostics/x.ts', text), [
    'src/diagnostics/x.ts imports src/host/a',
    'src/diagnostics/x.ts imports src/perl/b',
    'src/diagnostics/x.ts imports src/emit/c',
  ]);
});

test('no import of the source points up', () => {
  const files = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => relative(ROOT, join(ROOT, 'src', name)));
  assert.ok(files.length > 100);
  assert.equal(
    files.flatMap((file) => upwardImports(file, readFileSync(join(ROOT, file), 'utf8'))),
    [],
  );
});

test.run();
