// Play and rules agree.
import assert from 'node:assert/strict';
import {after, before, test} from 'node:test';
import {Match} from '../../src/studio/page/match.js';
import {figureAt} from '../../src/studio/page/physics.js';
import {Stage} from '../../src/studio/page/stage.js';
import {canMake} from './search.js';
import {startServer} from './server.js';

const PLATFORMER = {name: 'platformer', files: {}};
const LEVELS_EACH = Number(process.env.LEVELWRIGHT_RANDOM_LEVELS || 4);

let server;
before(async () => (server = await startServer()));
after(() => server.stop());

function withPlayer(numbers) {
  return {name: 'mine.yaml', files: {'mine.yaml': `version: 1\nextends: platformer\nplayer: {${numbers}}\n`}};
}

function levelOf(rows, wires = []) {
  const entities = rows.flatMap((row, y) =>
    [...row].flatMap((symbol, x) => ('@Eebf'.includes(symbol) ? [{symbol, x, y}] : []))
  );
  return {rows: rows.map(row => row.replace(/[@Eebf]/g, '.')), entities, wires, marks: [], flags: []};
}

/** Ledges, blocks, ladders, springs and spikes, with no thought for sense. */
function randomLevel(seed) {
  let state = seed * 7919;
  const below = count => Math.floor(((state = (state * 48271) % 0x7fffffff) / 0x7fffffff) * count);
  const grid = Array.from({length: 16}, () => Array(20).fill('.'));
  for (const [symbol, count, across, down] of [
    ['#', 9, 5, 2],
    ['#', 2, 1, 5],
    ['-', 4, 4, 1],
    ['H', 3, 1, 6],
    ['S', 2, 1, 1],
    ['^', 3, 2, 1],
  ]) {
    for (let made = 0; made < count; ++made) {
      const [x, y, width, height] = [below(20), 2 + below(14), 1 + below(across), 1 + below(down)];
      for (const row of grid.slice(y, y + height)) row.fill(symbol, x, x + width);
    }
  }
  grid[0][below(8)] = '@';
  grid[1 + below(14)][18] = 'E';
  return levelOf(grid.map(row => row.join('')));
}

async function stageOf(level, game = PLATFORMER) {
  return new Stage(level, await server.post('game', {game}), await server.post('view', {level, game}));
}

/** Counts the moves of each rule. */
async function expectEveryMove(level, game, counts) {
  const stage = await stageOf(level, game);
  stage.isOpen = () => true;
  const {moves} = await server.post('moves', {level, game});
  const missed = moves
    .filter(move => !canMake(move, figureAt(move.from, stage), stage))
    .map(({rule, from, to}) => `${rule} from ${from.x},${from.y} to ${to.x},${to.y}`);
  assert.equal(missed.length, 0, `${missed.join('\n')}\nin\n${level.rows.join('\n')}`);
  for (const {rule} of moves) counts.set(rule, (counts.get(rule) || 0) + 1);
}

test('every normal move of the general platformer can be made', async context => {
  const counts = new Map();
  for (const example of ['platformer/hilltop.sketch', 'platformer/two-ways.sketch'])
    await expectEveryMove((await server.post('open', {example})).level, PLATFORMER, counts);
  for (let seed = 1; seed <= 3 * LEVELS_EACH; ++seed) await expectEveryMove(randomLevel(seed), PLATFORMER, counts);
  context.diagnostic(`${[...counts.values()].reduce((sum, count) => sum + count)} moves`);

  const {files} = await server.post('game', {game: PLATFORMER});
  const rules = files['(built-in)/rules/platformer/moves.yaml'].split('\nmerges:')[0].split('- name: ').slice(1);
  const normal = rules.filter(rule => !rule.includes('tier: expert')).map(rule => rule.split('\n')[0]);
  assert.deepEqual([...counts.keys()].sort(), normal.sort());
});

for (const numbers of [
  'height: 1.5, jump_height: 2.5, jump_distance: 6',
  'width: 0.5, jump_height: 3.2, jump_distance: 5.2, spring_height: 8.5',
  'width: 1, height: 1, jump_height: 2, jump_distance: 3, safe_fall: 4',
  'width: 1.5, height: 2, jump_height: 4, jump_distance: 5',
]) {
  test(`and with ${numbers}`, async context => {
    const counts = new Map();
    for (let seed = 1; seed <= LEVELS_EACH; ++seed)
      await expectEveryMove(randomLevel(1000 + seed), withPlayer(numbers), counts);
    assert.ok(counts.get('jump') > 0);
    context.diagnostic(`${[...counts.values()].reduce((sum, count) => sum + count)} moves`);
  });
}

test('a ladder can be let go of where there is no room to jump or step aside', async () => {
  const counts = new Map();
  await expectEveryMove(levelOf(['.^..', '^H^.', '^H^.', '^H^.', '@H.E', '####']), PLATFORMER, counts);
  assert.ok(counts.get('let go of a ladder') > 0);
});

test('what not even an expert can do by the rules cannot be done in play', async () => {
  for (const [rows, to] of [
    [['.........', '.........', '.........', '@.......E', '#.......#'], {x: 8, y: 3}],
    [['...', '..E', '..#', '..#', '..#', '.@#', '###'], {x: 2, y: 1}],
  ]) {
    const level = levelOf(rows);
    assert.equal((await server.post('view', {level, game: PLATFORMER, moves: 'expert'})).completable, false);
    const stage = await stageOf(level);
    const from = stage.view.start;
    assert.equal(canMake({from, to}, figureAt(from, stage), stage), false);
  }
});

async function played(rows, keys, wires = [], game = PLATFORMER) {
  const match = new Match(await stageOf(levelOf(rows, wires), game), 1);
  for (let tick = 0; tick < 200 && !match.isWon && match.deaths.length === 0; ++tick) match.advance([keys]);
  return match;
}

test('gates and doors hold until their switch or key is touched', async () => {
  const right = {right: true};
  const wires = [{from: {x: 1, y: 1}, to: {x: 4, y: 1}}];
  assert.equal((await played(['....G..', '.+@.G.E', '#######'], right, wires)).isWon, false);
  assert.equal((await played(['....G..', '@+..G.E', '#######'], right, wires)).isWon, true);
  assert.equal((await played(['k@.D.E', '######'], right)).isWon, false);
  const match = await played(['@koD.E', '######'], right);
  assert.deepEqual([match.isWon, match.stage.coins], [true, 1]);
});

test('spikes, pits, enemies and long falls kill, where they are', async () => {
  const right = {right: true};
  assert.deepEqual((await played(['@..^.E', '######'], right)).deaths, [{x: 2, y: 0}]);
  assert.equal((await played(['@......E', '#......#'], right)).deaths[0].y, 2);
  assert.equal((await played(['@....e...E', '##########'], right)).deaths.length, 1);
  const drop = ['@.', '..', '..', '..', '.E', '##'];
  assert.deepEqual((await played(drop, {}, [], withPlayer('safe_fall: 3'))).deaths, [{x: 0, y: 4}]);
  assert.deepEqual((await played(drop, {}, [], withPlayer('safe_fall: 4'))).deaths, []);
});

test('an enemy can be jumped on, and a spiny one cannot', async () => {
  assert.equal((await played(['#@#E', '#.##', '#e##', '####'], {})).stage.enemies[0].isDead, true);
  assert.equal((await played(['#@#E', '#.##', '#b##', '####'], {})).deaths.length, 1);
});

test("Ei's generated levels can be played, and its spikes are out every other three seconds", async () => {
  const {level, game} = await server.post('generate', {generator: 'ei', set: {difficulty: '8', width: '60'}});
  await expectEveryMove(level, game, new Map());
  assert.equal((await played(['@.vvv.E', '#######'], {right: true}, [], game)).isWon, true);
  const waiting = new Match(await stageOf(levelOf(['@vE', '###']), game), 1);
  for (let tick = 0; waiting.deaths.length === 0 && tick < 300; ++tick) waiting.advance([{right: tick < 4}]);
  assert.equal(waiting.stage.tick, 100);
});
