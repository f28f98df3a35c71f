// Draws movers, teleporters, slopes and vouched ways, in the colours of the program's own pictures.
import {arch} from './curves.js';
import {CELL, fixturesOf} from './level.js';
import {pixelsOf} from './paint-level.js';
import {centreOf, paintCurves, paintFrame} from './paint-overlay.js';

/** @typedef {import('./paint-level.js').Brush} Brush */

export const VOUCHED = '#0b8f7a';
const MOVER = '#3f7fb5';
const TELEPORTER = '#8e44d6';
const SLOPE = '#5a4d3c';
/** Of a mover, in pixels. */
const THICKNESS = 6;

/** @param {Cell[]} points in pixels @returns {number[]} a curve of straight pieces */
function lineThrough([first, ...rest]) {
  return [first.x, first.y, ...rest.flatMap(({x, y}) => [x, y, x, y])];
}

/**
 * It ends in a ring.
 * @param {Brush} brush @param {Cell} from @param {Cell} to @param {string} colour @param {number} width
 * @param {number[]} dashes
 */
function paintLeap(brush, from, to, colour, width, dashes) {
  const end = centreOf(to);
  paintCurves(brush, [arch(centreOf(from), end)], colour, width, dashes);
  brush.context.beginPath();
  brush.context.arc(end.x, end.y, 5, 0, 2 * Math.PI);
  brush.context.stroke();
}

/** @param {Brush} brush @param {Cell} place which need not be whole @param {number} width in cells */
export function paintMover({context}, place, width) {
  context.fillStyle = MOVER;
  context.beginPath();
  /** @type {any} */ (context).roundRect(place.x * CELL, place.y * CELL, width * CELL, THICKNESS, 2);
  context.fill();
}

/**
 * All but the movers themselves.
 * @param {Brush} brush
 * @param {Level} level
 * @param {Wire[]} needed the vouched ways that the verdict rests on, between the places to stand at their ends
 */
export function paintStillFixtures(brush, level, needed) {
  const {movers, teleporters, vouched, slopes} = fixturesOf(level);
  const diagonals = slopes.map(({x, y, rise}) =>
    lineThrough([0, 1].map(up => ({x: (x + (rise > 0 ? up : 1 - up)) * CELL, y: (y + 1 - up) * CELL})))
  );
  paintCurves(brush, diagonals, SLOPE, 2);
  const tracks = movers.map(({path, width, course}) =>
    lineThrough(
      (course === 'round' ? [...path, path[0]] : path).map(({x, y}) => ({
        x: (x + width / 2) * CELL,
        y: y * CELL + THICKNESS / 2,
      }))
    )
  );
  paintCurves(brush, tracks, MOVER, 1.5, [2, 3]);
  for (const {entrance, arrival} of teleporters) {
    brush.context.fillStyle = `${TELEPORTER}40`;
    brush.context.fillRect(...pixelsOf(entrance));
    paintFrame(brush, entrance, TELEPORTER);
    paintLeap(brush, entrance, arrival, TELEPORTER, 1.2, [1, 3]);
  }
  for (const {from, to} of needed) paintCurves(brush, [arch(centreOf(from), centreOf(to))], `${VOUCHED}40`, 8);
  for (const {from, to} of vouched) paintLeap(brush, from, to, VOUCHED, 2.2, [7, 5]);
}

/** @param {Brush} brush @param {Level} level @param {Wire[]} needed as above */
export function paintFixtures(brush, level, needed) {
  paintStillFixtures(brush, level, needed);
  for (const {path, width} of fixturesOf(level).movers) paintMover(brush, path[0], width);
}
