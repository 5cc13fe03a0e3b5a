// `pod2html`: the program, and the function of Pod::Html.

import { posix } from 'node:path';
import { childPath } from '../../../host/conventions/paths';
import { toBytes, toText } from '../../../text/bytes';
import type { Interpreter } from '../../interpreter';
import { str, truthy } from '../../runtime/convert';
import type { PerlHash, Value } from '../../runtime/values';
import { defineModule } from '../define';
import { withProblemsShown } from './document';
import { optionNames, readOptions, readPod, showProblems, writePage } from './files';
import { HTML, htmlPage } from './html';

/** No list of pages is cached, so `cachedir` and `flush` have nothing to act on. */
const OPTIONS = `backlink! cachedir=s css=s flush header! help htmldir=s htmlroot=s index! infile=s outfile=s poderrors!
  podpath=s podroot=s quiet! recurse! title=s verbose!`;

export function installPodHtml(perl: Interpreter): void {
  const pod2html = (args: Value[]): Value => {
    runPod2html(perl, args);
    return 1;
  };
  defineModule(perl, 'Pod::Html', { version: '1.33', defaults: '*', functions: { pod2html } });
}

export function runPod2html(perl: Interpreter, args: readonly Value[]): void {
  const { options, operands } = readOptions(perl, 'pod2html', args, OPTIONS);
  if (options.has('help')) {
    writePage(perl, undefined, `usage: pod2html [OPTION...] [INPUT]\noptions: ${optionNames(OPTIONS)}\n`);
    return;
  }
  const isOn = (name: string, usual: boolean): boolean => (options.has(name) ? truthy(options.get(name)) : usual);
  const document = readPod(perl, options.get('infile') ?? operands[0], HTML);
  if (!isOn('quiet', false)) showProblems(perl, document, 'warning');
  let pages: readonly string[] | undefined;
  const page = htmlPage(isOn('poderrors', true) ? withProblemsShown(document) : document.blocks, {
    title: options.has('title') ? toText(str(options.get('title'))) : undefined,
    stylesheet: toText(str(options.get('css'))),
    // The usual Perl of each host was built with this.
    administrator: perl.host.conventions.os === 'windows' ? '' : 'root@localhost',
    hasIndex: isOn('index', true),
    hasBacklinks: isOn('backlink', false),
    hasBanners: isOn('header', false),
    findPage: (name) => {
      pages ??= listPages(perl, options, isOn('recurse', true));
      const ending = `/${toBytes(name).replaceAll('::', '/')}`;
      const found = pages.findLast((path) => path.endsWith(ending));
      return found && toText(addressOf(`${found}.html`, options));
    },
  });
  writePage(perl, options.get('outfile'), toBytes(page));
}

/** The Pod files on `podpath`, as `/folder/name` from `podroot`. */
function listPages({ host, io }: Interpreter, options: PerlHash, recurses: boolean): string[] {
  const root = io.path(options.get('podroot') || '.');
  const seen = new Set<string | undefined>();
  const within = (folder: string): string[] => {
    if (host.kind(folder) !== 'folder' || seen.has(host.realPath(folder))) return [];
    seen.add(host.realPath(folder));
    return (io.attempt(() => host.list(folder)) ?? []).flatMap((name) => {
      const path = childPath(folder, name);
      if (/\.p(?:od|m)$/.test(name)) return `/${posix.relative(root, path).replace(/\.\w+$/, '')}`;
      return recurses ? within(path) : [];
    });
  };
  const folders = str(options.get('podpath')).split(':').filter(Boolean);
  return folders.flatMap((folder) => within(posix.resolve(root, folder)));
}

/** A link is relative only where it is known how the page being written lies to the others. */
function addressOf(page: string, options: PerlHash): string {
  const [root, folder, output] = ['htmlroot', 'htmldir', 'outfile'].map((name) => str(options.get(name)));
  if (root !== '' || folder === '' || !output.startsWith(folder)) return root.replace(/\/$/, '') + page;
  const relative = posix.relative(posix.join('/', posix.dirname(output.slice(folder.length))), page);
  return relative.startsWith('../') ? relative : `./${relative}`;
}
