// Markup that is safe by construction: whatever is put into it is text, unless it is markup already.

import { toBytes, toText, toUtf8 } from '../text/bytes';

export class Html {
  /** `markup` is trusted, and a byte string. */
  constructor(readonly markup: string) {}
}

/** `false` and `undefined` give nothing, so that a part can stand behind `&&`. */
export type Content = Html | string | number | false | undefined | readonly Content[];

/** Control characters, and those that turn the direction of the text around them. */
const UNPRINTABLE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

const ASCII = /^[\t\n -~]*$/;
const escaped = (text: string): string => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(markupOf).join('');
  const bytes = String(content);
  return escaped(ASCII.test(bytes) ? bytes : toBytes(toText(toUtf8(bytes)).replace(UNPRINTABLE, '\ufffd')));
}

/** Strings are byte strings, and may stand between tags or in a quoted attribute. */
export function html(tags: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(tags.map((tag, at) => toBytes(tag) + markupOf(contents[at])).join(''));
}

/** An `id` for any name, which can stand in an address as it is. Two names never share one. */
export function anchor(kind: string, name: string): string {
  return `${kind}-${name.replace(/[^\w./:-]/g, (char) => `~${char.charCodeAt(0).toString(16).padStart(2, '0')}`)}`;
}

/** Numbers an `id` that has been given out before. */
export function uniqueIds(): (id: string) => string {
  const counts = new Map<string, number>();
  return (id) => {
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return count === 1 ? id : `${id}@${count}`;
  };
}
