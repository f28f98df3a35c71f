// The page, used as a designer would: with the mouse and the keyboard, in Chromium.
import assert from 'node:assert/strict';
import {copyFileSync, cpSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {after, before, test} from 'node:test';
import {Browser} from './browser.js';
import {example, levelwright, scratch, startServer} from './server.js';

let browser;
before(() => (browser = new Browser()));
after(() => browser.close());

/** A test with a server and a tab of its own, whose console must stay clean. */
function pageTest(name, body, words = () => []) {
  test(name, async context => {
    const given = words();
    const server = await startServer(given);
    context.after(() => server.stop());
    const page = await browser.open(server.address);
    await body(page, server, given);
    assert.deepEqual(page.errors, []);
    await page.close();
  });
}

const levelIn = page => page.run(({state}) => state.level);
const editsIn = page => page.run(({state}) => state.doc.work.edits);
const difficultyOf = (...words) => JSON.parse(levelwright('analyze', '--json', ...words).stdout).difficulty;

function sketchOf(rows, statements = []) {
  const file = join(scratch(), 'level.sketch');
  writeFileSync(file, ['levelwright sketch 1', 'game platformer', '', ...rows, '', ...statements, ''].join('\n'));
  return file;
}

async function exported(page, format) {
  await page.click('#export');
  await page.set('#format', format);
  const file = await page.download('#download');
  await page.press('Escape');
  return file;
}

pageTest('sketch, repair, enhance, drop an edit, undo and export', async page => {
  assert.match(await page.text('#summary'), /^Difficulty/);
  await page.openChoice('platformer');
  await page.press('r');
  await page.drag([10, 13], [14, 12]);
  await page.drag([28, 14], [36, 15], 'right');
  await page.settle();
  assert.match(await page.text('#summary'), /stuck at C27_13/);

  await page.click('#repair');
  await page.settle();
  assert.match(await page.text('#summary'), /^Difficulty/);
  const repairs = await editsIn(page);
  await page.set('#target', '40');
  await page.click('#enhance');
  await page.settle();
  assert.equal(await page.count('#variants button'), 3);
  const edits = await editsIn(page);
  assert.deepEqual(edits.slice(0, repairs.length), repairs);
  const enhanced = await page.run(({state}) => state.view.difficulty);
  assert.ok(Math.abs(enhanced - 40) <= 0.8, `${enhanced}`);

  await page.click(`#edits li:nth-child(${edits.findIndex(edit => edit.change > 1) + 1}) .drop`);
  await page.settle();
  assert.equal(await page.count('#edits li'), edits.length - 1);
  assert.ok((await page.run(({state}) => state.view.difficulty)) < enhanced);
  await page.press('Control+z');
  assert.deepEqual(await editsIn(page), edits);

  const file = await exported(page, 'sketch');
  assert.equal(levelwright('check', '--strict', file).status, 0);
  assert.equal(difficultyOf(file), enhanced);
});

pageTest('running again keeps what is pinned, kept or locked, and counts a change once', async page => {
  await page.openChoice('meadow');
  const bare = await page.run(({state}) => state.view.difficulty);
  await page.press('l');
  await page.drag([0, 0], [30, 15]);
  await page.set('#target', '+50%');
  await page.click('#enhance');
  await page.settle();
  await page.click('#variants button:nth-child(2)');
  const first = await editsIn(page);
  await page.click('#edits li:nth-child(1) .pin');
  await page.click('#enhance');
  await page.settle();
  const second = await editsIn(page);
  assert.deepEqual(second[0], {...first[0], pinned: true});
  assert.notDeepEqual(second.slice(1), first.slice(1));
  assert.ok([...first, ...second].every(edit => edit.cells.every(cell => cell.x > 30)));
  assert.ok(Math.abs((await page.run(({state}) => state.view.difficulty)) / bare - 1.5) <= 0.03);

  const shown = await levelIn(page);
  await page.click('#keep-all');
  assert.deepEqual([await editsIn(page), await levelIn(page)], [[], shown]);
});

pageTest('every tool does its job, and a stroke is undone as one', async page => {
  await page.openChoice('platformer');
  const bare = await levelIn(page);
  await page.drag([20, 10], [24, 10]);
  assert.equal((await levelIn(page)).rows[10].slice(19, 26), '.#####.');
  await page.press('Control+z');
  assert.deepEqual(await levelIn(page), bare);
  await page.press('Control+Shift+z');
  await page.click('#tiles button', 'gate');
  await page.press('f');
  await page.drag([22, 10]);
  assert.equal((await levelIn(page)).rows[10].slice(19, 26), '.GGGGG.');

  await page.press('b');
  await page.drag([40, 0], [40, 13]);
  await page.click('#tiles button', 'switch');
  await page.drag([8, 13]);
  await page.settle();
  assert.match(await page.text('#summary'), /^Cannot be finished/);
  await page.press('w');
  await page.drag([8, 13], [40, 13]);
  await page.settle();
  assert.match(await page.text('#summary'), /^Difficulty/);

  await page.click('#resize');
  await page.set('#add-left', '3');
  await page.set('#add-top', '-2');
  await page.click('#apply-size');
  assert.equal(await page.text('#size'), '67 × 14');
  assert.deepEqual((await levelIn(page)).wires, [{from: {x: 11, y: 11}, to: {x: 43, y: 11}}]);
  await page.press('e');
  await page.drag([11, 11]);
  assert.deepEqual((await levelIn(page)).wires, []);
  await page.click('#entities button', 'start');
  await page.drag([50, 11], [52, 11]);
  assert.deepEqual(
    (await levelIn(page)).entities.filter(({symbol}) => symbol === '@').map(({x}) => x),
    [52]
  );
});

pageTest('hovering on a move names its rule and cost, and a soft-lock is shown', async page => {
  await page.openChoice('platformer');
  await page.press('r');
  await page.drag([20, 14], [22, 15], 'right');
  await page.settle();
  const {curve, cost} = await page.run(({state}) => state.view.route.find(move => move.rule === 'jump'));
  await page.hover([curve[4] / 16 - 0.5, curve[5] / 16 - 0.5]);
  assert.match(await page.text('#tip'), new RegExp(`^jump\ncost ${cost.toFixed(2)}`));

  await page.openChoice('platformer');
  await page.drag([0, 8], [20, 13]);
  await page.drag([23, 8], [63, 13]);
  for (const [thing, column] of [
    ['start', 2],
    ['exit', 60],
  ]) {
    await page.click('#entities button', thing);
    await page.drag([column, 7]);
  }
  await page.settle();
  assert.match(await page.text('#summary'), /1 soft-lock/);
  const {entry} = await page.run(({state}) => state.view.soft_locks[0]);
  await page.hover([entry.x, entry.y]);
  assert.match(await page.text('#tip'), /^Soft-lock/);
});

async function typeOver(page, old, text) {
  await page.run((_, sought) => {
    const editor = document.querySelector('.CodeMirror').CodeMirror;
    const at = editor.getValue().indexOf(sought);
    editor.focus();
    editor.setSelection(editor.posFromIndex(at), editor.posFromIndex(at + sought.length));
  }, old);
  await page.send('Input.insertText', {text});
}

pageTest('a rule is broken, shown at its line as text, and mended', async page => {
  await page.click('#rules-tab');
  await typeOver(page, 'jump_distance: 4 ', 'jump_distance: 1 ');
  await page.waitFor(({state}) => !state.view.completable);
  await typeOver(page, 'jump_distance: 1 ', 'jump_distance: 4 ');
  await page.waitFor(({state}) => state.view.completable);

  await page.set('#rule-file', '(built-in)/rules/platformer/moves.yaml');
  await typeOver(page, 'kind: walk', 'kind: "<img src=x>"');
  await page.waitFor(() => document.querySelector('.fault-note'));
  assert.match(await page.text('.fault-note'), /<img src=x>/);
  assert.match(await page.text('#rule-status'), /^rules\/platformer\/moves.yaml:11:/);
  assert.match(
    await page.run(() => document.querySelector('.faulty-line').parentElement.innerText),
    /^11\s+kind: "<img/
  );
  assert.equal(await page.count('#rules img'), 0);
  await page.reload();
  await page.click('#rules-tab');
  await page.waitFor(() => document.querySelector('#rule-status.fault'));

  await page.click('#rule-status');
  await typeOver(page, 'kind: "<img src=x>"', 'kind: walk\n    cost: 1');
  await page.waitFor(({state}) => state.view.difficulty > 12);
  assert.equal(await page.count('.fault-note, .faulty-line, #rule-status.fault'), 0);
});

pageTest('unsaved work survives a reload, another level, and a stopped server', async (page, server) => {
  await page.openChoice('prince: keep');
  await page.set('#count', '1');
  await page.click('#enhance');
  await page.settle();
  await page.drag([0, 0], [3, 0]);
  const work = await page.run(({state}) => state.doc.work);
  await page.reload();
  assert.deepEqual(await page.run(({state}) => state.doc.work), work);
  await page.openChoice('meadow');
  await page.click('#open');
  await page.click('#drafts button', 'keep.sketch');
  await page.waitFor(({state}) => state.doc.name === 'keep.sketch' && state.view);
  assert.deepEqual(page.errors, []);

  await server.stop();
  await page.drag([0, 0], [3, 0], 'right');
  await page.waitFor(() => !document.querySelector('#offline').hidden);
  const painted = await levelIn(page);
  const again = await startServer([], server.port);
  await page.waitFor(({state}) => state.viewed === state.level && state.view);
  assert.ok(page.errors.splice(0).every(error => /ERR_CONNECTION/.test(error)));
  await page.reload();
  assert.deepEqual(await levelIn(page), painted);
  await again.stop();
});

pageTest('two tabs each keep their own work', async (page, server) => {
  await page.drag([10, 1], [14, 1]);
  const other = await browser.open(server.address, page);
  await other.drag([20, 2], [24, 2]);
  await page.send('Page.bringToFront');
  await page.drag([30, 1]);
  const levels = [await levelIn(page), await levelIn(other)];
  assert.notDeepEqual(levels[0], levels[1]);
  for (const tab of [page, other]) await tab.reload();
  assert.deepEqual([await levelIn(page), await levelIn(other)], levels);
});

pageTest(
  'a map is saved into its file, unless that has changed',
  async (page, _, [map, , game]) => {
    await page.set('#target', '+10');
    await page.click('#enhance');
    await page.settle();
    await page.press('Control+s');
    await page.waitFor(({state}) => !state.doc.unsaved);
    assert.equal(difficultyOf(map, '--game', game), await page.run(({state}) => state.view.difficulty));
    assert.match(readFileSync(map, 'utf8'), /cave\.tsx/);

    copyFileSync(example('tutorial/cave.tmx'), map);
    await page.click('#save');
    await page.waitFor(() => /has changed on disk/.test(document.querySelector('#toasts').innerText));
    assert.deepEqual(readFileSync(map), readFileSync(example('tutorial/cave.tmx')));
  },
  () => {
    const folder = scratch();
    cpSync(example('tutorial'), folder, {recursive: true});
    return [join(folder, 'cave.tmx'), '--game', join(folder, 'cave.yaml')];
  }
);

pageTest(
  'new rules show in a map at once, and Save writes only what was painted',
  async (page, _, [map]) => {
    const old = readFileSync(map, 'utf8');
    await page.drag([3, 1]);
    const painted = (await levelIn(page)).rows[1];
    await page.click('#rules-tab');
    await page.run(() => {
      const editor = document.querySelector('.CodeMirror').CodeMirror;
      editor.setValue(`${editor.getValue()}    - {layer: Ground, is: solid}\n`);
    });
    await page.waitFor(({state}) => state.doc.typed === null && state.level.rows.some(row => row.includes('####')));
    assert.equal((await levelIn(page)).rows[1], painted);
    await page.run(({undo}) => undo());
    assert.notEqual((await levelIn(page)).rows[1], painted);
    await page.click('#save');
    await page.waitFor(({state}) => !state.doc.unsaved);
    assert.equal(readFileSync(map, 'utf8'), old);
  },
  () => {
    const folder = scratch();
    cpSync(example('../tests/cases/writing/save-after-new-rules'), folder, {recursive: true});
    return [join(folder, 'tiny.tmx'), '--game', join(folder, 'tiny.yaml')];
  }
);

pageTest('a draft of version 1 opens whole, with the spikes that its coin hid', async page => {
  const draft = JSON.parse(readFileSync(example('../tests/released/v1/draft.json'), 'utf8'));
  await page.run(async (_, stored) => (await import('/documents.js')).resume(stored), draft);
  await page.settle();
  const {rows, items} = await levelIn(page);
  assert.deepEqual([rows, items], [['.o......', '...^^...', '########'], [{symbol: 'o', x: 3, y: 1}]]);
  assert.match(await page.text('#toasts'), /differs in 1 cell /);
});

const FIXTURES = ['mover 4,5 8,5 8,2 width 2 seconds 3', 'teleporter 2,3:2,4 13,1 by-choice', 'slope 1,5 left'];
const RIDE = [
  '.............o......',
  '....................',
  '............###.....',
  '.................###',
  '@................#oE',
  '###..............###',
];

pageTest(
  'fixtures and wires from keys outlast a stroke, a resize and a reload, and ways are vouched for',
  async (page, _, [file]) => {
    const adviceHas = text =>
      page.waitFor((__, sought) => document.querySelector('#advice').innerText.includes(sought), text);
    await page.drag([1, 1]);
    await page.press('u');
    await page.drag([0, 4], [18, 4]);
    await adviceHas('rests on 1 vouched way: from 0,4 to 18,4');
    await page.drag([18, 4], [18, 4], 'right');
    await page.waitFor(({state}) => state.view && !state.view.completable);
    await page.press('Control+z');
    await page.click('#resize');
    await page.set('#add-left', '1');
    await page.click('#apply-size');
    await page.settle();
    await page.reload();
    await page.click('#save');
    await page.waitFor(({state}) => !state.doc.unsaved);
    const saved = readFileSync(file, 'utf8').split('\n');
    for (const line of [
      'mover 5,5 9,5 9,2 width 2 seconds 3',
      'teleporter 3,3:3,4 14,1 by-choice',
      'slope 2,5 left',
      'vouch 1,4 19,4',
      'wire 14,0 16,0',
    ])
      assert.ok(saved.includes(line), `${line} in\n${saved.join('\n')}`);
  },
  () => [sketchOf([RIDE[0].replace('o..', 'k.D'), ...RIDE.slice(1)], [...FIXTURES, 'wire 13,0 15,0'])]
);

pageTest(
  'a remedy, or a bonus that is out of reach, follows the verdict',
  async page => {
    const adviceHas = text =>
      page.waitFor((_, sought) => document.querySelector('#advice').innerText.includes(sought), text);
    await adviceHas('An air jump would reach the exit');
    await page.drag([3, 1], [6, 1]);
    await adviceHas('Out of reach: the bonus at 1,3');
  },
  () => [sketchOf(['@.........E', '###.......#', '###........', '#o#........', '###........'])]
);

pageTest('files are opened from the browser, and their names stay text', async page => {
  await page.click('#open');
  await page.chooseFiles('#open-files', [example('tutorial/cave.tmx')]);
  await page.waitFor(() => /cave\.tsx is missing/.test(document.querySelector('#open-fault').innerText));
  await page.chooseFiles(
    '#open-files',
    ['tmx', 'tsx', 'yaml'].map(extension => example(`tutorial/cave.${extension}`))
  );
  await page.waitFor(({state}) => state.game.name === 'cave' && state.view && state.view.completable);

  const odd = join(scratch(), '<img src=x onerror=alert(1)> é.txt');
  writeFileSync(odd, `\ufeff${readFileSync(example('meadow.txt'), 'utf8').replace(/\n/g, '\r\n')}`, 'utf16le');
  await page.chooseFiles('#open-files', [odd]);
  await page.waitFor(({state}) => state.game.name === 'mario');
  assert.equal(await page.text('#name'), '<img src=x onerror=alert(1)> é.txt');
  assert.equal(readFileSync(await exported(page, 'text'), 'utf8'), readFileSync(odd, 'utf16le').slice(1));
});

pageTest('every example opens with its analysis', async (page, server) => {
  for (const name of (await server.post('start')).examples) {
    await page.openChoice(name.replace(/\.\w+$/, '').replace('/', ': '));
    assert.match(await page.text('#summary'), /^(Difficulty|Cannot be finished|The level has no start)/, name);
  }
});
