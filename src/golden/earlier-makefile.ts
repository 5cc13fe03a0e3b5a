// Reads a Makefile that unigen 0.1's built-in rules wrote as today's would write it. They have since gained receipts
// and a careful distclean, and neither changes what is built.

import { OUR_HEADER, RECEIPT_VARIABLE, removalIfOurs } from '../project/rules/receipts';
import { splitWords } from '../shell/calls';

const EARLIER_DISTCLEAN = /(?<=^distclean: clean\n\t)rm -f .*/m;
/** The rules that link or generate stand between these two. */
const PRODUCT_RULES = /^\.SUFFIXES:\n.*?^build_generated:/ms;

export function withTodaysUpkeep(text: string): string {
  if (!text.startsWith(OUR_HEADER) || !EARLIER_DISTCLEAN.test(text)) return text;
  const withReceipt = (rule: string): string =>
    /\n\t(?!ln -sf )/.test(rule) ? `${rule}\n\t$(${RECEIPT_VARIABLE})` : rule;
  return text
    .replace(PRODUCT_RULES, (rules) => `${RECEIPT_VARIABLE} =\n${rules.split('\n\n').map(withReceipt).join('\n\n')}`)
    .replace(EARLIER_DISTCLEAN, (removal) => removalIfOurs(splitWords(removal)?.slice(2) ?? []).join('\n\t'));
}
