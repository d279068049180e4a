// What is exported. Each case is a scene; `unit` is what one of its units becomes in glTF.
import fs from "node:fs";
import path from "node:path";
import {wormGltf} from "./worm.mjs";

const root = path.resolve(import.meta.dirname, "../../..");
const inTree = (name) => path.join(root, name);
const PATH_KEYS = /^(model|clip|skin|texture|cape|elytra|armor|right_hand|left_hand)$/;

function fromFile(name) {
  const absolute = (value) => typeof value === "string" && /\.(png|bvh|bbmodel)$/.test(value)
    ? path.resolve(path.dirname(inTree(name)), value) : value;
  return {scene: JSON.parse(fs.readFileSync(inTree(name)), (key, value) => !PATH_KEYS.test(key)
    ? value : Array.isArray(value) ? value.map(absolute) : absolute(value))};
}

const figure = (node, unit) => ({scene: {nodes: [node]}, unit});
const person = (node) => figure({model: "cube-person", ...node});

// Any picture of the right shape is a skin.
function paintedSkin(cubist, name, size, background) {
  cubist("render", inTree("tests/export/scenes/materials.json"), "--size", size,
         "--background", background, "-o", name);
  return name;
}

function ownCases(cubist) {
  const examples = inTree("assets/examples"), blockbench = inTree("tests/fuzz/inputs/blockbench");
  fs.writeFileSync("worm.gltf", JSON.stringify(wormGltf()));
  return {
    "person at rest": person({}),
    "person posed": person({pose: "sit"}),
    "classic skin": person({skin: inTree("tests/reference/classic-front-above.skin.png"), clip: "walk"}),
    "slim skin": person({skin: inTree("tests/reference/slim-front-below.skin.png"), clip: "wave"}),
    "legacy skin": person({skin: paintedSkin(cubist, "legacy.png", "64x32", "#406080"), clip: "run"}),
    "translucent HD skin": person({skin: paintedSkin(cubist, "hd.png", "256x256", "#80402080"), clip: "jump"}),
    "motion capture": person({clip: `${examples}/dance.bvh`, cape: `${examples}/cape.png`}),
    "skeleton": figure({model: "skeleton", clip: `${examples}/dance.bvh`}),
    "everything worn": fromFile("assets/examples/worn.json"),
    "wings in flight": person({clip: "fly", elytra: `${examples}/cape.png`}),
    "a model in the hand": person({clip: "hit", left_hand: "worm.gltf"}),
    "keyframes": fromFile("tests/export/scenes/keyframes.json"),
    "timing": fromFile("tests/export/scenes/timing.json"),
    "crooked rig": fromFile("tests/export/scenes/crooked.json"),
    "fox rig": fromFile("assets/examples/fox.json"),
    "materials": fromFile("tests/export/scenes/materials.json"),
    "glTF at rest": figure({model: "worm.gltf", morphs: {lean: 1}}, 1),
    "glTF linear": figure({model: "worm.gltf", clip: "linear"}, 1),
    "glTF step": figure({model: "worm.gltf", clip: "step"}, 1),
    "glTF cubic": figure({model: "worm.gltf", clip: "cubic", clip_speed: 2}, 1),
    "glTF cubic trimmed": figure({model: "worm.gltf", clip: "cubic", clip_range: [0.4, 0.9], clip_blend: 0.2}, 1),
    "glTF mirrored": figure({model: "worm.gltf", clip: "linear", transform: [{reflect: [1, 0, 0]}]}, 1),
    "Blockbench curves": figure({model: `${blockbench}/version-5.bbmodel`, clip: 0}),
    "Blockbench Molang": figure({model: `${blockbench}/molang.bbmodel`, clip: 0}),
    "Blockbench block": figure({model: `${blockbench}/block.bbmodel`}),
  };
}

// Other people's files, where they lie beside the project.
function publicCases(cubist) {
  const folder = path.resolve(root, "../shared/public");
  const files = (kind, pattern) => !fs.existsSync(folder) ? [] :
    fs.readdirSync(path.join(folder, kind), {recursive: true}).sort()
      .filter((name) => pattern.test(name) && !name.includes("Compatibility_05"))
      .map((name) => path.join(folder, kind, name));
  const model = (file, unit) => {
    const {clips} = JSON.parse(cubist("inspect", file, "--json")).figures[0];
    return figure({model: file, clip: clips.length > 0 ? 0 : undefined}, unit);
  };
  return Object.fromEntries([
    ...files("skins", /\.png$/).map((skin) => [skin, person({skin, clip: "walk"})]),
    ...files("bvh", /\.bvh$/).map((clip) => [clip, figure({model: "skeleton", clip})]),
    ...files("gltf", /\.(glb|gltf)$/).map((file) => [file, model(file, 1)]),
    ...files("blockbench", /\.bbmodel$/).map((file) => [file, model(file)]),
  ].map(([file, entry]) => [`public ${path.relative(folder, file)}`, entry]));
}

/** It leaves files that they need in the working folder. */
export function listCases(cubist) {
  return {...ownCases(cubist), ...publicCases(cubist)};
}
