// Calls to the server, which does all the analysis.
import {byId} from './dom.js';
import {changeDoc, state} from './store.js';

/** A fault in the level or the game, with its place if it has one. */
export class Problem extends Error {
  /** @param {{message: string, reopen: boolean, file?: string, line?: number, column?: number}} details */
  constructor(details) {
    super(details.message);
    this.details = details;
  }
}

export class Offline extends Error {}

/** @param {string} route @param {object} request @returns {Promise<any>} */
export async function call(route, request = {}) {
  let answer;
  try {
    const response = await fetch(`/api/${route}`, {
      method: 'POST',
      headers: {'Content-Type': 'application/json'},
      body: JSON.stringify(request),
    });
    answer = await response.json();
  } catch (error) {
    byId('offline').hidden = false;
    throw new Offline('the server does not answer; start "levelwright studio" again');
  }
  byId('offline').hidden = true;
  if (answer.problem) throw new Problem(answer.problem);
  if (answer.error) throw new Error(answer.error);
  return answer;
}

/**
 * Asks about the open level.
 * @param {string} route
 * @param {object} more
 * @returns {Promise<any>}
 */
export async function ask(route, more = {}) {
  const {id, name, game, original} = state.doc;
  const request = {name, game, original: original && original.id, level: state.level, moves: state.moves, ...more};
  try {
    return await call(route, request);
  } catch (error) {
    if (!(error instanceof Problem && error.details.reopen && original)) throw error;
    // The server has been started anew, and has to be given the level's file again.
    const reopened = (await call('open', original)).original;
    const {unsaved, changed} = state.doc;
    if (state.doc.id === id) changeDoc({original: reopened, unsaved, changed});
    return call(route, {...request, original: reopened.id});
  }
}
