// The general platformer's player, a tick at a time. It flies as the library's arcs do, from the same numbers.
import {CELL} from './level.js';

/** A body that ends on a cell's border is not in the next cell. */
const GAP = 0.01;
const CLIMB_SPEED = CELL / 9;

/**
 * @typedef {object} Ground
 * @property {Physics} physics
 * @property {(x: number, y: number) => Traits} at a shut gate is solid
 */

/** @param {number} pixels */
const cellAt = pixels => Math.floor(pixels / CELL);
/**
 * Where the feet are when they stand in a row.
 * @param {number} row
 */
const soleOf = row => (row + 1) * CELL - 1;
/** @param {number} column @param {Physics} physics */
const middleOf = (column, physics) => (column + physics.columns / 2) * CELL;

/**
 * The position that the body is nearest to.
 * @param {Figure} figure
 * @param {Physics} physics
 * @returns {Cell}
 */
export function positionOf(figure, physics) {
  return {x: cellAt(figure.x - middleOf(0, physics) + CELL / 2), y: cellAt(figure.feet)};
}

/** @param {Figure} figure @param {Physics} physics @returns {Box} */
export function boxOf({x, feet}, {width, height}) {
  return {left: x - width / 2, right: x + width / 2 - GAP, top: feet - height, bottom: feet};
}

/** @param {Box} box @param {(x: number, y: number) => unknown} holds whether it is true of some cell in the box */
export function touches(box, holds) {
  for (let y = cellAt(box.top); y <= cellAt(box.bottom); ++y) {
    for (let x = cellAt(box.left); x <= cellAt(box.right); ++x) if (holds(x, y)) return true;
  }
  return false;
}

/** @param {Figure} figure @param {Ground} ground */
function fits(figure, ground) {
  return !touches(boxOf(figure, ground.physics), (x, y) => ground.at(x, y).solid);
}

/**
 * Whether the row below `row` holds the body up.
 * @param {Figure} figure
 * @param {number} row
 * @param {Ground} ground
 * @param {Keys} keys
 */
function isCarried(figure, row, ground, keys) {
  const below = {...boxOf(figure, ground.physics), top: soleOf(row + 1), bottom: soleOf(row + 1)};
  return touches(below, (x, y) => {
    const {solid, floor, ladder} = ground.at(x, y);
    return solid || floor || (ladder && !keys.down && !ground.at(x, y - 1).ladder);
  });
}

/** @param {Cell} cell @param {Ground} ground @returns {Figure} */
export function figureAt(cell, ground) {
  /** @type {Figure} */
  const figure = {
    x: middleOf(cell.x, ground.physics),
    feet: soleOf(cell.y),
    fall: ground.physics.gravity,
    stance: 'air',
    top: cell.y,
    dead: false,
    spring: null,
  };
  if (isCarried(figure, cell.y, ground, {})) return {...figure, stance: 'ground'};
  return holdOf(figure, ground, 'ladder') ? {...figure, stance: 'ladder'} : figure;
}

/**
 * Where the body is at a ladder or a spring, if it is.
 * @param {Figure} figure
 * @param {Ground} ground
 * @param {'ladder' | 'spring'} trait
 */
function holdOf(figure, ground, trait) {
  const {x, y} = positionOf(figure, ground.physics);
  const isBetweenRows = cellAt(figure.feet - ground.physics.height) < cellAt(soleOf(y) - ground.physics.height);
  for (const row of isBetweenRows ? [y, y - 1] : [y]) {
    for (let column = x; column < x + ground.physics.columns; ++column) {
      if (ground.at(column, row)[trait] && fits({...figure, x: middleOf(x, ground.physics), feet: soleOf(row)}, ground))
        return {x, y: row};
    }
  }
  return null;
}

/** @param {Figure} figure @param {'ground' | 'ladder' | 'air'} stance @param {Ground} ground */
function comeToRest(figure, stance, ground) {
  const row = cellAt(figure.feet);
  const {safe_fall: safeFall} = ground.physics;
  if (figure.stance === 'air' && safeFall > 0 && row - figure.top > safeFall) figure.dead = true;
  Object.assign(figure, {stance, top: row, fall: 0});
}

/** @param {Figure} figure @param {Ground} ground @returns {boolean} whether there was a ladder */
function grab(figure, ground) {
  const hold = holdOf(figure, ground, 'ladder');
  if (!hold) return false;
  figure.x = middleOf(hold.x, ground.physics);
  if (!fits(figure, ground)) figure.feet = soleOf(hold.y);
  comeToRest(figure, 'ladder', ground);
  return true;
}

/** @param {Figure} figure @param {Ground} ground @returns {boolean} whether a spring has thrown it */
function bounce(figure, ground) {
  const hold = holdOf(figure, ground, 'spring');
  const isLeaving = hold && figure.spring && figure.fall < 0 && hold.y >= figure.spring.y;
  if (!hold || isLeaving) return false;
  figure.feet = soleOf(hold.y);
  if (!fits(figure, ground)) figure.x = middleOf(hold.x, ground.physics);
  comeToRest(figure, 'air', ground);
  Object.assign(figure, {fall: -ground.physics.spring, spring: hold});
  return true;
}

/** @param {Figure} figure @param {number} direction @param {Ground} ground @param {Keys} keys */
function moveSideways(figure, direction, ground, keys) {
  const {physics} = ground;
  const isWalking = figure.stance !== 'air';
  for (let left = physics.speed; left > 0;) {
    // The middle of each position is passed exactly, so that a body as wide as a gap can get into it.
    const place = (figure.x - middleOf(0, physics)) / CELL;
    const next = middleOf(direction > 0 ? Math.floor(place + 1e-6) + 1 : Math.ceil(place - 1e-6) - 1, physics);
    const stride = Math.min(left, Math.abs(next - figure.x));
    left -= stride;
    figure.x += direction * stride;
    if (!fits(figure, ground)) {
      const box = boxOf(figure, physics);
      figure.x =
        direction > 0
          ? cellAt(box.right) * CELL - physics.width / 2
          : (cellAt(box.left) + 1) * CELL + physics.width / 2;
      return;
    }
    const isSnug = physics.columns * CELL - physics.width < physics.speed;
    if (!isSnug || left === 0) continue;
    if (isWalking ? !isCarried(figure, cellAt(figure.feet), ground, keys) : isUnderOpening(figure, direction, ground))
      return;
  }
}

/**
 * Whether a body in the air could go on up or down here, and not a little further.
 * @param {Figure} figure
 * @param {number} direction
 * @param {Ground} ground
 */
function isUnderOpening(figure, direction, ground) {
  const feet = figure.feet + Math.sign(figure.fall) * CELL;
  return (
    fits({...figure, feet}, ground) &&
    [-direction, direction].every(side => !fits({...figure, feet, x: figure.x + (side * CELL) / 2}, ground))
  );
}

/**
 * A row at a time, so that nothing is flown through.
 * @param {Figure} figure
 * @param {Ground} ground
 * @param {Keys} keys
 */
function fly(figure, ground, keys) {
  const {physics} = ground;
  for (let left = Math.abs(figure.fall); left > 0;) {
    const row = cellAt(figure.feet + 1 - GAP);
    const stride = Math.min(left, CELL / 4);
    left -= stride;
    if (
      figure.fall > 0 &&
      figure.feet <= soleOf(row) + GAP &&
      figure.feet + stride >= soleOf(row) &&
      isCarried(figure, row, ground, keys)
    ) {
      figure.feet = soleOf(row);
      return comeToRest(figure, 'ground', ground);
    }
    figure.feet += Math.sign(figure.fall) * stride;
    if (figure.fall < 0 && !fits(figure, ground)) {
      figure.feet = (cellAt(figure.feet - physics.height) + 1) * CELL + physics.height;
      figure.fall = left = 0;
    }
    figure.top = Math.min(figure.top, cellAt(figure.feet));
    if (
      isHurt(figure, ground) ||
      (keys.up && !keys.jump && grab(figure, ground)) ||
      (!keys.down && bounce(figure, ground))
    )
      return;
  }
  figure.fall = Math.min(figure.fall + physics.gravity, physics.top_fall);
}

/** @param {Figure} figure @param {Ground} ground */
function isHurt(figure, ground) {
  figure.dead = figure.dead || touches(boxOf(figure, ground.physics), (x, y) => ground.at(x, y).deadly);
  return figure.dead;
}

/** @param {Figure} figure @param {Ground} ground */
function letGo(figure, ground) {
  Object.assign(figure, {stance: 'air', fall: ground.physics.gravity, top: cellAt(figure.feet), spring: null});
}

/**
 * It stops at each row, from where it can step off.
 * @param {Figure} figure
 * @param {number} direction
 * @param {Ground} ground
 * @param {Keys} keys
 */
function climb(figure, direction, ground, keys) {
  const place = (figure.feet - soleOf(0)) / CELL;
  const row = Math.round(place);
  const isAtRow = Math.abs(place - row) < 1e-6;
  const way =
    direction !== 0 && !isAtRow ? Math.sign(row - place) : Number(Boolean(keys.down)) - Number(Boolean(keys.up));
  if (direction !== 0 && isAtRow) {
    moveSideways(figure, direction, ground, keys);
  } else if (way !== 0 && !(way > 0 && isAtRow && isCarried(figure, row, ground, keys))) {
    const next = soleOf(isAtRow ? row + way : way > 0 ? Math.ceil(place) : Math.floor(place));
    const moved = {
      ...figure,
      x: middleOf(positionOf(figure, ground.physics).x, ground.physics),
      feet: Math.abs(next - figure.feet) <= CLIMB_SPEED + GAP ? next : figure.feet + way * CLIMB_SPEED,
    };
    if (fits(moved, ground)) Object.assign(figure, moved);
  }
  const now = cellAt(figure.feet);
  const isHeld = holdOf(figure, ground, 'ladder') !== null;
  if (figure.feet === soleOf(now) && isCarried(figure, now, ground, keys) && !(isHeld && keys.up))
    figure.stance = 'ground';
  else if (!isHeld) letGo(figure, ground);
  figure.top = now;
}

/** @param {Figure} figure @param {Ground} ground @param {Keys} keys */
function leaveFooting(figure, ground, keys) {
  const {physics} = ground;
  const lower = {...figure, feet: figure.feet + 2};
  const row = cellAt(figure.feet);
  const isOnFloor = figure.feet === soleOf(row) && isCarried(figure, row, ground, {});
  if (
    keys.jump &&
    keys.down &&
    !keys.left &&
    !keys.right &&
    isOnFloor &&
    physics.drops_through &&
    fits(lower, ground)
  ) {
    letGo(Object.assign(figure, lower), ground);
  } else if (keys.jump && keys.down && !isOnFloor) {
    letGo(figure, ground);
  } else if (keys.jump && (isOnFloor || physics.jumps_off_ladders)) {
    Object.assign(figure, {stance: 'air', fall: -physics.lift, top: row, spring: null});
  } else if (figure.stance === 'ground' && keys.up) {
    grab(figure, ground);
  } else if (figure.stance === 'ground' && keys.down) {
    const centred = {...lower, x: middleOf(positionOf(figure, physics).x, physics)};
    if (!isCarried(centred, row, ground, keys) && grab(centred, ground)) Object.assign(figure, centred);
  }
}

/**
 * One tick.
 * @param {Figure} before
 * @param {Keys} keys
 * @param {Ground} ground
 * @returns {Figure}
 */
export function step(before, keys, ground) {
  const figure = {...before};
  const direction = Number(Boolean(keys.right)) - Number(Boolean(keys.left));
  if (figure.stance !== 'air') leaveFooting(figure, ground, keys);
  if (figure.stance === 'ladder') climb(figure, direction, ground, keys);
  else if (direction !== 0) moveSideways(figure, direction, ground, keys);
  if (isHurt(figure, ground)) return figure;
  // A fall begins on the tick after the edge, as the library's do.
  if (figure.stance === 'ground' && !isCarried(figure, cellAt(figure.feet), ground, {})) letGo(figure, ground);
  else if (figure.stance === 'air') fly(figure, ground, keys);
  else if (!keys.down && !keys.up) bounce(figure, ground);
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
