// Makes the page show an address: the search's result, and the entry that a link names.

import { type Address, FILTERS, UNFILTERED } from './address';
import { Entry, NOTHING } from './entry';

/** A broad search opens only its first folds, since opening thousands would take seconds. */
const MOST_OPENED = 20;
/** So few matches are opened even if their summary is all that matches. */
const FEW = 3;
/** With more folds open, only those near the window are laid out. That makes the scroll bar inexact. */
const MANY_OPEN = 300;

export const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;

const main = document.querySelector('main') as HTMLElement;
const sections = Array.from(main.querySelectorAll('section'), (section) => new Entry(section));
const allKept = (enters?: (entry: Entry) => boolean): Entry[] => sections.flatMap((each) => [...each.kept(enters)]);
const openFolds = (): HTMLDetailsElement[] => [...main.querySelectorAll<HTMLDetailsElement>('details[open]')];

let filters: Omit<Address, 'id'> = UNFILTERED;
let pattern: RegExp | undefined;
let openBeforeSearch: HTMLDetailsElement[] | undefined;

export function refresh(): void {
  main.classList.toggle('long', openFolds().length > MANY_OPEN);
  for (const section of sections) section.show(pattern);
}

export function unfold(isOpen: boolean): void {
  for (const fold of isOpen ? allKept().flatMap(({ fold }) => fold ?? []) : openFolds()) fold.open = isOpen;
  refresh();
}

/** Where `j` and `k` stop. */
export function stops(): HTMLElement[] {
  return allKept(({ fold }) => fold?.open !== false).flatMap(({ element, fold }) =>
    fold || (element.id && element.tagName !== 'SECTION') ? handleOf(element) : [],
  );
}

function handleOf(element: HTMLElement): HTMLElement {
  return element.matches('details, section') ? (element.firstElementChild as HTMLElement) : element;
}

export function focusOn(handle: HTMLElement): void {
  if (handle.tagName !== 'SUMMARY') handle.tabIndex = -1;
  handle.focus({ preventScroll: true });
}

function filter(asked: Omit<Address, 'id'>): void {
  if (FILTERS.every((name) => asked[name] === filters[name])) return;
  filters = asked;
  const words = asked.q.toLowerCase().split(/\s+/).filter(Boolean);
  const isSearch = words.length > 0 || asked.is !== '';
  const escaped = [...words].sort((a, b) => b.length - a.length).map((word) => word.replace(/[^\w]/g, '\\$&'));
  pattern = words.length > 0 ? new RegExp(`(${escaped.join('|')})`, 'i') : undefined;
  for (const parent of new Set(Array.from(main.querySelectorAll('mark'), (mark) => mark.parentElement as Element))) {
    for (const mark of parent.querySelectorAll(':scope > mark')) mark.replaceWith(...mark.childNodes);
    parent.normalize();
  }

  let count = 0;
  for (const section of sections) {
    const isChosen = asked.in === '' || asked.in === section.element.id;
    count += section.search(isChosen ? { words, tag: asked.is } : NOTHING, isChosen && !isSearch);
  }
  const opens = ({ holdsMatch, isMatch }: Entry): boolean => holdsMatch || (isMatch && count <= FEW);
  if (isSearch) openBeforeSearch ??= openFolds();
  if (openBeforeSearch) {
    const holding = allKept(opens).flatMap((entry) => (opens(entry) && entry.fold) || []);
    const open = new Set(isSearch ? holding.slice(0, MOST_OPENED) : openBeforeSearch);
    for (const fold of [...openFolds(), ...open]) fold.open = open.has(fold);
  }
  if (!isSearch) openBeforeSearch = undefined;
  byId('found').textContent = isSearch ? `${count.toLocaleString('en')} found` : '';
  byId('nothing').hidden = sections.some(({ isKept }) => isKept);
  refresh();
}

/** Opens the folds around it. False if the search hides it. */
function reveal(target: HTMLElement): boolean {
  if (!allKept(({ element }) => element.contains(target)).some(({ element }) => element === target)) return false;
  for (let fold = target.closest('details'); fold; fold = (fold.parentElement as Element).closest('details'))
    fold.open = true;
  refresh();
  return true;
}

function scrollToResults(): void {
  main.scrollIntoView();
  const mark = main.querySelector('mark');
  // A phone's keyboard covers the lower half.
  if (mark && mark.getBoundingClientRect().bottom > innerHeight / 2) mark.scrollIntoView({ block: 'center' });
}

/** Gives what is shown in the end: filters that would hide the named entry are dropped. */
export function show(address: Address): Address {
  filter(address);
  const target = address.id === '' ? null : main.querySelector<HTMLElement>(`#${CSS.escape(address.id)}`);
  const isFiltered = FILTERS.some((name) => address[name] !== '');
  if (target && !reveal(target) && isFiltered) return show({ ...UNFILTERED, id: address.id });
  main.querySelector('.current')?.classList.remove('current');
  if (target) {
    target.classList.add('current');
    target.scrollIntoView();
    focusOn(handleOf(target));
  } else if (isFiltered) scrollToResults();
  return address;
}
