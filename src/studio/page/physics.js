// The general platformer's player, a tick at a time. It flies as the library's arcs do, from the same numbers.
import {
  GAP,
  cellAt,
  comeToRest,
  copyOf,
  fits,
  heightOf,
  holdOf,
  isCarried,
  isHurt,
  isOnFloor,
  letGo,
  middleOf,
  moveSideways,
  positionOf,
  soleOf,
} from './body.js';
import {
  beginBounce,
  beginJump,
  beginMove,
  beginSlide,
  beginTick,
  bump,
  directionOf,
  endTick,
  isStraight,
  refill,
  spentByAJump,
} from './flights.js';
import {CELL} from './level.js';
import {board, carry, isOver} from './platforms.js';

const CLIMB_SPEED = CELL / 9;

/** @param {Cell} cell @param {Ground} ground @param {number} facing @returns {Figure} */
export function figureAt(cell, ground, facing = 1) {
  /** @type {Figure} */
  const figure = {
    x: middleOf(cell.x, ground.physics),
    feet: soleOf(cell.y),
    fall: ground.physics.gravity,
    stance: 'air',
    top: cell.y,
    dead: false,
    spring: null,
    facing,
    crouches: false,
    run: 0,
    flight: null,
    spent: [],
    lastWall: 0,
    trodden: [],
    rides: null,
    keys: {},
  };
  figure.crouches = ground.physics.crouch_height > 0 && !fits(figure, ground);
  if (isCarried(figure, cell.y, ground, {})) return {...figure, stance: 'ground'};
  return holdOf(figure, ground, 'ladder') ? {...figure, stance: 'ladder'} : figure;
}

/** @param {Figure} figure @param {Ground} ground @returns {boolean} whether there was a ladder */
function grab(figure, ground) {
  const hold = holdOf(figure, ground, 'ladder');
  if (!hold) return false;
  figure.x = middleOf(hold.x, ground.physics);
  figure.rides = null;
  if (!fits(figure, ground)) figure.feet = soleOf(hold.y);
  comeToRest(figure, 'ladder', ground);
  return true;
}

/** @param {Figure} figure @param {Ground} ground @returns {boolean} whether a spring has thrown it */
function spring(figure, ground) {
  const hold = holdOf(figure, ground, 'spring');
  const isLeaving = hold && figure.spring && figure.fall < 0 && hold.y >= figure.spring.y;
  if (!hold || isLeaving) return false;
  figure.feet = soleOf(hold.y);
  if (!fits(figure, ground)) figure.x = middleOf(hold.x, ground.physics);
  comeToRest(figure, 'air', ground);
  Object.assign(figure, {fall: -ground.physics.spring, spring: hold, rides: null});
  return true;
}

/**
 * A row at a time, so that nothing is flown through.
 * @param {Figure} figure
 * @param {number} pixels
 * @param {Ground} ground
 * @param {Keys} keys
 * @returns {boolean} whether the flight goes on
 */
function moveUpOrDown(figure, pixels, ground, keys) {
  const height = heightOf(figure, ground.physics);
  const {flight} = figure;
  const isTakingOff = flight !== null && flight.age === 0 && flight.phase === 0;
  // On the tick of a press, down would choose another flight, and so cannot be what passes a spring.
  const passesSprings = keys.down || (isTakingOff && flight.key !== null);
  for (let left = pixels; left > 0;) {
    const from = figure.feet;
    const row = cellAt(from + 1 - GAP);
    const stride = Math.min(left, CELL / 4);
    left -= stride;
    if (
      figure.fall > 0 &&
      from <= soleOf(row) + GAP &&
      from + stride >= soleOf(row) &&
      isCarried(figure, row, ground, keys)
    ) {
      figure.feet = soleOf(row);
      comeToRest(figure, 'ground', ground);
      return false;
    }
    figure.feet += Math.sign(figure.fall) * stride;
    if (figure.fall < 0 && !fits(figure, ground)) {
      figure.feet = (cellAt(figure.feet - height) + 1) * CELL + height;
      left = 0;
      bump(figure);
    }
    figure.top = Math.min(figure.top, cellAt(figure.feet));
    if (
      (figure.fall > 0 && !keys.down && beginBounce(figure, from, ground)) ||
      isHurt(figure, ground) ||
      (keys.up && !keys.jump && !keys.move && grab(figure, ground)) ||
      (!passesSprings && spring(figure, ground)) ||
      (left > 0 && figure.fall > 0 && !isTakingOff && beginSlide(figure, keys, ground))
    )
      return false;
  }
  return true;
}

/** @param {Figure} figure @param {Ground} ground @param {Keys} keys */
function fly(figure, ground, keys) {
  const across = beginTick(figure, keys, ground.physics);
  // An arc goes across and then up or down. A faster flight would cut corners that way.
  const parts =
    Math.abs(across) > ground.physics.speed + GAP || isStraight(figure) ? Math.ceil(Math.abs(across) + GAP) : 1;
  for (let part = 0; part < parts; ++part) {
    moveSideways(figure, across / parts, ground, keys);
    if (isHurt(figure, ground) || !moveUpOrDown(figure, Math.abs(figure.fall) / parts, ground, keys)) return;
  }
  endTick(figure, ground.physics);
  if (figure.spent.length > 0) refill(figure, ground);
}

/**
 * It stops at each row, from where it can step off.
 * @param {Figure} figure
 * @param {Ground} ground
 * @param {Keys} keys
 */
function climb(figure, ground, keys) {
  const direction = directionOf(keys);
  const place = (figure.feet - soleOf(0)) / CELL;
  const row = Math.round(place);
  const isAtRow = Math.abs(place - row) < 1e-6;
  const way =
    direction !== 0 && !isAtRow ? Math.sign(row - place) : Number(Boolean(keys.down)) - Number(Boolean(keys.up));
  if (direction !== 0 && isAtRow) {
    moveSideways(figure, direction * ground.physics.speed, ground, keys);
  } else if (way !== 0 && !(way > 0 && isAtRow && isCarried(figure, row, ground, keys))) {
    const next = soleOf(isAtRow ? row + way : way > 0 ? Math.ceil(place) : Math.floor(place));
    const moved = {
      ...figure,
      x: middleOf(positionOf(figure, ground.physics).x, ground.physics),
      feet: Math.abs(next - figure.feet) <= CLIMB_SPEED + GAP ? next : figure.feet + way * CLIMB_SPEED,
    };
    if (fits(moved, ground)) Object.assign(figure, moved);
  }
  const isHeld = isAtLadder(figure, ground);
  if (isOnFloor(figure, ground, keys) && !(isHeld && keys.up)) figure.stance = 'ground';
  else if (!isHeld) letGo(figure, ground);
  figure.top = cellAt(figure.feet);
  if (isHurt(figure, ground)) return;
  if (figure.stance !== 'air') {
    if (!keys.down && !keys.up) spring(figure, ground);
  } else if (moveUpOrDown(figure, figure.fall, ground, keys)) {
    endTick(figure, ground.physics);
  }
}

/** @param {Figure} figure @param {Ground} ground @param {Keys} keys */
function walk(figure, ground, keys) {
  const {physics} = ground;
  const from = figure.x;
  moveSideways(figure, (physics.auto_run ? figure.facing : directionOf(keys)) * physics.speed, ground, keys);
  const covered = figure.x - from;
  figure.run = covered * figure.run > 0 ? figure.run + covered : covered;
  if (figure.rides && !isOver(figure, figure.rides, physics)) figure.rides = null;
  if (isHurt(figure, ground)) return;
  // A fall begins on the tick after the edge, as the library's do.
  if (!figure.rides && !isOnFloor(figure, ground, {})) letGo(figure, ground);
  else if (!keys.down && !keys.up) spring(figure, ground);
}

/** @param {Figure} figure @param {Ground} ground @param {Keys} keys */
function leaveFooting(figure, ground, keys) {
  const {physics} = ground;
  if (!keys.jump && !keys.up && !keys.down) return;
  const lower = copyOf(figure);
  lower.feet += 2;
  const row = cellAt(figure.feet);
  const hasFloor = figure.rides !== null || isOnFloor(figure, ground, {});
  if (keys.jump && keys.down && !keys.left && !keys.right && hasFloor && physics.drops_through && fits(lower, ground)) {
    letGo(Object.assign(figure, lower), ground);
  } else if (keys.jump && keys.down && !hasFloor) {
    letGo(figure, ground);
  } else if (keys.jump && !figure.crouches && (hasFloor || physics.jumps_off_ladders)) {
    if (beginJump(figure, keys, ground)) return;
    letGo(figure, ground);
    Object.assign(figure, {fall: -physics.lift, spent: spentByAJump(physics)});
  } else if (figure.stance === 'ground' && keys.up) {
    grab(figure, ground);
  } else if (figure.stance === 'ground' && keys.down && !figure.rides) {
    const centred = {...lower, x: middleOf(positionOf(figure, physics).x, physics)};
    if (!isCarried(centred, row, ground, keys) && grab(centred, ground)) Object.assign(figure, centred);
  }
}

/**
 * One who has crouched stays so while down is held, or there is no room to stand up.
 * @param {Figure} figure
 * @param {Ground} ground
 * @param {Keys} keys
 */
function setPosture(figure, ground, keys) {
  const canDuck = figure.stance === 'air' ? figure.crouches : figure.stance === 'ground' || directionOf(keys) !== 0;
  const ducks = ground.physics.crouch_height > 0 && canDuck && keys.down && !keys.jump && !keys.move;
  figure.crouches = ducks || (figure.crouches && !fits({...figure, crouches: false}, ground));
}

/**
 * One tick.
 * @param {Figure} before
 * @param {Keys} keys
 * @param {Ground} ground
 * @returns {Figure}
 */
export function step(before, keys, ground) {
  const figure = copyOf(before);
  figure.keys = keys;
  if (!ground.physics.auto_run || figure.stance === 'ladder') figure.facing = directionOf(keys) || figure.facing;
  if (figure.rides) carry(figure, figure.rides, ground);
  setPosture(figure, ground, keys);
  const hasMoved = keys.move && keys.move !== before.keys.move && !figure.crouches && beginMove(figure, keys, ground);
  if (figure.stance !== 'air') leaveFooting(figure, ground, keys);
  else if (!hasMoved && !(keys.jump && !before.keys.jump && !figure.crouches && beginJump(figure, keys, ground)))
    beginSlide(figure, keys, ground);

  if (figure.stance === 'ground') walk(figure, ground, keys);
  else if (figure.stance === 'air') fly(figure, ground, keys);
  else climb(figure, ground, keys);
  const isLeaving = before.rides && !figure.rides && figure.fall < 0;
  if (!figure.rides && figure.stance !== 'ladder' && !isLeaving) board(figure, before.feet, ground);
  return figure;
}

/**
 * Whether "up" climbs here, and so is no jump.
 * @param {Figure} figure
 * @param {Ground} ground
 */
export function isAtLadder(figure, ground) {
  return holdOf(figure, ground, 'ladder') !== null;
}
