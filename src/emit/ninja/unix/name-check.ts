// The edge that tries a compiler: does it make the same object under two names, and nothing beside it?
//
// It runs with the build, since the compiler need not be there when the build files are written.

import { posix } from 'node:path';
import { scratchFor } from '../../../buildfiles/ninja/scratch';
import { quoteWord, quoteWords } from '../../../shell/quoting';
import type { Edge } from '../edge';

/** Coverage and debugging data come only with a function, and no warning may come of it. */
const C_LINES = ['int unigen_check(int);', 'int unigen_check(int n) { return n ? n + 1 : 2; }'];
const ASSEMBLER_LINES = ['\t.byte 0'];
const NAMES = ['one/unigen-object', 'two/unigen-other-name'];

/** `words` are the command of `like`, and start with `programs`. The output is empty unless objects may be copied. */
export function nameCheck(like: Edge, programs: readonly string[], source: string, words: readonly string[]): Edge {
  const extension = posix.extname(source);
  const compile = (input: string, stem: string): string => {
    const renamed = new Map([
      [source, input],
      [like.output, `${stem}.o`],
      [like.depfile, `${stem}.d`],
    ]);
    return quoteWords(words.map((word) => renamed.get(word) ?? word));
  };
  const output = scratchFor(JSON.stringify([compile(extension, ''), like.orderOnly, like.exports]));
  const [folder, depfile] = [`${output}.check`, `${output}.programs`];
  const [input, log] = [`${folder}/test${extension}`, `${folder}/log`];
  const [one, two] = NAMES.map((name) => `${folder}/${name}`);
  const folders = [one, two].map(posix.dirname).join(' ');
  const lines = /^\.s$/i.test(extension) ? ASSEMBLER_LINES : C_LINES;
  const faults = [
    [`{ ${compile(input, one)} && ${compile(input, two)}; } > ${log} 2>&1`, `fails on a small test (see ${log})`],
    [`cmp -s ${one}.o ${two}.o`, 'makes another object under another name'],
    [`! grep -q ${posix.basename(one)} ${log}`, "speaks of the object's name"],
    [`{ rm -f ${one}.[od] ${two}.[od]; rmdir ${folders} 2> /dev/null; }`, 'writes files beside the object'],
  ];
  const branches = faults.map(([test, fault]) => {
    const notice = `unigen: '${programs.join(' ')}' ${fault}, so each form of a library is compiled by itself`;
    return `if ${test}; then :; else printf '%s\\n' ${quoteWord(notice)}; exit 0; fi`;
  });
  // So that it is tried again when a program, or a script given to one, has changed.
  const listing = `for word in ${quoteWords(programs)}; do path=$(command -v "$word") || path=$word; case $path in *[!-+./0-9A-Z_a-z]*) ;; *) [ ! -f $path ] || echo out: $path;; esac; done`;
  return {
    ...like,
    output,
    inputs: [],
    source: undefined,
    depfile,
    isGenerated: false,
    followsBuildFile: false,
    isNameCheck: true,
    commands: [
      `rm -rf ${folder} && mkdir -p ${folders} && printf '%s\\n' ${quoteWords(lines)} > ${input} && : > ${output}`,
      `${listing} > ${depfile}`,
      `${branches.join('; ')}; echo same > ${output}; rm -rf ${folder}`,
    ],
  };
}
