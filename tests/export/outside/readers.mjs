// Exports as three.js reads and plays them.
import * as THREE from "three";
import {BVHLoader} from "three/addons/loaders/BVHLoader.js";
import {GLTFLoader} from "three/addons/loaders/GLTFLoader.js";

globalThis.ProgressEvent ??= Event; // which it sends while it reads embedded data

function player(root, clip) {
  const mixer = new THREE.AnimationMixer(root);
  return (time) => {
    if (clip) {
      const action = mixer.clipAction(clip).reset().setLoop(THREE.LoopOnce).play();
      action.clampWhenFinished = true;
      mixer.setTime(time);
    }
    root.updateMatrixWorld(true);
  };
}

const placeOf = (node) => node?.getWorldPosition(new THREE.Vector3());

// A name that repeats may have its index after it.
const named = (nodes, name) => nodes.find(({userData}) => userData.name === name) ??
  nodes.find(({userData}) => userData.name?.replace(/#\d+$/, "") === name);

function descendants(node, stopsAt = () => false) {
  return node.children.flatMap((child) =>
    stopsAt(child) ? [child] : [child, ...descendants(child, stopsAt)]);
}

/** `figures` are the names of the scene's figures, in order. */
export async function readGltf(bytes, figures, moves) {
  const noImages = () => ({name: "no images", loadTexture: async () => new THREE.Texture()});
  const file = await new GLTFLoader().register(noImages).parseAsync(new Uint8Array(bytes).buffer, "");
  const holders = [];
  for (const node of descendants(file.scene)) {
    if (holders.length < figures.length && node.userData.name === figures[holders.length]) {
      holders.push(node);
    }
  }
  const owned = holders.map((holder) => descendants(holder, (node) => holders.includes(node)));
  return {
    clips: file.animations,
    goTo: player(file.scene, moves && file.animations[0]),
    joint: (figure, name) => placeOf(named(owned[figure], name)),
    ball: () => new THREE.Box3().setFromObject(file.scene, true).getBoundingSphere(new THREE.Sphere()),
  };
}

export function readBvh(text) {
  const {skeleton: {bones}, clip} = new BVHLoader().parse(text);
  // Its tracks go by name, and names may hold what it would take for a path.
  const moving = bones.filter((bone) => bone.name !== "ENDSITE");
  clip.tracks.forEach((track, i) => {
    track.name = moving[i >> 1].uuid + track.name.slice(track.name.lastIndexOf("."));
  });
  return {
    rows: clip.tracks[0].times.length,
    goTo: player(bones[0], clip),
    joint: (name) => placeOf(moving.find((bone) => bone.name === name.replace(/[\s{}]/g, "_"))),
  };
}
