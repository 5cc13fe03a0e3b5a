// Finds the functions and variables that C code defines for other files, once its macros are expanded.

export interface Word {
  readonly text: string;
  readonly isName: boolean;
  readonly line: number;
  /** False if it is there only under a condition that is not known. */
  readonly certain: boolean;
}

const ATTRIBUTE = /^(?:__attribute(?:__)?|__declspec|_*asm_*|_Pragma|_?[aA]lignas)$/;
const TAG = /^(?:struct|union|enum)$/;
const BASIC_TYPE = /^(?:struct|union|enum|char|short|int|long|signed|unsigned|float|double|_Bool)$/;
const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

function closingOf(words: readonly Word[], open: number): number {
  const opening = words[open].text;
  let at = open;
  for (let depth = 0; at < words.length; at++) {
    if (words[at].text === opening) depth++;
    else if (words[at].text === CLOSING[opening] && --depth === 0) break;
  }
  return at;
}

/** What has been read of one declaration, up to its next comma. */
interface Declarator {
  name?: Word;
  isFunction?: boolean;
  hasValue?: boolean;
  /** It is a pointer or an array. */
  isDerived?: boolean;
}

/** Each word is the name of a definition that is not `static`. */
export function externalNames(words: readonly Word[]): Word[] {
  const found: Word[] = [];
  const own = new Set<string>();
  let storage: Word | undefined;
  let hasBasicType = false;
  let next: Declarator = {};
  const finish = (isDefinition: boolean): void => {
    const { name, isFunction, hasValue, isDerived } = next;
    next = {};
    if (!name || storage?.text === 'typedef') return;
    const isStatic = storage?.text === 'static';
    if (isStatic && storage?.certain) own.add(name.text);
    // `handler_fn name;` is a prototype if the type is a function's, which only its header says.
    const isPlain = !!(isFunction || hasValue || isDerived || hasBasicType);
    if (isDefinition && !own.has(name.text)) found.push({ ...name, certain: name.certain && !isStatic && isPlain });
  };
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const { text } = word;
    const previous = words[at - 1]?.text ?? '';
    hasBasicType ||= BASIC_TYPE.test(text);
    if (text === '*' || text === '[') next.isDerived = true;
    if (text === ';' || text === ',') {
      finish(next.hasValue || (!next.isFunction && storage?.text !== 'extern'));
      if (text === ';') [storage, hasBasicType] = [undefined, false];
    } else if (text === '{' && next.isFunction && !next.hasValue && !TAG.test(words[at - 2]?.text ?? '')) {
      at = closingOf(words, at);
      finish(true);
      [storage, hasBasicType] = [undefined, false];
    } else if (Object.hasOwn(CLOSING, text)) {
      // The parentheses of `int (*f(void))(int)` and of `int (f)(void)` only group.
      const isWrapped = words[at + 2]?.text === ')' && words[at + 3]?.text === '(';
      if (text === '(' && !next.hasValue && (words[at + 1]?.text === '*' || isWrapped)) continue;
      const called = words[words[at - 3]?.text === '(' && previous === ')' ? at - 2 : at - 1];
      if (text === '(' && called === next.name && !next.hasValue) next.isFunction = true;
      at = closingOf(words, at);
    } else if (text === '=') next.hasValue = true;
    else if (text === 'static' || text === 'extern' || text === 'typedef') storage = word;
    else if (!word.isName || next.hasValue || TAG.test(text) || TAG.test(previous) || ATTRIBUTE.test(text)) continue;
    // A word after the parameters is an attribute, unless the call before it was a macro that is not known.
    else if (!next.isFunction || words[at + 1]?.text === '(') next = { name: word, isDerived: next.isDerived };
  }
  return found;
}
