import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { anchor, html, uniqueIds } from '../../src/report/html';
import { toBytes } from '../../src/text/bytes';

test('text stays text, between tags and in attributes, and any bytes come out as UTF-8', () => {
  assert.is(html`<a b="${'"<'}">${['&', html`<i>`, false, undefined, 0]}`.markup, '<a b="&#34;&#60;">&#38;<i>0');
  assert.is(html`${'\xe9<'}${toBytes('é\u202e')}${'\x1b'}`.markup, toBytes('é&#60;é\ufffd\ufffd'));
});

test('ids are readable, differ for different names, and need no escaping in an address', () => {
  assert.is(anchor('code', 'ssl/t1_lib.c:40'), 'code-ssl/t1_lib.c:40');
  const unique = uniqueIds();
  const ids = ['b+', 'b~2b', 'b+', 'b+@2', '?#% \xe9'].map((name) => unique(anchor('a', name)));
  assert.is(new Set(ids).size, ids.length);
  for (const id of ids) assert.is(new URL(`file:///#${id}`).hash, `#${id}`);
});

test.run();
