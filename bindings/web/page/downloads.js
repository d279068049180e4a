// Saves and exports.
import {nameOf} from "./disk.js";
import {zipSync} from "./fflate.js";

// The browser reads the bytes after the click, and gives no sign when it has done so.
const KEPT_SECONDS = 300;

/**
 * An archive is not compressed, since pictures already are.
 * @param {import("./disk.js").Disk} disk
 * @param {{bundle: string | null, folder: string, paths: string[]}} errand
 */
export function download(disk, {bundle, folder, paths}) {
  const entries = paths.map((path) => /** @type {const} */ ([path.slice(folder.length + 1), disk.read(path)]));
  const bytes = bundle ? zipSync(Object.fromEntries(entries), {level: 0}) : entries[0][1];
  const link = document.createElement("a");
  link.download = bundle ?? nameOf(paths[0]);
  link.href = URL.createObjectURL(new Blob([/** @type {BlobPart} */ (bytes)], {type: "application/octet-stream"}));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 1000 * KEPT_SECONDS);
}
