// Starts the program's studio for a test, on a port of its own.
import {spawn, spawnSync} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';

export const PROGRAM = process.env.LEVELWRIGHT_PROGRAM;
export const SOURCE = process.env.LEVELWRIGHT_SOURCE_DIR;

const cleanUps = [];
process.on('exit', () => cleanUps.reverse().forEach(cleanUp => cleanUp()));

export function atExit(cleanUp) {
  cleanUps.push(cleanUp);
}

export function example(name) {
  return join(SOURCE, 'examples', name);
}

export function levelwright(...words) {
  return spawnSync(PROGRAM, words, {encoding: 'utf8'});
}

/** A folder that is removed when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'levelwright-'));
  atExit(() => rmSync(folder, {recursive: true, force: true, maxRetries: 5}));
  return folder;
}

export async function startServer(words = [], port = 0) {
  const child = spawn(PROGRAM, ['studio', ...words, '--port', String(port)], {stdio: ['ignore', 'pipe', 'inherit']});
  atExit(() => child.kill());
  const ended = once(child, 'exit');
  const [printed] = await Promise.race([
    once(child.stdout, 'data'),
    ended.then(() => fail('the studio did not start')),
  ]);
  const address = /http:\S+/.exec(String(printed))[0];
  return {
    address,
    port: Number(new URL(address).port),
    async stop() {
      child.kill();
      await ended;
    },
    async post(route, request = {}) {
      const response = await fetch(`${address}api/${route}`, {
        method: 'POST',
        headers: {'Content-Type': 'application/json'},
        body: JSON.stringify(request),
      });
      return response.json();
    },
  };
}

function fail(message) {
  throw new Error(message);
}
