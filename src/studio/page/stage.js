// A level in play: its gates, keys, coins and enemies.
import {CELL, areaCovered, areaOf, cellsIn, isSame, keyOf, thingOf} from './level.js';
import {boxOf, touches} from './physics.js';

/** Pixels a tick. */
const ENEMY_SPEED = 0.7;
/** An enemy is a little smaller than it is drawn. */
const ENEMY_INSET = 3;

/** @typedef {{entity: Entity, thing: Thing, zone: Hazard['zone'], walks: boolean, isDead: boolean}} Enemy */

export class Stage {
  /** @param {Level} level @param {Game} game @param {Pick<View, 'start' | 'exit' | 'hazards'>} view */
  constructor(level, game, view) {
    this.level = level;
    this.game = game;
    this.view = view;
    this.physics = /** @type {Physics} */ (game.physics);
    this.area = areaOf(level);
    this.tick = 0;
    this.coins = 0;
    /**
     * The tick until which a gate is open.
     * @type {Map<number, number>}
     */
    this.openUntil = new Map();
    /** @type {Set<number>} */
    this.keysHeld = new Set();
    /**
     * Coins and keys that are gone, and switches that have been pressed.
     * @type {Set<number>}
     */
    this.used = new Set();
    /** @type {Traits[][]} */
    this.traits = level.rows.map(row => [...row].map(symbol => thingOf(game, symbol).traits));
    for (const {x, y, symbol} of level.items || []) {
      // What lies in a door or a gate cannot be reached before that is open.
      const {lock, gate} = this.traits[y][x];
      if (lock === undefined && !gate) this.traits[y][x] = {...this.traits[y][x], ...thingOf(game, symbol).traits};
    }
    /**
     * For each cell of a switch, its own.
     * @type {Map<number, Cell>}
     */
    this.homes = new Map();
    /** @type {Enemy[]} */
    this.enemies = [];
    for (const {x, y, cycle} of view.hazards) if (cycle > 0) this.traits[y][x] = {...this.traits[y][x], cycle};
    const hazards = new Map(view.hazards.map(hazard => [keyOf(hazard), hazard]));
    for (const entity of level.entities) this.add(entity, thingOf(game, entity.symbol), hazards.get(keyOf(entity)));
    // Coming up against it counts, since it may lie in a nook that is too low for the body.
    this.exitBox = boxAround(view.exit, game.things.find(thing => thing.sort === 'exit') || game.things[0], -0.5);
  }

  /** @param {Entity} entity @param {Thing} thing @param {Hazard | undefined} hazard */
  add(entity, thing, hazard) {
    if (hazard && !thing.traits.deadly) {
      this.enemies.push({entity, thing, zone: hazard.zone, walks: hazard.walks, isDead: false});
      return;
    }
    for (const {x, y} of cellsIn(areaCovered(this.game, entity.symbol, entity))) {
      if (!this.traits[y] || !this.traits[y][x]) continue;
      this.traits[y][x] = {...this.traits[y][x], ...thing.traits};
      this.homes.set(keyOf({x, y}), entity);
    }
  }

  /**
   * Gates and doors as they are now.
   * @param {number} x
   * @param {number} y
   * @returns {Traits}
   */
  at(x, y) {
    const {width, height} = this.area;
    const side = x < 0 ? 0 : x >= width ? 1 : y < 0 ? 2 : y >= height ? 3 : -1;
    const traits =
      (side >= 0 && this.physics.outside[side]) ||
      this.traits[Math.max(0, Math.min(y, height - 1))][Math.max(0, Math.min(x, width - 1))];
    if (traits.cycle && this.isRaised(traits.cycle)) return {...traits, deadly: true};
    return (traits.gate || traits.lock !== undefined) && !this.isOpen({x, y}, traits) ? SHUT : traits;
  }

  /**
   * Whether a timed trap is out.
   * @param {number} cycle in seconds
   */
  isRaised(cycle) {
    return Math.floor((this.tick * this.physics.tick) / cycle) % 2 === 1;
  }

  /** @param {Cell} cell @param {Traits} traits */
  isOpen(cell, traits) {
    if (traits.lock !== undefined) return this.keysHeld.has(traits.lock);
    const until = this.openUntil.get(keyOf(cell));
    return until === undefined ? Boolean(traits.ajar) : this.tick < until;
  }

  /**
   * With the gates on top of it and under it, where those are one.
   * @param {Cell} cell
   */
  cellsOfGate(cell) {
    const cells = [cell];
    for (const way of [-1, 1]) {
      for (let y = cell.y + way; this.traits[y] && this.traits[y][cell.x].gate; y += way) {
        if (!this.physics.tall_gates && this.homes.get(keyOf({x: cell.x, y})) !== cell) break;
        cells.push({x: cell.x, y});
      }
    }
    return cells;
  }

  /**
   * Takes and presses whatever the body touches.
   * @param {Figure} figure
   */
  touch(figure) {
    touches(boxOf(figure, this.physics), (x, y) => {
      const traits = this.at(x, y);
      const home = this.homes.get(keyOf({x, y})) || {x, y};
      if (traits.bonus && !this.used.has(keyOf(home))) ++this.coins;
      if (traits.key !== undefined) this.keysHeld.add(traits.key);
      if (traits.bonus || traits.switch || traits.key !== undefined) this.used.add(keyOf(home));
      for (const wire of traits.switch ? this.level.wires.filter(({from}) => isSame(from, home)) : []) {
        const until = traits.shuts ? 0 : traits.timed ? this.tick + this.physics.open_ticks : Infinity;
        for (const cell of this.cellsOfGate(this.homes.get(keyOf(wire.to)) || wire.to)) {
          if (this.openUntil.get(keyOf(cell)) !== Infinity || traits.shuts) this.openUntil.set(keyOf(cell), until);
        }
      }
    });
  }

  /** @param {Figure} figure */
  isAtOpenExit(figure) {
    const {exit} = this.view;
    const body = boxOf(figure, this.physics);
    const isShut = this.level.flags.includes('sealed') || this.level.wires.some(({to}) => isSame(to, exit));
    return (
      (this.physics.exit_is_column ? body.right >= this.exitBox.left : overlap(body, this.exitBox)) &&
      (!isShut || this.isOpen(exit, {}))
    );
  }

  /**
   * It goes to and fro in the zone that the analysis charges for.
   * @param {Enemy} enemy
   * @param {number} tick
   * @returns {Cell}
   */
  placeOf({entity, thing, zone, walks}, tick) {
    const span = Math.max(0, zone.rows.length - thing.width);
    const covered = entity.x - zone.x + (tick * ENEMY_SPEED) / CELL;
    const along = span === 0 ? entity.x - zone.x : span - Math.abs((covered % (2 * span)) - span);
    const [top, bottom] = zone.rows[Math.min(Math.round(along), zone.rows.length - 1)];
    const sway = Math.min(entity.y - top, bottom - entity.y, 1) * Math.sin(tick / 20);
    return {x: zone.x + along, y: walks ? bottom : entity.y + sway};
  }

  /**
   * The one that the body runs into, if any.
   * @param {Figure} figure
   * @param {number} tick
   */
  enemyMet(figure, tick) {
    const body = boxOf(figure, this.physics);
    return this.enemies.find(
      enemy => !enemy.isDead && overlap(body, boxAround(this.placeOf(enemy, tick), enemy.thing, ENEMY_INSET))
    );
  }
}

/** @type {Traits} */
const SHUT = {solid: true};

/** @param {Cell} cell @param {Thing} thing @param {number} inset @returns {Box} */
function boxAround({x, y}, {width, height}, inset) {
  return {
    left: x * CELL + inset,
    right: (x + width) * CELL - inset,
    top: (y + 1 - height) * CELL + inset,
    bottom: (y + 1) * CELL,
  };
}

/** @param {Box} first @param {Box} second */
function overlap(first, second) {
  return (
    first.left < second.right && second.left <= first.right && first.top < second.bottom && second.top <= first.bottom
  );
}
