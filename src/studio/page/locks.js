// What changes in play: gates, doors, pick-ups, floors that go, and the counters that they work.
import {isSame, keyOf} from './level.js';

/** @param {Traits} traits @param {Physics} physics @param {ThingRule['when']} when */
export function rulesOf(traits, physics, when) {
  return (traits.things || []).map(index => physics.things[index]).filter(rule => rule.when === when);
}

export class Locks {
  /** @param {import('./stage.js').Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.physics = stage.physics;
    this.counts = this.physics.counters.map(counter => counter.start);
    this.coins = 0;
    /**
     * The tick until which a gate or a door is open.
     * @type {Map<number, number>}
     */
    this.openUntil = new Map();
    /**
     * The sorts of key that open every door of theirs.
     * @type {Set<number>}
     */
    this.keysHeld = new Set();
    /**
     * Pick-ups that are gone, and switches that have been pressed.
     * @type {Set<number>}
     */
    this.used = new Set();
    /**
     * Cells that have crumbled or been broken.
     * @type {Set<number>}
     */
    this.gone = new Set();
    const toDoors = stage.level.wires.filter(({to}) => this.isDoor(stage.traits[to.y][to.x]));
    /** The cells of the doors that only their own key opens. */
    this.named = new Set(toDoors.flatMap(({to}) => this.cellsOfBarrier(to).map(keyOf)));
    /** What the exit waits for. */
    this.wanted = stage.traits.flatMap((row, y) => row.flatMap((own, x) => (own.wanted ? [stage.homeOf({x, y})] : [])));
  }

  /** @param {Need[]} needs */
  has(needs) {
    return needs.every(({counter, least, most}) => this.counts[counter] >= least && this.counts[counter] <= most);
  }

  /** @param {Pick<ThingRule, 'needs' | 'gains'>} rule @returns {boolean} whether the player had what it needs */
  exchange({needs, gains}) {
    if (!this.has(needs)) return false;
    for (const {counter, amount} of gains)
      this.counts[counter] = Math.max(0, Math.min(this.counts[counter] + amount, this.physics.counters[counter].most));
    return true;
  }

  /** @param {Traits} traits */
  isDoor(traits) {
    if (traits.lock === undefined)
      return traits.things !== undefined && rulesOf(traits, this.physics, 'passed').length > 0;
    const {flag, slot} = this.physics.keys[traits.lock];
    return flag === '' || this.stage.level.flags.includes(flag) || this.stage.level.slot === slot;
  }

  /** @param {Cell} cell @param {Traits} traits */
  isOpen(cell, traits) {
    const until = this.openUntil.get(keyOf(cell));
    if (until !== undefined) return this.stage.tick < until;
    return traits.lock === undefined
      ? Boolean(traits.ajar)
      : this.keysHeld.has(traits.lock) && !this.named.has(keyOf(cell));
  }

  /** @param {Cell} cell @param {Traits} traits */
  isShut(cell, traits) {
    return (traits.gate || this.isDoor(traits)) && !this.isOpen(cell, traits);
  }

  /**
   * With the rest of its entity, and those on top of it and under it, where they are one.
   * @param {Cell} cell
   */
  cellsOfBarrier(cell) {
    const {stage, physics} = this;
    const own = stage.traits[cell.y][cell.x];
    const isTall =
      physics.tall_gates || (!own.gate && (own.lock === undefined || physics.keys[own.lock].counter !== null));
    const isAlike = (/** @type {Traits} */ other) =>
      own.gate ? other.gate : this.isDoor(other) && other.lock === own.lock;
    const cells = [cell];
    for (const way of isTall && isAlike(own) ? [-1, 1] : []) {
      for (let y = cell.y + way; stage.traits[y] && isAlike(stage.traits[y][cell.x]); y += way)
        cells.push({x: cell.x, y});
    }
    return cells.flatMap(part => stage.cellsOf(part));
  }

  /** @param {Cell} cell @param {number} until a tick; 0 shuts it */
  open(cell, until) {
    for (const key of this.cellsOfBarrier(cell).map(keyOf)) {
      if (this.openUntil.get(key) !== Infinity || until === 0) this.openUntil.set(key, until);
    }
  }

  /**
   * Takes or presses what is there.
   * @param {Cell} home
   * @param {Traits} traits
   */
  touch(home, traits) {
    const wires = () => this.stage.level.wires.filter(({from}) => isSame(from, home));
    const until = traits.shuts ? 0 : traits.timed ? this.stage.tick + this.physics.open_ticks : Infinity;
    for (const {to} of traits.switch ? wires() : []) this.open(to, until);
    if (this.used.has(keyOf(home))) return;
    const rules = rulesOf(traits, this.physics, 'touched');
    const taken = rules.filter(rule => this.exchange(rule));
    if (rules.length > 0 && taken.length === 0) return;
    if (traits.bonus) ++this.coins;
    if (traits.key !== undefined) this.takeKey(traits.key, wires());
    if (taken.length > 0 || traits.bonus || traits.wanted || traits.switch || traits.key !== undefined)
      this.used.add(keyOf(home));
  }

  /** @param {number} sort @param {Wire[]} wires its own */
  takeKey(sort, wires) {
    const {counter} = this.physics.keys[sort];
    const doors = wires.filter(({to}) => this.named.has(keyOf(to)));
    for (const {to} of doors) this.open(to, Infinity);
    if (doors.length > 0) return;
    if (counter === null) this.keysHeld.add(sort);
    else this.exchange({needs: [], gains: [{counter, amount: 1}]});
  }

  /**
   * Opens a door that the player pushes against, if they have what it takes.
   * @param {Cell} cell
   * @param {Traits} traits
   */
  push(cell, traits) {
    if (!this.isDoor(traits) || this.isOpen(cell, traits)) return;
    const counter =
      traits.lock === undefined || this.named.has(keyOf(cell)) ? null : this.physics.keys[traits.lock].counter;
    const [price] =
      counter === null
        ? rulesOf(traits, this.physics, 'passed')
        : [{needs: [{counter, least: 1, most: Infinity}], gains: [{counter, amount: -1}]}];
    if (price && this.exchange(price)) this.open(cell, Infinity);
  }

  /** @param {Cell} home @param {Traits} traits @returns {boolean} whether there was something to use */
  use(home, traits) {
    if (this.used.has(keyOf(home)) || !rulesOf(traits, this.physics, 'used').some(rule => this.exchange(rule)))
      return false;
    this.used.add(keyOf(home));
    return true;
  }

  /**
   * @param {Cell} cell
   * @param {Traits} traits
   * @param {'from_side' | 'from_above' | 'from_below'} side
   * @returns {boolean} whether it broke
   */
  strike(cell, traits, side) {
    if (!rulesOf(traits, this.physics, 'struck').some(rule => rule[side] && this.exchange(rule))) return false;
    this.gone.add(keyOf(cell));
    return true;
  }

  /** @param {Cell[]} exits a switch that is wired to one opens all */
  areOpen(exits) {
    const {flags, wires} = this.stage.level;
    const isWired = flags.includes('sealed') || wires.some(({to}) => exits.some(exit => isSame(to, exit)));
    return (
      (!isWired || exits.some(exit => this.isOpen(exit, {}))) &&
      this.has(this.physics.exit_needs) &&
      this.wanted.every(cell => this.used.has(keyOf(cell)))
    );
  }
}
