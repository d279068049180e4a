// The poser's files, which are in the page's memory.

/**
 * @typedef {object} FileSystem
 * @property {(path: string) => void} mkdirTree
 * @property {(path: string) => void} chdir
 * @property {(path: string) => Uint8Array<ArrayBuffer>} readFile
 * @property {(path: string, bytes: Uint8Array, options: {canOwn: boolean}) => void} writeFile
 * @property {(path: string) => {ino: number, mtime: Date, mode: number}} stat
 * @property {(path: string) => {exists: boolean}} analyzePath
 * @property {(mode: number) => boolean} isFile
 */

/** @typedef {Map<string, Uint8Array>} Files by their paths */

export const folders = {home: "/poser/files", state: "/poser/state", outbox: "/poser/outbox"};

/** @param {string} path */
export const nameOf = (path) => path.slice(path.lastIndexOf("/") + 1);

/**
 * @param {Uint8Array} bytes
 * @param {string} signature
 */
export const startsWith = (bytes, signature) => [...signature].every((letter, i) => letter.charCodeAt(0) === bytes[i]);

export class Disk {
  /** @param {FileSystem} fs */
  constructor(fs) {
    this.fs = fs;
    Object.values(folders).forEach((folder) => fs.mkdirTree(folder));
    fs.chdir(folders.home);
  }

  /** @param {string} path */
  read(path) {
    return this.fs.readFile(path);
  }

  /**
   * @param {string} path absolute
   * @param {Uint8Array} bytes which it takes over
   */
  write(path, bytes) {
    this.fs.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    this.fs.writeFile(path, bytes, {canOwn: true});
  }

  /**
   * Changes whenever the file is written or replaced.
   * @param {string} path
   */
  fingerprint(path) {
    const {ino, mtime} = this.fs.stat(path);
    return `${ino} ${mtime.getTime()}`;
  }

  /**
   * Whether these bytes could go there, and nothing be lost.
   * @param {string} path
   * @param {Uint8Array} bytes
   */
  hasRoomFor(path, bytes) {
    if (!this.fs.analyzePath(path).exists) {
      return true;
    }
    const old = this.fs.isFile(this.fs.stat(path).mode) ? this.read(path) : null;
    return old?.length === bytes.length && old.every((byte, i) => byte === bytes[i]);
  }

  /**
   * Writes files where they replace no others, which the scene or its history may still use.
   * @param {Files} files with relative paths
   * @returns {string} the folder that they are in
   */
  admit(files) {
    let folder = folders.home;
    for (let n = 2; ![...files].every(([path, bytes]) => this.hasRoomFor(`${folder}/${path}`, bytes)); n++) {
      folder = `${folders.home}/${n}`;
    }
    files.forEach((bytes, path) => this.write(`${folder}/${path}`, bytes));
    return folder;
  }
}
