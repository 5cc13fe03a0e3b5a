// Markdown and HTML.

import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { type Change, comparisonOf } from '../../src/diff/change';
import { comparisonPage, targetsPage } from '../../src/diff/render/html';
import { comparisonMarkdown, targetsMarkdown } from '../../src/diff/render/markdown';
import { SUBJECTS } from '../../src/diff/subjects/index';
import { toBytes } from '../../src/text/bytes';
import { chromium, openPage } from '../support/browser';
import { unigen } from '../support/cli';
import { realTree } from '../support/needs';
import { DEFINE, layers, pair, TABLES } from './support';

const MARKUP = '</details></title><img src=x onerror="alert(1)">[a](b) @team `\n```\n# **x**';
const [v35, v40] = ['3.5', '4.0'].map(realTree);

/** `text` stands wherever a tree's text can. */
function comparisons(text: string, count: number) {
  const origins = [
    { side: 'new' as const, file: text, line: 1, text, certain: false },
    { side: 'old' as const, text, certain: true },
  ];
  const changes = SUBJECTS.flatMap((subject) =>
    Array.from({ length: count }, (_, at): Change => {
      const kind = (['changed', 'renamed', 'reordered'] as const)[at % 3];
      const recipe = subject === 'goal' ? { old: [text], new: [text] } : undefined;
      const lists = { removed: [text + at], added: [at + text], outputs: [text], products: [text] };
      const commits = [{ id: 'abc', title: text }];
      const code = subject === 'code' && { verdict: 'depends' as const, reason: text, functions: [text], commits };
      return { subject, name: text + at, kind, ...lists, recipe, origins, ...code };
    }),
  );
  const gaps = changes.map(({ subject }) => ({ subject, name: text, cause: text, targets: [text] }));
  const groups = changes.map((change) => ({ targets: [text], changes: [change] }));
  const refused = [{ target: text, cause: text, compared: true }];
  const lists = { added: [text], removed: [text], unaffected: [text] };
  return {
    pair: comparisonOf(text, text, changes, gaps),
    targets: { old: text, new: text, same: false, ...lists, groups, refused, gaps },
  };
}

/** What CommonMark does not read as code. */
const outsideCode = (markdown: string) =>
  markdown.replace(/^(`{3,})text\n.*?^ {0,3}\1`* *$/gms, '').replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '');

test('Markdown gives the change and its line', () => {
  const { status, stdout } = pair(DEFINE).diff('a', 'b', 'joined', '--format', 'markdown');
  assert.is(status, 1);
  assert.match(stdout, /^### Build changes from `a` to `b`\n\n1 change.\n\n<details open><summary><b>Commands<\/b>/);
  assert.match(stdout, /\n```text\n {2}\+ -DNEW\n.*lib\/build.info:26 .*\n```\n\n<\/details>\n$/s);
});

test("in Markdown, a tree's text stands only in code", () => {
  const { pair: one, targets } = comparisons(MARKUP, 3);
  for (const markdown of [comparisonMarkdown(one), targetsMarkdown(targets)]) {
    assert.match(markdown, '<img');
    assert.not.match(outsideCode(markdown), /img|title|@team|\[a\]|\*\*x|`/);
  }
});

test('Markdown stays under 60 KB, folded, with every section named', () => {
  for (const text of ['word', 'long`'.repeat(400)]) {
    const { pair: one, targets } = comparisons(text, 150);
    for (const markdown of [comparisonMarkdown(one), targetsMarkdown(targets)]) {
      assert.ok(markdown.length < 60_000, `${markdown.length} bytes`);
      assert.not.match(markdown, '<details open');
    }
    assert.match(comparisonMarkdown(one), /<b>Sonames<.*<b>Recipes</s);
  }
});

async function inBrowser(markup: string, look) {
  const tab = await openPage(markup);
  try {
    await look(tab);
    assert.equal(tab.problems, []);
  } finally {
    await tab.close();
  }
}

const GRID = "[...document.querySelectorAll('#grid tbody tr:not([hidden])')].map((row) => row.innerText)";
const browserTest = chromium() ? test : test.skip;

browserTest("on a page, a tree's text stays text", async () => {
  const { pair: one, targets } = comparisons(MARKUP, 3);
  for (const markup of [comparisonPage(one, () => [MARKUP]), targetsPage(targets, () => [MARKUP])]) {
    assert.not.match(markup, '<img');
    await inBrowser(markup, async (tab) => {
      await tab.press('+');
      assert.match(await tab.visibleText(), MARKUP);
    });
  }
});

browserTest('the page of all targets has a grid, whose columns lead to the changes and their lines', async () => {
  const { diff } = pair([TABLES, '"-m32"', '"-m31"'], [TABLES, '"-Os"', '"-Oz"']);
  await inBrowser(
    toBytes(diff('a', 'b', '--all-targets', '--only', 'command', '--format', 'html').stdout),
    async (tab) => {
      assert.equal(await tab.evaluate(GRID), ['amended\t●\t', 'replaced\t\t●']);
      assert.match(await tab.visibleText(), '1 target amended');
      await tab.evaluate("document.querySelectorAll('#grid thead a')[1].click()");
      assert.match(await tab.visibleText(), /-Os -> -Oz.*10-layers.conf:\d+.*"tcc",\s+cflags +=> "-Oz"/s);
      await tab.press('/');
      await tab.type('replaced');
      assert.equal(await tab.evaluate(GRID), ['replaced\t\t●']);
    },
  );
});

(v35 && v40 ? browserTest : test.skip)(
  'the page of an upgrade leads with what ships, and finds a lost name',
  async () => {
    const { stdout } = unigen(['diff', v35, v40, 'linux-x86_64', 'no-tests', 'no-docs', '--format', 'html']);
    await inBrowser(toBytes(stdout), async (tab) => {
      assert.match(
        await tab.evaluate("document.querySelector('header').innerText"),
        /libssl.so.3 -> libssl.so.4.*\d+ lost/s,
      );
      assert.not.match(await tab.visibleText(), 'ENGINE_by_id');
      await tab.press('/');
      await tab.type('ENGINE_by_id');
      const found = await tab.visibleText();
      assert.match(found, /^Symbols\n.*- ENGINE_by_id@@OPENSSL_3.0.0\n.*util\/libcrypto.num:\d+ .*ENGINE_by_id /s);
      assert.not.match(found, /ENGINE_init +\d+/);
    });
  },
);

test('text in Latin-1 comes out as UTF-8 in every document', () => {
  const [old, now] = [layers(), layers()];
  const line = Buffer.concat([Buffer.from('DEFINE[libnet]=A=caf\xe9', 'latin1'), Buffer.from(' B=naïve\n')]);
  appendFileSync(join(now, 'lib/build.info'), line);
  for (const format of ['markdown', 'html', 'json', 'yaml']) {
    for (const targets of ['joined', '--all-targets']) {
      const { stdout } = unigen(['diff', old, now, targets, '--format', format], { encoding: 'latin1' });
      const text = new TextDecoder('utf-8', { fatal: true }).decode(Buffer.from(stdout, 'latin1'));
      assert.ok(text.includes('café') && text.includes('naïve'), `${format} ${targets}`);
    }
  }
});

test.run();
