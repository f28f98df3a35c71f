// The server as a program: what it refuses, and that it stays up.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {readFileSync} from 'node:fs';
import {connect} from 'node:net';
import {after, before, test} from 'node:test';
import {example, levelwright, startServer} from './server.js';

let server, host;
before(async () => {
  server = await startServer();
  host = `Host: 127.0.0.1:${server.port}`;
});
after(() => server.stop());

/** Sends bytes as they are, and returns all that comes back. */
async function exchange(...parts) {
  const socket = connect(server.port, '127.0.0.1');
  let text = '';
  socket.on('data', bytes => (text += bytes)).on('error', () => {});
  for (const part of parts) socket.write(part);
  await new Promise(resolve => socket.on('close', resolve));
  return text;
}

function post(headers, body = '{}', path = '/api/start') {
  return exchange([`POST ${path} HTTP/1.1`, ...headers, `Content-Length: ${body.length}`, '', ''].join('\r\n'), body);
}

const JSON_TYPE = 'Content-Type: application/json';

function expectRefusal(reply, status, words) {
  assert.match(reply, new RegExp(`^HTTP/1.1 ${status} `));
  assert.match(JSON.parse(reply.slice(reply.indexOf('\r\n\r\n'))).error, words);
}

test('it listens on the loopback address alone', () => {
  const port = server.port.toString(16).toUpperCase().padStart(4, '0');
  const listening = ['tcp', 'tcp6']
    .flatMap(table => readFileSync(`/proc/net/${table}`, 'utf8').split('\n'))
    .map(line => line.trim().split(/\s+/))
    .filter(cells => cells[3] === '0A' && cells[1].endsWith(`:${port}`));
  // The kernel can list a socket twice if others open while the table is read.
  assert.deepEqual([...new Set(listening.map(cells => cells[1]))], [`0100007F:${port}`]);
});

test('it refuses foreign Host and Origin headers', async () => {
  for (const headers of [
    [],
    ['Host: example.org'],
    [`Host: localhost.example.org:${server.port}`],
    ['Host: 127.0.0.1:1'],
    [host, 'Host: example.org'],
  ])
    expectRefusal(await exchange(['GET / HTTP/1.1', ...headers, '', ''].join('\r\n')), 403, /Host/);
  for (const origin of ['http://example.org', 'null', 'http://127.0.0.1:1', `https://127.0.0.1:${server.port}`])
    expectRefusal(await post([host, `Origin: ${origin}`, JSON_TYPE], ''), 403, /Origin/);
  for (const name of ['127.0.0.1', 'localhost'])
    assert.match(
      await post([`Host: ${name}:${server.port}`, `Origin: http://${name}:${server.port}`, JSON_TYPE]),
      /^HTTP\/1.1 200/
    );
});

test('a header that is too long is put down to cookies', async () => {
  expectRefusal(await exchange(`GET / HTTP/1.1\r\n${host}\r\nCookie: a=${'x'.repeat(9000)}\r\n\r\n`), 400, /cookies/);
});

test('the body of a refused request is not taken for another', async () => {
  const reply = await post([host, 'Origin: http://example.org'], `GET / HTTP/1.1\r\n${host}\r\n\r\n`);
  assert.doesNotMatch(reply, /HTTP\/1.1 200/);
});

test('it limits the size of a request, however that is sent', async () => {
  expectRefusal(await post([host, JSON_TYPE], Buffer.alloc(33 * 2 ** 20, ' ')), 413, /32 MiB/);
  expectRefusal(await post([host, JSON_TYPE, 'Content-Encoding: gzip'], ''), 411, /as it is/);
  expectRefusal(await post([host, JSON_TYPE, 'Transfer-Encoding: chunked'], ''), 411, /Content-Length/);
  expectRefusal(await post([host, JSON_TYPE], '['.repeat(3e6)), 400, /more than 2000000 values/);
});

test('it answers bad requests clearly, and stays up', async () => {
  expectRefusal(await exchange('hello\r\n\r\n'), 400, /well-formed/);
  expectRefusal(await exchange(`GET /../../README.md HTTP/1.1\r\n${host}\r\n\r\n`), 404, /nothing at this address/);
  expectRefusal(await exchange(`GET /api/view HTTP/1.1\r\n${host}\r\n\r\n`), 405, /POST/);
  expectRefusal(await post([host, JSON_TYPE], '', '/api/views'), 404, /did you mean "\/api\/view"/);
  expectRefusal(await post([host, 'Content-Type: text/plain'], ''), 415, /application\/json/);
  expectRefusal(await post([host, JSON_TYPE], '{"game": '), 400, /not JSON/);
  expectRefusal(await post([host, JSON_TYPE], '{"game": 3}', '/api/view'), 400, /request.game: send an object/);
  expectRefusal(
    await post([host, JSON_TYPE], `${'['.repeat(5e5)}${']'.repeat(5e5)}`, '/api/view'),
    400,
    /send an object/
  );
  assert.match(
    await exchange(`GET / HTTP/1.1\r\n${host}\r\nRange: bytes=900000-900001\r\n\r\n`),
    /^HTTP\/1.1 200[^]*<\/html>/
  );
  const impatient = connect(server.port, '127.0.0.1');
  await once(impatient, 'connect');
  impatient.write(`GET /codemirror/lib/codemirror.js HTTP/1.1\r\n${host}\r\n\r\n`, () => impatient.destroy());
  assert.ok((await server.post('start')).document);
});

test('requests at the same time get the answers that they would alone', async () => {
  const documents = await Promise.all(
    ['meadow.txt', 'prince/cell.sketch', 'meadow.txt'].map(name => server.post('open', {example: name}))
  );
  const view = ({game, level, original}) => server.post('view', {game, level, original: original.id});
  const together = await Promise.all(documents.map(view));
  for (const [at, document] of documents.entries()) assert.deepEqual(await view(document), together[at]);
  assert.ok(together.every(answer => answer.completable));
});

test('the page may load nothing from elsewhere', async () => {
  const response = await fetch(server.address);
  assert.match(response.headers.get('Content-Security-Policy'), /^default-src 'self';/);
  assert.doesNotMatch(await response.text(), /https?:/);
});

test('a busy port, and a level that cannot be opened, get a clear message', () => {
  for (const [words, message] of [
    [['--port', String(server.port)], /port \d+ is in use.*--port/],
    [[example('none.txt'), '--port', '0'], /none.txt: cannot be read/],
  ]) {
    const {status, stderr} = levelwright('studio', ...words);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
