// Draws tiles and entities. Contexts are in the level's pixels, and `pitch` is the screen's pixels for one cell.
import {CELL, areaOf, clipped, contains, thingOf} from './level.js';
import {OVERHANG} from './sprites.js';

export const SKY = '#f3f8fc';
/** Below this pitch, art cannot be made out, and plain colours are far quicker. */
export const LEAST_PITCH_FOR_ART = 7;

/**
 * @typedef {object} Brush
 * @property {CanvasRenderingContext2D} context
 * @property {import('./sprites.js').Sprites} sprites
 * @property {Game} game
 * @property {number} pitch
 * @property {Area} area the cells that can be seen
 */

/** @param {Area} area @param {number} cells @returns {Area} */
export function grown(area, cells) {
  return {x: area.x - cells, y: area.y - cells, width: area.width + 2 * cells, height: area.height + 2 * cells};
}

/** @param {Area} area @returns {[number, number, number, number]} */
export function pixelsOf(area) {
  return [area.x * CELL, area.y * CELL, area.width * CELL, area.height * CELL];
}

/** @param {Brush} brush @param {Area} area */
function paintGrid({context, pitch}, area) {
  context.fillStyle = '#e1eaf3';
  const line = CELL / pitch;
  const [left, top, width, height] = pixelsOf(area);
  for (let x = 0; x < width; x += CELL) context.fillRect(left + x, top, line, height);
  for (let y = 0; y < height; y += CELL) context.fillRect(left, top + y, width, line);
}

/** @param {Brush} brush @param {Level} level @param {boolean} withGrid */
export function paintTiles(brush, level, withGrid) {
  const {context, sprites, game, pitch} = brush;
  const area = clipped(brush.area, areaOf(level));
  if (!area) return;
  context.fillStyle = SKY;
  context.fillRect(...pixelsOf(area));
  if (withGrid && pitch >= 12) paintGrid(brush, area);
  for (let y = area.y; y < area.y + area.height; ++y) {
    const row = level.rows[y];
    for (let x = area.x, end = x; x < area.x + area.width; x = end) {
      while (end < area.x + area.width && row[end] === row[x]) ++end;
      const thing = thingOf(game, row[x]);
      if (!thing.colour) continue;
      if (pitch < LEAST_PITCH_FOR_ART) {
        context.fillStyle = thing.colour;
        context.fillRect(x * CELL, y * CELL, (end - x) * CELL, CELL);
        continue;
      }
      for (let column = x; column < end; ++column) {
        const isTop = y === 0 || thingOf(game, level.rows[y - 1][column]).shape !== thing.shape;
        sprites.of(thing, isTop).draw(context, column * CELL, y * CELL, pitch);
      }
    }
  }
}

/** @param {Brush} brush @param {Thing} thing @param {Cell} cell which need not be whole */
export function paintThing({context, sprites, pitch, area}, thing, cell) {
  if (contains(grown(area, OVERHANG + Math.max(thing.width, thing.height)), cell))
    sprites.of(thing, thing.sort === 'tile').draw(context, cell.x * CELL, cell.y * CELL, pitch);
}

/** @param {Game} game @param {'start' | 'exit'} sort */
export function endpointOf(game, sort) {
  return game.things.find(thing => thing.sort === sort) || game.things[0];
}

/**
 * With those that the game adds by itself.
 * @param {Brush} brush
 * @param {Level} level
 * @param {View | null} view
 */
export function paintEntities(brush, level, view) {
  const {game, context, sprites, pitch, area} = brush;
  for (const one of [...(level.items || []), ...level.entities]) paintThing(brush, thingOf(game, one.symbol), one);
  if (!view) return;
  for (const sort of /** @type {const} */ (['start', 'exit'])) {
    if (!level.entities.some(entity => thingOf(game, entity.symbol).sort === sort))
      paintThing(brush, endpointOf(game, sort), view[sort]);
  }
  for (const hazard of view.hazards) {
    if (hazard.is_plant && contains(grown(area, 3), hazard))
      sprites.plant.draw(context, hazard.x * CELL, hazard.y * CELL, pitch);
  }
}
