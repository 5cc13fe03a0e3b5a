// Pieces, reasons and changes as text.

import type { Change, LostPiece, Reason, SettingValue, ValuePiece } from '../types';
import type { Page } from './page';

export function shown(value: SettingValue | undefined): string {
  if (value === undefined) return 'not set';
  if (typeof value !== 'string') return `[${value.map(shown).join(', ')}]`;
  return value.trim() === '' ? `"${value}"` : value.trim();
}

export function clipped(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 4).replace(/[\x80-\xff]+$| \S*$/, '')} ...`;
}

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

export const onOff = (enabled: boolean): string => (enabled ? 'on' : 'off');
const isBuildType = (condition: string): boolean => condition === 'debug' || condition === 'release';

export function howGiven({ how, table, inherited, joinedIn, conditions }: ValuePiece): string {
  const verb =
    how === 'set' ? (inherited ? 'inherited from' : 'set in') : how === 'computed' ? 'computed in' : `${how} by`;
  const limits = conditions.map((one) => (isBuildType(one) ? `picked for ${one}` : `only with ${one}`));
  const joined = joinedIn === undefined ? [] : [`joined from the parents of ${joinedIn}`];
  return [`${verb} ${table}`, ...limits, ...joined].join(', ');
}

export function writePiece(page: Page, piece: ValuePiece, label: string): void {
  page.row(2, label, { place: piece.place, paint: page.colours.cyan }).row(6, howGiven(piece));
  writeReasons(page, 6, piece.because ?? []);
}

export function lossText({ why, by, table, conditions }: LostPiece): string {
  const last = conditions.at(-1) ?? '';
  const limit = isBuildType(last) ? `for ${last} builds` : `with ${last}`;
  return why === 'unmet' ? `in ${table}, but only ${limit}` : `from ${table}, ${why} by ${by}`;
}

export function writeLost(page: Page, depth: number, piece: LostPiece, label: string = shown(piece.text)): void {
  page.row(depth, label, { place: piece.place, paint: page.colours.yellow });
  page.row(depth + 4, lossText(piece), { place: piece.why === 'unmet' ? undefined : piece.byPlace });
}

/** Without what lies behind it. */
export function reasonText(reason: Reason): string {
  switch (reason.kind) {
    case 'default':
      return 'that is the default';
    case 'option':
      return `the command line has ${reason.text}`;
    case 'environment':
      return `the environment has ${reason.name}=${reason.value}`;
    case 'probe':
      return `a probe ${reason.status === 0 ? 'succeeded' : `failed (${reason.status})`}: ${reason.command}`;
    case 'table':
      return `${reason.table} has ${clipped(shown(reason.text), 60)} in ${reason.key}`;
    case 'line':
      return `a line has ${clipped(reason.text, 60)}`;
    case 'setting':
      return `${reason.name} is ${reason.value === '' ? 'empty' : clipped(shown(reason.value), 120)}`;
    case 'feature': {
      const note = reason.because.length === 0 && /^\D/.test(reason.note ?? '') ? ` (${reason.note})` : '';
      return `${reason.feature} is ${onOff(reason.enabled)}${note}`;
    }
  }
}

export function writeReasons(page: Page, depth: number, reasons: readonly Reason[], lead: string = 'because '): void {
  page.some(depth, reasons, (reason) => {
    const opening = reason === reasons[0] || lead === '' ? lead : 'and ';
    page.row(depth, opening + reasonText(reason), { place: 'place' in reason ? reason.place : undefined });
    if (reason.kind === 'feature' && reason.rule && reason.because[0]?.kind !== 'table') {
      // The line that reads an argument is the same for all features, and tells nothing.
      const isRule = reason.rule.includes(reason.feature) || !reason.because.some(({ kind }) => kind === 'option');
      if (isRule) page.row(depth + 2, clipped(reason.rule, 74 - depth), { label: '| ', paint: page.colours.dim });
    }
    if ('because' in reason) writeReasons(page, depth + 2, reason.because);
  });
}

export function writeChange(page: Page, depth: number, { setting, place, added, removed, replaced }: Change): void {
  const lost = replaced === undefined ? removed.join(' ').trim() : shown(replaced);
  const gained = added.map(({ text }) => text.trim()).join(' ');
  const what =
    lost === '' ? `gets ${shown(gained)}` : gained === '' ? `loses ${lost}` : `gets ${gained}, which replaces ${lost}`;
  page.row(depth, `${setting} ${what}`, { place });
  const reasons = new Map(added.flatMap(({ because }) => because).map((reason) => [JSON.stringify(reason), reason]));
  writeReasons(page, depth + 2, [...reasons.values()]);
}
