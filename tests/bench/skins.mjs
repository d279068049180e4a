// Skins to PNG at 512x512: the npm package in Node.js, in turn with skinview3d in a warm Chromium.
//   node skins.mjs SKINS ROUNDS      $CUBIST_NPM_PROJECT has both packages installed
import {readFileSync, readdirSync} from "node:fs";
import path from "node:path";
import {pathToFileURL} from "node:url";
import {launch} from "../support/browser.mjs";

const [folder, rounds] = process.argv.slice(2);
const installed = (file) => path.resolve(process.env.CUBIST_NPM_PROJECT, "node_modules", file);
const skins = readdirSync(folder).map((name) => readFileSync(path.join(folder, name)));
const {render} = await import(pathToFileURL(installed("cubist/src/index.js")));

async function ours() {
  const began = performance.now();
  for (const skin of skins) {
    (await render({skin, alone: true, size: [512, 512]})).png();
  }
  return performance.now() - began;
}

// One viewer serves every skin, and the page times itself, so that nothing crosses to Node.js.
async function openPeer(browser) {
  const page = await browser.newPage();
  await page.addScriptTag({path: installed("skinview3d/bundles/skinview3d.bundle.js")});
  const run = await page.evaluateHandle((urls) => {
    const viewer = new globalThis.skinview3d.SkinViewer(
      {width: 512, height: 512, pixelRatio: 1, renderPaused: true});
    return async () => {
      const began = performance.now();
      for (const url of urls) {
        await viewer.loadSkin(url);
        viewer.render();
        if (viewer.canvas.toDataURL("image/png").length < 10_000) {
          throw new Error("skinview3d drew nothing");
        }
      }
      return performance.now() - began;
    };
  }, skins.map((skin) => `data:image/png;base64,${skin.toString("base64")}`));
  return () => page.evaluate((timed) => timed(), run);
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

const browser = await launch("chromium", ["--enable-unsafe-swiftshader"]);
try {
  const theirs = await openPeer(browser), readings = [];
  for (let round = 0; round <= Number(rounds); round++) {
    const [cubist, peer] = [await ours(), await theirs()].map((ms) => (1000 * skins.length) / ms);
    readings.push([cubist, peer, cubist / peer]);
  }
  const warm = readings.slice(1);
  const row = (cells) => console.log(cells.map((cell) => cell.padStart(16)).join(""));
  row(["cubist, skins/s", "skinview3d", "ratio"]);
  row([0, 1, 2].map((column) => median(warm.map((reading) => reading[column])).toFixed(1)));
} finally {
  await browser.close();
}
