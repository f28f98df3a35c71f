// The keys of the players. They are named by their place, so they lie alike in every layout.
import {isAtLadder} from './physics.js';

/** @typedef {Record<keyof Keys, string[]>} Layout */

/** @type {Layout} */
const LEFT_HAND = {left: ['KeyA'], right: ['KeyD'], up: ['KeyW'], down: ['KeyS'], jump: ['Space']};
/** @type {Layout} */
const RIGHT_HAND = {
  left: ['ArrowLeft'],
  right: ['ArrowRight'],
  up: ['ArrowUp'],
  down: ['ArrowDown'],
  jump: ['Enter', 'NumpadEnter'],
};
const NAMES = /** @type {(keyof Keys)[]} */ (Object.keys(LEFT_HAND));

export class Keyboard {
  /** @param {number} count of players; one alone has both sets of keys */
  constructor(count) {
    this.layouts = count === 1 ? [[LEFT_HAND, RIGHT_HAND]] : [[LEFT_HAND], [RIGHT_HAND]];
    /** @type {Set<string>} */
    this.held = new Set();
    /**
     * Since the last tick, so that a quick tap is not lost.
     * @type {Set<string>}
     */
    this.pressed = new Set();
  }

  /** @param {KeyboardEvent} event */
  note(event) {
    if (!NAMES.some(name => [...LEFT_HAND[name], ...RIGHT_HAND[name]].includes(event.code))) return;
    event.preventDefault();
    if (event.type === 'keyup') this.held.delete(event.code);
    else if (!event.repeat) for (const keys of [this.held, this.pressed]) keys.add(event.code);
  }

  /**
   * Each player's keys for one tick.
   * @param {import('./match.js').Match} match
   * @returns {Keys[]}
   */
  take(match) {
    const all = this.layouts.map((layouts, at) => {
      const isIn = (/** @type {Set<string>} */ codes, /** @type {keyof Keys} */ name) =>
        layouts.some(layout => layout[name].some(code => codes.has(code)));
      /** @type {Keys} */
      const keys = Object.fromEntries(NAMES.map(name => [name, isIn(this.held, name) || isIn(this.pressed, name)]));
      const {figure} = match.players[at];
      // Away from a ladder, "up" is a jump too.
      if (isIn(this.pressed, 'up') && figure.stance === 'ground' && !isAtLadder(figure, match.stage)) keys.jump = true;
      return keys;
    });
    this.pressed.clear();
    return all;
  }
}
