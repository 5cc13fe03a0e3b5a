// Explanations of tables, as text.

import type { KeyValue, SettersExplanation, TargetExplanation } from '../types';
import type { Page } from './page';
import { clipped, count, shown } from './reasons';

export function writeTarget(page: Page, { tables, keys, heirs }: TargetExplanation): void {
  const byName = new Map(tables.map((table) => [table.name, table]));
  const drawn = new Set<string>();
  const draw = (name: string, branch: string, stem: string): void => {
    const { place, template, parents = [] } = byName.get(name) ?? {};
    const again = drawn.has(name) && parents.length > 0;
    drawn.add(name);
    const remark = again ? ' (as above)' : template ? ' (template)' : '';
    page.row(0, name + remark, {
      label: branch.slice(-30),
      place,
      paint: branch === '' ? page.colours.bold : undefined,
    });
    if (again) return;
    parents.forEach((parent, i) => {
      const isLast = i === parents.length - 1;
      draw(parent, `${stem}${isLast ? '`- ' : '|- '}`, `${stem}${isLast ? '   ' : '|  '}`);
    });
  };
  draw(tables[0].name, '', '');
  const width = Math.min(Math.max(0, ...keys.map(({ key }) => key.length)), 18);
  // Each key stands under the nearest table that gave a piece of it.
  const nearest = ({ pieces }: KeyValue): string | undefined =>
    tables.find(({ name }) => pieces.some(({ table }) => table === name))?.name;
  const homes = keys.map(nearest);
  for (const home of [...byName.keys(), undefined]) {
    const own = keys.filter((_, i) => homes[i] === home);
    if (own.length > 0) page.heading(home === undefined ? 'Empty' : `From ${home}`);
    for (const { key, value, pieces } of own) {
      const places = new Map(pieces.map(({ table, place }) => [table, place]));
      page.row(2, shown(value), { label: `${key.padEnd(width)} `, place: places.get(home ?? '') });
      for (const [table, place] of places) {
        if (table !== home) page.row(width + 5, `with ${table}`, { place, paint: page.colours.dim });
      }
    }
  }
  if (heirs.length === 0) return;
  const children = heirs.filter(({ parents }) => parents.includes(tables[0].name));
  page.heading('Inherited by');
  for (const { name, template, place } of children) page.row(2, template ? `${name} (template)` : name, { place });
  const further = heirs.filter((heir) => !children.includes(heir)).map(({ name }) => name);
  if (further.length > 0) page.row(2, `and through those by ${page.names(further)}`);
}

export function writeSetters(page: Page, { key, setters }: SettersExplanation): void {
  page.heading(`${key} is set in ${count(setters.length, 'table')}`).gap();
  for (const { table, template, place, text } of setters) {
    page.row(2, template ? `${table} (template)` : table, { place, paint: page.colours.cyan });
    page.row(6, page.verbose ? text : clipped(text, 200));
  }
}
