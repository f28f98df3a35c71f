// Floors that move: where a mover is, and how one carries the player.
import {GAP, boxOf, cellAt, comeToRest, fits, isCarried, moveSideways, soleOf} from './body.js';
import {CELL} from './level.js';

/**
 * Where its leftmost cell is.
 * @param {Mover} mover
 * @param {number} ticks since it set out
 * @param {Physics} physics
 * @returns {Cell}
 */
export function placeOfMover({path, course, seconds}, ticks, physics) {
  const corners = course === 'round' ? [...path, path[0]] : path;
  const legs = corners
    .slice(1)
    .map((to, at) => Math.max(Math.abs(to.x - corners[at].x), Math.abs(to.y - corners[at].y)));
  const length = legs.reduce((sum, leg) => sum + leg);
  if (length === 0) return path[0];
  // One whose speed is not known goes half as fast as the player, as the library has it.
  const covered = ticks * (seconds > 0 ? (length * physics.tick) / seconds : physics.speed / CELL / 2);
  let left =
    course === 'once'
      ? covered
      : course === 'round'
        ? covered % length
        : length - Math.abs((covered % (2 * length)) - length);
  for (const [at, leg] of legs.entries()) {
    const [from, to] = [corners[at], corners[at + 1]];
    if (left < leg) return {x: from.x + ((to.x - from.x) * left) / leg, y: from.y + ((to.y - from.y) * left) / leg};
    left -= leg;
  }
  return corners[corners.length - 1];
}

/** @param {Figure} figure @param {Platform} platform @param {Physics} physics */
export function isOver(figure, {place, width}, physics) {
  const {left, right} = boxOf(figure, physics);
  return right >= place.x * CELL && left < (place.x + width) * CELL;
}

/**
 * Takes the rider along. A floor that it sinks through, or a ceiling, takes them off.
 * @param {Figure} figure
 * @param {Platform} platform
 * @param {Ground} ground
 */
export function carry(figure, platform, ground) {
  const {place, before} = platform;
  moveSideways(figure, (place.x - before.x) * CELL, ground, {});
  if (!figure.rides) return;
  const row = cellAt(figure.feet + 1 - GAP);
  const feet = soleOf(place.y - 1);
  if (feet > soleOf(row) && isCarried(figure, row, ground, {})) Object.assign(figure, {feet: soleOf(row), rides: null});
  else if (fits({...figure, feet}, ground)) figure.feet = feet;
  else figure.rides = null;
}

/**
 * Puts the body on a platform whose top the feet have met from above in this tick.
 * @param {Figure} figure
 * @param {number} from where the feet were
 * @param {Ground} ground
 */
export function board(figure, from, ground) {
  for (const platform of ground.platforms) {
    const feet = soleOf(platform.place.y - 1);
    const meets = from <= soleOf(platform.before.y - 1) + GAP && figure.feet >= feet - GAP;
    if (!meets || !isOver(figure, platform, ground.physics) || !fits({...figure, feet}, ground)) continue;
    Object.assign(figure, {feet, rides: platform});
    if (figure.stance === 'air') comeToRest(figure, 'ground', ground);
    return;
  }
}
