// The version of the YAML table format. It is given in a comment, so that a file stays a plain map of tables.

export const FORMAT_VERSION = 1;
export const VERSION_LINE = `# unigen-tables: ${FORMAT_VERSION}\n`;

/** A file that does not say is of version 1. */
export function versionOf(text: string): string {
  return /^# *unigen-tables: *(\S+)/.exec(text)?.[1] ?? '1';
}
