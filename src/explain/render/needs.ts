// Whether programs would load, and the options for a smaller library, as text.

import { groupBy } from '../../collections';
import type { KeptFeature, LoadingLoss, NeedsExplanation, ProgramLoading, Shrinking } from '../types';
import type { Page } from './page';
import { count, writeReasons } from './reasons';
import { writeAbsences } from './symbol';

const VERDICTS = { loads: 'would load', fails: 'would not load', unknown: 'may or may not load' } as const;

/** Losses with the same key are told as one. */
function causeOf(loss: LoadingLoss): unknown {
  if (loss.kind !== 'symbol') return loss;
  const { isOptional, state, absences, macro, wanted, version, library } = loss;
  return JSON.stringify([isOptional, absences, macro, state === 'missing' || [wanted, version, library]]);
}

function writeLosses(page: Page, losses: readonly LoadingLoss[]): void {
  const [loss] = losses;
  const row = (text: string): void => {
    const paint = loss.isOptional ? undefined : page.colours.yellow;
    page.row(2, loss.isOptional ? `${text} (it starts without)` : text, { paint });
  };
  if (loss.kind === 'machine') row(`it is built for another processor, ${loss.wanted}`);
  else if (loss.kind === 'version') row(`${loss.library} lacks the version ${loss.wanted}`);
  else if (loss.kind === 'soname') {
    row(`it asks for ${loss.wanted}, and the build has ${loss.offered ?? `no shared ${loss.library}`}`);
    writeReasons(page, 6, loss.features);
  } else {
    const names = page.names(losses.flatMap((each) => (each.kind === 'symbol' ? each.symbol : [])).sort());
    const { state, wanted, version, soname, library } = loss;
    if (state === 'missing') row(`it lacks ${names}`);
    else if (wanted !== undefined) row(`it asks for the version ${wanted}, and the build has ${version}, of ${names}`);
    else row(`it asks another library than ${soname ?? library} for ${names}`);
    writeAbsences(page, 6, loss);
  }
}

function writeProgram(page: Page, target: string, program: ProgramLoading): void {
  const { file, verdict, libraries, symbols, others, losses, doubts } = program;
  if (libraries.length + symbols.length + doubts.length === 0) {
    page.heading(`${file} takes nothing from these libraries`);
    if (others.length > 0) page.row(2, `What it loads may, and is not read: ${page.names(others)}.`);
    return;
  }
  page.heading(`${file} ${VERDICTS[verdict]} with ${target}`);
  const from = libraries.length > 0 ? ` from ${libraries.map((library) => library.file).join(' and ')}` : '';
  page.row(2, `it takes ${count(symbols.length, 'symbol')}${from}`);
  page.some(2, [...groupBy(losses, causeOf).values()], (alike) => writeLosses(page, alike));
  for (const doubt of doubts) page.row(2, `Not settled: ${doubt}.`);
}

function keptText({ why, name }: KeptFeature): string {
  return {
    symbol: `${name} needs it`,
    name: `${name} is named after it`,
    tls: `TLS has ${name} by default`,
    stub: `${name} would become a stub`,
    cascade: `${name} would go off with it`,
    trial: `without it, ${name}`,
    keep: '--keep names it',
    option: 'your arguments turn it on',
  }[why];
}

function writeShrinking(page: Page, { options, kept, lost }: Shrinking): void {
  if (options.length === 0) page.heading('No option makes the libraries smaller and keeps what is needed');
  else {
    page.heading('For smaller libraries, add');
    page.command(2, options.join(' '));
    page.gap().row(0, 'Configured with these, the programs lose nothing that they import. It was not compiled.');
    page.heading('Lost');
    for (const [plural, names] of Object.entries(lost)) {
      // The reader must see each feature to know what to keep.
      const text = plural === 'features' ? names.join(', ') : page.names(names);
      if (names.length > 0) page.row(2, text, { label: count(names.length, plural.slice(0, -1)).padEnd(16) });
    }
  }
  if (kept.length > 0) page.heading('Kept');
  const width = Math.max(...kept.map(({ feature }) => feature.length)) + 2;
  for (const each of kept) page.row(2, keptText(each), { label: each.feature.padEnd(width), place: each.place });
  page.gap();
  page.row(
    0,
    'A feature goes if it has symbols or algorithms of its own, and neither the programs nor the default suites, groups ' +
      'and signature algorithms of TLS 1.2 and 1.3 need it. Symbols do not show the algorithms that are fetched by name ' +
      'at run time, such as the cipher of a key file, nor the needs of libraries that you did not name. Read what is ' +
      'lost, and name what you need with --keep FEATURE,...',
  );
}

export function writeNeeds(page: Page, { target, programs, shrink }: NeedsExplanation): void {
  for (const program of programs) writeProgram(page, target, program);
  if (shrink) writeShrinking(page, shrink);
}
