// The lab, in the page.
import assert from 'node:assert/strict';
import {after, before, test} from 'node:test';
import {Browser} from './browser.js';
import {levelwright, startServer} from './server.js';

let browser, server;
before(async () => ([browser, server] = [new Browser(), await startServer()]));
after(() => Promise.all([browser.close(), server.stop()]));

async function labWith(generator, name) {
  const page = await browser.open(server.address);
  await page.click('#lab-tab');
  await page.waitFor(() => document.querySelector('#sliders input'));
  await page.set('#generator', generator);
  await page.waitFor(({state}, sought) => state.doc.name === sought, name);
  return page;
}

const drawingIn = page =>
  page.run(({state}) => {
    const rows = state.level.rows.map(row => [...row]);
    for (const {symbol, x, y} of state.level.entities) rows[y][x] = symbol;
    return rows.map(row => row.join('')).join('\n');
  });

test('sliders give a live sample, and a cell of the range opens its level', async () => {
  const page = await labWith('ei', 'ei-1.sketch');
  await page.set('#set-width', '44');
  await page.waitFor(({state}) => state.level.rows[0].length === 44 && state.view && state.view.completable);
  assert.equal(await page.text('#play-label'), 'Play');

  await page.click('#plot-range');
  await page.click('#plot g g:nth-of-type(1) [data-example]:last-child');
  await page.waitFor(({state}) => state.doc.name !== 'ei-1.sketch');
  const [seed, difficulty] = await page.run(() =>
    ['#seed', '#set-difficulty'].map(id => document.querySelector(id).value)
  );
  const {stdout} = levelwright('generate', `ei:width=44,difficulty=${difficulty}`, '--seed', seed, '-o', '-');
  assert.ok(stdout.includes(await drawingIn(page)));
  assert.deepEqual(page.errors, []);
});

test('tuning moves the sliders', async () => {
  const page = await labWith('ei', 'ei-1.sketch');
  await page.set('#target-y', '0.72');
  await page.click('#tune');
  await page.waitFor(() => /^Fitness 0\.9[5-9]/.test(document.querySelector('#lab-status').innerText));
  assert.equal(await page.run(() => document.querySelector('#set-difficulty').value), '1');
  assert.deepEqual(page.errors, []);
});

test('a script makes levels, shows its faults at their line, cannot fetch, and can be stopped', async () => {
  const page = await labWith('*', 'script-1.sketch');
  await page.waitFor(({state}) => state.view && state.view.completable);
  await page.click('#plot-range');
  await page.waitFor(() => document.querySelectorAll('#plot [data-example]').length > 10);
  const run = async code => {
    await page.run((_, text) => document.querySelector('#script-editor .CodeMirror').CodeMirror.setValue(text), code);
    await page.click('#run-script');
  };
  const says = pattern =>
    page.waitFor((_, source) => new RegExp(source).test(document.querySelector('#lab-status').innerText), pattern);

  await run('function generate() {\n  return missing;\n}');
  await says('missing is not defined');
  assert.match(await page.run(() => document.querySelector('.faulty-line').parentElement.innerText), /^2\s/);
  await run('const generate = () => ["@~E", "###"];');
  await says('has no "~"');
  await run('function generate() {\n  for (;;);\n}');
  await page.waitFor(() => !document.querySelector('#stop-script').disabled);
  await page.click('#stop-script');
  await says('was stopped');
  await run('const generate = () => ["@.E", "###"];');
  await page.waitFor(({state}) => state.level.rows.length === 2);
  assert.deepEqual(page.errors, []);
  const policy = (await fetch(`${server.address}worker.js`)).headers.get('Content-Security-Policy');
  assert.match(policy, /^default-src 'none'/);
});
