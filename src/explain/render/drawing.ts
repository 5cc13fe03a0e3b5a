// A target's inheritance as a picture: Graphviz input, or an SVG that needs no Graphviz. Arrows lead to parents.

import { toBytes, toText } from '../../text/bytes';
import type { TableSummary } from '../types';

const captions = ({ name, place }: TableSummary): string[] =>
  [name, `${place.file}:${place.line}`].map((text) => toText(text).replace(/[\x00-\x1f]/g, '?'));

export function dotOf(tables: readonly TableSummary[]): string {
  const quoted = (...lines: string[]): string => `"${lines.map((line) => line.replace(/["\\]/g, '\\$&')).join('\\n')}"`;
  const nodes = tables.map((table, i) => {
    const style = i === 0 ? ', style=bold' : table.template ? ', style=dashed' : '';
    return `  ${quoted(toText(table.name))} [label=${quoted(...captions(table))}${style}];\n`;
  });
  // The order of parents decides the order of what is joined from them.
  const edges = tables.flatMap(({ name, parents }) =>
    parents.map(
      (parent, i) =>
        `  ${quoted(toText(name))} -> ${quoted(toText(parent))}${parents.length > 1 ? ` [label=${i + 1}]` : ''};\n`,
    ),
  );
  return toBytes(
    `digraph inheritance {\n  rankdir=BT;\n  ordering=out;\n  node [shape=box];\n${nodes.join('')}${edges.join('')}}\n`,
  );
}

const BOX_HEIGHT = 46;
const ROW_HEIGHT = 90;
const MARGIN = 16;
/** Of a monospace font, in ems. */
const CHARACTER_WIDTH = 0.62;
const [NAME_SIZE, PLACE_SIZE] = [14, 11];

interface Box {
  readonly table: TableSummary;
  readonly width: number;
  x: number;
  y: number;
}

/** From the top down: each table stands one row below the lowest of its parents. */
function rowsOf(tables: readonly TableSummary[]): Box[][] {
  const byName = new Map(tables.map((table) => [table.name, table]));
  const depths = new Map<string, number>();
  const rows: Box[][] = [];
  const place = (table: TableSummary): number => {
    const known = depths.get(table.name);
    if (known !== undefined) return known;
    const depth = Math.max(-1, ...table.parents.map((parent) => place(byName.get(parent) as TableSummary))) + 1;
    const [name, where] = captions(table);
    const width = Math.ceil(Math.max(name.length * NAME_SIZE, where.length * PLACE_SIZE) * CHARACTER_WIDTH) + MARGIN;
    depths.set(table.name, depth);
    rows[depth] = [...(rows[depth] ?? []), { table, width, x: 0, y: MARGIN + depth * ROW_HEIGHT }];
    return depth;
  };
  place(tables[0]);
  return rows;
}

export function svgOf(tables: readonly TableSummary[]): string {
  const rows = rowsOf(tables);
  const widthOf = (row: readonly Box[]): number => row.reduce((sum, box) => sum + box.width + MARGIN, MARGIN);
  const width = Math.max(...rows.map(widthOf));
  const height = (rows.length - 1) * ROW_HEIGHT + BOX_HEIGHT + 2 * MARGIN;
  // Rows start at the left, where first parents are, so that arrows to later parents pass beside them.
  for (const row of rows) for (const [i, box] of row.entries()) box.x = widthOf(row.slice(0, i));
  const boxes = new Map(rows.flat().map((box) => [box.table.name, box]));
  const escaped = (text: string): string => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
  const arrows = [...boxes.values()].flatMap(({ table, x, y, width: own }) =>
    table.parents.map((name) => {
      const parent = boxes.get(name) as Box;
      const [toX, toY] = [parent.x + parent.width / 2, parent.y + BOX_HEIGHT];
      const isNext = y - parent.y === ROW_HEIGHT;
      const bend = Math.max(toX, x + own + MARGIN);
      const path = isNext
        ? `M${x + own / 2} ${y}L${toX} ${toY}`
        : `M${x + own} ${y + BOX_HEIGHT / 2}Q${bend} ${y} ${toX} ${toY}`;
      return `<path d="${path}" fill="none" stroke="#555" marker-end="url(#arrow)"/>`;
    }),
  );
  const shapes = [...boxes.values()].flatMap(({ table, x, y, width: own }) => {
    const [name, where] = captions(table).map(escaped);
    const style = table === tables[0] ? ' stroke-width="2"' : table.template ? ' stroke-dasharray="4 3"' : '';
    return [
      `<rect x="${x}" y="${y}" width="${own}" height="${BOX_HEIGHT}" rx="4" fill="#f4f7fb" stroke="#234"${style}/>`,
      `<text x="${x + own / 2}" y="${y + 20}" font-size="${NAME_SIZE}">${name}</text>`,
      `<text x="${x + own / 2}" y="${y + 37}" font-size="${PLACE_SIZE}" fill="#555">${where}</text>`,
    ];
  });
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="monospace" text-anchor="middle">`,
    '<marker id="arrow" markerWidth="10" markerHeight="8" refX="10" refY="4" orient="auto"><path d="M0 0L10 4L0 8z" fill="#555"/></marker>',
    '<rect width="100%" height="100%" fill="white"/>',
    ...arrows,
    ...shapes,
    '</svg>\n',
  ];
  return toBytes(lines.join('\n'));
}
