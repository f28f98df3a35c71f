// Searches the keys that take the page's player from one place to another.
import {positionOf, step} from '../../src/studio/page/physics.js';

const MOST_STATES = 600000;
const HELD = [{}, {jump: true}, {up: true}, {down: true}, {jump: true, down: true}];
const ALL_KEYS = [{}, {left: true}, {right: true}].flatMap(side => HELD.map(held => ({...side, ...held})));
const KEYS_IN_AIR = ALL_KEYS.filter(keys => !keys.jump);

/**
 * Best first. `judge(node)` gives a node's rank, null to drop it, or true if it is the goal. It may set its `phase`.
 * Places within `grain` pixels count as one. Returns the goal's node, or null.
 */
export function search(first, stage, judge, grain) {
  const ranks = [[first]];
  const seen = new Set();
  for (let lowest = 0; lowest < ranks.length && seen.size < MOST_STATES;) {
    const parent = (ranks[lowest] || []).pop();
    if (!parent) {
      ++lowest;
      continue;
    }
    for (const keys of parent.figure.stance === 'air' ? KEYS_IN_AIR : ALL_KEYS) {
      const node = {figure: step(parent.figure, keys, stage), keys, parent, tick: parent.tick + 1, phase: parent.phase};
      const {x, feet, fall, stance, top, dead} = node.figure;
      const rank = dead ? null : judge(node);
      if (rank === true) return node;
      const name =
        rank !== null &&
        [
          Math.round(x / grain),
          Math.round(feet / grain),
          Math.round(fall * 20),
          stance,
          stage.physics.safe_fall && top,
          node.phase,
        ].join();
      if (!name || seen.has(name)) continue;
      seen.add(name);
      (ranks[Math.floor(rank)] = ranks[Math.floor(rank)] || []).push(node);
      lowest = Math.min(lowest, Math.floor(rank));
    }
  }
  return null;
}

export function keysTo(node) {
  const keys = [];
  for (let at = node; at.parent; at = at.parent) keys.unshift(at.keys);
  return keys;
}

function apart(first, second) {
  return Math.max(Math.abs(first.x - second.x), Math.abs(first.y - second.y));
}

/** Whether it is one move: getting ready beside its start, at most one flight, and settling beside its end. */
export function canMake({from, to}, figure, stage) {
  const isExit = apart(to, stage.view.exit) === 0;
  const judge = node => {
    const now = node.figure;
    const at = positionOf(now, stage.physics);
    const thrownFrom = now.spring && now.spring !== node.parent.figure.spring ? now.spring : null;
    const flies = now.stance === 'air';
    if (node.phase === 'settling' && flies && !thrownFrom) return null;
    if (thrownFrom && apart(thrownFrom, from) > 0) return apart(thrownFrom, to) === 0 || null;
    node.phase = flies ? 'flying' : node.phase === 'ready' ? 'ready' : 'settling';
    if (!flies && apart(at, node.phase === 'ready' ? from : to) > 1) return null;
    if (isExit ? stage.isAtOpenExit(now) : !flies && apart(at, to) === 0 && now.feet === to.y * 16 + 15) return true;
    if (flies && now.fall > 0 && at.y > to.y + 1) return null;
    return (
      Math.abs(now.x - 16 * (to.x + stage.physics.columns / 2)) +
      Math.max(0, now.feet - 16 * to.y - 15) +
      (flies ? 0 : 8)
    );
  };
  return search({figure, tick: 0, phase: 'ready'}, stage, judge, 0.05) !== null;
}
