// The keys of the players. They are named by their place, so they lie alike in every layout.
import {bearingOf, controlsOf} from './controls.js';
import {isAtLadder} from './physics.js';

/** @typedef {Record<Exclude<keyof Keys, 'move'>, string[]>} Layout */

/** @type {Layout[]} */
const HANDS = [
  {left: ['KeyA'], right: ['KeyD'], up: ['KeyW'], down: ['KeyS'], jump: ['Space'], use: ['KeyE']},
  {
    left: ['ArrowLeft'],
    right: ['ArrowRight'],
    up: ['ArrowUp'],
    down: ['ArrowDown'],
    jump: ['Enter', 'NumpadEnter'],
    use: ['Slash'],
  },
];
/** For the game's own moves, in their order. */
const MOVE_KEYS = [
  ['ShiftLeft', 'KeyQ', 'KeyF', 'KeyC', 'KeyX', 'KeyZ', 'KeyG', 'KeyV'],
  ['ShiftRight', 'Period', 'Comma', 'KeyL', 'KeyK', 'KeyM', 'KeyJ', 'KeyN'],
];
const NAMES = /** @type {(keyof Layout)[]} */ (Object.keys(HANDS[0]));
const ALL_CODES = new Set([...HANDS.flatMap(hand => Object.values(hand).flat()), ...MOVE_KEYS.flat()]);
/** @type {Record<string, string>} */
const CAPS = {ShiftLeft: 'Shift', ShiftRight: 'right Shift', Period: '.', Comma: ',', Slash: '/'};

/**
 * The keys that count in this level, a line for each player.
 * @param {import('./stage.js').Stage} stage
 * @param {number} count of players
 */
export function describeKeys(stage, count) {
  const {physics} = stage;
  const {jumps, slides, moves} = controlsOf(physics);
  const uses =
    stage.teleporters.some(own => own.by_choice) || physics.things.some(({when}) => ['used', 'struck'].includes(when));
  const capOf = (/** @type {string} */ code) => CAPS[code] || code.replace('Key', '');
  const nameOf = (/** @type {FlightRule[]} */ [{name}, ...others]) =>
    others.some(other => other.name !== name) ? `${name}, the way you hold` : name;
  const ownKeys = (/** @type {number} */ hand) => [
    ...moves.slice(0, MOVE_KEYS[hand].length).map((rules, at) => `${capOf(MOVE_KEYS[hand][at])} ${nameOf(rules)}`),
    uses && `${capOf(HANDS[hand].use[0])} use or strike`,
  ];
  const hints = [
    jumps.some(rule => rule.from_air) && 'jump again in the air',
    jumps.some(rule => rule.from_wall) && 'jump off a wall',
    jumps.some(rule => rule.run_up > 0) && 'a run-up jumps further',
    physics.cut_lift > 0 && 'let go, or hold down, to jump lower',
    slides.length > 0 && 'lean on a wall to slide',
    physics.crouch_height > 0 && 'down crouches',
  ];
  const lines =
    count === 1
      ? [[!physics.auto_run && '← → run', 'Space jump', '↑ ↓ climb', ...ownKeys(0), ...hints]]
      : [['Blue: W A S D, Space', ...ownKeys(0)], ['Orange: arrows, Enter', ...ownKeys(1)], hints];
  return lines
    .map(line => line.filter(Boolean).join(' · '))
    .filter(Boolean)
    .join('\n');
}

/**
 * Whether "up" aims a move, and so is no jump.
 * @param {Physics} physics
 */
function aimsUp(physics) {
  return controlsOf(physics).moves.some(
    rules => rules.length > 1 && rules.some(rule => (bearingOf(rule) || {y: 0}).y < 0)
  );
}

export class Keyboard {
  /** @param {number} count of players; one alone has both sets of keys */
  constructor(count) {
    this.hands = count === 1 ? [[0, 1]] : [[0], [1]];
    /** For each player, whether "up" has begun a jump and is still held. */
    this.jumpsByUp = [false, false];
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
    if (!ALL_CODES.has(event.code)) return;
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
    const {stage} = match;
    const isDown = (/** @type {string} */ code) => this.held.has(code) || this.pressed.has(code);
    const all = this.hands.map((hands, at) => {
      const codesOf = (/** @type {keyof Layout} */ name) => hands.flatMap(hand => HANDS[hand][name]);
      const moveAmong = (/** @type {Set<string>} */ codes) =>
        1 + Math.max(...hands.map(hand => MOVE_KEYS[hand].findIndex(code => codes.has(code))));
      /** @type {Keys} */
      const keys = Object.fromEntries(NAMES.map(name => [name, codesOf(name).some(isDown)]));
      keys.move = moveAmong(this.pressed) || moveAmong(this.held);
      const {figure} = match.players[at];
      // Away from a ladder, "up" is a jump too. Where a jump can be cut short, holding it keeps the jump going.
      const jumps = codesOf('up').some(code => this.pressed.has(code)) && figure.stance === 'ground';
      const goesOn = this.jumpsByUp[at] && Boolean(keys.up) && figure.fall < 0 && stage.physics.cut_lift > 0;
      this.jumpsByUp[at] = goesOn || (jumps && !isAtLadder(figure, stage) && !aimsUp(stage.physics));
      keys.jump = keys.jump || this.jumpsByUp[at];
      return keys;
    });
    this.pressed.clear();
    return all;
  }
}
