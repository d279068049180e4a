// Skins to PNG at 512x512: the npm package in Node.js, in turn with skinview3d in a warm Chromium.
//   node skins.mjs SPECKLED_SKINS ROUNDS      $CUBIST_NPM_PROJECT has both packages installed
import {existsSync, readFileSync, readdirSync} from "node:fs";
import path from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";
import {launch} from "../support/browser.mjs";

const [speckled, rounds] = process.argv.slice(2);
const inCheckout = (folder) => fileURLToPath(new URL(`../../${folder}`, import.meta.url));
const installed = (file) => path.resolve(process.env.CUBIST_NPM_PROJECT, "node_modules", file);
const {render} = await import(pathToFileURL(installed("cubist/src/index.js")));

const SKINS_A_ROUND = 28;

// skinview3d takes one sample a pixel, smooths the edges afterwards, and casts no shadows.
const WAYS = {"every default": {}, "4 samples, no shadows": {samples: 4, shadows: false}};

const isSkin = (png) => png.readUInt32BE(16) === 64 && png.readUInt32BE(20) === 64;
const skinsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith(".png"))
  .map((name) => readFileSync(path.join(folder, name))).filter(isSkin);

async function timeOurs(skins, options) {
  const began = performance.now();
  for (const skin of skins) {
    (await render({skin, alone: true, size: [512, 512], ...options})).png();
  }
  return performance.now() - began;
}

// One viewer serves every skin, and the page times itself, so that nothing crosses to Node.js.
async function timeInPage(urls) {
  const viewer = (globalThis.viewer ??= new globalThis.skinview3d.SkinViewer(
    {width: 512, height: 512, pixelRatio: 1, renderPaused: true}));
  const began = performance.now();
  for (const url of urls) {
    await viewer.loadSkin(url);
    viewer.render();
    if (viewer.canvas.toDataURL("image/png").length < 10_000) {
      throw new Error("skinview3d drew nothing");
    }
  }
  return performance.now() - began;
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1].toFixed(1);
const printRow = (name, ...cells) =>
  console.log(name.padEnd(34) + cells.map((cell) => cell.padStart(12)).join(""));

async function measure(page, name, set) {
  const skins = Array.from({length: SKINS_A_ROUND}, (_, i) => set[i % set.length]);
  const urls = skins.map((skin) => `data:image/png;base64,${skin.toString("base64")}`);
  const rate = (ms) => (1000 * skins.length) / ms, readings = [];
  for (let round = 0; round <= Number(rounds); round++) {
    const reading = {peer: rate(await page.evaluate(timeInPage, urls))};
    for (const [way, options] of Object.entries(WAYS)) {
      reading[way] = rate(await timeOurs(skins, options));
    }
    readings.push(reading);
  }
  const over = (figure) => median(readings.slice(1).map(figure)); // the first only warms both up
  for (const way of Object.keys(WAYS)) {
    printRow(`${name}, ${way}`, over((r) => r[way]), over((r) => r.peer), over((r) => r[way] / r.peer));
  }
}

const browser = await launch("chromium", ["--enable-unsafe-swiftshader"]);
try {
  const page = await browser.newPage();
  await page.addScriptTag({path: installed("skinview3d/bundles/skinview3d.bundle.js")});
  printRow("skins a second", "cubist", "skinview3d", "ratio");
  const published = inCheckout("../shared/public/skins");
  if (existsSync(published)) {
    await measure(page, "published", skinsIn(published));
  }
  await measure(page, "speckled", skinsIn(speckled));
} finally {
  await browser.close();
}
