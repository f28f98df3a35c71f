// Runs a designer's generator apart from the page, which can then stop it. It is served with no right to fetch.

/**
 * Mulberry32, since Math.random takes no seed.
 * @param {number} seed
 */
function randomOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const random = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  /** @param {number} least @param {number} most */
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));
  return Object.assign(random, {
    between,
    chance: (/** @type {number} */ share) => random() < share,
    pick: (/** @type {ArrayLike<unknown>} */ items) => items[between(0, items.length - 1)],
  });
}

/** @param {Record<string, any>} declared @returns {Parameter[]} */
function parametersOf(declared) {
  return Object.entries(declared).map(([name, {least, most, usual = least, type = 'integer', about = ''}]) => {
    if (![least, most, usual].every(Number.isFinite) || least > usual || usual > most)
      throw new Error(`the parameter ${name} needs numbers for least, usual and most, in that order of size`);
    return {
      name,
      about: String(about),
      type: type === 'number' ? 'number' : 'integer',
      least,
      most,
      usual,
      choices: [],
    };
  });
}

/** @param {unknown} rows */
function textOf(rows) {
  if (!Array.isArray(rows) || !rows.every(row => typeof row === 'string' || Array.isArray(row)))
    throw new Error('generate has to return the rows, each a string or a list of symbols');
  return rows.map(row => (Array.isArray(row) ? row.join('') : row)).join('\n');
}

/** @param {MessageEvent<{code: string, set: Record<string, string>, seeds: number[]}>} event */
function run({data: {code, set, seeds}}) {
  const name = 'generator.js';
  const ending = '({parameters: typeof parameters === "undefined" ? {} : parameters, generate})';
  // On the code's own first line, so that a fault's line is the editor's.
  const script = (0, eval)(`'use strict'; ${code}\n;${ending}\n//# sourceURL=${name}`);
  const parameters = parametersOf(script.parameters);
  const values = Object.fromEntries(
    parameters.map(({name: own, least, most, usual}) => [
      own,
      own in set ? Math.max(least, Math.min(Number(set[own]), most)) : usual,
    ])
  );
  postMessage({parameters, texts: seeds.map(seed => textOf(script.generate({...values}, randomOf(seed))))});
}

addEventListener('message', run);
