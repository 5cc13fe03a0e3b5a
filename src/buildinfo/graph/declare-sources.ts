// SOURCE, SHARED_SOURCE and GENERATE: which tree a file is taken from, and what object it gives.

import { bareWords, isSpace } from '../../text/spaces';
import { type Dialect, isOlder } from '../dialect';
import type { Declaration } from '../syntax/statements';
import { splitCommand } from '../syntax/words';
import { attach, link, placeOf } from './draft';
import { languageOf } from './file-kinds';
import type { Scope } from './scope';

/** From the extension of a source to what takes its place in the name of the object. */
const OBJECT_ENDINGS: ReadonlyMap<string, string> = new Map([
  ['.c', '.o'],
  ['.s', '.o'],
  ['.S', '.o'],
  ['.cc', '_cc.o'],
  ['.cpp', '_cc.o'],
  ['.rc', '.res'],
]);

export function objectName(word: string, path: string, { thorough, traits }: Dialect): string | undefined {
  const extension = path.slice(path.lastIndexOf('.'));
  // OpenSSL's releases hand C++ with any other ending to the linker.
  const ending = OBJECT_ENDINGS.get(thorough && languageOf(path) === 'c++' ? '.cc' : extension);
  if (traits.narrowLanguage && ending !== '.o') return undefined;
  return ending && (word.endsWith(extension) ? word.slice(0, -extension.length) + ending : word);
}

/** OpenSSL's releases give `u.c` and `u.S` one object, and so compile only one of them. */
function objectOf(scope: Scope, name: string, path: string): string {
  const { draft, dialect } = scope.reading;
  const object = scope.inBuild(name);
  const isTaken = dialect.thorough && draft.sources.get(object)?.has(path) === false;
  return isTaken ? object.replace(/(?:_cc)?\.o$/, () => `_${path.slice(path.lastIndexOf('.') + 1)}.o`) : object;
}

export function declareSources(scope: Scope, statement: Declaration, item: string): void {
  const { draft, dialect, findings } = scope.reading;
  const role = statement.meaning.role as 'sources' | 'sharedSources';
  const product = scope.product(item);
  for (const word of statement.words) {
    const inSource = scope.inSource(word);
    const found = (dialect.traits.leftoversWin || !scope.generated.has(word)) && scope.isUsable(word, inSource);
    const path = found ? inSource.path : scope.inBuild(word);
    const name = objectName(word, path, dialect);
    const object = name === undefined ? undefined : objectOf(scope, name, path);
    let input = object ?? path;
    if (object === undefined && role === 'sharedSources') {
      if (!dialect.linkerInputs.test(path)) {
        const message = `a shared library cannot be made from '${word}'`;
        const fix = dialect.traits.narrowLanguage
          ? 'SHARED_SOURCE takes C and assembler files'
          : 'SHARED_SOURCE takes C, C++, assembler and resource files, and export lists for the linker';
        findings.error({ code: 'bad-source', message, place: placeOf({ statement, word }), fix });
        continue;
      }
      // OpenSSL's releases take every export list for a generated one.
      if (!dialect.thorough) input = scope.inBuild(isOlder(dialect) ? path : word);
    }
    link(draft[role], product, input);
    if (object !== undefined) link(draft.sources, object, path);
    draft.sourceMentions.push({ statement, word, path, inSource: inSource.path, found, product });
    const attributes = scope.attributesOf(role, item, word);
    if (attributes) {
      attach(draft.attributes[role], product, input, attributes);
      const derived = object !== undefined || role === 'sharedSources';
      if (derived && input !== word) attach(draft.attributes.sources, input, path, attributes);
    }
    scope.trace(role === 'sources' ? 'source' : 'shared-source', product, path, statement, word, object);
  }
}

export function declareGenerator(scope: Scope, statement: Declaration, item: string): void {
  const { draft, dialect, findings, locator, sourceTop } = scope.reading;
  const output = scope.product(item);
  const command = (dialect.thorough ? splitCommand : bareWords)(statement.value);
  // A variable that leaves a blank at the start makes the first word an argument.
  if (command.length === 0 || (isSpace(statement.value.charCodeAt(0)) && !dialect.thorough)) command.unshift('');
  const [word] = command;
  const inSource = scope.inSource(word);
  const built = !isOlder(dialect) && (scope.generated.has(word) || scope.isOutput(word) || !locator.isFile(inSource));
  const generator = built ? scope.inBuild(word) : inSource.path;
  const earlier = draft.generators.get(output);
  if (earlier) {
    const same = earlier.generator === generator;
    const problem = {
      code: 'two-generators',
      message: `'${output}' has ${same ? 'more than one GENERATE statement' : 'two generators'}`,
      place: placeOf({ statement, word: item }),
      notes: [{ message: 'the other is here', place: earlier.statement.line.place() }],
      fix: 'keep one, or put them in different branches of an IF',
    };
    const repeated = scope.generated.get(item) !== statement || earlier.statement === statement;
    if (repeated || !(same || isOlder(dialect))) findings.error(problem);
    else findings.warn(problem);
  }
  draft.generators.set(output, { statement, word, generator });
  draft.generate.set(output, [generator, ...command.slice(1)]);
  if (isOlder(dialect) && output.endsWith('.h'))
    draft.generatedHeaders.add(locator.file(sourceTop, output, 'make').path);
  // OpenSSL's releases find the attributes only of a generator without arguments.
  const attributes = scope.attributesOf('generate', item, dialect.thorough ? statement.value : word);
  if (attributes) draft.attributes.generate.set(output, attributes);
  scope.trace('generate', output, generator, statement, word);
}
