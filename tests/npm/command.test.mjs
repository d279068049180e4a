import assert from "node:assert/strict";
import {spawn} from "node:child_process";
import {once} from "node:events";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import {setTimeout} from "node:timers/promises";
import {
  COMMAND, ROOT, assertSameBytes, enterScratch, native, nativePixels, output, read, run,
} from "./support.mjs";

enterScratch();
const ours = (line, options) => run(COMMAND, line.split(" "), options);
const hidden = () => fs.readdirSync(".").filter((name) => name.startsWith("."));
const assertSamePicture = (a, b) => output(native(["compare", a, b]));

test("npx cubist passes the goldens", () => {
  const said = output(run("npx", ["--offline", "cubist", "check", path.join(ROOT, "tests/goldens")]));
  assert.match(String(said), /\d\d passed, 0 failed/);
});

test("it prints what the native command does, with the same status", () => {
  const lines = ["--version", "render --help", "rendr", "render absent.json", "render -o me.png/a.png",
    "render me.png -o me.png", "inspect fox.json --pick 640,360 --trace --json",
    "export --clip walk --format bvh -o -", "render --clip run --size 40 --format gif -o /dev/stdout",
    "render greeting.json --size 300 --frames 0:9:3 --threads 3 --format rgba -o -",
    "compare armor.png leggings.png --json"];
  for (const line of lines.map((typed) => `set -o pipefail; "$0" ${typed} | cat`)) {
    const [actual, expected] = [COMMAND, process.env.CUBIST].map((c) => run("bash", ["-c", line, c]));
    assert.deepEqual([actual.status, actual.stderr], [expected.status, expected.stderr], line);
    assert.ok(actual.stdout.equals(expected.stdout), line);
  }
});

test("it reads standard input, and waits for a slow reader", () => {
  const line = `"$0" render - --size 400 --format rgba -o - | { sleep 1; cat; }`;
  assertSameBytes(output(run("bash", ["-c", line, COMMAND], {input: read("me.png")})),
                  nativePixels("me.png", "--size", "400"));
});

test("a batch skips a bad skin, under any names", () => {
  fs.mkdirSync("skins");
  const names = ["a.png", "é 猫.png", "e\u0301.png", "back\\slash.png"];
  names.forEach((name) => fs.copyFileSync("me.png", `skins/${name}`));
  fs.writeFileSync("skins/bad.png", "no picture");
  const {status, stderr} = ours("render --skins skins --alone --size 64 -o out");
  assert.equal(status, 2);
  assert.match(stderr, /bad\.png[^]*1 of 5 skins failed/);
  assert.deepEqual(fs.readdirSync("out").sort(), names.sort());
  output(native("render me.png --alone --size 64 -o expected.png".split(" ")));
  names.forEach((name) => assertSamePicture("expected.png", `out/${name}`));
});

test("check updates goldens, finds a change and reports it", () => {
  fs.mkdirSync("suite/deep", {recursive: true});
  fs.writeFileSync("suite/deep/a.json", '{"size": [40, 40]}');
  output(ours("check suite --update"));
  output(native(["check", "suite"]));
  fs.writeFileSync("suite/deep/a.json", '{"size": [40, 40], "background": "#ff0000"}');
  assert.equal(ours("check suite --report report.html --junit report.xml").status, 1);
  assert.match(String(read("report.xml")), /<failure/);
  assert.match(String(read("report.html")), /deep\/a/);
});

test("an output keeps its link and its permissions, and --root holds", () => {
  fs.writeFileSync("target.png", "old", {mode: 0o600});
  fs.symlinkSync("target.png", "link.png");
  output(ours("render me.png --alone --size 64 -o link.png"));
  assert.ok(fs.lstatSync("link.png").isSymbolicLink());
  assert.equal(fs.statSync("target.png").mode & 0o777, 0o600);
  assertSamePicture("expected.png", "target.png");
  fs.mkdirSync("upload");
  fs.symlinkSync("../me.png", "upload/skin.png");
  fs.writeFileSync("upload/a.json", '{"nodes": [{"model": "cube-person", "skin": "skin.png"}]}');
  assert.match(ours("render upload/a.json --root upload").stderr, /leads out of the root/);
});

test("Ctrl+C leaves the old file and no other", async () => {
  fs.writeFileSync("long.apng", "old");
  const child = spawn(COMMAND, "render --clip walk --size 64 --frames 0:999999 -o long.apng".split(" "));
  while (hidden().length === 0 && child.exitCode === null) {
    await setTimeout(20);
  }
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "exit"), [null, "SIGINT"]);
  assert.deepEqual([hidden(), String(read("long.apng"))], [[], "old"]);
});

test("MP4 goes through ffmpeg", () => {
  const line = "render --clip walk --size 161x120 --frames 0:5 -o";
  const decoded = (file) => output(run("ffmpeg", ["-i", file, "-f", "rawvideo", "-"]));
  output(native(`${line} expected.mp4`.split(" ")));
  output(ours(`${line} actual.mp4`));
  assertSameBytes(decoded("actual.mp4"), decoded("expected.mp4"));
  assert.ok(output(ours(`${line} - --format mp4`)).includes("moof"));

  const withPath = (PATH) => run(process.execPath, [COMMAND, ...`${line} no.mp4`.split(" ")], {env: {PATH}});
  fs.mkdirSync("tools");
  assert.match(withPath("tools").stderr, /MP4 needs ffmpeg/);
  fs.writeFileSync("tools/ffmpeg", "#!/bin/sh\necho no encoder >&2\nexit 1\n", {mode: 0o755});
  assert.match(withPath("tools").stderr, /could not make the video: no encoder\n/);
  assert.deepEqual([hidden(), fs.existsSync("no.mp4")], [[], false]);
});
