// Play and rules agree.
import assert from 'node:assert/strict';
import {after, before, test} from 'node:test';
import {Match} from '../../src/studio/page/match.js';
import {figureAt} from '../../src/studio/page/physics.js';
import {PLATFORMER, gameWith, levelOf, randomLevel, stageOf, withPlayer} from './levels.js';
import {canMake} from './search.js';
import {startServer} from './server.js';

const LEVELS_EACH = Number(process.env.LEVELWRIGHT_RANDOM_LEVELS || 4);

let server;
before(async () => (server = await startServer()));
after(() => server.stop());

/** Counts the moves of each rule. */
async function expectEveryMove(level, game, counts) {
  const stage = await stageOf(server, level, game);
  stage.locks.isOpen = () => true;
  const {moves} = await server.post('moves', {level, game});
  const missed = moves
    .filter(move => !canMake(move, figureAt(move.from, stage, move.headings && move.headings[0]), stage))
    .map(({rule, from, to}) => `${rule} from ${from.x},${from.y} to ${to.x},${to.y}`);
  assert.equal(missed.length, 0, `${missed.join('\n')}\nin\n${level.rows.join('\n')}`);
  for (const rule of moves.flatMap(move => [...new Set(move.rule.split(', '))]))
    counts.set(rule, (counts.get(rule) || 0) + 1);
  return moves.length;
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

const WALLS = [['#', 3, 1, 9]];
const RUNNER = 'auto_run: true, wall_jump: true, min_jump_height: 1';
const HAT = `moves:
  - {name: hat, kind: jump, flight: {from: air, phases: [{across: 2, speed: 2}, {jump: 1.5}]}}
  - {name: leap, kind: jump, flight: {from: ground, phases: [{jump: 1, speed: 2, push: 2}, {sink: 0.7, length: 2}]}}`;

const FLAP = `collision: {deadly_inset: 0.2}
moves:
  - {name: flap, kind: jump, flight: {from: air, spent_by_jump: true, refilled_by: solid, phases: [{jump: 2}]}}`;

// Each has the flights that it must be seen to make, and what its levels need for that.
for (const [name, game, flights, more] of [
  ['air jumps', withPlayer('air_jumps: 2, air_jump_height: 2'), ['air jump']],
  ['a dash', withPlayer('dash: {distance: 4}'), ['dash']],
  [
    'a dash in 8 directions',
    withPlayer('dash: {distance: 3, directions: 8}'),
    ['dash', 'dash up', 'dash up and across'],
  ],
  ['a jump from wall to wall', withPlayer('wall_jump: {height: 3, same_wall: false}'), ['wall jump'], WALLS],
  ['a jump up one wall', withPlayer('wall_jump: {height: 2.5, same_wall: true, push: 0.5}'), ['wall jump'], WALLS],
  ['a wall slide', withPlayer('wall_slide: true, safe_fall: 4'), ['wall slide'], WALLS],
  ['a jump cut short', withPlayer('min_jump_height: 1'), ['short hop'], [['^', 12, 3, 1]]],
  ['a run-up', withPlayer('run_up: {length: 2, distance: 7}'), ['running jump']],
  [
    'a run-up and an air jump',
    withPlayer('run_up: {length: 3, distance: 7}, air_jumps: 1'),
    ['running jump', 'air jump'],
  ],
  ['a charge that walls give back', gameWith(FLAP), ['flap'], WALLS],
  ['a crouch', withPlayer('height: 1.6, crouch_height: 0.8'), ['walk'], [['#', 8, 5, 1]]],
  ['a glide', withPlayer('glide: true'), ['glide']],
  [
    'a bounce',
    withPlayer('bounce: {off: enemy or flyer, height: 4}'),
    ['bounce'],
    [
      ['e', 2, 1, 1],
      ['f', 4, 1, 1],
    ],
  ],
  ['flights of its own', gameWith(HAT), ['hat', 'leap']],
  ['no way to stop', withPlayer(RUNNER), ['wall jump'], WALLS],
  [
    'an air jump, a dash and a wall jump',
    withPlayer('air_jumps: 1, dash: {distance: 3}, wall_jump: true'),
    ['air jump', 'dash', 'wall jump'],
    WALLS,
  ],
]) {
  test(`and with ${name}`, async context => {
    const counts = new Map();
    let total = 0;
    for (let seed = 1; seed <= LEVELS_EACH / 2; ++seed)
      total += await expectEveryMove(randomLevel(2000 + seed, more, 14, 12), game, counts);
    for (const flight of flights) assert.ok(counts.get(flight) > 0, flight);
    context.diagnostic(`${total} moves; ${flights.map(flight => `${counts.get(flight)} with ${flight}`).join(', ')}`);
  });
}

for (const [name, numbers, rows] of [
  ['a runner who kicks off a wall a tick late', RUNNER, ['@.....E', '.......', '..#.#..', '..###..']],
  [
    'a wall jump that comes near a ceiling, over a platform',
    'wall_jump: {height: 2.5, same_wall: true, push: 0.5}',
    ['E...#', '.....', '.---.', '..#..', '...@.', '#####'],
  ],
]) {
  test(`and for ${name}`, () => expectEveryMove(levelOf(rows), withPlayer(numbers), new Map()));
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
    const stage = await stageOf(server, level);
    const from = stage.view.start;
    assert.equal(canMake({from, to}, figureAt(from, stage), stage), false);
  }
});

async function played(rows, keys, wires = [], game = PLATFORMER) {
  const match = new Match(await stageOf(server, levelOf(rows, {wires}), game), 1);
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
  assert.deepEqual([match.isWon, match.stage.locks.coins], [true, 1]);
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
  const waiting = new Match(await stageOf(server, levelOf(['@vE', '###']), game), 1);
  for (let tick = 0; waiting.deaths.length === 0 && tick < 300; ++tick) waiting.advance([{right: tick < 4}]);
  assert.equal(waiting.stage.tick, 100);
});

/** `script` has pairs of a number of ticks and the keys for them, or a function of the match that gives those. */
async function performed(rows, script, game = PLATFORMER, more = {}) {
  const match = new Match(await stageOf(server, levelOf(rows, more), game), 1);
  for (const [ticks, keys] of script) {
    for (let tick = 0; tick < ticks && !match.isWon && match.deaths.length === 0; ++tick)
      match.advance([typeof keys === 'function' ? keys(match.players[0].figure, match) : keys]);
  }
  return match;
}

const wins = async (...given) => (await performed(...given)).isWon;
const RIGHT = {right: true};
const RUN = [[200, RIGHT]];
const fixtures = own => ({fixtures: {movers: [], teleporters: [], vouched: [], slopes: [], ...own}});
const cell = (x, y) => ({x, y});

/** The most rows that the feet gain. */
async function heightReached(rows, keysAt, game) {
  let top = Infinity;
  const watch = (figure, match) => {
    top = Math.min(top, figure.feet);
    return keysAt(match.stage.tick, figure);
  };
  const {stage} = await performed(rows, [[300, watch]], game);
  return Math.floor((stage.view.start.y * 16 + 15 - top) / 16);
}

test('charges run out in the air, and come back on landing', async () => {
  const room = [...Array(14).fill('...'), '@#E', '###'];
  const tapping = tick => ({jump: tick % 12 === 0});
  assert.equal(await heightReached(room, tapping, withPlayer('air_jumps: 2')), 9);
  assert.equal(await heightReached(room, () => ({jump: true}), withPlayer('air_jumps: 2')), 3);
  const dashes = [[200, (figure, match) => ({right: true, move: match.stage.tick % 2 && figure.x > 16 ? 1 : 0})]];
  const dasher = withPlayer('dash: {distance: 3}');
  assert.equal(await wins(['@...........E', '#..##..##..##'], dashes, dasher), true);
  assert.equal(await wins(['@...........E', '#...........#'], dashes, dasher), false);
});

test('a wall jump needs a wall that will do, which the outside of the level is not', async () => {
  const climbing = (tick, figure) => ({
    left: true,
    jump: figure.stance === 'ground' || (figure.fall >= 0 && tick % 2 === 0),
  });
  const heightBeside = (wall, rule) =>
    heightReached(
      [...Array(12).fill(`${wall}......`), `${wall}@....E`, `${wall}######`],
      climbing,
      gameWith(`tiles: {ice: {symbols: I}}\nclasses: {wall: solid or ice}\nplayer: {wall_jump: {${rule}}}`)
    );
  assert.ok((await heightBeside('#', 'same_wall: true, push: 0.5')) > 10);
  assert.equal(await heightBeside('', 'same_wall: true, push: 0.5'), 3);
  assert.ok((await heightBeside('#', 'same_wall: false, push: 0.5')) <= 6);
  assert.ok((await heightBeside('#', 'same_wall: true, push: 0.5, walls: solid')) > 10);
  assert.equal(await heightBeside('I', 'same_wall: true, push: 0.5, walls: solid'), 3);
});

test('a power-up gives its move once it is taken', async () => {
  const game = gameWith('power_ups: [{item: coin, player: {air_jumps: 1}}]');
  const tapping = tick => ({left: true, jump: tick % 12 === 11});
  const room = first => [...Array(9).fill('....'), `${first}@#E`, '####'];
  assert.equal(await heightReached(room('.'), tapping, game), 3);
  assert.equal(await heightReached(room('o'), tapping, game), 6);
});

test('a player crouches under a low ceiling, and walks up a slope', async () => {
  const tunnel = ['..##..', '@....E', '######'];
  const tall = withPlayer('height: 1.6, crouch_height: 0.8');
  assert.equal(await wins(tunnel, RUN, tall), false);
  assert.equal(await wins(tunnel, [[14, {right: true, down: true}], ...RUN], tall), true);
  const hill = ['.....', '....E', '@.###', '#####'];
  assert.equal(await wins(hill, RUN), false);
  assert.equal(await wins(hill, RUN, PLATFORMER, fixtures({slopes: [{x: 2, y: 2, rise: 1}]})), true);
  assert.equal(await wins(hill, RUN, PLATFORMER, fixtures({slopes: [{x: 2, y: 2, rise: -1}]})), false);
  assert.equal(await wins(hill, RUN, gameWith('collision: {slopes: solid}')), true);
});

test('movers carry the player across and up, and one that goes once waits', async () => {
  const moving = (path, course) => fixtures({movers: [{path, width: 2, course, seconds: 3}]});
  const gap = ['@..........E', '#..........#'];
  const ferry = course => moving([cell(1, 1), cell(9, 1)], course);
  assert.equal(await wins(gap, [[10, RIGHT], [88, {}], ...RUN], PLATFORMER, ferry('to_and_fro')), true);
  assert.equal(await wins(gap, [[100, {}], ...RUN], PLATFORMER, ferry('to_and_fro')), false);
  assert.equal(await wins(gap, [[100, {}], [10, RIGHT], [200, {}], ...RUN], PLATFORMER, ferry('once')), true);
  const shaft = ['...E', ...Array(7).fill('...#'), '.@.#', '####'];
  const lift = moving([cell(1, 9), cell(1, 1)], 'to_and_fro');
  assert.equal(await wins(shaft, RUN, PLATFORMER, lift), true);
  const {figure} = (await performed(shaft, [[200, {}]], PLATFORMER, lift)).players[0];
  assert.deepEqual([figure.feet, figure.stance], [8 * 16 + 15, 'ground']);
});

test('teleporters work at a touch or by choice, as do vouched ways, and sides wrap', async () => {
  const rows = ['..#...', '@.#..E', '######'];
  const from = (x, to, byChoice = false) => ({
    entrance: {x, y: 1, width: 1, height: 1},
    arrival: cell(to, 1),
    by_choice: byChoice,
  });
  assert.equal(await wins(rows, RUN, PLATFORMER, fixtures({teleporters: [from(1, 3), from(3, 1)]})), true);
  for (const more of [{teleporters: [from(1, 3, true)]}, {vouched: [{from: cell(1, 0), to: cell(3, 0)}]}]) {
    assert.equal(await wins(rows, RUN, PLATFORMER, fixtures(more)), false);
    assert.equal(await wins(rows, [...RUN, [1, {use: true}], ...RUN], PLATFORMER, fixtures(more)), true);
  }
  assert.equal(await wins(rows, [[50, {left: true}]]), false);
  assert.equal(await wins(rows, [[50, {left: true}]], gameWith('outside: {left: wrap, right: wrap}')), true);
  assert.equal(await wins(['E.', '#.', '@.', '..'], [[50, {}]]), false);
  assert.equal(await wins(['E.', '#.', '@.', '..'], [[50, {}]], gameWith('outside: {top: wrap, bottom: wrap}')), true);
});

test('shut doors and some entities are stood on', async () => {
  assert.equal(await wins(['@...E', '#DDD#'], RUN), true);
  assert.equal(await wins(['@k..E', '#DDD#'], RUN), false);
  const game = gameWith('entities: {crate: {symbols: c}}\nplayer: {stands_on: crate or flyer}');
  assert.equal(await wins(['@...E', '#ccc#'], RUN, game), true);
  const {figure} = (await performed(['@...E', '....#', '.....', 'f....', '.....', '.....'], [[15, {}]], game))
    .players[0];
  assert.ok(figure.rides && !figure.dead);
});

test('a loose floor goes once it is left, and a breakable tile once it is struck', async () => {
  const tiles = 'tiles: {brick: {symbols: B}}\nclasses: {wall: solid or brick}\n';
  const loose = gameWith(`${tiles}locks: {loose_floors: brick}`);
  assert.equal(await wins(['@....E', '#BBB##'], [[12, RIGHT], [100, {}], ...RUN], loose), true);
  assert.equal(
    (
      await performed(
        ['@.....E', '#BBB###'],
        [
          [28, RIGHT],
          [100, {left: true}],
        ],
        loose
      )
    ).deaths.length,
    1
  );
  const breakable = gameWith(`${tiles}locks: {breakable: brick}`);
  assert.equal(await wins(['@.B.E', '#####'], RUN, breakable), false);
  assert.equal(await wins(['@.B.E', '#####'], [...RUN, [1, {use: true}], ...RUN], breakable), true);
  assert.equal(
    await wins(
      ['@.', 'B#', 'E#', '##'],
      [
        [1, {use: true, down: true}],
        [30, {}],
      ],
      breakable
    ),
    true
  );
  const struck = await performed(['B.', '..', '..', '@.', '#E'], [[1, {use: true}]], breakable);
  assert.equal(struck.stage.at(0, 0).solid, undefined);
});

test('a key may be used up, or be wired to its one door', async () => {
  const usedUp = gameWith('locks: {keys: {key: key, opens: door, used_up: true}}');
  assert.equal(await wins(['@kD.D.E', '#######'], RUN), true);
  assert.equal(await wins(['@kD.D.E', '#######'], RUN, usedUp), false);
  assert.equal(await wins(['@kDkD.E', '#######'], RUN, usedUp), true);
  const wired = {wires: [{from: cell(1, 0), to: cell(2, 0)}]};
  assert.equal(await wins(['@kD.E', '#####'], RUN, PLATFORMER, wired), true);
  assert.equal(await wins(['@kD.D.E', '#######'], RUN, PLATFORMER, wired), false);
  assert.equal(
    await wins(['k.D..', '@kD.E', '#####'], RUN, PLATFORMER, {wires: [{from: cell(0, 0), to: cell(2, 1)}]}),
    false
  );
});

test('things work counters, and the exit waits for its goal', async () => {
  const toll = gameWith(`tiles: {toll: {symbols: T}}
locks:
  counters: {gems: {}}
  things: {gem: {at: coin, when: touched, gives: gems}, toll: {at: toll, when: passed, takes: {gems: 2}}}`);
  assert.equal(await wins(['@o.T.E', '######'], RUN, toll), false);
  assert.equal(await wins(['@ooT.E', '######'], RUN, toll), true);
  assert.equal(await wins(['@ooT.T.E', '########'], RUN, toll), false);
  assert.equal(await wins(['o@o.E', '#####'], RUN, gameWith('goal: {collect: coin}')), false);
  assert.equal(await wins(['@oo.E', '#####'], RUN, gameWith('goal: {collect: coin}')), true);
  assert.equal(await wins(['o@o.E', '#####'], RUN, gameWith('goal: {collect: coin, count: 1}')), true);
  assert.equal(await wins(['o@o.E', '#####'], RUN, gameWith('goal: {collect: coin, count: 2}')), false);
});

test('any exit counts, and a fast fall misses neither it nor an item', async () => {
  for (const keys of [RIGHT, {left: true}]) assert.equal(await wins(['E.@.E', '#####'], [[50, keys]]), true);
  const match = await performed(['@', ...Array(90).fill('o'), 'E', '.', '.', '.'], [[200, {}]]);
  assert.deepEqual([match.isWon, match.stage.locks.coins], [true, 90]);
});

test('a bounce uses its enemy up', async () => {
  const match = await performed(
    ['...E', '....', '#@##', '#.##', '#e##', '####'],
    [[25, {}]],
    withPlayer('bounce: {off: enemy, height: 4}')
  );
  assert.deepEqual([match.stage.enemies[0].isDead, match.deaths, match.players[0].figure.top], [true, [], -1]);
});
