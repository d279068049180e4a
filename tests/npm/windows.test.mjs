// Windows's paths, on the imitation of its files in windows.cjs.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import {
  COMMAND, ROOT, assertSameBytes, enterScratch, native, nativePixels, output, run,
} from "./support.mjs";

enterScratch();
for (const folder of ["C/work/up", "D/Jörg 猫", "UNC/nas/art/up", "UNC/other/share"]) {
  fs.mkdirSync(folder, {recursive: true});
  ["me.png", "armor.png", "leggings.png"].forEach((f) => fs.copyFileSync(f, `${folder}/${f}`));
}
fs.copyFileSync("me.png", "C/work/secret.png");

const node = (...words) => run(process.execPath,
  ["--require", path.join(ROOT, "tests/npm/windows.cjs"), ...words], {env: {DISKS: process.cwd()}});
const windows = (...words) => node(COMMAND, ...words);
const sceneWith = (skin) => JSON.stringify({size: [24, 24], nodes: [{model: "cube-person", skin}]});

test("arguments may have drives, shares and backslashes", () => {
  output(windows("render", "..\\work\\up\\me.png", "--size", "32", "--frames", "0:1",
                 "--armor=d:\\Jörg 猫\\armor.png,\\\\nas\\art\\up\\leggings.png",
                 "-o", "\\\\?\\D:\\Jörg 猫\\%02d.png"));
  output(native("render me.png --size 32 --armor armor.png,leggings.png -o expected.png".split(" ")));
  output(native(["compare", "expected.png", "D/Jörg 猫/01.png"]));
  assert.match(windows("render", "E:\\absent.json").stderr, /: E:\/absent.json: cannot read: No such/);
});

test("goldens are checked on another drive and on a share", () => {
  for (const [folder, disk] of [["D:\\Jörg 猫\\", "D/Jörg 猫"], ["\\\\nas\\art", "UNC/nas/art"]]) {
    fs.mkdirSync(`${disk}/suite/deep`, {recursive: true});
    fs.copyFileSync("me.png", `${disk}/suite/skin.png`);
    fs.writeFileSync(`${disk}/suite/deep/a.json`, sceneWith("..\\skin.png"));
    output(native(["check", `${disk}/suite`, "--update"]));
    const suite = path.win32.join(folder, "suite");
    const said = output(windows("check", suite, `${suite}\\deep\\a.json`, "--report", "report.html"));
    assert.match(String(said), /deep\/a\n1 passed/);
  }
});

// One process tries them all, through the library.
function outcomes(names, scene, disk, root) {
  const program = `import {render} from "cubist"; import fs from "node:fs";
    const [texts, scene, disk, root] = JSON.parse(process.argv[1]);
    for (const text of texts) {
      fs.writeFileSync(disk, text);
      console.log(await render({scene, root}).then(() => "drawn", (error) => error.message));
    }`;
  const given = JSON.stringify([names.map(sceneWith), scene, path.resolve(disk), root]);
  return String(output(node("--input-type=module", "-e", program, given))).trim().split("\n");
}

test("a scene may name a file on any drive, but no new server", () => {
  const names = ["D:\\Jörg 猫\\me.png", "c:/work/secret.png", "/work/secret.png", "\\\\other\\share\\me.png",
    "//other/share/me.png", "//?/UNC/other/share/me.png"];
  const said = outcomes(names, "up\\a.json", "C/work/up/a.json");
  assert.deepEqual(said.map((line) => line === "drawn"), [true, true, true, false, false, false]);
  assert.doesNotMatch(fs.readFileSync("shares.log", "utf8"), /other/);
});

test("--root holds, however a path is spelled", () => {
  const inside = ["me.png", "..\\up\\me.png"];
  const outside = ["..\\secret.png", "C:\\work\\secret.png", "missing/../../secret.png", "C:secret.png",
    "missing/C:/work/secret.png", "/work/secret.png", "D:/Jörg 猫/me.png", "//nas/art/suite/skin.png"];
  for (const [root, disk] of [["C:\\work\\up", "C/work/up"], ["\\\\nas\\art\\up", "UNC/nas/art/up"]]) {
    const said = outcomes([...inside, ...outside], `${root}\\a.json`, `${disk}/a.json`, root);
    assert.deepEqual(said.map((line) => line === "drawn"),
                     [...inside.map(() => true), ...outside.map(() => false)], said.join("\n"));
  }
});

test("a batch goes from one drive to another", () => {
  output(windows("render", "--skins", "up\\me.png", "--size", "24", "-o", "D:\\out\\"));
  const decoded = output(run("ffmpeg", "-i D/out/me.png -f rawvideo -pix_fmt rgba -".split(" ")));
  assertSameBytes(decoded, nativePixels("me.png", "--size", "24"));
});
