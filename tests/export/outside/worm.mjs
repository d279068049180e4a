// A glTF file to start from: a skinned and morphed tube on a scaled and turned armature, with a
// clip of each kind of curve.
const RINGS = 7, SIDES = 6;

function tube() {
  const positions = [], joints = [], weights = [], bulge = [], lean = [], indices = [];
  for (let ring = 0; ring < RINGS; ring++) {
    const along = 2 * ring / (RINGS - 1), lower = Math.min(Math.floor(along), 1);
    for (let side = 0; side < SIDES; side++) {
      const x = 20 * Math.cos(2 * Math.PI * side / SIDES), z = -20 * Math.sin(2 * Math.PI * side / SIDES);
      positions.push(x, 100 * along, z);
      joints.push(lower, lower + 1, lower, 0); // one joint twice, as some tools write
      weights.push((1 + lower - along) / 2, along - lower, (1 + lower - along) / 2, 0);
      bulge.push(...(ring === 3 ? [x, 0, z] : [0, 0, 0]));
      lean.push(15 * along, 0, 0);
      const here = ring * SIDES + side, next = ring * SIDES + (side + 1) % SIDES;
      if (ring + 1 < RINGS) {
        indices.push(here, next, next + SIDES, here, next + SIDES, here + SIDES);
      }
    }
  }
  return {positions, joints, weights, bulge, lean, indices};
}

export function wormGltf() {
  const file = {asset: {version: "2.0"}, buffers: [], bufferViews: [], accessors: []};
  const add = (type, values, Numbers = Float32Array) => {
    const data = Buffer.from(new Numbers(values).buffer), index = file.accessors.length;
    const width = {SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16}[type];
    file.buffers.push({byteLength: data.length, uri: `data:;base64,${data.toString("base64")}`});
    file.bufferViews.push({buffer: index, byteLength: data.length});
    file.accessors.push({bufferView: index, type, count: values.length / width,
                         componentType: Numbers === Float32Array ? 5126 : 5123});
    return index;
  };
  const clip = (name, interpolation, times, channels) => ({
    name,
    samplers: channels.map(([, , type, values]) =>
      ({input: add("SCALAR", times), output: add(type, values), interpolation})),
    channels: channels.map(([node, path], sampler) => ({sampler, target: {node, path}})),
  });
  const shape = tube(), still = [0, 0, 0, 1], bent = [0, 0, 0.6, 0.8], flat = [0, 0, 0, 0];
  const down = (y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -y, 0, 1];
  return Object.assign(file, {
    scenes: [{nodes: [0]}],
    nodes: [
      {name: "Armature", scale: [0.01, 0.01, 0.01], rotation: [0, 0.28, 0, 0.96], children: [1, 4]},
      {name: "rig:tail", children: [2]},
      {name: "rig:middle", translation: [0, 100, 0], scale: [1.2, 1, 0.7], children: [3]},
      {name: "rig:head", translation: [0, 100, 0], rotation: [0.28, 0, 0, 0.96]},
      {name: "Body", mesh: 0, skin: 0},
    ],
    skins: [{joints: [1, 2, 3], inverseBindMatrices: add("MAT4", [0, 100, 200].flatMap(down))}],
    materials: [{pbrMetallicRoughness: {baseColorFactor: [0.9, 0.3, 0.2, 1]}, doubleSided: true}],
    meshes: [{weights: [0.25, 0], extras: {targetNames: ["bulge", "lean"]}, primitives: [{
      attributes: {POSITION: add("VEC3", shape.positions), WEIGHTS_0: add("VEC4", shape.weights),
                   JOINTS_0: add("VEC4", shape.joints, Uint16Array)},
      indices: add("SCALAR", shape.indices, Uint16Array),
      targets: [{POSITION: add("VEC3", shape.bulge)}, {POSITION: add("VEC3", shape.lean)}],
      material: 0,
    }]}],
    animations: [
      clip("linear", "LINEAR", [0, 0.4, 1], [
        [2, "rotation", "VEC4", [...still, ...bent.map((n) => -n), ...still]],
        [4, "weights", "SCALAR", [0, 0, 1, 0.5, 0, 1]]]),
      clip("step", "STEP", [0, 0.3, 0.9], [
        [1, "translation", "VEC3", [0, 0, 0, 30, 0, 0, 0, 0, 30]],
        [2, "scale", "VEC3", [1, 1, 1, 2, 1, 1, 1, 1, 1]]]),
      clip("cubic", "CUBICSPLINE", [0.2, 1], [
        [1, "translation", "VEC3", [9, 9, 9, 0, 0, 0, 200, 0, 0, 0, 90, 0, 0, 20, 0, 9, 9, 9]],
        [3, "rotation", "VEC4", [...flat, ...still, 1, 0, 0, 0, 0, 1, 0, 0, ...bent, ...flat]],
        [4, "weights", "SCALAR", [0, 0, 0, 0, 3, 0, 0, -1, 1, 1, 0, 0]]]),
    ],
  });
}
