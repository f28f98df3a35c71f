// A curve is a start, and then the bend and the end of each quadratic piece.

/** @param {CanvasPath} path @param {number[]} curve */
export function trace(path, curve) {
  path.moveTo(curve[0], curve[1]);
  for (let at = 2; at < curve.length; at += 4)
    path.quadraticCurveTo(curve[at], curve[at + 1], curve[at + 2], curve[at + 3]);
}

/** @param {number[]} curve @param {number} share of its pieces, from 0 to 1 @returns {Cell} */
export function pointOn(curve, share) {
  const pieces = (curve.length - 2) / 4;
  if (pieces === 0) return {x: curve[0], y: curve[1]};
  const piece = Math.min(Math.floor(share * pieces), pieces - 1);
  const t = share * pieces - piece;
  const along = (/** @type {number} */ at) =>
    (1 - t) ** 2 * curve[at] + 2 * t * (1 - t) * curve[at + 2] + t * t * curve[at + 4];
  return {x: along(4 * piece), y: along(4 * piece + 1)};
}

/**
 * Whether it may pass through the box.
 * @param {number[]} curve
 * @param {Box} box
 */
export function meets(curve, box) {
  let sides = 0b1111;
  for (let at = 0; at < curve.length && sides !== 0; at += 2) {
    const x = curve[at];
    const y = curve[at + 1];
    sides &= (x < box.left ? 1 : 0) | (x > box.right ? 2 : 0) | (y < box.top ? 4 : 0) | (y > box.bottom ? 8 : 0);
  }
  return sides === 0;
}

/**
 * @template {{curve: number[]}} Item
 * @param {Item[]} items @param {Cell} point @param {number} reach
 * @returns {Item | null} the nearest within reach
 */
export function nearest(items, point, reach) {
  const box = {left: point.x - reach, right: point.x + reach, top: point.y - reach, bottom: point.y + reach};
  let found = null;
  let least = reach;
  for (const item of items.filter(({curve}) => meets(curve, box))) {
    const {curve} = item;
    let length = 1;
    for (let at = 2; at < curve.length; at += 2)
      length += Math.hypot(curve[at] - curve[at - 2], curve[at + 1] - curve[at - 1]);
    for (let covered = 0; covered <= length; ++covered) {
      const {x, y} = pointOn(curve, covered / length);
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance < least) [found, least] = [item, distance];
    }
  }
  return found;
}

/** @param {Cell} from @param {Cell} to both in pixels */
export function arch(from, to) {
  const lift = Math.min(Math.abs(to.x - from.x) / 3, 32) + 6;
  return [from.x, from.y, (from.x + to.x) / 2 + (from.x === to.x ? 8 : 0), Math.min(from.y, to.y) - lift, to.x, to.y];
}
