// What every page does in the browser. Each control changes the address, and the page shows what the address says, so
// links, reload and Back need no code of their own. Without a script, a page can still be read and unfolded.

import { type Address, addressOf, FILTERS, UNFILTERED, urlOf } from './address';
import { byId, focusOn, refresh, show, stops, unfold } from './view';

const bar = byId('bar');
const search = byId<HTMLInputElement>('filter-q');
let current = addressOf(location.hash);

function remember(address: Address, how: 'pushState' | 'replaceState'): void {
  current = address;
  if (urlOf(address) !== location.href) history[how](null, '', urlOf(address));
  // The browser's own memory of the place knows nothing of the folds that an address opens.
  history.scrollRestoration = location.hash === '' ? 'auto' : 'manual';
}

function go(address: Address, how: 'pushState' | 'replaceState' = 'pushState'): void {
  // The entry is made first, so that the one before it keeps its place on the page.
  remember(address, how);
  remember(show(address), 'replaceState');
  for (const name of FILTERS) {
    const control = byId<HTMLInputElement>(`filter-${name}`);
    if (control.value !== current[name]) control.value = current[name];
  }
}

/** Goes on from the focus if that is in view, and otherwise from the top of the window. */
function step(by: 1 | -1): void {
  const all = stops();
  const active = document.activeElement as HTMLElement;
  const top = bar.getBoundingClientRect().bottom;
  const box = active.getBoundingClientRect();
  const isInView = active.closest('main') !== null && box.bottom > top && box.top < innerHeight;
  const isAfter = (stop: HTMLElement): boolean =>
    isInView
      ? stop === active || (active.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0
      : stop.getBoundingClientRect().top >= top;
  const at = all.findIndex(isAfter);
  const first = at < 0 ? all.length : at;
  const next = all[by < 0 ? first - 1 : isInView && all[first] === active ? first + 1 : first];
  if (!next) return;
  focusOn(next);
  next.scrollIntoView({ block: 'nearest' });
}

const KEYS: Readonly<Record<string, () => void>> = {
  '/': () => search.select(),
  j: () => step(1),
  k: () => step(-1),
  '+': () => unfold(true),
  '-': () => unfold(false),
};

for (const name of FILTERS) {
  const control = byId<HTMLInputElement>(`filter-${name}`);
  control.addEventListener('input', () => {
    // Back undoes a search as a whole, and not letter by letter.
    const isTyping = name === 'q' && current.q !== '' && current.id === '' && control.value !== '';
    go({ ...current, id: '', [name]: control.value }, isTyping ? 'replaceState' : 'pushState');
  });
}
for (const [id, key] of Object.entries({ unfold: '+', fold: '-' })) {
  byId(id).addEventListener('click', KEYS[key]);
  byId(id).hidden = document.querySelector('details') === null;
}
byId('clear').addEventListener('click', () => go({ ...UNFILTERED, id: '' }));

document.addEventListener('click', (event) => {
  const target = event.target as Element;
  const link = target.closest<HTMLAnchorElement>('a[href^="#"]');
  const fold = target.closest('summary')?.parentElement as HTMLDetailsElement | undefined;
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    go({ ...current, id: addressOf(link.hash).id });
  } else if (fold?.id && (!fold.open || fold.id === current.id)) {
    // The address names what was opened last.
    remember({ ...current, id: fold.open ? '' : fold.id }, 'replaceState');
  }
});

// Opening all folds gives an event for each.
let pending = 0;
const refreshSoon = (): void => {
  cancelAnimationFrame(pending);
  pending = requestAnimationFrame(refresh);
};
document.addEventListener('toggle', refreshSoon, true);

document.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const isTyping = event.target === search || event.target instanceof HTMLSelectElement;
  if (event.key === 'Escape') {
    go({ ...UNFILTERED, id: current.id });
    search.blur();
  } else if (event.target === search && (event.key === 'Enter' || event.key === 'ArrowDown')) step(1);
  else if (!isTyping && Object.keys(KEYS).includes(event.key)) KEYS[event.key]();
  else return;
  event.preventDefault();
});
window.addEventListener('popstate', () => go(addressOf(location.hash), 'replaceState'));

// The bar's height depends on the window's width, and a jump must land below it.
const clearBar = (): void => {
  document.documentElement.style.scrollPaddingTop = `${bar.offsetHeight + 8}px`;
};
document.body.classList.add('scripted');
new ResizeObserver(clearBar).observe(bar);
clearBar();
refresh();
go(current, 'replaceState');
