// What outlives the page, in the browser's own database: drafts and plays.

/** Of both kinds of record. A newer one is left as it is. */
export const VERSION = 1;

/** @type {Promise<IDBDatabase> | null} */
let opened = null;

/** @template Result @param {IDBRequest<Result>} request @returns {Promise<Result>} */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @typedef {'drafts' | 'plays'} Shelf */

/** @param {Shelf} name @param {IDBTransactionMode} mode */
async function shelf(name, mode) {
  if (!opened) {
    const request = indexedDB.open('levelwright', 1);
    request.onupgradeneeded = () => {
      for (const store of ['drafts', 'plays']) request.result.createObjectStore(store, {keyPath: 'id'});
    };
    opened = outcome(request);
  }
  return (await opened).transaction(name, mode).objectStore(name);
}

/**
 * None if the browser keeps nothing; `keep` is what says so.
 * @param {Shelf} name
 * @returns {Promise<any[]>}
 */
export async function allOf(name) {
  const records = await shelf(name, 'readonly')
    .then(store => outcome(store.getAll()))
    .catch(() => []);
  return records.filter(record => record.version === VERSION);
}

/** @param {Shelf} name @param {Doc | Played} record */
export async function keep(name, record) {
  const store = await shelf(name, 'readwrite');
  store.put(record);
  // At once, since the page may be about to go.
  store.transaction.commit();
  await new Promise((resolve, reject) => {
    store.transaction.oncomplete = resolve;
    store.transaction.onabort = () => reject(store.transaction.error);
  });
}

/** @param {Shelf} name @param {string} id */
export async function forget(name, id) {
  await outcome((await shelf(name, 'readwrite')).delete(id));
}
