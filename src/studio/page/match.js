// One or two players on a stage, from the start until all are at the exit.
import {figureAt, positionOf, step} from './physics.js';

const TICKS_DEAD = 20;
/** Of a jump's lift. */
const STOMP_LIFT = 0.6;

/** @typedef {{figure: Figure, before: Figure, deadUntil: number, isDone: boolean}} Player */

export class Match {
  /** @param {import('./stage.js').Stage} stage @param {number} count */
  constructor(stage, count) {
    this.stage = stage;
    const figure = figureAt(stage.view.start, stage);
    /** @type {Player[]} */
    this.players = Array.from({length: count}, () => ({figure, before: figure, deadUntil: 0, isDone: false}));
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
    ++this.stage.tick;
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
    const figure = (player.figure = step(player.figure, keys, stage));
    stage.touch(figure);
    const enemy = stage.enemyMet(figure, stage.tick);
    if (enemy && !enemy.thing.traits.spiny && figure.feet > player.before.feet) {
      enemy.isDead = true;
      Object.assign(figure, {
        stance: 'air',
        fall: -STOMP_LIFT * stage.physics.lift,
        top: positionOf(figure, stage.physics).y,
      });
    } else if (enemy) {
      figure.dead = true;
    }
    if (figure.dead) {
      player.deadUntil = stage.tick + TICKS_DEAD;
      this.deaths.push(positionOf(figure, stage.physics));
    } else {
      player.isDone = stage.isAtOpenExit(figure);
    }
  }
}
