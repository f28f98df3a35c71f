// Which key makes which of a game's flights. That follows from their phases, so an odd move needs no code.

/**
 * @typedef {object} Controls
 * @property {FlightRule[]} jumps made by the jump key
 * @property {FlightRule[]} slides made by leaning on a wall
 * @property {FlightRule[][]} moves the rest, each group with a key of its own
 */

/** @type {WeakMap<Physics, Controls>} */
const known = new WeakMap();

/**
 * Whether the jump key can tell it from the jumps that it makes already.
 * @param {FlightRule} rule
 * @param {FlightRule[]} jumps
 * @param {Physics} physics
 */
function suitsJumpKey(rule, jumps, physics) {
  const [{lift, fastest}] = rule.phases;
  if (lift.length === 0 || rule.phases.length > 1 || rule.from_ladder || rule.from_spring) return false;
  if (rule.needs.length > 0 || rule.run_up > 0) return true;
  if (rule.from_ground && (lift[0] !== physics.lift || fastest !== physics.speed)) return false;
  return !jumps.some(other => (other.from_air && rule.from_air) || (other.from_wall && rule.from_wall));
}

/** @param {FlightRule} rule */
function isSlide(rule) {
  const [{lift, fall, ticks}] = rule.phases;
  const onlySinks = rule.phases.length === 1 && lift.length === 0 && fall === null && ticks === 1;
  return rule.from_wall && !rule.from_air && !rule.from_ground && rule.times === 0 && onlySinks;
}

/**
 * Where its first phase heads, if that is a straight line: forwards and down.
 * @param {FlightRule} rule
 */
export function bearingOf({phases: [{fall, fastest}]}) {
  return fall === null ? null : {x: fastest / Math.hypot(fastest, fall), y: fall / Math.hypot(fastest, fall)};
}

/**
 * Straight moves of one charge share a key, and the direction that is held picks one.
 * @param {FlightRule} rule
 * @param {FlightRule} other
 */
function canShareAKey(rule, other) {
  const [own, its] = [bearingOf(rule), bearingOf(other)];
  return rule.charge === other.charge && own && its && (Math.abs(own.y - its.y) > 0.1 || rule.needs.length > 0);
}

/** @param {Physics} physics @returns {Controls} */
export function controlsOf(physics) {
  const old = known.get(physics);
  if (old) return old;
  /** @type {Controls} */
  const controls = {jumps: [], slides: [], moves: []};
  for (const rule of physics.flights) {
    if (!(rule.from_ground || rule.from_air || rule.from_wall || rule.from_ladder || rule.from_spring)) continue;
    // The forms that a rule takes at other speeds stay with it.
    const group =
      [controls.jumps, ...controls.moves].find(rules => rules.some(other => other.name === rule.name)) ||
      (isSlide(rule) && controls.slides) ||
      (suitsJumpKey(rule, controls.jumps, physics) && controls.jumps) ||
      controls.moves.find(rules => rules.every(other => canShareAKey(rule, other)));
    if (group) group.push(rule);
    else controls.moves.push([rule]);
  }
  for (const rules of [controls.jumps, ...controls.moves]) rules.sort((one, other) => one.run_up - other.run_up);
  known.set(physics, controls);
  return controls;
}
