// The package's own files in Chromium, with no bundler and no special headers.
import assert from "node:assert/strict";
import path from "node:path";
import test from "node:test";
import {launch, serve} from "../support/browser.mjs";
import {
  PROJECT, assertSameBytes, enterScratch, native, nativePixels, output,
} from "./support.mjs";

enterScratch();

async function inPage(entry) {
  const {animate, compare, load, render} = await import(entry);
  const skin = await (await fetch("me.png")).blob();
  const image = await render({skin, alone: true, size: [200, 160], threads: 4});
  const scene = await load({scene: await (await fetch("fox.json")).json(), size: 64});
  const decoded = await createImageBitmap(new Blob([image.png()]));
  const worker = new Worker(URL.createObjectURL(new Blob([`import {render} from "${entry}";
    postMessage([...(await render({size: 32})).pixels]);`], {type: "text/javascript"})), {type: "module"});
  return {
    inWorker: await new Promise((done) => (worker.onmessage = ({data}) => done(data))),
    person: [...image.pixels],
    fox: [...(await scene.render({time: 0.3})).pixels],
    gif: [...await animate({skin, clip: "wave", size: 32, fps: 5})],
    png: [decoded.width, (await compare(image, image.png())).equal],
    refusal: await render({skin: "me.png"}).catch((error) => error.message),
  };
}

test("a page gets the command's pixels", async (t) => {
  const server = await serve(PROJECT), browser = await launch();
  t.after(() => Promise.all([server.close(), browser.close()]));
  const page = await browser.newPage();
  await page.goto(`${server.url}${path.basename(process.cwd())}/`);
  const got = await page.evaluate(inPage, `${server.url}node_modules/cubist/src/index.js`);

  assertSameBytes(Buffer.from(got.person), nativePixels("me.png", "--alone", "--size", "200x160"));
  assertSameBytes(Buffer.from(got.fox), nativePixels("fox.json", "--size", "64", "--time", "0.3"));
  assertSameBytes(Buffer.from(got.inWorker), nativePixels("--size", "32"));
  const words = "render me.png --clip wave --size 32 --fps 5 --format gif -o -".split(" ");
  assertSameBytes(Buffer.from(got.gif), output(native(words)));
  assert.deepEqual(got.png, [200, true]);
  assert.match(got.refusal, /me\.png: cannot read.*pass the file's bytes/);
  assert.deepEqual(server.requests.filter((asked) => /\/node\/|threaded/.test(asked)), []);
});
