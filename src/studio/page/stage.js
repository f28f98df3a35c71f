// A level in play: its cells, enemies, movers and exits.
import {boxOf, overlap} from './body.js';
import {CELL, areaCovered, areaOf, cellsIn, contains, fixturesOf, keyOf, thingOf} from './level.js';
import {Locks} from './locks.js';
import {placeOfMover} from './platforms.js';

/** Pixels a tick. */
const ENEMY_SPEED = 0.7;
/** An enemy is a little smaller than it is drawn. */
const ENEMY_INSET = 3;

/** @type {Traits} */
const SHUT = {solid: true};

/**
 * What the physics reads of a cell, always in one shape, which is quicker. Null if it can change.
 * @param {Traits} traits
 * @returns {Traits | null}
 */
function terrainOf(traits) {
  if (traits.things || traits.cycle || traits.gate || traits.lock !== undefined) return null;
  const {
    solid = false,
    floor = false,
    deadly = false,
    ladder = false,
    spring = false,
    slope = false,
    rise = 0,
  } = traits;
  return {solid, floor, deadly, ladder, spring, slope, rise, wall_for: traits.wall_for, refills: traits.refills};
}

/** @param {number} value @param {number} size */
const around = (value, size) => ((value % size) + size) % size;

export class Stage {
  /** @param {Level} level @param {Game} game @param {Pick<View, 'start' | 'exit' | 'hazards'>} view */
  constructor(level, game, view) {
    this.level = level;
    this.game = game;
    this.view = view;
    this.physics = /** @type {Physics} */ (game.physics);
    this.area = areaOf(level);
    this.tick = 0;
    /** @type {Traits[][]} */
    this.traits = level.rows.map(row => [...row].map(symbol => thingOf(game, symbol).traits));
    for (const {x, y, symbol} of level.items || []) {
      // What lies in a door or a gate cannot be reached before that is open.
      const {lock, gate} = this.traits[y][x];
      if (lock === undefined && !gate) this.traits[y][x] = {...this.traits[y][x], ...thingOf(game, symbol).traits};
    }
    /**
     * For each cell of an entity, its own.
     * @type {Map<number, Entity>}
     */
    this.homes = new Map();
    /** @type {Enemy[]} */
    this.enemies = [];
    for (const {x, y, cycle} of view.hazards) if (cycle > 0) this.traits[y][x] = {...this.traits[y][x], cycle};
    const hazards = new Map(view.hazards.map(hazard => [keyOf(hazard), hazard]));
    for (const entity of level.entities) this.add(entity, thingOf(game, entity.symbol), hazards.get(keyOf(entity)));
    const {movers, slopes, teleporters, vouched} = fixturesOf(level);
    for (const {x, y, rise} of slopes) this.traits[y][x] = {...this.traits[y][x], rise};
    /** The cells that never change, which the physics asks about most. */
    this.plain = this.traits.map(row => row.map(terrainOf));
    this.locks = new Locks(this);
    /** The page knows no more of a vouched way than its ends, so it is played as a teleporter. */
    this.teleporters = [...teleporters, ...vouched.map(way => this.teleporterFor(way))];
    this.movers = movers.map(mover => ({
      mover,
      setOutAt: mover.course === 'once' ? Infinity : 0,
      platform: {place: mover.path[0], before: mover.path[0], width: mover.width},
    }));
    /**
     * The tops of the enemies that can be stood on.
     * @type {Map<Enemy, Platform>}
     */
    this.backs = new Map();
    /** @type {Platform[]} */
    this.platforms = [];
    /** @type {Ground['heads']} */
    this.heads = [];
    this.moveEnemies();
    const exit = game.things.find(thing => thing.sort === 'exit') || game.things[0];
    const others = level.entities.filter(({symbol}) => this.physics.any_exit_counts && thingOf(game, symbol) === exit);
    this.exits = [view.exit, ...others];
    // Coming up against it counts, since it may lie in a nook that is too low for the body.
    this.exitBoxes = this.exits.map(cell => boxAround(cell, exit, -0.5));
  }

  /** @param {Entity} entity @param {Thing} thing @param {Hazard | undefined} hazard */
  add(entity, thing, hazard) {
    if (hazard && !thing.traits.deadly) {
      this.enemies.push({entity, thing, zone: hazard.zone, walks: hazard.walks, isDead: false});
      return;
    }
    if (thing.traits.bounces && thing.sort === 'entity')
      this.enemies.push({entity, thing, zone: null, walks: false, isDead: false});
    const area = areaCovered(this.game, entity.symbol, entity);
    for (const {x, y} of cellsIn(area).filter(cell => contains(this.area, cell))) {
      this.traits[y][x] = {...this.traits[y][x], ...thing.traits};
      if (thing.traits.foothold && thing.sort === 'entity' && y === area.y) this.traits[y][x].floor = true;
      this.homes.set(keyOf({x, y}), entity);
    }
  }

  /** @param {Wire} way @returns {Teleporter} */
  teleporterFor({from, to}) {
    let height = 1;
    while (from.y + height < this.area.height && !this.traits[from.y + height][from.x].floor) ++height;
    return {entrance: {...from, width: 1, height}, arrival: to, by_choice: true};
  }

  /** @param {Cell} cell */
  homeOf(cell) {
    return this.homes.get(keyOf(cell)) || cell;
  }

  /**
   * All cells of the entity that covers this one, or else itself.
   * @param {Cell} cell
   */
  cellsOf(cell) {
    const entity = this.homes.get(keyOf(cell));
    return entity ? cellsIn(areaCovered(this.game, entity.symbol, entity)) : [cell];
  }

  /**
   * The cell that is seen there, past a side that wraps too. Null outside the level.
   * @param {number} x
   * @param {number} y
   */
  cellInside(x, y) {
    const cell = this.wrapped(x, y);
    return contains(this.area, cell) ? cell : null;
  }

  /** @param {number} x @param {number} y @returns {Cell} */
  wrapped(x, y) {
    const {width, height} = this.area;
    const {wraps} = this.physics;
    return {
      x: (x < 0 && wraps[0]) || (x >= width && wraps[1]) ? around(x, width) : x,
      y: (y < 0 && wraps[2]) || (y >= height && wraps[3]) ? around(y, height) : y,
    };
  }

  /**
   * As it is now: a shut gate is solid, and a broken tile is air.
   * @param {number} column
   * @param {number} row
   * @returns {Traits}
   */
  at(column, row) {
    const {width, height} = this.area;
    const isInside = column >= 0 && column < width && row >= 0 && row < height;
    const plain = isInside && this.plain[row][column];
    if (plain) return plain;
    const cell = this.wrapped(column, row);
    const {x, y} = cell;
    const side = x < 0 ? 0 : x >= width ? 1 : y < 0 ? 2 : y >= height ? 3 : -1;
    const traits =
      (side >= 0 && this.physics.outside[side]) ||
      this.traits[Math.max(0, Math.min(y, height - 1))][Math.max(0, Math.min(x, width - 1))];
    if (traits.things && this.locks.gone.has(keyOf(cell))) return {};
    if (traits.cycle && this.isRaised(traits.cycle)) return {...traits, deadly: true};
    return this.locks.isShut(cell, traits) ? SHUT : traits;
  }

  /**
   * A wall that can be pushed off, which the outside of the level is not.
   * @param {number} x
   * @param {number} y
   */
  wallAt(x, y) {
    const traits = this.at(x, y);
    return traits.solid && this.cellInside(x, y) ? traits : null;
  }

  /** @param {Need[]} needs */
  has(needs) {
    return this.locks.has(needs);
  }

  /** @param {Figure[]} figures a mover that goes once waits for one of them */
  advance(figures) {
    ++this.tick;
    for (const own of this.movers) {
      const {platform} = own;
      if (figures.some(figure => figure.rides === platform)) own.setOutAt = Math.min(own.setOutAt, this.tick - 1);
      platform.before = platform.place;
      platform.place = placeOfMover(own.mover, Math.max(0, this.tick - own.setOutAt), this.physics);
    }
    this.moveEnemies();
  }

  moveEnemies() {
    this.platforms = this.movers.map(own => own.platform);
    this.heads = [];
    for (const enemy of this.enemies) {
      const {traits, width} = enemy.thing;
      if (enemy.isDead || !(traits.foothold || traits.bounces)) continue;
      const box = boxAround(this.placeOf(enemy, this.tick), enemy.thing, 0);
      if (traits.bounces) this.heads.push({enemy, box});
      if (!traits.foothold) continue;
      const place = {x: box.left / CELL, y: box.top / CELL};
      const back = this.backs.get(enemy) || {place, before: place, width};
      this.backs.set(enemy, Object.assign(back, {before: back.place, place}));
      this.platforms.push(back);
    }
  }

  /**
   * Whether a timed trap is out.
   * @param {number} cycle in seconds
   */
  isRaised(cycle) {
    return Math.floor((this.tick * this.physics.tick) / cycle) % 2 === 1;
  }

  /** @param {Figure} figure */
  isAtOpenExit(figure) {
    const body = boxOf(figure, this.physics);
    const isThere = this.physics.exit_is_column
      ? body.right >= this.exitBoxes[0].left
      : this.exitBoxes.some(box => overlap(body, box));
    return isThere && this.locks.areOpen(this.exits);
  }

  /**
   * It goes to and fro in the zone that the analysis charges for.
   * @param {Enemy} enemy
   * @param {number} tick
   * @returns {Cell}
   */
  placeOf({entity, thing, zone, walks}, tick) {
    if (!zone) return entity;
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
      enemy =>
        !enemy.isDead && enemy.zone && overlap(body, boxAround(this.placeOf(enemy, tick), enemy.thing, ENEMY_INSET))
    );
  }
}

/** @param {Cell} cell @param {Thing} thing @param {number} inset @returns {Box} */
function boxAround({x, y}, {width, height}, inset) {
  return {
    left: x * CELL + inset,
    right: (x + width) * CELL - inset,
    top: (y + 1 - height) * CELL + inset,
    bottom: (y + 1) * CELL,
  };
}
