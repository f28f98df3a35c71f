// Searches the keys that take the page's player from one place to another.
import {figuresAlong, positionOf} from '../../src/studio/page/body.js';
import {controlsOf} from '../../src/studio/page/controls.js';
import {step} from '../../src/studio/page/physics.js';

const MOST_STATES = 600000;
/** What a row of a path counts for, in pixels across. */
const ROW_RANK = 12;
const STEERINGS = [
  [0, 0],
  [1, 0],
  [0, 7],
  [0, -7],
  [2, 0],
  [1, 7],
  [1, -7],
];
const SIDES = [{}, {left: true}, {right: true}];
/** Objects of one shape are far quicker. */
const inFull = ({left = false, right = false, up = false, down = false, jump = false, move = 0}) => ({
  left,
  right,
  up,
  down,
  jump,
  move,
});
const withEachSide = held => SIDES.flatMap(side => held.map(keys => inFull({...side, ...keys})));
const ALL_KEYS = withEachSide([{}, {jump: true}, {up: true}, {down: true}, {jump: true, down: true}]);
const KEYS_IN_AIR = ALL_KEYS.filter(keys => !keys.jump);
const usualKeys = ({figure}) => (figure.stance === 'air' ? KEYS_IN_AIR : ALL_KEYS);

/** Two lists that share a hash only make the search miss a way. */
function hashOf(numbers) {
  let hash = 0;
  for (const number of numbers) hash = Math.imul(hash ^ (hash >>> 15) ^ number, 0x9e3779b1) + 1;
  return hash >> 2;
}

/** What a body has done since it was last at rest. */
function modeOf({flight, spent, lastWall, trodden}, physics) {
  let mode = lastWall + 1 + 3 * trodden.length;
  for (const charge of spent) mode += 16 * 5 ** physics.flights.findIndex(rule => rule.charge === charge);
  return flight ? hashOf([mode, physics.flights.indexOf(flight.rule), flight.phase, flight.way]) : mode;
}

/** A number for all of a node that its future depends on. */
function nameOf({figure, phase = ''}, physics, grain) {
  const {x, feet, fall, stance, top, flight, keys} = figure;
  let run = 0;
  for (const rule of stance === 'ground' ? physics.flights : [])
    run = Math.max(run, Math.min(rule.run_up, Math.abs(figure.run)));
  return hashOf([
    Math.round(x / grain),
    Math.round(feet / grain),
    Math.round(fall * (grain < 1 ? 20 : 2)),
    stance.length + stance.charCodeAt(0) + 256 * phase.length,
    physics.safe_fall && top,
    Math.round(run),
    physics.auto_run || run > 0 ? figure.facing : 0,
    flight && flight.rule.phases[flight.phase].ticks > 0 ? flight.age : 0,
    modeOf(figure, physics),
    Number(figure.crouches) + (physics.flights.length > 0 ? 2 * keys.jump + 4 * keys.move : 0),
  ]);
}

/**
 * Best first. `judge(node)` gives a node's rank, null to drop it, or true if it is the goal. It may set its `phase`,
 * and its `crowd`: the more nodes one has, the worse they rank. Places within `grain` pixels count as one. Returns the
 * goal's node, or null.
 */
export function search(first, stage, judge, grain, keysFor = usualKeys, mostStates = MOST_STATES) {
  const ranks = [[first]];
  const seen = new Set();
  const crowds = new Map();
  for (let lowest = 0; lowest < ranks.length && seen.size < mostStates;) {
    const parent = (ranks[lowest] || []).pop();
    if (!parent) {
      ++lowest;
      continue;
    }
    for (const keys of keysFor(parent)) {
      const figure = step(parent.figure, keys, stage);
      const node = {
        figure,
        keys,
        parent,
        tick: parent.tick + 1,
        phase: parent.phase,
        along: parent.along,
        waste: parent.waste,
        crowd: null,
      };
      let rank = figure.dead ? null : judge(node);
      if (rank === true) return node;
      const name = rank !== null && nameOf(node, stage.physics, grain);
      if (name === false || seen.has(name)) continue;
      seen.add(name);
      if (node.crowd !== null) rank += crowds.set(node.crowd, (crowds.get(node.crowd) || 0) + 1).get(node.crowd);
      (ranks[Math.floor(rank)] = ranks[Math.floor(rank)] || []).push(node);
      lowest = Math.min(lowest, Math.floor(rank));
    }
  }
  return null;
}

export function keysTo(node) {
  const keys = [];
  for (let at = node; at.parent; at = at.parent)
    keys.unshift(Object.fromEntries(Object.entries(at.keys).filter(([, held]) => held)));
  return keys;
}

function apart(first, second) {
  return Math.max(Math.abs(first.x - second.x), Math.abs(first.y - second.y));
}

/** Whether up or down can matter: near a ladder, a spring or an enemy's head. */
function isNearAHold(figure, stage) {
  const {x, y} = positionOf(figure, stage.physics);
  const rows = 1 + Math.ceil(Math.abs(figure.fall) / 16);
  for (let row = y - rows; row <= y + rows; ++row) {
    for (let column = x - 1; column <= x + stage.physics.columns; ++column)
      if (stage.at(column, row).ladder || stage.at(column, row).spring) return true;
  }
  return stage.heads.some(({box}) => Math.abs(box.left - figure.x) < 40 && Math.abs(box.top - figure.feet) < 16 * rows);
}

/** The keys that are worth trying for a move by these flights. */
function keysForRules(rules, stage) {
  const {physics} = stage;
  const {jumps, moves} = controlsOf(physics);
  const laterJumps = jumps.filter(rule => rules.includes(rule) && (rule.from_air || rule.from_wall));
  const hasCharge = (rule, {spent}) => rule.times === 0 || spent.filter(own => own === rule.charge).length < rule.times;
  const presses = moves.flatMap((group, at) => {
    if (!group.some(rule => rules.includes(rule))) return [];
    return (group.length > 1 ? [{}, {up: true}, {down: true}] : [{}, {down: true}]).map(aim => ({
      ...aim,
      move: at + 1,
    }));
  });
  const onGround = [...ALL_KEYS, ...withEachSide(presses)];
  const known = new Map();
  return ({figure}) => {
    if (figure.stance !== 'air') return onGround;
    const isNear = isNearAHold(figure, stage) || rules.some(rule => controlsOf(physics).slides.includes(rule));
    const holds = Boolean(figure.flight && figure.flight.rule.can_be_cut && figure.fall < 0 && figure.keys.jump);
    const jumpsNow = holds || (!figure.keys.jump && laterJumps.some(rule => hasCharge(rule, figure)));
    const canMove = rules.some(rule => !jumps.includes(rule) && hasCharge(rule, figure));
    const name = 4 * canMove + 2 * isNear + jumpsNow;
    if (!known.has(name)) {
      const plain = isNear ? [{}, {up: true}, {down: true}] : [{}];
      const jumping = jumpsNow ? [{jump: true}, {jump: true, down: true}, {jump: true, up: true}] : [];
      const useful = jumping.slice(0, physics.auto_run ? 3 : isNear || physics.cut_lift > 0 ? 2 : 1);
      known.set(name, withEachSide([...(canMove ? presses : []), ...useful, ...plain]));
    }
    return known.get(name);
  };
}

/** The rows that a path passes in turn, each with the column at which it leaves. */
function rowsOf(numbers) {
  const cells = numbers.flatMap((x, at) => (at % 2 === 0 ? [{x, y: numbers[at + 1]}] : []));
  return cells.filter((cell, at) => at + 1 === cells.length || cells[at + 1].y !== cell.y);
}

/** By how much of the path is left, and how far the body strays. Charges are spent late, and not in a rise. */
function rankAlong(path, node, physics) {
  const {figure} = node;
  const row = Math.floor((figure.feet + 0.99) / 16);
  const distanceTo = at => (at < path.length ? Math.abs(row - path[at].y) : Infinity);
  while (distanceTo(node.along + 1) < distanceTo(node.along)) ++node.along;
  // The path may turn a row later than the body does.
  if (distanceTo(node.along) === 1 && distanceTo(node.along + 3) === 0) node.along += 3;
  const across = Math.abs(figure.x - 16 * (path[node.along].x + physics.columns / 2));
  if (distanceTo(node.along) > 3) return null;
  const before = node.parent.figure;
  if (figure.flight && figure.flight.age === 1 && before.stance === 'air') node.waste += 6 * Math.max(0, -before.fall);
  node.crowd = hashOf([node.along, row, figure.x >> 4, modeOf(figure, physics)]);
  return (
    ROW_RANK * (path.length - node.along + 3 * distanceTo(node.along)) + across + 8 * figure.spent.length + node.waste
  );
}

/**
 * Leaves the search only the timing of presses: in the air, the body heads for where the path will be in some rows,
 * and so many pixels beside that.
 */
function steeredAlong(path, rowsAhead, beside, keysFor, physics) {
  const jumpsOffWalls = physics.flights.some(rule => rule.from_wall);
  return node => {
    const {figure, along} = node;
    if (figure.stance !== 'air' || physics.auto_run) return keysFor(node);
    const {x} = path[Math.min(along + rowsAhead, path.length - 1)];
    const gap = 16 * (x + physics.columns / 2) + beside - figure.x;
    const [left, right] = [gap < -physics.speed / 2, gap > physics.speed / 2];
    const isPress = keys => keys.move || (jumpsOffWalls && keys.jump && !figure.keys.jump);
    return keysFor(node).filter(keys => isPress(keys) || (keys.left === left && keys.right === right));
  };
}

/**
 * Whether it is one move: getting ready beside its start, at most one flight, and settling beside its end. A chain of
 * flights is sought along its own path, and with its own flights.
 */
export function canMake({from, to, rule = '', path: numbers, headings}, figure, stage) {
  const {physics} = stage;
  const isExit = apart(to, stage.view.exit) === 0;
  const rules = physics.flights.filter(own => rule.split(', ').includes(own.name));
  const path = numbers && rowsOf(numbers);
  const runUp = Math.ceil(Math.max(0, ...rules.map(own => own.run_up)) / 16);
  const hasHeading = ({facing}) => !headings || facing === headings[1];
  // On a floor, a player who cannot stop must not have run past the middle, from where the next move begins.
  const isInTime = ({x, facing}) =>
    !headings ||
    (facing === headings[1] &&
      ((x - 16 * (to.x + physics.columns / 2)) * facing <= physics.speed || stage.at(to.x + facing, to.y).solid));
  const judge = node => {
    const now = node.figure;
    const at = positionOf(now, physics);
    const thrownFrom = now.spring && now.spring !== node.parent.figure.spring ? now.spring : null;
    const flies = now.stance === 'air';
    if (isExit && node.phase === 'flying' && figuresAlong(node.parent.figure, now).some(own => stage.isAtOpenExit(own)))
      return true;
    if (node.phase === 'settling' && flies && !thrownFrom) return null;
    if (
      thrownFrom &&
      apart(thrownFrom, to) === 0 &&
      (node.phase === 'flying' || apart(from, to) > 0) &&
      hasHeading(now)
    )
      return true;
    if (thrownFrom && apart(thrownFrom, from) > 0) return null;
    node.phase = flies ? 'flying' : node.phase === 'ready' ? 'ready' : 'settling';
    const isReady = node.phase === 'ready';
    if (!flies && apart(at, isReady ? from : to) > 1 + (isReady && at.y === from.y ? runUp : 0)) return null;
    const isThere = !flies && apart(at, to) === 0 && now.feet === to.y * 16 + 15 && isInTime(now);
    if (isExit ? stage.isAtOpenExit(now) : isThere) return true;
    if (path && flies) return rankAlong(path, node, physics);
    if (path && isReady) return ROW_RANK * path.length + 24;
    if (flies && now.fall > 0 && at.y > to.y + 1) return null;
    return (
      Math.abs(now.x - 16 * (to.x + physics.columns / 2)) + Math.max(0, now.feet - 16 * to.y - 15) + (flies ? 0 : 8)
    );
  };
  const first = {figure, tick: 0, phase: 'ready', along: 0, waste: 0};
  const keysFor = keysForRules(rules, stage);
  const finds = (grain, keys, most) => search(first, stage, judge, grain, keys, most) !== null;
  const steered = ([rowsAhead, beside]) => finds(2, steeredAlong(path, rowsAhead, beside, keysFor, physics), 1000);
  // The quick ways of looking come first, and the last is thorough.
  return (path !== undefined && STEERINGS.some(steered)) || finds(2, keysFor) || finds(0.05, keysFor);
}
