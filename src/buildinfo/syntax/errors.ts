// Says what is wrong with a line that is no statement.

import type { Problem } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import { type Dialect, isOlder, type Keyword, OWN_PROJECT } from '../dialect';
import type { LogicalLine } from './filled-text';

const STRUCTURE: Readonly<Record<string, string>> = {
  IF: 'IF[condition]',
  ELSIF: 'ELSIF[condition]',
  ELSE: 'ELSE',
  ENDIF: 'ENDIF',
};
const RAW: Readonly<Record<string, string>> = { BEGINRAW: 'BEGINRAW[build file]', ENDRAW: 'ENDRAW[build file]' };

/** What takes the place of a statement in the generation that lacks it. */
const SUCCESSORS: ReadonlyMap<string, string> = new Map([
  ['ENGINES', 'MODULES{engine}'],
  ['ENGINES_NO_INST', 'MODULES{engine,noinst}'],
  ['PROGRAMS_NO_INST', 'PROGRAMS{noinst}'],
  ['LIBS_NO_INST', 'LIBS{noinst}'],
  ['MODULES_NO_INST', 'MODULES{noinst}'],
  ['SCRIPTS_NO_INST', 'SCRIPTS{noinst}'],
  ['MODULES', 'ENGINES'],
]);

function shapesOf(dialect: Dialect): Map<string, string> {
  const shape = ({ name, indexed }: Keyword): [string, string] => [name, `${name}${indexed ? '[item]' : ''}=value`];
  const structure = Object.entries({ ...STRUCTURE, ...(dialect.rawSections ? RAW : {}) });
  return new Map([...structure, ...[...dialect.keywords.values()].map(shape)]);
}

export function explainBadLine(line: LogicalLine, dialect: Dialect): Problem {
  const word = /[^\s=[{]*/.exec(line.text.trimStart())?.[0] ?? '';
  const place = line.place();
  const shapes = shapesOf(dialect);
  const foreign = (what: string, fix?: string): Problem => {
    const message = `the build.info files of ${dialect.name} have no ${what}`;
    return { code: 'unknown-keyword', message, place, fix };
  };
  if (word.startsWith('$')) {
    if (isOlder(dialect)) return foreign('variables', 'use a Perl fragment, {- ... -}');
    const fix = 'write $NAME=value; a name is a letter, then letters, digits and underscores';
    return { code: 'bad-statement', message: 'this is not a well-formed assignment', place, fix };
  }
  const shape = shapes.get(word);
  if (shape) {
    if (isOlder(dialect) && /^[^=]*\{[^-]/.test(line.text)) return foreign('attributes');
    const fix = `write ${shape}${/#/.test(line.text) ? '; a comment needs a line of its own' : ''}`;
    return { code: 'bad-statement', message: `this is not a well-formed ${word} statement`, place, fix };
  }
  if (shapesOf(OWN_PROJECT).has(word)) {
    const successor = SUCCESSORS.get(word);
    return foreign(`${word} statement`, successor && `write ${successor}`);
  }
  const near = didYouMean(word, shapes.keys());
  if (near || (/^\w+$/.test(word) && /[=[]/.test(line.text))) {
    const fix = near ?? (isOlder(dialect) ? undefined : `to set a variable, write $${word}=value`);
    return { code: 'unknown-keyword', message: `unknown keyword '${word}'`, place, fix };
  }
  const fix = 'to continue the line above, end that with a backslash; a comment starts with #';
  return { code: 'bad-statement', message: 'this line is not a statement', place, fix };
}
