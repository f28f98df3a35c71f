// Games and levels for the tests of play.
import {Stage} from '../../src/studio/page/stage.js';

export const PLATFORMER = {name: 'platformer', files: {}};

export function gameWith(yaml) {
  return {name: 'mine.yaml', files: {'mine.yaml': `version: 1\nextends: platformer\n${yaml}\n`}};
}

export const withPlayer = numbers => gameWith(`player: {${numbers}}`);

/** `more` has further keys of the level, such as its wires. */
export function levelOf(rows, more = {}) {
  const entities = rows.flatMap((row, y) =>
    [...row].flatMap((symbol, x) => ('@Eebfc'.includes(symbol) ? [{symbol, x, y}] : []))
  );
  return {rows: rows.map(row => row.replace(/[@Eebfc]/g, '.')), entities, wires: [], marks: [], flags: [], ...more};
}

/** Ledges, blocks, ladders, springs and spikes, with no thought for sense. `more` are further kinds of patch. */
export function randomLevel(seed, more = [], columns = 20, rows = 16) {
  let state = seed * 7919;
  const below = count => Math.floor(((state = (state * 48271) % 0x7fffffff) / 0x7fffffff) * count);
  const grid = Array.from({length: rows}, () => Array(columns).fill('.'));
  for (const [symbol, count, across, down] of [
    ['#', 9, 5, 2],
    ['#', 2, 1, 5],
    ['-', 4, 4, 1],
    ['H', 3, 1, 6],
    ['S', 2, 1, 1],
    ['^', 3, 2, 1],
    ...more,
  ]) {
    for (let made = 0; made < Math.round((count * columns * rows) / (20 * 16)); ++made) {
      const [x, y, width, height] = [below(columns), 2 + below(rows - 2), 1 + below(across), 1 + below(down)];
      for (const row of grid.slice(y, y + height)) row.fill(symbol, x, x + width);
    }
  }
  grid[0][below(8)] = '@';
  grid[1 + below(rows - 2)][columns - 2] = 'E';
  return levelOf(grid.map(row => row.join('')));
}

export async function stageOf(server, level, game = PLATFORMER) {
  const [rules, view] = [await server.post('game', {game}), await server.post('view', {level, game})];
  if (!view.start) throw new Error(JSON.stringify(view));
  return new Stage(level, rules, view);
}
