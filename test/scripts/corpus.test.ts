import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { type Catalogue, downloads, ownTarballs, type Route } from '../../scripts/lib/tarballs';
import { belongsTo, unpackSeries } from '../../scripts/lib/unpack-series';
import { ROOT, run } from '../support/cli';
import { installed } from '../support/needs';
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

async function withVariables(variables, action) {
  const before = process.env;
  process.env = { PATH: before.PATH, ...variables };
  try {
    return await action();
  } finally {
    process.env = before;
  }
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

const withCurl = installed('curl') ? test : test.skip;

withCurl('a download comes last, and its digest is checked', async () => {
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
    return withVariables({ no_proxy: '*' }, () =>
      obtain([ownTarballs(own), downloads(catalogue, scratch())], catalogue),
    );
  };
  try {
    assert.is((await attempt([genuine.path], '/genuine')).got, '9.1.2');
    assert.equal(requests, []);
    assert.is((await attempt([altered.path], '/genuine')).got, '9.1.2');
    const wrong = await attempt([], '/altered');
    assert.equal(wrong.left, []);
    assert.match(wrong.log, `its SHA-256 is ${altered.sha256}, not ${genuine.sha256}`);
    assert.match((await attempt([], '/gone')).log, /returned error: 404/);
  } finally {
    server.close();
  }
});

(installed('openssl') ? withCurl : test.skip)('a download goes through HTTPS_PROXY, but not for NO_PROXY', async () => {
  const genuine = tarball('9.1.2');
  const [key, cert] = ['key', 'cert'].map((name) => join(scratch(), name));
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=here -addext subjectAltName=IP:127.0.0.1';
  assert.is(run('openssl', [...request.split(' '), '-keyout', key, '-out', cert]).status, 0);
  const server = createSecureServer({ key: readFileSync(key), cert: readFileSync(cert) }, (_, response) =>
    response.writeHead(200, { connection: 'close' }).end(readFileSync(genuine.path)),
  );
  const tunnels: string[] = [];
  const proxy = createServer().on('connect', ({ url }, client) => {
    tunnels.push(url);
    const far = connect(server.address().port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    client.on('error', () => far.destroy()).pipe(far);
    far.on('error', () => client.destroy()).pipe(client);
  });
  await Promise.all([server, proxy].map((each) => once(each.listen(0, '127.0.0.1'), 'listening')));
  const [origin, proxyAddress] = [server, proxy].map((each) => `127.0.0.1:${each.address().port}`);
  const catalogue = listing({ '9.1.2': { sha256: genuine.sha256, url: `https://${origin}/` } });
  const attempt = (more) =>
    withVariables({ HTTPS_PROXY: `http://${proxyAddress}`, CURL_CA_BUNDLE: cert, ...more }, () =>
      obtain([downloads(catalogue, scratch())], catalogue),
    );
  try {
    assert.equal([(await attempt({})).got, tunnels], ['9.1.2', [origin]]);
    assert.equal([(await attempt({ NO_PROXY: '127.0.0.1' })).got, tunnels], ['9.1.2', [origin]]);
    assert.match((await attempt({ PATH: scratch() })).log, "the download needs 'curl'");
  } finally {
    server.close();
    proxy.close();
  }
});

test('only a series that Debian is known to lack may be skipped', () => {
  const statusOf = (series: string, updating: string) => {
    // A mirror that lists 9.1, and fails to deliver it.
    const tools = scratch({
      'apt-get': `#!/bin/sh\ncase "$*" in indextargets*) echo file:/debian/ ;; *update) ${updating} ;; *) exit 100 ;; esac\n`,
      'apt-cache': '#!/bin/sh\necho Version: 9.1.2-1\n',
    });
    for (const name of readdirSync(tools)) chmodSync(join(tools, name), 0o755);
    const args = ['-r', 'tsx/cjs', 'scripts/corpus.ts', series, '--no-download', '--skip-if-not-in-debian'];
    const env = { PATH: `${tools}:${process.env.PATH}`, OPENSSL_TREES: scratch() };
    const { status, stdout } = run(process.execPath, args, { cwd: ROOT, env });
    assert.match(stdout, `${series}: not found`);
    return status;
  };
  const failing = (line: string) => `echo "${line}" >&2; exit 100`;
  assert.is(statusOf('9.1', 'true'), 1);
  assert.is(statusOf('8.0', failing("E: The repository 'old Release' does not have a Release file.")), 0);
  assert.is(statusOf('8.0', failing('E: Failed to fetch old/InRelease  Connection timed out')), 1);
});

test.run();
