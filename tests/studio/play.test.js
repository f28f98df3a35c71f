// Playing in the page. The test holds the clock, so that keys land on the ticks that they were planned for.
import assert from 'node:assert/strict';
import {readFileSync, renameSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {after, before, test} from 'node:test';
import {positionOf} from '../../src/studio/page/body.js';
import {isAtLadder} from '../../src/studio/page/physics.js';
import {Match} from '../../src/studio/page/match.js';
import {Stage} from '../../src/studio/page/stage.js';
import {Browser} from './browser.js';
import {keysTo, search} from './search.js';
import {levelwright, startServer} from './server.js';

const CODES = [
  {left: 'KeyA', right: 'KeyD', up: 'KeyW', down: 'KeyS', jump: 'Space'},
  {left: 'ArrowLeft', right: 'ArrowRight', up: 'ArrowUp', down: 'ArrowDown', jump: 'Enter'},
];

let browser, server;
before(async () => ([browser, server] = [new Browser(), await startServer()]));
after(() => Promise.all([browser.close(), server.stop()]));

async function startPlaying(page, button) {
  await page.run(() => {
    let due = [];
    let now = 1000;
    window.requestAnimationFrame = callback => due.push(callback);
    window.advanceClock = milliseconds => {
      now += milliseconds;
      const callbacks = due;
      due = [];
      for (const callback of callbacks) callback(now);
    };
  });
  await page.click(button);
  await page.waitFor(({state}) => state.playing);
  // Half a tick ahead, so that rounding neither loses nor adds one.
  await page.run(() => [0, 15].forEach(window.advanceClock));
}

/** `script` has each player's keys for each tick. They go in as the browser's own key events. */
async function perform(page, script) {
  let held = [];
  for (const tick of [...script, []]) {
    const wanted = tick.flatMap((keys, player) => Object.keys(keys).map(name => CODES[player][name]));
    for (const [type, codes, others] of [
      ['keyUp', held, wanted],
      ['keyDown', wanted, held],
    ]) {
      for (const code of codes.filter(own => !others.includes(own)))
        await page.send('Input.dispatchKeyEvent', {type, code, key: code});
    }
    held = wanted;
    await page.send('Runtime.evaluate', {expression: 'advanceClock(30)'});
  }
}

/** The quickest keys from where a player is to a goal, clear of the enemies. */
function plan(match, player, isGoal) {
  const {stage} = match;
  const judge = node => {
    const isUpAJump = node.keys.up && node.parent.figure.stance === 'ground' && !isAtLadder(node.parent.figure, stage);
    return isUpAJump || stage.enemyMet(node.figure, node.tick) ? null : isGoal(node.figure) || node.tick - stage.tick;
  };
  const found = search({figure: match.players[player].figure, tick: stage.tick}, stage, judge, 1.5);
  return found && keysTo(found);
}

test("two players finish a co-op split, each by opening the other's gate", async () => {
  const page = await browser.open(server.address);
  await page.openChoice('platformer: two-ways');
  await page.click('#coop');
  await page.set('#easy', '5');
  await page.set('#hard', '12');
  await page.set('#count', '1');
  await page.click('#enhance');
  await page.settle();
  assert.match(await page.text('#outcome'), /^Easy route: .* Hard route: /);
  const {level, game, view} = await page.run(({state}) => state);
  assert.equal(level.wires.length, 2);
  assert.ok(view.hazards.length > 0);

  const match = new Match(new Stage(level, game, view), 2);
  const script = [];
  const together = goals => {
    const planAll = () => goals.map((isGoal, player) => (isGoal ? plan(match, player, isGoal) : []));
    let plans = planAll();
    // The search never waits for an enemy to turn, so the players do.
    for (let waits = 0; plans.includes(null); ++waits) {
      assert.ok(waits < 6, 'no way was found');
      for (let tick = 0; tick < 25; ++tick) match.advance(script[script.push([{}, {}]) - 1]);
      plans = planAll();
    }
    for (let tick = 0; tick < Math.max(...plans.map(keys => keys.length)); ++tick) {
      script.push(plans.map(keys => keys[tick] || {}));
      match.advance(script[script.length - 1]);
    }
  };
  const [easySwitch, hardSwitch] = level.wires.map(({from}) => figure => {
    const {x, y} = positionOf(figure, game.physics);
    return figure.stance === 'ground' && x === from.x && y === from.y;
  });
  together([easySwitch, null]);
  together([null, hardSwitch]);
  assert.ok(level.wires.every(({to}) => !match.stage.at(to.x, to.y).solid));
  together([0, 1].map(() => figure => match.stage.isAtOpenExit(figure)));
  assert.ok(match.isWon);

  await startPlaying(page, '#play-two');
  await perform(page, script);
  assert.equal(await page.text('#result-text'), `Both finished in ${(script.length * 0.03).toFixed(1)} s`);
  assert.match(await page.text('#score'), /0 deaths/);
  assert.deepEqual(page.errors, []);
});

test('plays are exported as results that calibrate reads', async () => {
  const page = await browser.open(server.address);
  await page.openChoice('platformer');
  await page.click('#entities button', 'exit');
  await page.drag([12, 13]);
  const sketches = [];
  for (const column of [0, 8, 6]) {
    await page.click('#tiles button', 'spikes');
    await page.drag([column, 13]);
    await startPlaying(page, '#play');
    await perform(page, Array(column === 0 ? 70 : 40).fill([{right: true}]));
    await page.press('Escape');
    await page.click('#export');
    sketches.push(await page.download('#download'));
  }
  await page.reload();
  await page.click('#plays-tab');
  const results = await page.download('#download-csv');
  const rows = readFileSync(results, 'utf8')
    .trim()
    .split('\n')
    .map(row => row.split(','));
  assert.deepEqual(
    rows.map(row => row.slice(1).join()),
    ['attempts,deaths,x,y', '1,0,,', '1,0,,', ',1,7,13', '1,0,,', ',1,5,13']
  );
  [1, 2, 4].forEach((row, at) => renameSync(sketches[at], join(dirname(results), rows[row][0])));
  const {status, stdout} = levelwright('calibrate', results, '--json');
  assert.equal(status, 0);
  assert.deepEqual(
    JSON.parse(stdout).levels.map(level => level.death_rate),
    [0, 1, 1]
  );
  assert.deepEqual(page.errors, []);
});

test('a game with an engine of its own shows its route, and offers the export', async () => {
  const page = await browser.open(server.address);
  await page.openChoice('prince: cell');
  const {route, length} = await page.run(({state}) => state.view);
  await startPlaying(page, '#play');
  assert.equal(await page.text('#score'), route[0].rule);
  await page.run((_, frames) => Array(frames).fill(100).forEach(window.advanceClock), Math.ceil(10 * length) + 1);
  await page.click('#result-export');
  await page.set('#format', 'prince-dat');
  assert.equal(levelwright('check', await page.download('#download')).status, 0);
  assert.deepEqual(page.errors, []);
});
