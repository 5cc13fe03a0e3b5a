// The pages of diff and explain, used as a reader would. They are all here, so that one browser serves them.

import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { once } from '../../src/collections';
import { comparisonPage, targetsPage } from '../../src/diff/render/html';
import { comparisons, MARKUP } from '../diff/comparisons';
import { pair, SHIPPING, shipping, TABLES } from '../diff/support';
import { accessibilityFaults, closeBrowser, inBrowser, isInView, saved, seen } from '../support/browser';
import { unigen } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { scratch } from '../support/scratch';

const all = suite('pages in a browser');
all.after(closeBrowser);
const test = installed('chromium') ? all : all.skip;
const v35 = realTree('3.5');

function pageOf(args: string[], cwd?: string): string {
  const { stdout, stderr } = unigen([args[0], '--format', 'html', ...args.slice(1)], { cwd, encoding: 'latin1' });
  assert.match(stdout, /^<!doctype/, stderr);
  return saved(stdout);
}

const names = (prefix: string, count: number) => Array.from({ length: count }, (_, at) => `${prefix}_${at + 100}`);
const [KEPT, LOST] = [names('x_kept', 600), names('x_lost', 50)];
const SOURCE = 'int x_open(void)\n{\n    int size = 1;\n    size += 2;\n    return size;\n}\n';

/** A library that loses symbols, gives the others a new version, and changes a line of code. */
const upgrade = once(() => {
  const tree = (version: string, symbols: string[], files: Record<string, string>) =>
    shipping({ 'names.num': symbols.map((name) => `${name} ${version}\n`).join(''), ...files });
  const table = SHIPPING['Configurations/t.conf'].replace('.so.1', '.so.2');
  const old = tree('V1', [...KEPT, ...LOST], { 'x.c': SOURCE });
  const now = tree('V2', KEPT, { 'x.c': SOURCE.replace('2', '40'), 'Configurations/t.conf': table });
  return pageOf(['diff', old, now, '--code', '--', 't', 'no-zip']);
});

const target = once(() => {
  const tables = `my %targets = (
  '<b>base' => { template => 1, cflags => picker(default => '-Wall', debug => '-g'), disable => ['zlib'] }, # </script><img src=x>
  box => { inherit_from => ['<b>base'],
           cflags => add('-DX="<img src=x onerror=alert(1)>"'), '<i>' => 1 },
);`;
  const cwd = scratch({ 'Configurations/t.conf': tables, 'build.info': 'PROGRAMS=a\nSOURCE[a]=a.c\n', 'a.c': '' });
  return pageOf(['explain', 'box', '--', 'CC=</code><img src=x>'], cwd);
});

const answer = once(() => pageOf(['explain', 't', '--symbol', 'x_open'], shipping({ 'x.c': SOURCE })));
const targets = once(() => {
  const { cwd } = pair([TABLES, '"-m32"', '"-m31"'], [TABLES, '"-Os"', '"-Oz"']);
  return pageOf(['diff', 'a', 'b', '--all-targets', '--only', 'command'], cwd);
});

const hashOf = (page) => page.evaluate('location.hash');
const focused = (page) => page.evaluate('document.activeElement.innerText');
const marks = (page) => page.locator('mark:visible').allInnerTexts();

async function copyWith(page, selector: string): Promise<string> {
  const button = await page.locator(selector).first().elementHandle();
  await button.click();
  await page.waitForFunction((pressed) => pressed.textContent === 'Copied', button);
  return page.evaluate('navigator.clipboard.readText()');
}

async function useLinks(page) {
  await page.click('header a:has-text("50 lost")');
  assert.is(await hashOf(page), '#symbol-libx');
  assert.match(await seen(page), '50 symbols lost Copy x_lost_100@@V1');
  assert.ok(await isInView(page, '#symbol-libx > summary'), 'the bar covers what was jumped to');
  await page.keyboard.press('j');
  assert.match(await focused(page), 'more lines behind this change');
  await page.keyboard.press('j');
  assert.match(await focused(page), /^version changed libx: 600 names, V1 -> V2/);
  await page.keyboard.press('Enter');
  assert.is(await hashOf(page), '#symbol-libx@2');
  await page.keyboard.press('k');
  assert.match(await focused(page), 'more lines behind this change');
  assert.ok(await isInView(page, ':focus'));

  await page.reload();
  assert.ok(await isInView(page, '[id="symbol-libx@2"] > summary'));
  assert.match(await seen(page), '600 symbols that had V1');
  assert.not.match(await seen(page), '50 symbols lost');
  await page.click('nav a:text("Code")');
  assert.ok(await isInView(page, '#code h2'));
  await page.keyboard.press('j');
  assert.match(await focused(page), /^ships in .*libx/);
  await page.goBack();
  assert.ok(await isInView(page, '[id="symbol-libx@2"] > summary'));
}

async function useSearch(page) {
  await page.keyboard.press('/');
  await page.keyboard.type('KEPT_654');
  const isFound = async () => {
    assert.match(await seen(page), /^Symbols version changed .* x_kept_654@@V2 Show all 600 lines$/);
    assert.equal([await marks(page), await seen(page, '#found')], [['kept_654'], '1 found']);
    assert.ok(await isInView(page, 'mark'));
    assert.equal([await hashOf(page), await page.inputValue('input')], ['#?q=KEPT_654', 'KEPT_654']);
  };
  await isFound();
  await page.reload();
  await isFound();
  await page.selectOption('[aria-label=Section]', 'code');
  assert.equal([await hashOf(page), await seen(page)], ['#?q=KEPT_654&in=code', 'Nothing matches. Show everything']);
  await page.goBack();
  await isFound();
  // All the letters were one step.
  await page.goBack();
  assert.equal([await page.inputValue('input'), await marks(page)], ['', []]);
  assert.match(await seen(page), /Sonames .* Symbols .* Code /);
}

async function useCopying(page) {
  await page.goto(`${upgrade()}#symbol-libx`);
  const lines = (list) => list.map((name) => `${name}@@V1\n`).join('');
  assert.not.match(await seen(page, '#symbol-libx .list'), LOST[49]);
  assert.is(await copyWith(page, '#symbol-libx .caption button'), lines(LOST));
  assert.is(await copyWith(page, '#symbol-libx button:text("Copy link")'), `${upgrade()}#symbol-libx`);
  await page.fill('input', 'libx lost_14');
  assert.is(await copyWith(page, 'button:text("Copy 10 matching")'), lines(LOST.slice(40)));
}

async function checkLook(page, width: number) {
  assert.is(await page.evaluate('document.documentElement.scrollWidth'), width, page.url());
  assert.equal(await accessibilityFaults(page), [], page.url());
}

for (const width of [390, 1280]) {
  for (const colorScheme of ['light', 'dark']) {
    test(`links, reload, Back, keys, search, copying and accessibility at ${width} px, ${colorScheme}`, async () => {
      const use = async (page) => {
        const background = await page.evaluate('getComputedStyle(document.body).backgroundColor');
        assert.is(background === 'rgb(255, 255, 255)', colorScheme === 'light');
        await useLinks(page);
        await useSearch(page);
        await useCopying(page);
        await page.fill('input', 'x.');
        await page.click('#unfold');
        for (const part of ['mark', '.badge.bad', '.list.good', '.list.bad', '.cited', '.added', '.removed'])
          assert.ok(await page.locator(`${part}:visible`).count(), part);
        await checkLook(page, width);
        // The checker is slow, so the other pages get each width and each scheme once.
        if ((width === 390) !== (colorScheme === 'dark')) return;
        for (const address of [`${target()}#key-cflags`, answer(), `${targets()}#command--m31`]) {
          await page.goto(address);
          await checkLook(page, width);
        }
      };
      await inBrowser(upgrade(), use, { viewport: { width, height: 700 }, colorScheme });
    });
  }
}

test('the accessibility checker finds a fault that is put there', async () => {
  await inBrowser(answer(), async (page) => {
    await page.evaluate("document.querySelector('h2').style.color = '#eee'");
    assert.match(String(await accessibilityFaults(page)), 'color-contrast');
  });
});

test('changed code is in view, with its numbers and the lines around it', async () => {
  await inBrowser(`${upgrade()}#code-x.c:4`, async (page) => {
    assert.match(await seen(page, 'header'), 'Target t Options no-zip');
    assert.match(await seen(page), 'x.c 1 change, 1 line removed, 1 added');
    assert.match(await seen(page, '.current'), 'Line 4 in x_open');
    const rows = await page.$$eval('.current pre span', (all) => all.map((row) => row.dataset.line + row.textContent));
    assert.equal(rows.slice(2, 6), [
      '3      int size = 1;\n',
      '4 -    size += 2;\n',
      '4 +    size += 40;\n',
      '5      return size;\n',
    ]);
  });
});

test('filters go by kind and section, and a link to what they hide drops them', async () => {
  await inBrowser(upgrade(), async (page) => {
    const titles = () => page.locator('h2:visible').allInnerTexts();
    await page.selectOption('[aria-label=Kind]', 'Breaks users');
    assert.equal([await hashOf(page), await titles()], ['#?is=breaking', ['Sonames', 'Symbols', 'Installed files']]);
    await page.selectOption('[aria-label=Section]', 'Symbols');
    await page.reload();
    assert.equal([await titles(), await page.inputValue('[aria-label=Kind]')], [['Symbols'], 'breaking']);
    await page.click('header tr:has-text("code") a');
    assert.equal([await hashOf(page), await page.inputValue('[aria-label=Kind]')], ['#code', '']);
    assert.ok(await isInView(page, '#code h2'));
    await page.goto(`${upgrade()}#no-such-id?in=nothing&is=%`);
    await page.click('text=Show everything');
    assert.ok((await titles()).length > 4);
  });
});

test('a list is copied where the browser has no clipboard API, and can be shown whole', async () => {
  await inBrowser(`${upgrade()}#symbol-libx`, async (page) => {
    await page.evaluate('navigator.clipboard.writeText = undefined');
    assert.is((await copyWith(page, '#symbol-libx .caption button')).split('\n')[49], `${LOST[49]}@@V1`);
    await page.click('text=Show all 50 lines');
    assert.match(await seen(page, '#symbol-libx .list'), LOST[49]);
  });
});

test('without scripts, a page can be unfolded and read', async () => {
  const look = async (page) => {
    await page.click('#symbol-libx > summary');
    assert.match(await seen(page), `${LOST[48]}@@V1 ${LOST[49]}@@V1`);
    assert.not.ok(await page.isVisible('input'));
  };
  await inBrowser(upgrade(), look, { javaScriptEnabled: false });
});

test("a tree's text stays text, and every link leads to an id that is there once", async () => {
  const { pair: one, targets: many } = comparisons(MARKUP, 3);
  const pages = [comparisonPage(one, () => [MARKUP]), targetsPage(many, () => [MARKUP])];
  await inBrowser('about:blank', async (page) => {
    for (const url of [...pages.map(saved), target(), upgrade()]) {
      await page.goto(url);
      await page.keyboard.press('+');
      assert.is(await page.locator('img, main i').count(), 0);
      assert.match(await seen(page), url === upgrade() ? 'x_open' : '<img src=x');
      const ids = await page.$$eval('[id]', (all) => all.map(({ id }) => `#${id}`));
      const links = await page.$$eval('a', (all) => all.map(({ hash }) => hash));
      assert.equal([new Set(ids).size, links.filter((hash) => !ids.includes(hash))], [ids.length, []]);
    }
  });
});

test('the page of all targets has a grid, whose columns lead to the changes and their lines', async () => {
  await inBrowser(targets(), async (page) => {
    const rows = () => page.locator('#grid tbody tr:visible').allInnerTexts();
    assert.equal(await rows(), ['amended\t●\t', 'replaced\t\t●']);
    await page.click('#grid thead a:text("2")');
    assert.match(await seen(page, '.current'), /-Os -> -Oz.*10-layers.conf:\d+.*"tcc", cflags => "-Oz"/);
    await page.fill('input', 'replaced');
    assert.equal(await rows(), ['replaced\t\t●']);
  });
});

test("a target's page shows tables, pieces and features, and a symbol's its definition", async () => {
  await inBrowser(target(), async (page) => {
    assert.match(await seen(page), 'Inheritance box Configurations/t.conf:3 <b>base template Configurations/t.conf:2');
    assert.match(await seen(page), /Variables of the Makefile .*Features .*zlib off table <b>base/);
    await page.fill('input', 'inherited from <b>');
    assert.match(await seen(page), '-Wall inherited from <b>base Configurations/t.conf:2');
    assert.not.match(await seen(page), 'makedepend');
    await page.goto(`${target()}#feature-zlib`);
    assert.match(await seen(page, '.current'), 'To turn it on: enable-zlib');
    await page.goto(answer());
    assert.is(await seen(page, 'h1'), 'x_open is exported by libx.so.1 for t');
    assert.match(await seen(page), 'defined x.c:1 int x_open(void) { int size = 1;');
  });
});

test("one program's verdict is not the title of a page about two", async () => {
  const cwd = shipping({ 'good.txt': 'x_open\n', 'bad.txt': 'x_zip\n' });
  await inBrowser(pageOf(['explain', 't', '--needed-by', 'good.txt', 'bad.txt', '--', 'no-zip'], cwd), async (page) => {
    assert.is(await seen(page, 'h1'), 'Whether 2 files would load with t');
    assert.match(await seen(page), /good.txt would load .* bad.txt would not load .* x_zip/);
  });
});

(v35 ? test : all.skip)("a feature's entry says what goes off with it", async () => {
  const url = pageOf(['explain', '-s', v35, 'linux-x86_64', '--', 'no-tests', 'no-docs', 'no-ec']);
  await inBrowser(`${url}#feature-dgram`, async (page) => {
    assert.match(await seen(page, 'header'), /Version 3\.5\.\d+\S* Target linux-x86_64 Options no-tests no-docs no-ec/);
    assert.match(await seen(page, '.current'), /It needs .*sock These would go off with it: dtls, .*quic/);
    await page.click('.current a:text-is("dtls")');
    assert.ok(await isInView(page, '#feature-dtls > summary'));
    await page.goto(`${url}#feature-ec`);
    assert.match(await seen(page, '.current'), /These are off because of it: ec2m, ecdh, ecdsa/);
  });
});

all.run();
