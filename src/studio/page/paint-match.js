// Draws a level in play.
import {boxOf} from './body.js';
import {CELL, keyOf, thingOf} from './level.js';
import {paintMover, paintStillFixtures} from './paint-fixtures.js';
import {SKY, paintThing, paintTiles, pixelsOf} from './paint-level.js';
import {paintWires} from './paint-overlay.js';

/** @typedef {import('./paint-level.js').Brush} Brush */

const FIGURE_COLOURS = ['#1f6feb', '#e8590c'];

/** @param {Traits} traits */
function canChange(traits) {
  return ['bonus', 'switch', 'gate', 'key', 'lock', 'things', 'wanted'].some(trait => trait in traits);
}

/** @param {Brush} brush @param {Level} level */
export function paintBackdrop(brush, level) {
  paintTiles(brush, level, false);
  paintWires(brush, level.wires);
  paintStillFixtures(brush, level, []);
}

/**
 * What is open or used fades, and what is taken goes.
 * @param {Brush} brush
 * @param {import('./stage.js').Stage} stage
 */
function paintParts(brush, stage) {
  const {context, game, area} = brush;
  const {locks} = stage;
  const fadeOf = (/** @type {Cell} */ cell, /** @type {Traits} */ traits) => {
    if (locks.gone.has(keyOf(cell))) return 1;
    if (locks.used.has(keyOf(cell))) return traits.switch ? 0.65 : 1;
    return (traits.gate || locks.isDoor(traits)) && !locks.isShut(cell, traits) ? 0.85 : 0;
  };
  context.fillStyle = SKY;
  for (let y = Math.max(0, area.y); y < Math.min(stage.area.height, area.y + area.height); ++y) {
    for (let x = Math.max(0, area.x); x < Math.min(stage.area.width, area.x + area.width); ++x) {
      const {traits} = thingOf(game, stage.level.rows[y][x]);
      if (!canChange(traits)) continue;
      context.globalAlpha = fadeOf({x, y}, traits);
      context.fillRect(...pixelsOf({x, y, width: 1, height: 1}));
    }
  }
  context.globalAlpha = 1;
  // The tips of a trap that is down still show.
  for (const {x, y, cycle} of stage.view.hazards)
    if (cycle > 0 && !stage.isRaised(cycle)) context.fillRect(x * CELL, y * CELL, CELL, CELL - 3);
  const enemies = new Set(stage.enemies.map(enemy => enemy.entity));
  for (const item of stage.level.items || []) {
    const thing = thingOf(game, item.symbol);
    context.globalAlpha = 1 - fadeOf(item, thing.traits);
    paintThing(brush, thing, item);
  }
  for (const entity of stage.level.entities) {
    const thing = thingOf(game, entity.symbol);
    context.globalAlpha = 1 - fadeOf(entity, thing.traits);
    if (thing.sort !== 'start' && !enemies.has(entity)) paintThing(brush, thing, entity);
  }
  context.globalAlpha = 1;
}

/**
 * Between the last two ticks.
 * @param {import('./match.js').Player} player
 * @param {number} share
 */
export function figureBetween({before, figure}, share) {
  return {
    ...figure,
    x: before.x + (figure.x - before.x) * share,
    feet: before.feet + (figure.feet - before.feet) * share,
  };
}

/** @param {Brush} brush @param {import('./match.js').Match} match @param {number} share of the tick that has passed */
export function paintMatch(brush, match, share) {
  const {context} = brush;
  const {stage} = match;
  paintParts(brush, stage);
  for (const {place, before, width} of stage.movers.map(own => own.platform))
    paintMover(brush, {x: before.x + (place.x - before.x) * share, y: before.y + (place.y - before.y) * share}, width);
  for (const enemy of stage.enemies) {
    if (!enemy.isDead) paintThing(brush, enemy.thing, stage.placeOf(enemy, Math.max(0, stage.tick - 1 + share)));
  }
  match.players.forEach((player, at) => {
    const figure = figureBetween(player, share);
    // Two in one place both show.
    figure.x += 3 * (at - (match.players.length - 1) / 2);
    const {left, top, right, bottom} = boxOf(figure, stage.physics);
    const width = right - left;
    context.globalAlpha = player.figure.dead ? 0.35 : 1;
    context.fillStyle = FIGURE_COLOURS[at];
    context.beginPath();
    /** @type {any} */ (context).roundRect(left, top, width, bottom + 1 - top, [CELL / 3, CELL / 3, 1.5, 1.5]);
    context.fill();
    const gaze = (Math.sign(player.figure.x - player.before.x) * width) / 8;
    context.fillStyle = '#fff';
    for (const eye of [0.25, 0.6])
      context.fillRect(left + eye * width + gaze, top + 3.5, width * 0.15, player.figure.dead ? 1 : 3.5);
    context.globalAlpha = 1;
  });
}
