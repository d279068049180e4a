// scripts/test-exports runs this. Each case is exported, and then judged by programs that are not
// ours, and by its picture once it is imported again.
import assert from "node:assert/strict";
import {spawnSync} from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import {test} from "node:test";
import validator from "gltf-validator";
import {listCases} from "./cases.mjs";
import {readBvh, readGltf} from "./readers.mjs";

const FPS = 30, SIZE = 256;
const MOST_STRAY = 0.001; // of a joint, as a share of the radius of what is exported

// By a difference in levels, the share of the pixels that may pass it. Surfaces that share planes
// are moved apart by a hair, which takes some edges across a sample or two.
const MOST_DIFFERENT = {8: 0.001, 64: 0.0005}, WITH_SHARED_PLANES = {8: 0.025, 64: 0.002};

function cubist(...words) {
  const {status, stdout, stderr} = spawnSync(process.env.CUBIST, words.map(String),
                                             {encoding: "utf8", maxBuffer: 1 << 28});
  assert.ok(status === 0 || (status === 1 && words[0] === "compare"), stderr);
  return stdout;
}

const figuresAt = (time) => JSON.parse(cubist("inspect", "scene.json", "--json", "--time", time)).figures;

function exported(ending) {
  cubist("export", "scene.json", "-o", `out.${ending}`);
  return fs.readFileSync(`out.${ending}`);
}

async function validate(bytes) {
  const {issues} = await validator.validateBytes(new Uint8Array(bytes), {maxIssues: 0});
  assert.deepEqual(issues.messages.filter((issue) => issue.severity === 0), []);
}

// `inspect` numbers the repeats of a name in a way of its own.
const isRepeat = (name, joints) => /#\d+$/.test(name) && name.replace(/#\d+$/, "") in joints;

// The joint that a reader has furthest from where `inspect` does.
function furthestStray(times, figureCount, reader, find) {
  return times.flatMap((time) => {
    reader.goTo(time);
    return figuresAt(time).slice(0, figureCount).flatMap(({joints}, figure) =>
      Object.entries(joints).filter(([name]) => !isRepeat(name, joints)).map(([name, {world: [x, y, z]}]) => {
        const place = find(figure, name);
        assert.ok(place, `no joint "${name}"`);
        return {distance: place.distanceTo({x, y, z}), name, time};
      }));
  }).reduce((a, b) => b.distance <= a.distance ? a : b, {distance: 0});
}

// The scene and its export, through one camera.
function drawBoth(scene, gltf, unit, moves, time) {
  gltf.goTo(time);
  const ball = gltf.ball(), radius = ball.radius / unit, target = ball.center.divideScalar(unit);
  const eye = target.clone().addScaledVector({x: 1.2, y: 0.9, z: 2.7}, radius);
  const view = {size: [SIZE, SIZE], samples: 16, background: "#708090", light: {}, camera: {
    eye: eye.toArray(), target: target.toArray(), perspective: {fov_y: 36, near: radius, far: 6 * radius}}};
  const nodes = {
    before: scene.nodes.filter((node) => node.model !== "stage"),
    after: [{model: "out.glb", clip: moves ? 0 : undefined, transform: [{scale: 1 / unit}]}],
  };
  for (const name of ["before", "after"]) {
    const common = name === "before" ? scene : {};
    fs.writeFileSync(`${name}.json`, JSON.stringify({...common, ...view, nodes: nodes[name]}));
    cubist("render", `${name}.json`, "--time", time, "-o", `${name}.png`);
  }
}

function shareDifferent(levels) {
  const report = cubist("compare", "before.png", "after.png", "--tolerance", levels, "--json");
  return JSON.parse(report).different_pixels / (SIZE * SIZE);
}

function bvhStray() {
  const bvh = readBvh(exported("bvh").toString());
  const rows = new Set([0, 0.35, 0.7, 1].map((share) => Math.round(share * (bvh.rows - 1))));
  return furthestStray([...rows].map((row) => row / FPS), 1, bvh, (_, name) => bvh.joint(name));
}

async function judge(t, {scene, unit = 1 / 16}) {
  fs.writeFileSync("scene.json", JSON.stringify(scene));
  const figures = figuresAt(0), names = figures.map(({name}) => name);
  const moves = JSON.stringify(scene).includes('"clip":');
  const text = exported("gltf");
  await validate(exported("glb"));
  await validate(text);

  const gltf = await readGltf(text, names, moves), length = moves ? gltf.clips[0].duration : 0;
  const times = [...new Set([0, 0.13, 0.35, 0.43, 0.61, 0.97].map((share) => share * length))];
  gltf.goTo(0);
  const radius = gltf.ball().radius / unit;
  const strays = {
    glTF: furthestStray(times, names.length, gltf, (figure, name) => gltf.joint(figure, name)?.divideScalar(unit)),
    BVH: Object.keys(figures[0]?.joints ?? {}).length > 0 ? bvhStray() : {distance: 0},
  };
  drawBoth(scene, gltf, unit, moves, 0.43 * length);
  const different = {8: shareDifferent(8), 64: shareDifferent(64)};
  t.diagnostic(`joints within ${(strays.glTF.distance / radius).toExponential(0)} of the radius in glTF and ` +
               `${(strays.BVH.distance / radius).toExponential(0)} in BVH; ` +
               Object.entries(different).map(([levels, share]) => `${(100 * share).toFixed(2)}% past ${levels}`).join(", "));
  for (const [format, {distance, name, time}] of Object.entries(strays)) {
    assert.ok(distance <= MOST_STRAY * radius, `${format} has ${name} ${distance} out at ${time} s`);
  }
  const most = /cube-person|\.bbmodel/.test(JSON.stringify(scene)) ? WITH_SHARED_PLANES : MOST_DIFFERENT;
  assert.ok(different[8] <= most[8] && different[64] <= most[64], "the picture differs");
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cubist-exports-"));
process.chdir(folder);
process.on("exit", () => fs.rmSync(folder, {recursive: true}));
for (const [name, entry] of Object.entries(listCases(cubist))) {
  if (new RegExp(process.env.ONLY ?? "").test(name)) {
    test(name, (t) => judge(t, entry));
  }
}
