// A slider or a list for each of a generator's parameters. Values are text, as on the command line.
import {byId, make, words} from './dom.js';

/** @type {Map<string, {field: HTMLInputElement | HTMLSelectElement, shown: HTMLElement, varies: HTMLInputElement}>} */
const rows = new Map();

/** @param {Parameter} parameter */
function fieldFor({type, least, most, choices}) {
  if (choices.length > 0) return make('select', {}, ...choices.map(value => make('option', {value}, value)));
  const step = type === 'number' ? 10 ** Math.floor(Math.log10((most - least || 1) / 1000)) : 1;
  return make('input', {type: 'range', min: String(least), max: String(most), step: String(step)});
}

/**
 * Those that were there keep their values.
 * @param {Parameter[]} parameters
 * @param {boolean} canVary
 */
export function showSliders(parameters, canVary) {
  const old = new Map(rows);
  rows.clear();
  byId('sliders').replaceChildren(
    ...parameters.flatMap(parameter => {
      const {name, about, usual, stays_put: staysPut} = parameter;
      const field = Object.assign(fieldFor(parameter), {id: `set-${name}`});
      const before = old.get(name);
      field.value = before ? before.field.value : String(usual);
      const shown = make('output', {}, parameter.choices.length > 0 ? '' : field.value);
      field.addEventListener('input', () => (shown.textContent = parameter.choices.length > 0 ? '' : field.value));
      const varies = make('input', {
        type: 'checkbox',
        checked: before ? before.varies.checked : !staysPut,
        disabled: !canVary,
        title: 'Let tuning, and the wider range, vary it',
      });
      rows.set(name, {field, shown, varies});
      return [make('label', {htmlFor: field.id, title: about}, words(name)), field, shown, varies];
    })
  );
}

export function clearSliders() {
  rows.clear();
  byId('sliders').replaceChildren();
}

/** @param {boolean} freesTicked whether those that may vary are "any" */
export function sliderValues(freesTicked = false) {
  return Object.fromEntries(
    [...rows].map(([name, {field, varies}]) => [name, freesTicked && varies.checked ? 'any' : field.value])
  );
}

/** @param {Record<string, string>} values */
export function setSliders(values) {
  for (const [name, {field, shown}] of rows) {
    if (name in values) field.value = values[name];
    if (field instanceof HTMLInputElement) shown.textContent = field.value;
  }
}
