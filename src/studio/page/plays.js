// The record of attempts, for `calibrate`.
import {call} from './api.js';
import {byId, control, counted, download, make, reporting} from './dom.js';
import {VERSION, allOf, forget, keep} from './storage.js';
import {state} from './store.js';

/** @type {Played[]} */
let plays = [];

function showPlays() {
  byId('play-list').replaceChildren(
    ...plays.map((played, at) => {
      const version = plays.slice(0, at).filter(other => other.name === played.name).length + 1;
      return make(
        'li',
        {},
        make('span', {className: 'what'}, version > 1 ? `${played.name}, version ${version}` : played.name),
        make(
          'span',
          {},
          `${counted(played.wins + played.deaths.length, 'attempt')}, ${counted(played.deaths.length, 'death')}`
        )
      );
    })
  );
  for (const id of ['download-csv', 'download-plays', 'clear-plays']) control(id).disabled = plays.length === 0;
}

/** @param {Level} level @param {Cell | undefined} death where the attempt ended, unless at the exit */
export function recordAttempt(level, death) {
  const {name, game} = state.doc;
  const sought = JSON.stringify([name, game, level]);
  let played = plays.find(other => JSON.stringify([other.name, other.game, other.level]) === sought);
  if (!played)
    plays.push(
      (played = {version: VERSION, id: `${Date.now()}-${crypto.randomUUID()}`, name, game, level, wins: 0, deaths: []})
    );
  if (death) played.deaths.push(death);
  else ++played.wins;
  const record = played;
  reporting(() => keep('plays', record))();
  showPlays();
}

export async function setUpPlays() {
  const downloading = (/** @type {boolean} */ withLevels) =>
    reporting(async () => download(await call('export-plays', {plays, with_levels: withLevels})));
  control('download-csv').onclick = downloading(false);
  control('download-plays').onclick = downloading(true);
  control('clear-plays').onclick = reporting(async () => {
    if (!confirm('Forget all recorded plays?')) return;
    await Promise.all(plays.splice(0).map(({id}) => forget('plays', id)));
    showPlays();
  });
  plays = await allOf('plays');
  showPlays();
}
