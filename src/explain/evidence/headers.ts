// Finds the generated headers that define a macro.

import { posix } from 'node:path';
import { type Strand, through } from '../../origins/chain';
import { partsOf } from '../../origins/parts';
import { settingsNamedIn } from '../../origins/surroundings';
import type { TracedTarget } from '../../origins/traced-target';
import type { Filling } from '../../types/filling';
import type { HeaderMention } from '../types';

const HEADER_TEMPLATE = /\.h(?:pp)?\.in$/;

/** `macro` is `NAME` or `NAME=value`. */
export function headersWith(traced: TracedTarget, macro: string): HeaderMention[] {
  const [name] = macro.split('=');
  const filled = (traced.history.fillings ?? []).flatMap((filling) => {
    const template = templateOf(traced, filling);
    return template === undefined ? [] : { filling, template };
  });
  const seen = filled.flatMap(({ filling, template }): HeaderMention[] => {
    const found = new RegExp(`^#\\s*define\\s+${name}\\b`, 'm').exec(filling.text);
    if (!found) return [];
    const end = found.index + found[0].length;
    const chains = traced.origins.template(filling);
    // Where the name is plain text, the choice is made between #define and #undef.
    const deciders = chains.strandsIn(found.index, end - name.length)[0]?.chain[0]?.causes ?? [];
    const strands = chains.strandsIn(end - name.length, end).map((strand) => {
      const [link, ...earlier] = strand.chain;
      return earlier.length > 0
        ? strand
        : { ...strand, chain: [{ ...link, causes: [...(link.causes ?? []), ...deciders] }] };
    });
    return [{ file: template.slice(0, -'.in'.length), certain: true, parts: partsOf(traced, strands) }];
  });
  return seen.length > 0 ? seen : madeLater(traced, name, new Set(filled.map(({ template }) => template)));
}

function templateOf(traced: TracedTarget, { template }: Filling): string | undefined {
  return HEADER_TEMPLATE.test(template.file) ? traced.location(template.placeAt(0)).file : undefined;
}

/** The build fills these in, so all that is known is that their templates name a list which holds the macro. */
function madeLater(traced: TracedTarget, name: string, filled: ReadonlySet<string>): HeaderMention[] {
  const { origins } = traced;
  return [...(traced.configuration.graph?.generate ?? [])].flatMap(([header, [generator]]) => {
    const file = posix.normalize(origins.edges.inTree(generator));
    if (!HEADER_TEMPLATE.test(file) || filled.has(file)) return [];
    const strands = traced.linesOf(file).flatMap((text, at) =>
      settingsNamedIn(text).flatMap(({ scope, key }): Strand[] => {
        const word =
          scope === 'disabled'
            ? undefined
            : origins.settings.wordsOf(scope, key).find((each) => each.text.split('=')[0] === name);
        if (!word || scope === 'disabled') return [];
        const place = { file, line: at + 1 };
        return through({ kind: 'template', name: '', place, certain: false, reads: { scope, key } }, word.strands());
      }),
    );
    return strands.length > 0 ? { file: header, certain: false, parts: partsOf(traced, strands.slice(-1)) } : [];
  });
}
