// What a player does to the level: by touching, by pushing, by standing, and with the key that uses things.
import {boxOf, cellAt, overlap, touches} from './body.js';
import {directionOf} from './flights.js';
import {CELL, keyOf} from './level.js';
import {rulesOf} from './locks.js';

/** @typedef {import('./stage.js').Stage} Stage */

/**
 * The line of pixels next to one side of the body.
 * @param {Box} box
 * @param {number} across
 * @param {number} down
 * @returns {Box}
 */
function beside({left, right, top, bottom}, across, down) {
  const [x, y] = [across < 0 ? left - 1 : right + 1, down < 0 ? top - 1 : bottom + 1];
  return across !== 0 ? {left: x, right: x, top, bottom} : {left, right, top: y, bottom: y};
}

/**
 * @param {Box} box
 * @param {Stage} stage
 * @param {(cell: Cell, traits: Traits) => unknown} act true if it has done all that is to be done
 */
function actOn(box, stage, act) {
  return touches(box, (x, y) => {
    const cell = stage.cellInside(x, y);
    return cell && !stage.locks.gone.has(keyOf(cell)) && act(cell, stage.traits[cell.y][cell.x]);
  });
}

/**
 * Takes and presses whatever the body touches, and tries the doors that it pushes against.
 * @param {Figure} figure
 * @param {Stage} stage
 */
export function touch(figure, stage) {
  const {locks, physics} = stage;
  const {keys} = figure;
  const box = boxOf(figure, physics);
  actOn(box, stage, (cell, traits) => !locks.isShut(cell, traits) && locks.touch(stage.homeOf(cell), traits));
  const across = physics.auto_run ? figure.facing : directionOf(keys);
  // A key is not spent on a hatch that is only walked over.
  const down = keys.down ? 1 : figure.stance === 'air' || keys.up ? -1 : 0;
  if (across !== 0) actOn(beside(box, across, 0), stage, (cell, traits) => locks.push(cell, traits));
  if (down !== 0) actOn(beside(box, 0, down), stage, (cell, traits) => locks.push(cell, traits));
}

/**
 * The floors under the body that crumble once it has left them.
 * @param {Figure} figure
 * @param {Stage} stage
 */
export function looseFloorsUnder(figure, stage) {
  /** @type {number[]} */
  const keys = [];
  if (figure.stance !== 'ground' || figure.rides) return keys;
  actOn(beside(boxOf(figure, stage.physics), 0, 1), stage, (cell, traits) => {
    if (rulesOf(traits, stage.physics, 'left').length > 0) keys.push(keyOf(cell));
  });
  return keys;
}

/**
 * Uses what the body touches. Or else it strikes where the keys point; with none held, ahead, above or below.
 * @param {Figure} figure
 * @param {Stage} stage
 */
export function useOrStrike(figure, stage) {
  const {locks, physics} = stage;
  const box = boxOf(figure, physics);
  if (actOn(box, stage, (cell, traits) => locks.use(stage.homeOf(cell), traits))) return;
  const strike = (/** @type {Box} */ where, /** @type {Parameters<typeof locks.strike>[2]} */ side) =>
    actOn(where, stage, (cell, traits) => locks.strike(cell, traits, side));
  // Up and down, the middle of the body picks the column.
  const middle = {...box, left: figure.x, right: figure.x};
  const below = () => [middle, box].some(part => strike(beside(part, 0, 1), 'from_above'));
  const ahead = () => strike(beside(box, figure.facing, 0), 'from_side');
  const above = () => {
    const reach = (physics.lift * (physics.lift + physics.gravity)) / (2 * physics.gravity);
    let top = box.top;
    while (top > box.top - reach && !stage.at(cellAt(figure.x), cellAt(top)).solid) top -= CELL / 4;
    return strike({...middle, top, bottom: top}, 'from_below');
  };
  (figure.keys.down ? [below] : directionOf(figure.keys) !== 0 ? [ahead] : [ahead, above, below]).some(blow => blow());
}

/**
 * Where a teleporter takes the player. One that they have arrived in waits until they have left it, or use it.
 * @param {Figure} before
 * @param {Figure} figure
 * @param {boolean} uses
 * @param {Stage} stage
 */
export function arrivalOf(before, figure, uses, stage) {
  const isIn = (/** @type {Figure} */ one, /** @type {Area} */ {x, y, width, height}) =>
    overlap(boxOf(one, stage.physics), {
      left: x * CELL,
      right: (x + width) * CELL,
      top: y * CELL,
      bottom: (y + height) * CELL,
    });
  const found = stage.teleporters.find(
    ({entrance, by_choice: byChoice}) => isIn(figure, entrance) && (uses || !(byChoice || isIn(before, entrance)))
  );
  return found ? found.arrival : null;
}
