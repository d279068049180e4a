// The examples of docs/npm.md, run as they stand and checked against the package's types.
import assert from "node:assert/strict";
import {spawn} from "node:child_process";
import {once} from "node:events";
import {readdirSync, writeFileSync} from "node:fs";
import path from "node:path";
import test from "node:test";
import {launch, serve} from "../support/browser.mjs";
import {
  PACKAGE, PROJECT, ROOT, assertSameBytes, cubist, enterScratch, nativePixels, output, read, run,
} from "./support.mjs";

enterScratch();
const manual = String(read(path.join(ROOT, "docs/npm.md")));
const blocks = (language) =>
  [...manual.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);
const examples = blocks("js").map((code, i) => ({code, file: `example-${i}.mjs`}));
examples.forEach(({code, file}) => writeFileSync(file, code));
const isServer = ({code}) => code.includes("createServer");

test("the examples run", () => {
  assert.ok(examples.length > 3);
  for (const {file} of examples.filter((example) => !isServer(example))) {
    output(run(process.execPath, [file]));
  }
  output(run("bash", ["-e", "-c", blocks("sh").find((code) => code.startsWith("npx"))]));
});

test("the examples have the right types", () => {
  writeFileSync("wrong.mts", `import {render} from "cubist";
    // @ts-expect-error: no such option
    await render({siez: 3});`);
  const {status, stdout} = run(path.join(ROOT, "node_modules/.bin/tsc"), [
    "--noEmit", "--strict", "--checkJs", "--skipLibCheck", "--lib", "es2022", "--module", "nodenext",
    "--typeRoots", path.join(ROOT, "node_modules/@types"), "--types", "node",
    "wrong.mts", ...examples.map(({file}) => file)]);
  assert.equal(status, 0, String(stdout));
});

test("the avatar server answers a skin with its portrait", async (t) => {
  const server = spawn(process.execPath, [examples.find(isServer).file, "0"], {stdio: ["ignore", "pipe", 2]});
  t.after(() => server.kill());
  const url = String(await once(server.stdout, "data")).trim();
  const post = (body) => fetch(url, {method: "POST", body});
  const refusal = await post("no skin");
  assert.deepEqual([refusal.status, /not a PNG/.test(await refusal.text())], [400, true]);
  const portrait = await cubist.readPng(await (await post(read("me.png"))).blob());
  assertSameBytes(portrait.pixels, nativePixels("me.png", "--alone", "--crop", "bust", "--size", "256"));
});

test("the page draws a chosen skin", async (t) => {
  writeFileSync(path.join(PROJECT, "example.html"), blocks("html")[0]);
  const server = await serve(PROJECT), browser = await launch();
  t.after(() => Promise.all([server.close(), browser.close()]));
  const page = await browser.newPage();
  await page.goto(`${server.url}example.html`);
  await (await page.$("input")).uploadFile("me.png");
  await page.waitForFunction(() => document.images[0].naturalWidth === 256, {timeout: 300_000});
});

test("the package has notices, and no licence, script or dependency", () => {
  const manifest = JSON.parse(read(path.join(PACKAGE, "package.json")));
  assert.deepEqual(["license", "scripts", "dependencies"].filter((key) => key in manifest), []);
  assert.deepEqual(readdirSync(PACKAGE).sort(), ["NOTICES", "README.md", "cubist.d.ts", "package.json", "src"]);
  for (const name of ["jansson", "libspng", "zlib", "libdeflate", "giflib", "stb", "Emscripten", "musl"]) {
    assert.match(String(read(path.join(PACKAGE, "NOTICES"))), new RegExp(`^${name}.*\n=+\n\n[^=]{300}`, "m"));
  }
});
