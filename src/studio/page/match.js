// One or two players on a stage, from the start until all are at the exit.
import {arrivalOf, looseFloorsUnder, touch, useOrStrike} from './actions.js';
import {figuresAlong, positionOf} from './body.js';
import {CELL} from './level.js';
import {figureAt, step} from './physics.js';

const TICKS_DEAD = 20;
/** Of a jump's lift. */
const STOMP_LIFT = 0.6;

/** @typedef {{figure: Figure, before: Figure, deadUntil: number, isDone: boolean, loose: number[]}} Player */

export class Match {
  /** @param {import('./stage.js').Stage} stage @param {number} count */
  constructor(stage, count) {
    this.stage = stage;
    const figure = figureAt(stage.view.start, stage);
    /** @type {Player[]} */
    this.players = Array.from({length: count}, () => ({
      figure,
      before: figure,
      deadUntil: 0,
      isDone: false,
      loose: [],
    }));
    /** @type {Cell[]} */
    this.deaths = [];
  }

  get isWon() {
    return this.players.every(player => player.isDone);
  }

  /** Alone, a death ends the attempt. Of two, the one who died starts again, and the gates stay as they are. */
  get isLost() {
    return this.players.length === 1 && this.deaths.length > 0 && this.stage.tick >= this.players[0].deadUntil;
  }

  /** @param {Keys[]} keys each player's */
  advance(keys) {
    this.stage.advance(this.players.map(player => player.figure));
    this.players.forEach((player, at) => {
      if (player.figure.dead && this.stage.tick > player.deadUntil)
        player.figure = figureAt(this.stage.view.start, this.stage);
      player.before = player.figure;
      if (!player.isDone && !player.figure.dead) this.move(player, keys[at]);
    });
  }

  /** @param {Player} player @param {Keys} keys */
  move(player, keys) {
    const {stage} = this;
    player.figure = step(player.before, keys, stage);
    this.meetEnemies(player);
    if (player.figure.dead) {
      player.deadUntil = stage.tick + TICKS_DEAD;
      this.deaths.push(positionOf(player.figure, stage.physics));
    } else {
      this.act(player, Boolean(keys.use) && !player.before.keys.use);
      this.wrap(player);
    }
    this.crumble(player);
  }

  /** @param {Player} player */
  meetEnemies({figure, before}) {
    const {stage} = this;
    for (const enemy of figure.trodden) enemy.isDead = true;
    figure.trodden = [];
    const enemy = stage.enemyMet(figure, stage.tick);
    if (enemy && !enemy.thing.traits.spiny && figure.feet > before.feet) {
      enemy.isDead = true;
      Object.assign(figure, {
        stance: 'air',
        fall: -STOMP_LIFT * stage.physics.lift,
        top: positionOf(figure, stage.physics).y,
        flight: null,
        rides: null,
      });
    } else if (enemy) {
      figure.dead = true;
    }
  }

  /** @param {Player} player @param {boolean} uses */
  act(player, uses) {
    const {stage} = this;
    for (const figure of figuresAlong(player.before, player.figure)) {
      touch(figure, stage);
      player.isDone = stage.isAtOpenExit(figure);
      if (player.isDone) return;
      const arrival = arrivalOf(player.before, figure, uses, stage);
      if (!arrival) continue;
      player.before = player.figure = {...figureAt(arrival, stage, figure.facing), keys: figure.keys};
      return;
    }
    if (uses) useOrStrike(player.figure, stage);
  }

  /**
   * Where it was a tick ago goes along, so that it is not drawn flying across the level.
   * @param {Player} player
   */
  wrap(player) {
    const at = positionOf(player.figure, this.stage.physics);
    const {x, y} = this.stage.wrapped(at.x, at.y);
    if (x === at.x && y === at.y) return;
    [player.before, player.figure] = [player.before, player.figure].map(figure => ({
      ...figure,
      x: figure.x + (x - at.x) * CELL,
      feet: figure.feet + (y - at.y) * CELL,
      top: figure.top + y - at.y,
    }));
  }

  /** @param {Player} player */
  crumble(player) {
    const left = player.loose;
    player.loose = looseFloorsUnder(player.figure, this.stage);
    for (const key of left) if (!this.players.some(({loose}) => loose.includes(key))) this.stage.locks.gone.add(key);
  }
}
