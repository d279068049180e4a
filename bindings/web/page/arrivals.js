// Files from the user: dropped or picked, and loose, in folders or in ZIP archives.
import {startsWith} from "./disk.js";
import {picker} from "./elements.js";
import {unzipSync} from "./fflate.js";
import {linkFiles} from "./naming.js";

const MOST_FILES = 2000, MOST_MEGABYTES = 512;

/** What comes at one time. It is counted before it is read or unpacked. */
class Batch {
  /** @type {import("./disk.js").Files} */
  files = new Map();
  count = 0;
  bytes = 0;

  /** @param {number} size */
  allow(size) {
    this.bytes += size;
    if (++this.count > MOST_FILES || this.bytes > MOST_MEGABYTES * 2 ** 20) {
      throw new Error(`the page takes at most ${MOST_FILES} files and ${MOST_MEGABYTES} MiB at a time`);
    }
    return true;
  }

  /**
   * An archive may hold any path at all, and the Finder adds files of its own to it.
   * @param {Uint8Array} archive
   */
  unpack(archive) {
    const entries = unzipSync(archive, {filter: ({size, originalSize}) => this.allow(Math.max(size, originalSize))});
    for (const [path, bytes] of Object.entries(entries)) {
      const steps = path.split(/[\\/]/).filter((step) => !/^\.{0,2}$/.test(step));
      if (steps.length > 0 && steps[0] !== "__MACOSX" && !/[\\/]$/.test(path)) {
        this.files.set(steps.join("/"), bytes);
      }
    }
  }

  /**
   * @param {File} file
   * @param {string} path
   */
  async addFile(file, path) {
    try {
      this.allow(file.size);
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (startsWith(bytes, "PK\x03\x04")) {
        this.unpack(bytes);
      } else {
        this.files.set(path, bytes);
      }
    } catch (error) {
      throw new Error(`${path}: ${reasonOf(error)}`, {cause: error});
    }
  }

  /** @param {FileSystemDirectoryEntry} folder */
  async addFolder(folder) {
    const reader = folder.createReader();
    /** @type {() => Promise<FileSystemEntry[]>} */
    const next = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    this.allow(0);
    for (let entries = await next(); entries.length > 0; entries = await next()) {
      for (const entry of entries.filter(({name}) => !name.startsWith("."))) {
        await this.add(entry);
      }
    }
  }

  /** @param {File | FileSystemEntry} item */
  async add(item) {
    if (item instanceof File) {
      await this.addFile(item, item.name);
    } else if (item.isDirectory) {
      await this.addFolder(/** @type {FileSystemDirectoryEntry} */ (item));
    } else {
      const entry = /** @type {FileSystemFileEntry} */ (item);
      await this.addFile(await new Promise((resolve, reject) => entry.file(resolve, reject)), entry.fullPath.slice(1));
    }
  }
}

/** @param {unknown} error */
export const reasonOf = (error) => error instanceof Error ? error.message : String(error);

/** @param {DataTransferItem} item */
function contentOf(item) {
  const entry = item.webkitGetAsEntry();
  return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
}

/**
 * Only skins are picked by their ending. A model's own files may have any, and phones do not let
 * files be picked by an ending that they do not know.
 * @param {string} endings
 */
export function pick(endings) {
  picker.accept = endings === ".png" ? "image/png" : "";
  picker.click();
}

/**
 * @param {import("./disk.js").Disk} disk
 * @param {import("./pointers.js").Send} send
 */
export function followArrivals(disk, send) {
  /**
   * @param {(File | FileSystemEntry)[]} items
   * @param {boolean} picked
   */
  async function take(items, picked) {
    try {
      const batch = new Batch();
      for (const item of items) {
        await batch.add(item);
      }
      if (batch.files.size === 0) {
        throw new Error("there is no file in it");
      }
      const roots = linkFiles(batch.files), folder = disk.admit(batch.files);
      send({kind: "files", paths: roots.map((path) => `${folder}/${path}`), picked});
    } catch (error) {
      send({kind: "complaint", text: `That could not be opened: ${reasonOf(error)}`});
    }
  }

  const showDropping = (/** @type {boolean} */ on) => document.body.classList.toggle("dropping", on);
  addEventListener("dragover", (event) => {
    event.preventDefault();
    showDropping(true);
  });
  addEventListener("dragleave", () => showDropping(false));
  addEventListener("drop", (event) => {
    event.preventDefault();
    showDropping(false);
    take([...event.dataTransfer?.items ?? []].flatMap(contentOf), false);
  });
  picker.addEventListener("change", () => {
    const files = [...picker.files ?? []];
    picker.value = ""; // so that the same file can be picked again
    if (files.length > 0) {
      take(files, true);
    }
  });
}
