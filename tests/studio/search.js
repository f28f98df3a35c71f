// Searches the keys that take the page's player from one place to another.
import {figuresAlong, positionOf} from '../../src/studio/page/body.js';
import {controlsOf} from '../../src/studio/page/controls.js';
import {step} from '../../src/studio/page/physics.js';

const MOST_STATES = Number(process.env.MS || 600000);
const SIDES = [{}, {left: true}, {right: true}];
const withEachSide = held => SIDES.flatMap(side => held.map(keys => ({...side, ...keys})));
const ALL_KEYS = withEachSide([{}, {jump: true}, {up: true}, {down: true}, {jump: true, down: true}]);
const KEYS_IN_AIR = ALL_KEYS.filter(keys => !keys.jump);
const usualKeys = ({figure}) => (figure.stance === 'air' ? KEYS_IN_AIR : ALL_KEYS);

/** All of a node that its future depends on. */
function nameOf({figure, phase}, physics, grain) {
  const {x, feet, fall, stance, top, flight, keys} = figure;
  const place = `${Math.round(x / grain)},${Math.round(feet / grain)},${Math.round(fall * 20)},${stance},${phase}`;
  const body = `${place},${physics.safe_fall && top},${figure.crouches}`;
  if (physics.flights.length === 0 && !physics.auto_run) return body;
  const run =
    stance === 'ground' ? Math.max(...physics.flights.map(rule => Math.min(rule.run_up, Math.abs(figure.run)))) : 0;
  const timed = flight && flight.rule.phases[flight.phase].ticks > 0 ? flight.age : 0;
  const flown = flight && `${flight.rule.name},${flight.phase},${timed},${flight.way}`;
  const turned = physics.auto_run || run > 0 ? figure.facing : 0;
  const used = `${figure.spent},${figure.lastWall},${figure.trodden.length}`;
  return `${body},${Math.round(run)},${flown},${turned},${used},${keys.jump},${keys.move}`;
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
      const node = {figure, keys, parent, tick: parent.tick + 1, phase: parent.phase, along: parent.along, crowd: null};
      let rank = figure.dead ? null : judge(node);
      if (rank === true) return node;
      const name = rank !== null && nameOf(node, stage.physics, grain);
      if (!name || seen.has(name)) continue;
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
  for (let at = node; at.parent; at = at.parent) keys.unshift(at.keys);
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
  const jumpsAgain = jumps.some(rule => rules.includes(rule) && (rule.from_air || rule.from_wall));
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
    const jumpsNow = holds || (jumpsAgain && !figure.keys.jump);
    const name = 2 * isNear + jumpsNow;
    if (!known.has(name)) {
      const plain = isNear ? [{}, {up: true}, {down: true}] : [{}];
      const jumping = jumpsNow ? [{jump: true}, {jump: true, down: true}, {jump: true, up: true}] : [];
      const useful = jumping.slice(0, physics.auto_run ? 3 : isNear || physics.cut_lift > 0 ? 2 : 1);
      known.set(name, withEachSide([...presses, ...useful, ...plain]));
    }
    return known.get(name);
  };
}

/** Ranks a body in the air by how much of the path is left, and drops one that strays from it. */
function rankAlong(path, node, at, physics) {
  const {figure} = node;
  let [nearest, least] = [-1, 3 * 16];
  for (let index = Math.max(0, node.along - 3); index < Math.min(path.length, node.along + 5); ++index) {
    const {x, y} = path[index];
    const distance = Math.hypot(figure.x - 16 * (x + physics.columns / 2), figure.feet - 16 * y - 8);
    if (distance - 4 * (index - nearest) < least || (nearest < 0 && distance < least))
      [nearest, least] = [index, distance];
  }
  if (nearest < 0 || least > 3 * 16) return null;
  node.along = nearest;
  const flown = figure.flight ? figure.flight.rule.name : '';
  node.crowd = `${at.x},${figure.feet >> 3},${figure.fall > 0},${figure.spent},${figure.lastWall},${flown}`;
  return 12 * (path.length - nearest) + least;
}

/**
 * Whether it is one move: getting ready beside its start, at most one flight, and settling beside its end. A chain of
 * flights is sought along its own path, and with its own flights.
 */
export function canMake({from, to, rule = '', path: numbers, headings}, figure, stage) {
  const {physics} = stage;
  const isExit = apart(to, stage.view.exit) === 0;
  const rules = physics.flights.filter(own => rule.split(', ').includes(own.name));
  const path = numbers && numbers.flatMap((x, at) => (at % 2 === 0 ? [{x, y: numbers[at + 1]}] : []));
  const runUp = Math.ceil(Math.max(0, ...rules.map(own => own.run_up)) / 16);
  // A player who cannot stop must not have run past the middle, from where the next move begins.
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
    if (thrownFrom && apart(thrownFrom, to) === 0 && (node.phase === 'flying' || apart(from, to) > 0) && isInTime(now))
      return true;
    if (thrownFrom && apart(thrownFrom, from) > 0) return null;
    node.phase = flies ? 'flying' : node.phase === 'ready' ? 'ready' : 'settling';
    const isReady = node.phase === 'ready';
    if (!flies && apart(at, isReady ? from : to) > 1 + (isReady && at.y === from.y ? runUp : 0)) return null;
    const isThere = !flies && apart(at, to) === 0 && now.feet === to.y * 16 + 15 && isInTime(now);
    if (isExit ? stage.isAtOpenExit(now) : isThere) return true;
    if (path && flies) return rankAlong(path, node, at, physics);
    if (path && isReady) return 12 * path.length;
    if (flies && now.fall > 0 && at.y > to.y + 1) return null;
    return (
      Math.abs(now.x - 16 * (to.x + physics.columns / 2)) + Math.max(0, now.feet - 16 * to.y - 15) + (flies ? 0 : 8)
    );
  };
  const first = {figure, tick: 0, phase: 'ready', along: 0};
  const keysFor = keysForRules(rules, stage);
  // Most are found among far fewer places.
  return [2, 0.05].some(grain => search(first, stage, judge, grain, keysFor) !== null);
}
