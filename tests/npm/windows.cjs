// Loaded ahead of a program, this makes files look as they do on Windows. The working folder is
// C:\work, the drive C: is the folder $DISKS/C, and the share \\nas\art is $DISKS/UNC/nas/art.
const fs = require("node:fs");
const os = require("node:os");
const {win32} = require("node:path");

const disks = fs.realpathSync(process.env.DISKS);

// As on Windows, ".." is worked out before any disk is asked.
function toDisk(path) {
  const whole = win32.resolve("C:\\work", path);
  if (whole.startsWith("\\\\")) {
    fs.appendFileSync(`${disks}/shares.log`, `${whole}\n`);
  }
  const names = whole.replace(/^(.):/, (_, drive) => drive.toUpperCase()).replace(/^\\/, "UNC");
  return `${disks}/${names.replaceAll("\\", "/")}`;
}

function fromDisk(path) {
  const [top, ...names] = path.slice(disks.length + 1).split("/");
  return `${top === "UNC" ? "\\" : `${top}:`}\\${names.join("\\")}`;
}

// Node.js loads the package's own files by their real paths.
const translate = (path) => (typeof path === "string" && path[0] !== "/" ? toDisk(path) : path);

for (const name of ["access", "lstat", "mkdir", "open", "readdir", "readlink", "rm", "stat", "unlink"]) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (path, ...rest) => real(translate(path), ...rest);
}
const {renameSync, realpathSync: {native}} = fs;
fs.renameSync = (from, to) => renameSync(toDisk(from), toDisk(to));
fs.realpathSync.native = (path) => fromDisk(native(toDisk(path)));
os.platform = () => "win32";
