/** A file's content. A Node.js Buffer is a Uint8Array, and a browser's File is a Blob. */
export type Bytes = Uint8Array | Uint8ClampedArray | DataView | ArrayBuffer | Blob;

/** A file's content, an image, or in Node.js a path or a `file:` URL. */
export type File = string | URL | Bytes | Image;

/** What a scene file would hold. Bytes, an image or a `file:` URL may stand for any path in it. */
export type SceneObject = {readonly [key: string]: any};

/** A scene, a model, a skin or a BVH file, known by its content. */
export type Input = File | SceneObject;

type Numbers = readonly number[];

/** The options that a loaded scene takes anew in each call. */
export interface MomentOptions {
  /** One moment, in seconds. */
  time?: number;
  /** `[first, last]` or `[first, last, step]`, with both ends included. */
  frames?: Numbers | string;
  fps?: number;
  view?: "shaded" | "wireframe" | "depth" | "normals" | "uv" | "affine" | "frustum";
  /** In Node.js, counting the caller's: by default one a core, up to 4. A browser uses one. */
  threads?: number;
  simd?: "auto" | "scalar" | "wasm";
  /** Called with each thing that was odd about the input, but did not stop the work. */
  onWarning?: (message: string) => void;
}

/** The options of `cubist render --help`. */
export interface Options extends MomentOptions {
  /** With none, the cube-person on the default stage. */
  scene?: Input | readonly Input[];
  /** What scenes and models that are given as bytes or objects may name. They can read no other. */
  files?: {readonly [name: string]: File};

  model?: File;
  skin?: File;
  arms?: "auto" | "classic" | "slim";
  overlay?: boolean;
  cape?: File;
  elytra?: File;
  /** The outer layer, or that and the leggings. */
  armor?: File | readonly File[];
  rightHand?: File;
  leftHand?: File;
  /** A preset's name, or a scene whose first figure has the pose. */
  pose?: Input;
  /** A built-in clip, one of the model's own by name or number, a BVH file or a scene. */
  clip?: Input | number;
  jointMap?: Input;
  clipUp?: "auto" | "x" | "y" | "z" | "-x" | "-y" | "-z";
  /** `[from, to]` in seconds; either may be null. */
  clipRange?: readonly (number | null)[] | string;
  clipBlend?: number;
  plantFeet?: boolean;

  /** `[width, height]`, or one number for a square. */
  size?: Numbers | number | string;
  samples?: number;
  background?: string;
  alone?: boolean;
  crop?: "full" | "bust" | "head" | "face";
  /** A name such as `"front"`, or `[turn, tilt]` in degrees. */
  angle?: string | Numbers;
  camera?: string | number;
  follow?: boolean;
  shadows?: boolean;
  turntable?: number;

  /** In megabytes. A job that would need more is refused. */
  maxMemory?: number;
  /** Paths inside files on disk may not lead out of this folder. */
  root?: string | URL;
}

export interface AnimateOptions {
  /** `"gif"` by default. */
  format?: "gif" | "apng" | "png" | "rgba";
  /** PNG and APNG about a third smaller, in many times as long. */
  smallest?: boolean;
}

export interface ExportOptions {
  /** `"glb"` by default. */
  format?: "glb" | "gltf" | "bvh";
  scale?: number;
}

/** A Uint8Array that a Blob or a Response takes, in every version of TypeScript. */
type OwnBytes = ReturnType<Uint8Array["slice"]>;

/** 8-bit sRGB with straight alpha. */
export class Image {
  constructor(width: number, height: number, pixels: Uint8Array | Uint8ClampedArray);
  readonly width: number;
  readonly height: number;
  /** R, G, B and A of each pixel, from the top left. */
  readonly pixels: OwnBytes;
  readonly warnings: readonly string[];
  /** The image as a PNG file. One that you construct has this once any call has been awaited. */
  png(): OwnBytes;
}

/** What `cubist compare --json` prints. */
export interface Comparison {
  equal: boolean;
  differentPixels: number;
  totalPixels: number;
  maxDifference: number;
  expectedSize: [width: number, height: number];
  actualSize: [width: number, height: number];
  /** Of the pixels that differ. */
  bounds: [x: number, y: number, width: number, height: number] | null;
  /** In decibels; infinite when nothing is off. */
  psnr: number;
}

/** A node with a model. */
export interface Figure {
  /** Their names, each after its parent's. */
  readonly joints: string[];
  /** The animations in its model's file, with their seconds. */
  readonly clips: {name: string; duration: number}[];
  /** Moves a joint by `[x, y, z]` and turns it by the quaternion `[x, y, z, w]`, whatever its clip says. */
  pose(joint: string, pose?: {rotation?: Numbers; offset?: Numbers}): void;
  /** From the joint to the world, as four rows of four. The last column is where it is. */
  matrix(joint: string, time?: number): number[][];
}

export interface Scene {
  readonly width: number;
  readonly height: number;
  /** The seconds that its longest clip takes. */
  readonly duration: number;
  /** In drawing order. */
  readonly figures: readonly Figure[];
  readonly warnings: readonly string[];
  render(options?: MomentOptions): Promise<Image>;
  animate(options?: MomentOptions & AnimateOptions): Promise<OwnBytes>;
  export(options?: MomentOptions & ExportOptions): Promise<OwnBytes>;
  /** Frees its memory now, and not whenever it is collected. */
  close(): void;
}

export type Status = "invalid" | "limit" | "memory" | "file" | "unsupported";

/** What the command would refuse. The message names the file, the place and the cause. */
export class CubistError extends Error {
  constructor(message: string, status?: Status);
  readonly status: Status;
}

/** Draws one moment. */
export function render(options?: Options): Promise<Image>;

/** The whole clip or turn, or the `frames` given, as a file. */
export function animate(options?: Options & AnimateOptions): Promise<OwnBytes>;

/** The figures and their motion, as a file for other programs. */
export function exportScene(options?: Options & ExportOptions): Promise<OwnBytes>;

/** Loads what `render` would draw, to list and pose its figures or to draw it many times. */
export function load(options?: Options): Promise<Scene>;

/** Decodes a PNG file of any colour type and depth. */
export function readPng(file: File): Promise<Image>;

/**
 * A pixel differs when a channel is off by more than `tolerance`, and the images do when more than
 * `maxPixels` pixels do. Colour under zero alpha does not count.
 */
export function compare(
  expected: File,
  actual: File,
  options?: {tolerance?: number; maxPixels?: number},
): Promise<Comparison>;

export {};
