// A game's own flights: when each begins, and its phases, tick by tick as the library's `PhaseClock` has them.
import {GAP, boxOf, cellAt, holdOf, isOnFloor} from './body.js';
import {bearingOf, controlsOf} from './controls.js';

/** Pixels between the body and a wall that it can still push off. */
const WALL_REACH = 1;

/** @param {Keys} keys */
export const directionOf = keys => Number(Boolean(keys.right)) - Number(Boolean(keys.left));

/** @param {Figure} figure @returns {Phase | null} */
const phaseOf = ({flight}) => flight && flight.rule.phases[flight.phase];

/** @param {Figure} figure */
export function isStraight(figure) {
  const phase = phaseOf(figure);
  return phase !== null && phase.fall !== null;
}

/**
 * Whether the player has to see the phase out.
 * @param {Figure} figure
 */
function isCommitted(figure) {
  const phase = phaseOf(figure);
  return phase !== null && phase.ticks > 0 && phase.slowest >= phase.fastest;
}

/** @param {FlightRule} rule @param {Figure} figure @param {Ground} ground */
function isReady(rule, figure, ground) {
  const hasCharge = rule.times === 0 || figure.spent.filter(charge => charge === rule.charge).length < rule.times;
  const {flight} = figure;
  const keepsSpeed = flight !== null && flight.rule.gives_speed && directionOf(figure.keys) === flight.way;
  return hasCharge && (keepsSpeed || !rule.needs_speed) && ground.has(rule.needs);
}

/**
 * The one that the middle of the body is against.
 * @param {Figure} figure
 * @param {number} side
 * @param {Ground} ground
 */
function wallBeside(figure, side, ground) {
  const {left, right, top, bottom} = boxOf(figure, ground.physics);
  return ground.wallAt(cellAt(side < 0 ? left - WALL_REACH : right + WALL_REACH), cellAt((top + bottom) / 2));
}

/**
 * The side on which the body is against a wall that will do, or 0.
 * @param {FlightRule} rule
 * @param {Figure} figure
 * @param {Ground} ground
 * @param {number} first the side to try first
 */
function wallSide(rule, figure, ground, first) {
  const willDo = (/** @type {number} */ side) => {
    const wall = wallBeside(figure, side, ground);
    return (
      wall &&
      (rule.same_wall || figure.lastWall !== side) &&
      (rule.any_wall || (wall.wall_for || []).includes(ground.physics.flights.indexOf(rule)))
    );
  };
  return willDo(first) ? first : !ground.physics.auto_run && willDo(-first) ? -first : 0;
}

/**
 * @param {FlightRule} rule
 * @param {Figure} figure
 * @param {Ground} ground
 * @param {Flight['key']} key
 * @param {number} wall the side of the one that it leaves, or 0
 */
function begin(rule, figure, ground, key, wall = 0) {
  const {physics} = ground;
  const [first] = rule.phases;
  const isAJump = figure.stance !== 'air' && (first.lift[0] === physics.lift || rule.run_up > 0);
  const spent = isAJump ? spentByAJump(physics) : figure.spent;
  const kept = rule.restores ? spent.filter(charge => charge === rule.charge) : spent;
  // Only a jump turns a player who cannot stop.
  const way = wall !== 0 && (!physics.auto_run || first.lift.length > 0) ? -wall : figure.facing;
  Object.assign(figure, {
    flight: {rule, phase: 0, age: 0, way, key},
    spent: rule.times > 0 ? [...kept, rule.charge] : kept,
    top: rule.breaks_fall || figure.stance !== 'air' ? cellAt(figure.feet) : figure.top,
    // A flight that only slows a fall cannot stop one.
    fall: first.top_fall < physics.top_fall ? first.top_fall : physics.gravity,
    lastWall: wall !== 0 && !rule.same_wall ? wall : figure.lastWall,
    stance: 'air',
    spring: null,
    rides: null,
  });
  if (physics.auto_run) figure.facing = way;
  return true;
}

/**
 * Whether it can begin here, other than from a wall.
 * @param {FlightRule} rule
 * @param {Figure} figure
 * @param {Ground} ground
 */
function canLeave(rule, figure, ground) {
  if (rule.from_spring && holdOf(figure, ground, 'spring')) return true;
  if (figure.stance === 'air') return rule.from_air && !isCommitted(figure);
  if (rule.from_ladder && holdOf(figure, ground, 'ladder')) return true;
  const hasRun = figure.run * figure.facing >= rule.run_up - GAP || rule.run_up === 0;
  return rule.from_ground && hasRun && (figure.rides !== null || isOnFloor(figure, ground, {}));
}

/**
 * Of several, the last counts, since a power-up's and a longer run-up's come last. Holding down picks the first.
 * @param {FlightRule[]} rules
 * @param {Flight['key']} key
 * @param {Figure} figure
 * @param {Keys} keys
 * @param {Ground} ground
 */
function beginOneOf(rules, key, figure, keys, ground) {
  const ready = rules.filter(rule => isReady(rule, figure, ground));
  if (!keys.down || key !== 'jump') ready.reverse();
  const free = ready.find(rule => canLeave(rule, figure, ground));
  const sideOf = (/** @type {FlightRule} */ rule) => wallSide(rule, figure, ground, figure.facing);
  const offWall = figure.stance === 'air' && ready.find(rule => rule.from_wall && sideOf(rule) !== 0);
  // Beside a wall, a jump with no direction goes straight up.
  const meansTheWall = ground.physics.auto_run ? !keys.up : directionOf(keys) !== 0;
  if (offWall && (!free || meansTheWall)) return begin(offWall, figure, ground, key, sideOf(offWall));
  return free !== undefined && begin(free, figure, ground, key);
}

/**
 * The charges that a jump from the ground uses.
 * @param {Physics} physics
 */
export function spentByAJump({flights}) {
  return [...new Set(flights.filter(rule => rule.spent_by_jump).map(rule => rule.charge))];
}

/**
 * Some walls give charges back at a touch.
 * @param {Figure} figure
 * @param {Ground} ground
 */
export function refill(figure, ground) {
  for (const side of [-1, 1]) {
    for (const index of (wallBeside(figure, side, ground) || {}).refills || [])
      figure.spent = figure.spent.filter(charge => charge !== ground.physics.flights[index].charge);
  }
}

/** @param {Figure} figure @param {Keys} keys @param {Ground} ground @returns {boolean} whether one has begun */
export function beginJump(figure, keys, ground) {
  const {jumps} = controlsOf(ground.physics);
  const isPlain = keys.down && figure.stance !== 'air' && ground.physics.cut_lift === 0;
  return jumps.length > 0 && !isPlain && beginOneOf(jumps, 'jump', figure, keys, ground);
}

/**
 * The move of a key of its own that heads most nearly the way that is held.
 * @param {Figure} figure
 * @param {Keys} keys
 * @param {Ground} ground
 */
export function beginMove(figure, keys, ground) {
  const key = keys.move || 0;
  const down = Number(Boolean(keys.down)) - Number(Boolean(keys.up));
  const across = directionOf(keys) !== 0 || down === 0 ? 1 : 0;
  const fitOf = (/** @type {FlightRule} */ rule) => {
    const bearing = bearingOf(rule);
    // Of two that fit alike, the level one.
    return bearing ? bearing.x * (across + GAP) + bearing.y * down : 0;
  };
  const rules = [...(controlsOf(ground.physics).moves[key - 1] || [])];
  rules.sort((first, second) => fitOf(first) - fitOf(second));
  return beginOneOf(rules, key, figure, keys, ground);
}

/**
 * Leaning on a wall slows a fall; with down held, it ends a rise too.
 * @param {Figure} figure
 * @param {Keys} keys
 * @param {Ground} ground
 */
export function beginSlide(figure, keys, ground) {
  const side = directionOf(keys);
  if (side === 0 || ground.physics.flights.length === 0 || (figure.fall <= 0 && !keys.down)) return false;
  const rule = controlsOf(ground.physics).slides.find(
    own => isReady(own, figure, ground) && wallSide(own, figure, ground, side) === side
  );
  return rule !== undefined && begin(rule, figure, ground, null, side);
}

/**
 * Off an enemy whose head the feet have come down on.
 * @param {Figure} figure
 * @param {number} from where the feet were
 * @param {Ground} ground
 */
export function beginBounce(figure, from, ground) {
  const {left, right} = boxOf(figure, ground.physics);
  for (const {enemy, box} of ground.heads) {
    const sole = box.top - 1;
    if (from > sole + GAP || figure.feet < sole || right < box.left || left >= box.right) continue;
    const rule = (enemy.thing.traits.bounces || [])
      .map(index => ground.physics.flights[index])
      .reverse()
      .find(own => isReady(own, figure, ground));
    if (!rule || figure.trodden.includes(enemy)) continue;
    figure.feet = sole;
    if (rule.uses_it_up) figure.trodden = [...figure.trodden, enemy];
    return begin(rule, figure, ground, null);
  }
  return false;
}

/**
 * Sets the vertical speed of this tick.
 * @param {Figure} figure
 * @param {Keys} keys
 * @param {Physics} physics
 * @returns {number} the speed to the right
 */
export function beginTick(figure, keys, physics) {
  const {flight} = figure;
  const direction = physics.auto_run ? figure.facing : directionOf(keys);
  if (!flight) return direction * physics.speed;
  const {fall, lift, slowest, fastest} = flight.rule.phases[flight.phase];
  if (fall !== null) figure.fall = fall;
  if (flight.age < lift.length) figure.fall = -lift[flight.age];
  if (isCutShort(flight, keys, physics)) figure.fall = Math.max(figure.fall, -physics.cut_lift);
  const forward = direction * flight.way;
  return flight.way * (forward > 0 ? fastest : forward < 0 ? slowest : Math.max(slowest, Math.min(0, fastest)));
}

/** @param {Flight} flight @param {Keys} keys @param {Physics} physics */
function isCutShort({rule, phase, age, key}, keys, physics) {
  if (!rule.can_be_cut || phase > 0 || physics.cut_lift === 0 || key === null) return false;
  // No finger lets go within the first tick, so down asks for the very least.
  return !(key === 'jump' ? keys.jump : keys.move === key) || (age === 0 && Boolean(keys.down));
}

/** @param {Figure} figure @param {Physics} physics */
export function endTick(figure, physics) {
  const {flight} = figure;
  const phase = phaseOf(figure);
  figure.fall = isStraight(figure)
    ? physics.gravity
    : Math.min(figure.fall + physics.gravity, (phase || physics).top_fall);
  if (!flight || !phase) return;
  const {rule, way, key} = flight;
  const next = flight.phase + Number(flight.age + 1 === phase.ticks);
  const age = next === flight.phase ? flight.age + 1 : 0;
  figure.flight = next < rule.phases.length ? {rule, phase: next, age, way, key} : null;
}

/**
 * A ceiling ends a straight line, and all that was to follow it.
 * @param {Figure} figure
 */
export function bump(figure) {
  figure.fall = 0;
  if (isStraight(figure)) figure.flight = null;
}
