// scripts/package writes portable.js: Emscripten's loader, and the module in gzip and base64.
export default function createModule(settings: object): unknown;
export const packed: string;
