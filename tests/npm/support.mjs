// The package as it is installed in the working folder, and the native command to hold it to.
import assert from "node:assert/strict";
import {spawnSync} from "node:child_process";
import {cpSync, mkdtempSync, readFileSync} from "node:fs";
import path from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROJECT = process.cwd();
export const PACKAGE = path.join(PROJECT, "node_modules/cubist");
export const COMMAND = path.join(PROJECT, "node_modules/.bin/cubist");
export const cubist = await import(pathToFileURL(path.join(PACKAGE, "src/index.js")));

// Moves to a new folder of the project, with the examples and a skin called me.png.
export function enterScratch() {
  process.chdir(mkdtempSync(path.join(PROJECT, "scratch-")));
  cpSync(path.join(ROOT, "assets/examples"), ".", {recursive: true});
  cpSync(path.join(ROOT, "tests/reference/classic-front-above.skin.png"), "me.png");
}

export function run(program, words, options = {}) {
  const {status, stdout, stderr} =
    spawnSync(program, words, {maxBuffer: 1 << 28, timeout: 600_000, ...options});
  return {status, stdout, stderr: String(stderr)};
}

export const native = (words, options) => run(process.env.CUBIST, words, options);

export function output({status, stdout, stderr}) {
  assert.equal(status, 0, stderr);
  return stdout;
}

export const nativePixels = (...words) =>
  output(native(["render", ...words, "--format", "rgba", "-o", "-"]));

export function assertSameBytes(actual, expected, what = "") {
  assert.ok(expected.length > 0 && Buffer.compare(actual, expected) === 0, `${what} differs`);
}

export const read = (file) => readFileSync(file);
