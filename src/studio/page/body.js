// The player's body among the cells: where it is, what stops it, and what holds it up.
import {CELL} from './level.js';

/** A body that ends on a cell's border is not in the next cell. */
export const GAP = 0.01;

/** @param {number} pixels */
export const cellAt = pixels => Math.floor(pixels / CELL) | 0;
/**
 * Where the feet are when they stand in a row.
 * @param {number} row
 */
export const soleOf = row => (row + 1) * CELL - 1;
/** @param {number} column @param {Physics} physics */
export const middleOf = (column, physics) => (column + physics.columns / 2) * CELL;

/**
 * The position that the body is nearest to.
 * @param {Figure} figure
 * @param {Physics} physics
 * @returns {Cell}
 */
export function positionOf(figure, physics) {
  return {x: cellAt(figure.x - middleOf(0, physics) + CELL / 2), y: cellAt(figure.feet)};
}

/** @param {Figure} figure @param {Physics} physics */
export const heightOf = (figure, physics) => (figure.crouches ? physics.crouch_height : physics.height);

/** @param {Figure} figure @param {Physics} physics @returns {Box} */
export function boxOf(figure, physics) {
  const {x, feet} = figure;
  const half = physics.width / 2;
  return {left: x - half, right: x + half - GAP, top: feet - heightOf(figure, physics), bottom: feet};
}

/** @param {Box} box @param {(x: number, y: number) => unknown} holds whether it is true of some cell in the box */
export function touches(box, holds) {
  for (let y = cellAt(box.top); y <= cellAt(box.bottom); ++y) {
    for (let x = cellAt(box.left); x <= cellAt(box.right); ++x) if (holds(x, y)) return true;
  }
  return false;
}

/** @param {Box} first @param {Box} second */
export function overlap(first, second) {
  return (
    first.left < second.right && second.left <= first.right && first.top < second.bottom && second.top <= first.bottom
  );
}

/**
 * Spelt out, since a spread is several times slower, and the tests make millions.
 * @param {Figure} figure
 * @returns {Figure}
 */
export function copyOf(figure) {
  const {x, feet, fall, stance, top, dead, spring, facing, crouches, run} = figure;
  const {flight, spent, lastWall, trodden, rides, keys} = figure;
  return {
    x,
    feet,
    fall,
    stance,
    top,
    dead,
    spring,
    facing,
    crouches,
    run,
    flight,
    spent,
    lastWall,
    trodden,
    rides,
    keys,
  };
}

/**
 * As `touches`, for the two traits that are asked about all the time.
 * @param {Figure} figure
 * @param {Ground} ground
 * @param {boolean} deadly or else solid
 */
function isIn(figure, ground, deadly) {
  const inset = deadly ? ground.physics.deadly_inset : 0;
  const half = ground.physics.width / 2 - inset;
  const first = cellAt(figure.x - half);
  const last = cellAt(figure.x + half - GAP);
  const bottom = cellAt(figure.feet - inset);
  for (let y = cellAt(figure.feet - heightOf(figure, ground.physics) + inset); y <= bottom; ++y) {
    for (let x = first; x <= last; ++x) if (deadly ? ground.at(x, y).deadly : ground.at(x, y).solid) return true;
  }
  return false;
}

/** @param {Figure} figure @param {Ground} ground */
export function fits(figure, ground) {
  return !isIn(figure, ground, false);
}

/** @param {Figure} figure @param {Ground} ground */
export function isHurt(figure, ground) {
  figure.dead = figure.dead || isIn(figure, ground, true);
  return figure.dead;
}

/**
 * Whether the row below `row` holds the body up.
 * @param {Figure} figure
 * @param {number} row
 * @param {Ground} ground
 * @param {Keys} keys
 */
export function isCarried(figure, row, ground, keys) {
  const below = boxOf(figure, ground.physics);
  below.top = below.bottom = soleOf(row + 1);
  return touches(below, (x, y) => {
    const {solid, floor, ladder} = ground.at(x, y);
    return solid || floor || (ladder && !keys.down && !ground.at(x, y - 1).ladder);
  });
}

/** @param {Figure} figure @param {Ground} ground @param {Keys} keys */
export function isOnFloor(figure, ground, keys) {
  const row = cellAt(figure.feet);
  return figure.feet === soleOf(row) && isCarried(figure, row, ground, keys);
}

/**
 * Where the body is at a ladder or a spring, if it is.
 * @param {Figure} figure
 * @param {Ground} ground
 * @param {'ladder' | 'spring'} trait
 */
export function holdOf(figure, ground, trait) {
  const {x, y} = positionOf(figure, ground.physics);
  const isBetweenRows = cellAt(figure.feet - ground.physics.height) < cellAt(soleOf(y) - ground.physics.height);
  for (let row = y; row >= (isBetweenRows ? y - 1 : y); --row) {
    for (let column = x; column < x + ground.physics.columns; ++column) {
      const traits = ground.at(column, row);
      if (
        (trait === 'ladder' ? traits.ladder : traits.spring) &&
        fits({...figure, x: middleOf(x, ground.physics), feet: soleOf(row)}, ground)
      )
        return {x, y: row};
    }
  }
  return null;
}

/**
 * It ends any flight, and gives all charges back.
 * @param {Figure} figure
 * @param {Figure['stance']} stance
 * @param {Ground} ground
 */
export function comeToRest(figure, stance, ground) {
  const row = cellAt(figure.feet);
  const {safe_fall: safeFall} = ground.physics;
  if (figure.stance === 'air' && safeFall > 0 && row - figure.top > safeFall) figure.dead = true;
  Object.assign(figure, {stance, top: row, fall: 0, flight: null, spent: [], lastWall: 0, run: 0});
}

/** @param {Figure} figure @param {Ground} ground */
export function letGo(figure, ground) {
  const top = cellAt(figure.feet);
  Object.assign(figure, {stance: 'air', fall: ground.physics.gravity, top, spring: null, rides: null});
}

/**
 * @param {Figure} figure
 * @param {number} pixels to the right
 * @param {Ground} ground
 * @param {Keys} keys
 */
export function moveSideways(figure, pixels, ground, keys) {
  const {physics} = ground;
  const direction = Math.sign(pixels);
  const isWalking = figure.stance !== 'air';
  const isSnug = physics.columns * CELL - physics.width < physics.speed;
  for (let left = Math.abs(pixels); left > 0;) {
    // The middle of each position is passed exactly, so that a body as wide as a gap can get into it.
    const place = (figure.x - middleOf(0, physics)) / CELL;
    const next = middleOf(direction > 0 ? Math.floor(place + 1e-6) + 1 : Math.ceil(place - 1e-6) - 1, physics);
    const stride = Math.min(left, Math.abs(next - figure.x));
    left -= stride;
    figure.x += direction * stride;
    if (figure.stance === 'ground') stepUp(figure, direction, ground, keys);
    if (!fits(figure, ground)) {
      const box = boxOf(figure, physics);
      figure.x =
        direction > 0
          ? cellAt(box.right) * CELL - physics.width / 2
          : (cellAt(box.left) + 1) * CELL + physics.width / 2;
      return;
    }
    if (!isSnug || left === 0 || figure.rides) continue;
    if (isWalking ? !isCarried(figure, cellAt(figure.feet), ground, keys) : isUnderOpening(figure, direction, ground))
      return;
  }
}

/**
 * Onto a slope, or off a mover that is nearly level with a floor.
 * @param {Figure} figure
 * @param {number} direction
 * @param {Ground} ground
 * @param {Keys} keys
 */
function stepUp(figure, direction, ground, keys) {
  const box = boxOf(figure, ground.physics);
  const row = cellAt(figure.feet);
  const {slope, rise, solid} = ground.at(cellAt(direction > 0 ? box.right : box.left), row);
  const feet = soleOf(row - 1);
  const isSlope = (slope || rise === direction) && (solid || !keys.down);
  const isSill = figure.rides && solid && figure.feet - feet <= CELL / 2;
  if ((isSlope || isSill) && fits({...figure, feet}, ground)) Object.assign(figure, {feet, rides: null});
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
 * Places on the way of one tick, so near to each other that no cell is passed unseen. The last is `figure`.
 * @param {Figure} before
 * @param {Figure} figure
 */
export function figuresAlong(before, figure) {
  const [across, down] = [figure.x - before.x, figure.feet - before.feet];
  const count = Math.max(1, Math.ceil(Math.max(Math.abs(across), Math.abs(down)) / (CELL / 2)));
  return Array.from({length: count}, (_, at) => {
    const back = (count - 1 - at) / count;
    return back === 0 ? figure : {...figure, x: figure.x - across * back, feet: figure.feet - down * back};
  });
}
