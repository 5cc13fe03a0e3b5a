// The checks of the folder itself: its assembler for the platforms that cannot run here, its sameness, and its cost.

import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow, must, PLATFORMS, type Work } from './work';

const FOREIGN = [
  ['darwin64-arm64', 'clang', '--target=arm64-apple-macos11', '-c'],
  ['darwin64-x86_64', 'clang', '--target=x86_64-apple-macos11', '-c'],
  ['VC-WIN64A', 'nasm', '-f', 'win64', '-Ox', '-DNEAR'],
];

export function assembleForeign(work: Work): string {
  const top = work.exported();
  const counts = FOREIGN.map(([name, program, ...flags]) => {
    const platform = existsSync(join(top, 'generated', name)) ? name : `${name}-cc`;
    const listed = readFileSync(join(top, `cmake/platforms/${platform}.cmake`), 'utf8').match(
      /generated\/\S+\.(?:s|S|asm)\b/g,
    );
    const includes = ['.', 'crypto', 'include', `generated/${platform}/include`, 'generated/common/include'].map(
      (folder) => `-I${folder}`,
    );
    const files = new Set(listed);
    for (const file of files)
      work.output(program, [...flags, ...includes, '-o', work.path('object'), file], { cwd: top });
    must(files.size > 1, `${platform} has assembler`);
    return `${platform} ${files.size}`;
  });
  return `files assembled: ${counts.join(', ')}`;
}

export function compareTwoExports(work: Work): string {
  const [copy, second, tools] = ['other place/tree', 'other place/deeper/export', 'other tools'].map((name) =>
    work.path(name),
  );
  rmSync(work.path('other place'), { recursive: true, force: true });
  cpSync(work.tree, copy, { recursive: true, filter: (path) => !path.endsWith('/corpora') });
  mkdirSync(tools, { recursive: true });
  for (const name of ['gcc', 'cc', 'as', 'nasm'])
    writeFileSync(join(tools, name), '#!/bin/sh\nexec clang "$@"\n', { mode: 0o755 });
  const env = {
    PATH: `${tools}:${process.env.PATH}`,
    CC: 'clang',
    CFLAGS: '-DOTHER',
    TZ: 'Asia/Tokyo',
    SOURCE_DATE_EPOCH: '1',
  };
  work.output(work.unigen, work.exporting(copy, second), { env });
  work.output('diff', ['-r', work.exported(), second]);

  const [edited] = filesBelow(join(second, 'generated'), /^aes.*\.[sS]$/);
  appendFileSync(edited, ' ');
  const { status, stdout } = spawnSync(work.unigen, ['export', '--check', '-s', work.tree, '-o', second], {
    encoding: 'utf8',
  });
  must(
    status === 1 && stdout.startsWith(`changed  ${edited.slice(second.length + 1)}\n1 file`),
    '--check finds one more byte, and nothing else',
  );
  return `${filesBelow(second, /./).length} files are equal, and --check finds an edit`;
}

export function compareCost(work: Work): string {
  const options = ['no-tests', 'no-docs'];
  const secondsOf = (name: string, task: (folder: string) => unknown): number => {
    const folder = work.path(`timed-${name}`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    const start = performance.now();
    task(folder);
    return (performance.now() - start) / 1000;
  };
  const ours = secondsOf('export', (folder) =>
    work.output(work.unigen, [...work.exporting(work.tree, folder), ...options]),
  );
  const perls = PLATFORMS.slice(0, 2).map((target) =>
    secondsOf(target, (cwd) => {
      work.output('perl', [join(work.tree, 'Configure'), target, ...options], { cwd });
      work.output('make', [`-j${work.jobs}`, 'build_all_generated'], { cwd });
    }),
  );
  const figures = `six platforms: ${ours.toFixed(1)} s; Perl and make for the first two: ${perls.map((each) => each.toFixed(1)).join(' + ')} s`;
  must(ours < perls[0] + perls[1], `the export is quicker: ${figures}`);
  return figures;
}
