// The files that outlast a reload, in IndexedDB. Each tab keeps its own, under a name that it holds
// a lock on. A new tab takes up the latest whose tab has closed.

const NAME = "cubist-poser";

// How long the page from before a reload may take to let go of its lock.
const HANDOVER_SECONDS = 2;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function openDatabase() {
  const request = indexedDB.open(NAME, 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("tabs", {keyPath: "tab"});
    request.result.createObjectStore("files", {keyPath: ["tab", "path"]});
  };
  return resultOf(request);
}

/**
 * Holds the lock for as long as the page lasts. Plain HTTP has no locks, so there tabs may share.
 * @param {string} tab
 * @param {LockOptions} options
 * @returns {Promise<boolean>}
 */
function claim(tab, options) {
  return new Promise((resolve) => {
    if (!navigator.locks) {
      resolve(true);
      return;
    }
    navigator.locks.request(`${NAME} ${tab}`, options, (lock) => {
      resolve(lock !== null);
      return lock && new Promise(() => {});
    }).catch(() => resolve(false));
  });
}

/**
 * A duplicated tab starts from its original's work, and goes on under a new name.
 * @param {IDBDatabase} database
 * @returns {Promise<{tab: string, from: string}>}
 */
async function chooseTab(database) {
  const from = sessionStorage.getItem(NAME);
  if (from && await claim(from, {signal: AbortSignal.timeout(1000 * HANDOVER_SECONDS)})) {
    return {tab: from, from};
  }
  /** @type {{tab: string, written: number}[]} */
  const others = from ? [] : await resultOf(database.transaction("tabs").objectStore("tabs").getAll());
  for (const {tab} of others.sort((a, b) => b.written - a.written)) {
    if (await claim(tab, {ifAvailable: true})) {
      return {tab, from: tab};
    }
  }
  const tab = crypto.getRandomValues(new Uint32Array(4)).join("-");
  await claim(tab, {});
  return {tab, from: from ?? tab};
}

/** @param {string} tab */
const filesOf = (tab) => IDBKeyRange.bound([tab], [tab, []]);

export class Storage {
  /** @type {IDBDatabase | undefined} */
  database;
  tab = "";
  /** @type {Map<string, string>} the fingerprint of each file that is surely stored */
  stored = new Map();
  /** @type {Set<string>} those that may be */
  sent = new Set();
  writes = 0;
  failing = false;

  /** @param {import("./disk.js").Disk} disk */
  constructor(disk) {
    this.disk = disk;
  }

  /** Puts what was kept back on the disk. Where storage is forbidden, there is nothing. */
  async restore() {
    try {
      const database = await openDatabase(), {tab, from} = await chooseTab(database);
      sessionStorage.setItem(NAME, tab);
      Object.assign(this, {database, tab});
      const files = database.transaction("files").objectStore("files");
      for (const {path, bytes} of await resultOf(files.getAll(filesOf(from)))) {
        this.disk.write(path, bytes);
        this.sent.add(path);
        if (tab === from) {
          this.stored.set(path, this.disk.fingerprint(path));
        }
      }
    } catch (error) {
      console.warn("Nothing was restored:", error);
    }
  }

  /**
   * All of it is asked for before this returns, so it goes through even as the page closes.
   * @param {IDBTransaction} transaction
   * @param {Map<string, string>} wanted fingerprints
   */
  write(transaction, wanted) {
    const {tab} = this, tabs = transaction.objectStore("tabs"), files = transaction.objectStore("files");
    for (const path of [...this.sent].filter((path) => !wanted.has(path))) {
      files.delete([tab, path]);
      this.stored.delete(path);
    }
    for (const [path] of [...wanted].filter(([path, print]) => this.stored.get(path) !== print)) {
      files.put({tab, path, bytes: this.disk.read(path)});
      this.sent.add(path);
    }
    if (wanted.size > 0) {
      tabs.put({tab, written: Date.now()});
    } else {
      tabs.delete(tab);
    }
    transaction.commit();
  }

  /**
   * Stores these files in place of the earlier ones: all of them or, failing that, none.
   * @param {string[]} paths
   * @returns {Promise<void>}
   */
  async keep(paths) {
    const wanted = new Map(paths.map((path) => [path, this.disk.fingerprint(path)]));
    const write = ++this.writes;
    try {
      await new Promise((resolve, reject) => {
        if (!this.database) {
          throw new Error("its storage is switched off");
        }
        const transaction = this.database.transaction(["tabs", "files"], "readwrite");
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
        try {
          this.write(transaction, wanted);
        } catch (error) {
          reject(error);
          transaction.abort();
        }
      });
      this.stored = write === this.writes ? wanted : this.stored;
      this.failing = false;
    } catch (error) {
      const isNews = !this.failing && paths.length > 0;
      this.failing ||= isNews;
      if (isNews) {
        throw error;
      }
    }
  }
}
