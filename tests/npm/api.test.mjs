import assert from "node:assert/strict";
import {readdirSync, writeFileSync} from "node:fs";
import path from "node:path";
import test from "node:test";
import {pathToFileURL} from "node:url";
import {inflateSync} from "node:zlib";
import {
  PACKAGE, ROOT, assertSameBytes, cubist, enterScratch, native, nativePixels, output, read,
} from "./support.mjs";

const {CubistError, Image, animate, compare, exportScene, load, readPng, render} = cubist;
enterScratch();
const skin = read("me.png");

test("the reference scenes have the command's pixels", async () => {
  const folder = path.join(ROOT, "tests/reference");
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".json"))) {
    const scene = path.join(folder, name);
    assertSameBytes((await render({scene})).pixels, nativePixels(scene), name);
  }
});

test("a file is a path or any kind of bytes", async () => {
  const expected = nativePixels("--skin", "me.png", "--alone", "--size", "96x64");
  const padded = new Uint8Array([1, 2, 3, ...skin, 4]);
  const forms = ["me.png", pathToFileURL("me.png"), skin, padded.subarray(3, -1), new Blob([skin]),
    new DataView(padded.buffer, 3, skin.length), new Uint8Array(skin).buffer, await readPng(skin)];
  for (const form of forms) {
    const image = await render({skin: form, alone: true, size: [96, 64], cape: undefined});
    assert.deepEqual([image.width, image.height], [96, 64]);
    assertSameBytes(image.pixels, expected, String(form));
  }
});

test("options are the command's, in either spelling", async () => {
  const image = await render({
    scene: [skin, read("dance.bvh")], armor: [read("armor.png"), "leggings.png"], size: 80,
    rightHand: read("sword.png"), "plant-feet": true, clip_range: [0.2, null], time: 0.5,
    shadows: false, angle: [-30, 12.5], samples: 4, threads: 3, simd: "scalar",
  });
  assertSameBytes(image.pixels, nativePixels(
    ..."me.png dance.bvh --armor armor.png,leggings.png --size 80 --right-hand sword.png".split(" "),
    ..."--plant-feet --clip-range 0.2: --time 0.5 --shadows off --angle -30,12.5".split(" "),
    "--samples", "4"));
});

test("the types have every option of the command", () => {
  const types = String(read(path.join(PACKAGE, "cubist.d.ts")));
  const help = ["render", "export"].map((name) => output(native([name, "--help"]))).join("");
  const names = [...help.matchAll(/^ +--([a-z-]+)/gm)].map(([, name]) => name);
  assert.ok(names.length > 30);
  for (const name of names.filter((n) => !["help", "output", "skins", "models"].includes(n))) {
    assert.match(types, new RegExp(` ${name.replace(/-(.)/g, (_, c) => c.toUpperCase())}\\?:`));
  }
});

test("a scene may be an object, which names only the files that it is given", async () => {
  const sceneWith = (file) => ({size: [64, 64], nodes: [{model: "cube-person", skin: file}]});
  writeFileSync("scene.json", JSON.stringify(sceneWith("me.png")));
  const expected = nativePixels("scene.json");
  for (const options of [{scene: sceneWith(skin)}, {scene: sceneWith(pathToFileURL("me.png"))},
    {scene: sceneWith("a/b.png"), files: {"a/b.png": skin}},
    {scene: read("scene.json"), files: {"me.png": "me.png"}}]) {
    assertSameBytes((await render(options)).pixels, expected);
  }
  for (const scene of [read("scene.json"), sceneWith("../me.png"), sceneWith(path.resolve("me.png"))]) {
    await assert.rejects(render({scene}), /bytes can name no file on disk/);
  }
});

test("animations and exports are the command's files", async () => {
  const options = {skin, clip: "wave", size: 48, frames: [0, 8, 2]};
  const words = ["--skin", "me.png", "--clip", "wave", "--size", "48", "--frames", "0:8:2", "-o", "-"];
  const fileOf = (command, format) => output(native([command, ...words, "--format", format]));
  assertSameBytes(await animate(options), fileOf("render", "gif"));
  assertSameBytes(await exportScene({...options, format: "bvh"}), fileOf("export", "bvh"));
  const apng = await animate({...options, format: "apng"});
  assert.ok(Buffer.from(apng).includes("acTL"));
  assert.ok((await compare(apng, fileOf("render", "apng"))).equal);
  writeFileSync("ours.glb", await exportScene(options));
  writeFileSync("theirs.glb", fileOf("export", "glb"));
  const moment = ["--clip", "0", "--time", "0.1", "--size", "64"];
  assertSameBytes(nativePixels("ours.glb", ...moment), nativePixels("theirs.glb", ...moment));
});

test("compare says what the command does", async () => {
  const [a, b] = await Promise.all([0, 0.2].map((time) => render({clip: "walk", size: 256, time})));
  writeFileSync("a.png", a.png());
  writeFileSync("b.png", b.png());
  const said = JSON.parse(native(["compare", "a.png", "b.png", "--tolerance", "3", "--json"]).stdout);
  const found = await compare(a, "b.png", {tolerance: 3});
  for (const [key, value] of Object.entries(said)) {
    const ours = found[key.replace(/_(.)/g, (_, c) => c.toUpperCase())];
    assert.deepEqual(key === "psnr" ? Number(ours.toFixed(4)) : ours, value, key);
  }
  assert.ok(!found.equal && (await compare(a, b, {tolerance: 3, maxPixels: found.differentPixels})).equal);
  assert.equal((await compare(new Image(256, 256, a.pixels), read("a.png"))).psnr, Infinity);
  await assert.rejects(compare(a, b, {tolerance: 256}), CubistError);
});

test("a loaded scene is listed, posed and drawn", async () => {
  const scene = await load({clip: "walk", size: 64, time: 0.25});
  const [person] = scene.figures;
  const {joints} = JSON.parse(output(native(["inspect", "--clip", "walk", "--time", "0.3", "--json"]))).figures[0];
  assert.deepEqual(person.joints, Object.keys(joints));
  joints.left_wrist.world.forEach((expected, axis) =>
    assert.ok(Math.abs(person.matrix("left_wrist", 0.3)[axis][3] - expected) < 1e-4));
  const at = (time) => nativePixels("--clip", "walk", "--size", "64", "--time", time);
  assertSameBytes((await scene.render({time: 0.5})).pixels, at("0.5"));
  await assert.rejects(scene.render({size: 32}), /settled when the scene is loaded/);
  assertSameBytes((await scene.render()).pixels, at("0.25"));

  person.pose("torso", {offset: [0, 5, 0], rotation: [0, 1, 0, 0]});
  person.pose("head");
  const turnedAndRaised = [[-1, 0, 0, 0], [0, 1, 0, 29], [0, 0, -1, 0], [0, 0, 0, 1]];
  assert.deepEqual(person.matrix("head").map((row) => row.map((x) => x + 0)), turnedAndRaised);
  assert.throws(() => person.pose("hed"), /head/);
  assert.throws(() => person.pose("head", [0, 0, 0, 1]), /a pose is/);

  assert.equal(Buffer.from(await scene.export()).toString("latin1", 0, 4), "glTF");
  const model = await load({scene: await exportScene({clip: "walk"})});
  assert.equal(model.figures[0].clips.length, 1);
  assert.ok(Math.abs(model.figures[0].clips[0].duration - scene.duration) < 0.05);
  scene.close();
  scene.close();
  assert.throws(() => person.joints, /closed/);
});

test("a call sees things as they were when it was made", async () => {
  const loaded = await load({size: 32}), described = {size: [32, 32]};
  const pending = [0, 1].flatMap((turn) => {
    loaded.figures[0].pose("head", {rotation: [0, turn, 0, 1]});
    described.background = turn ? "#ff0000" : "#0000ff";
    return [loaded.render(), render({scene: described})];
  });
  loaded.close();
  const [straight, blue, turned, red] = await Promise.all(pending);
  assert.ok(!(await compare(straight, turned)).equal && !(await compare(blue, red)).equal);
});

test("a buffer may be used again before its call is awaited", async () => {
  const [forSkin, forScene, first, second] = [0, 1, 2, 3].map(() => new Uint8Array(skin));
  const pending = [render({skin: forSkin, size: 32}), render({scene: forScene.buffer, size: 32}),
    compare(first, second)];
  [forSkin, forScene, first, second].forEach((bytes) => bytes.fill(0));
  const [worn, opened, comparison] = await Promise.all(pending);
  assertSameBytes(worn.pixels, nativePixels("--skin", "me.png", "--size", "32"));
  assertSameBytes(opened.pixels, nativePixels("me.png", "--size", "32"));
  assert.ok(comparison.equal);
});

// Node's zlib checks the sum. stb writes one IDAT, between a header of 41 bytes and an end of 16.
test("a PNG's checksum is right for any mix of flat and busy rows", () => {
  for (const [width, height, busy] of [[700, 400, 0], [513, 301, 7], [97, 61, 1], [2048, 70, 40]]) {
    const pixels = new Uint8Array(4 * width * height)
      .map((_, i) => (busy && Math.floor(i / 300) % busy === 0 ? (i * i) >> 3 : 0));
    const rows = inflateSync(new Image(width, height, pixels).png().subarray(41, -16));
    assert.equal(rows.length, pixels.length + height);
  }
});

test("a model inside a scene finds its own files", async () => {
  const gltf = JSON.parse(read(path.join(ROOT, "tests/fuzz/inputs/gltf/triangle.gltf")));
  const sceneOf = () => ({size: [32, 32], nodes: [{model: Buffer.from(JSON.stringify(gltf))}]});
  const whole = await render({scene: sceneOf()});
  const files = {"a.bin": Buffer.from(gltf.buffers[0].uri.split(",")[1], "base64")};
  gltf.buffers[0].uri = "a.bin";
  assertSameBytes((await render({scene: sceneOf(), files})).pixels, whole.pixels);
});

test("errors have the command's messages", async () => {
  const cases = [[{skin: "absent.png"}, "file"], [{samples: 5}, "invalid"], [{pose: "wav"}, "invalid"],
    [{size: 4000, "max-memory": 20}, "limit"], [{skin: "sword.png"}, "invalid"]];
  for (const [options, status] of cases) {
    const words = Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
    const error = await render(options).catch((thrown) => thrown);
    assert.ok(error instanceof CubistError && error instanceof Error);
    assert.equal(error.status, status);
    const lead = error.message.replace(/at least \d+ MB.*/, "");
    assert.ok(native(["render", ...words]).stderr.includes(lead), error.message);
  }
  await assert.rejects(render({siez: 3}), /--size/);
  await assert.rejects(render({skin: "me.png\0.txt"}), /zero byte/);
  await assert.rejects(render({skin: "-"}), /cannot read/);
  await assert.rejects(render({skin: new URL("about:blank")}), /nothing is read from a network/);
  await assert.rejects(render({skin: Promise.resolve(skin)}), /await it first/);
  await assert.rejects(render(skin), TypeError);
});

test("warnings reach the caller", async () => {
  const heard = [];
  await animate({clip: "walk", size: 8, fps: 100, onWarning: (message) => heard.push(message)});
  assert.match(heard.join("\n"), /^[^\n]*50[^\n]*$/);
  assert.deepEqual((await render({size: 8})).warnings, []);
});

test("calls that are awaited together do not mix", async () => {
  const jobs = [0, 1, 2, 3, 4, 5].map((i) => ({skin: i % 2 ? new Blob([skin]) : null, size: 40 + i}));
  const results = await Promise.allSettled(jobs.flatMap((job) => [render(job), render({size: 0})]));
  jobs.forEach(({skin: given, size}, i) => {
    assertSameBytes(results[2 * i].value.pixels,
                    nativePixels("--size", String(size), ...(given ? ["me.png"] : [])));
    assert.equal(results[2 * i + 1].status, "rejected");
  });
});
