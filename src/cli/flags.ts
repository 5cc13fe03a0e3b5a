// The flags that several commands share.

import { Flags, type Interfaces } from '@oclif/core';

export const verboseFlag = {
  verbose: Flags.boolean({ summary: 'Print more detail, and a stack trace with an error.' }),
};

/** The first format is the default. */
export function formatFlag<const Format extends string>(
  ...formats: [Format, ...Format[]]
): { format: Interfaces.OptionFlag<Format> } {
  const summary = 'The format of results and diagnostics.';
  const format = Flags.string({ summary, options: formats, default: formats[0] as string });
  return { format: format as Interfaces.OptionFlag<Format> };
}

export const sourceFlag = {
  source: Flags.string({ char: 's', summary: 'The source tree.', helpValue: 'DIR', default: '.' }),
};

const helpGroup = 'HOST AND SANDBOX';

/** For every command that runs a tree's code. */
export const treeCodeFlags = {
  sandbox: Flags.boolean({
    helpGroup,
    summary:
      'For an untrusted tree: its code can start no process and read no file outside the tree, and has limited time and memory.',
  }),
  probes: Flags.string({
    helpGroup,
    helpValue: 'FILE',
    summary: "Take the compiler's answers from this recording, instead of running it.",
  }),
  'record-probes': Flags.string({
    helpGroup,
    helpValue: 'FILE',
    summary: "Record the compiler's answers in this file, for --probes.",
  }),
  'host-os': Flags.option({ options: ['unix', 'windows'] as const })({
    helpGroup,
    summary: "Use the paths, line ends and shell of this kind of system; by default this machine's.",
  }),
  'no-native': Flags.boolean({
    helpGroup,
    summary: "Run all of Configure in the builtin Perl, without unigen's faster native stages.",
  }),
};
