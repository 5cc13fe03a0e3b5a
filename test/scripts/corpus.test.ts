import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { type Catalogue, downloads, ownTarballs, type Route } from '../../scripts/lib/tarballs';
import { belongsTo, unpackSeries } from '../../scripts/lib/unpack-series';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';

function tarball(release: string, content: string = release) {
  const folder = scratch({ 'top/Configure': content });
  const path = join(folder, `openssl-${release}.tar.gz`);
  run('tar', ['-czf', path, '-C', folder, 'top']);
  return { path, sha256: createHash('sha256').update(readFileSync(path)).digest('hex') };
}

const listing = (releases: Catalogue['releases']): Catalogue => ({
  version: 1,
  series: [],
  debianSuites: [],
  releases,
});

async function obtain(routes: Route[], catalogue: Catalogue) {
  const folder = scratch();
  const log: string[] = [];
  await unpackSeries('9.1', join(folder, '9.1'), routes, catalogue, (line) => log.push(line));
  const script = join(folder, '9.1/Configure');
  return { got: existsSync(script) && readFileSync(script, 'utf8'), log: log.join('\n'), left: readdirSync(folder) };
}

test('a release belongs to one series', () => {
  assert.equal(
    ['3.5.7', '3.5.0-beta1', '3.50.1', '3.0.5'].filter((release) => belongsTo(release, '3.5')),
    ['3.5.7', '3.5.0-beta1'],
  );
  assert.ok(belongsTo('1.1.1w', '1.1.1'));
});

test('a listed release is preferred, and without one the newest is taken', async () => {
  const [listed, ...newer] = ['9.1.2', '9.1.9', '9.1.10', '9.2.0'].map((release) => tarball(release));
  const catalogue = listing({ '9.1.2': { sha256: listed.sha256, url: '' } });
  const paths = newer.map(({ path }) => path);
  assert.is((await obtain([ownTarballs([...paths, listed.path])], catalogue)).got, '9.1.2');
  const unlisted = await obtain([ownTarballs(paths)], catalogue);
  assert.is(unlisted.got, '9.1.10');
  assert.match(unlisted.log, 'SHA-256 not listed');
});

test('a download comes last, and its digest is checked', async () => {
  const genuine = tarball('9.1.2');
  const altered = tarball('9.1.2', 'altered');
  const requests: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    requests.push(url);
    const served = { '/genuine': genuine, '/altered': altered }[url];
    response.writeHead(served ? 200 : 404, { connection: 'close' }).end(served && readFileSync(served.path));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const attempt = (own: string[], path: string) => {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
    const catalogue = listing({ '9.1.2': { sha256: genuine.sha256, url } });
    return obtain([ownTarballs(own), downloads(catalogue, scratch())], catalogue);
  };
  try {
    assert.is((await attempt([genuine.path], '/genuine')).got, '9.1.2');
    assert.equal(requests, []);
    assert.is((await attempt([altered.path], '/genuine')).got, '9.1.2');
    const wrong = await attempt([], '/altered');
    assert.equal(wrong.left, []);
    assert.match(wrong.log, `its SHA-256 is ${altered.sha256}, not ${genuine.sha256}`);
    assert.match((await attempt([], '/gone')).log, 'the server answered 404');
  } finally {
    server.close();
  }
});

test.run();
