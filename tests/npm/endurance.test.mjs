// What a server needs: no call spoils the next, and nothing builds up.
import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import {
  assertSameBytes, cubist, enterScratch, nativePixels, output, read, run, COMMAND,
} from "./support.mjs";

const {CubistError, exportScene, load, render} = cubist;
enterScratch();
const skin = read("me.png"), expected = nativePixels("me.png", "--size", "48");
const assertWell = async () => assertSameBytes((await render({skin, size: 48})).pixels, expected);

const memories = [];
WebAssembly.Memory = class extends WebAssembly.Memory {
  constructor(...settings) {
    super(...settings);
    memories.push(this);
  }
};

test("memory stays flat over 10,000 renders", async () => {
  const cube = {materials: {a: {texture: read("sword.png")}}, nodes: [{mesh: "cube", material: "a"}]};
  const jobs = [
    ...Array(44).fill({scene: cube, size: 8, samples: 1}), // quick, to keep the test short
    ...Array(4).fill({skin, alone: true, size: 16}),
    {skin, size: 32, clip: "walk", cape: "cape.png"},
    {skin: skin.subarray(0, 500)},
  ];
  async function useAfter(count) {
    for (let i = 0; i < count; i++) {
      await render(jobs[i % jobs.length]).then((image) => image.png(), (error) =>
        assert.ok(error instanceof CubistError && i % jobs.length === jobs.length - 1, error));
    }
    return {heap: memories.at(-1).buffer.byteLength, files: fs.readdirSync("/dev/fd").length};
  }
  assert.deepEqual(await useAfter(500), await useAfter(10_000));
  assert.equal(memories.length, 1);
});

test("a damaged file spoils nothing", async () => {
  for (const whole of [skin, read("dance.bvh"), read("fox.json"), await exportScene({skin})]) {
    for (const share of [0, 0.01, 0.3, 0.9]) {
      const scene = whole.subarray(0, Math.floor(whole.length * share));
      await render({scene, size: 8}).catch((error) =>
        assert.ok(error instanceof CubistError && !error.cause, error));
    }
    await assertWell();
  }
});

test("running out of memory spoils nothing", async () => {
  const hoard = new Uint8Array(1100 << 20);
  await assert.rejects(render({files: {hoard}}), {name: "CubistError", status: "memory"});
  await assertWell();
});

test("a call that is cut short spoils no other, nor any loaded scene", async (t) => {
  const scene = await load({skin, size: 48});
  scene.figures[0].pose("head", {rotation: [0, 1, 0, 1]});
  const before = await scene.render();
  const open = t.mock.method(fs, "openSync", () => assert.fail(new WebAssembly.RuntimeError("trap")));
  await assert.rejects(render({skin: "me.png"}), /WebAssembly stopped.*trap/);
  await assert.rejects(load({skin: "me.png"}), /WebAssembly stopped.*trap/);
  open.mock.restore();
  await assertWell();
  assertSameBytes((await scene.render()).pixels, before.pixels);
});

const nest = (depth, inner, wrap) => (depth ? wrap(nest(depth - 1, inner, wrap), depth) : inner);

// Each is as deep as docs/limits.md allows.
const DEEPEST = {
  "nodes.json": {nodes: [nest(250, {model: "cube-person"}, (node) => ({children: [node]}))]},
  "joints.json": {
    models: {chain: nest(253, {mesh: "cube"}, (node, i) => ({name: `j${i}`, joint: {}, children: [node]}))},
    nodes: [{model: "chain"}],
  },
  "chain.gltf": {
    ...JSON.parse(read(new URL("../fuzz/inputs/gltf/triangle.gltf", import.meta.url))),
    nodes: Array.from({length: 250}, (_, i) => (i < 249 ? {children: [i + 1]} : {mesh: 0})),
    extras: nest(540, 0, (list) => [list]),
  },
  "groups.bbmodel": {
    meta: {format_version: "4.5", model_format: "free"},
    elements: [{uuid: "c", from: [0, 0, 0], to: [4, 4, 4], faces: {north: {uv: [0, 0, 1, 1]}}}],
    outliner: [nest(200, "c", (child, i) => ({name: `g${i}`, uuid: `g${i}`, children: [child]}))],
    animations: [{name: "a", length: 1, animators: {g1: {name: "g1", keyframes: [{
      channel: "rotation", time: 0, data_points: [{x: nest(120, "query.anim_time", (e) => `(1+${e})`)}],
    }]}}}],
  },
};

test("the deepest inputs fit the stack, and deeper ones are refused", async () => {
  for (const [name, content] of Object.entries(DEEPEST)) {
    fs.writeFileSync(name, JSON.stringify(content));
    const pixels = nativePixels(name, "--size", "16");
    assertSameBytes((await render({scene: content, size: 16})).pixels, pixels, name);
    await exportScene({scene: content}).catch((error) => assert.ok(!error.cause, error));
  }
  fs.mkdirSync("out");
  output(run(COMMAND, ["render", "--models", "chain.gltf", "groups.bbmodel", "--size", "16", "-o", "out"]));
  output(run(COMMAND, ["inspect", "joints.json", "--trace"]));
  const loop = {};
  loop.nodes = [loop];
  for (const scene of [loop, Buffer.from(`{"nodes":${"[".repeat(1e6)}`),
    {nodes: [nest(260, {}, (node) => ({children: [node]}))]}]) {
    await assert.rejects(render({scene}), (error) => error instanceof CubistError && !error.cause);
  }
});

test("a program ends by itself, whatever its flags, with its globals untouched", () => {
  const program = `import {render} from "cubist";
    const image = await render({skin: "me.png", size: 48, threads: 3});
    process.stdout.write("Worker" in globalThis ? "" : image.pixels);`;
  assertSameBytes(output(run(process.execPath, ["--input-type=module", "-e", program])), expected);
});

test("with the scripts alone, as in a server's bundle, it draws on one thread", () => {
  fs.cpSync("../node_modules/cubist", "bundle", {recursive: true, filter: (f) => !f.includes("threaded.w")});
  const program = `import("./bundle/src/index.js").then(async ({render}) =>
    process.stdout.write((await render({skin: "me.png", size: 48})).pixels));`;
  assertSameBytes(output(run(process.execPath, ["-e", program])), expected);
});
