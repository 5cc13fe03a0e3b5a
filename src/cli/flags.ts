// The flags that several commands share.

import { Flags, type Interfaces } from '@oclif/core';

export const verboseFlag = {
  verbose: Flags.boolean({ summary: 'Say more, and show a stack trace with an error.' }),
};

/** The first format is the default. */
export function formatFlag<const Format extends string>(
  ...formats: [Format, ...Format[]]
): { format: Interfaces.OptionFlag<Format> } {
  const summary = 'How to print results and diagnostics.';
  const format = Flags.string({ summary, options: formats, default: formats[0] as string });
  return { format: format as Interfaces.OptionFlag<Format> };
}

export const sourceFlag = {
  source: Flags.string({ char: 's', summary: 'The source tree.', helpValue: 'DIR', default: '.' }),
};

const helpGroup = 'TREE CODE';

/** For every command that runs a tree's code. */
export const treeCodeFlags = {
  sandbox: Flags.boolean({
    helpGroup,
    summary: "Confine the tree's code: no processes, no files outside the tree, limits on time and memory.",
  }),
  probes: Flags.string({ helpGroup, helpValue: 'FILE', summary: 'Answer compiler probes from a recording.' }),
  'record-probes': Flags.string({ helpGroup, helpValue: 'FILE', summary: 'Record the compiler probes of this run.' }),
  'host-os': Flags.option({ options: ['unix', 'windows'] as const })({
    helpGroup,
    summary: "Act as on such a host: its paths, line ends and shell. By default this machine's.",
  }),
  'no-native': Flags.boolean({
    helpGroup,
    summary: "Run all of the tree's Configure as written, in the embedded Perl.",
  }),
};
