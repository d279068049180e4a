// The web poser, as its users meet it. Run it through `scripts/test-package web`.
import assert from "node:assert/strict";
import {spawn} from "node:child_process";
import {once} from "node:events";
import {mkdirSync, readdirSync, readFileSync, writeFileSync} from "node:fs";
import {after, before, test} from "node:test";
import {setTimeout as sleep} from "node:timers/promises";
import {gzipSync} from "node:zlib";
import {ISOLATED, launch, serve} from "../support/browser.mjs";
import {eventually, isFirefox} from "./tab.mjs";
import {documented, DOWNLOADS, inSource, SITE, Visit} from "./visit.mjs";

const SKIN = inSource("tests/release/files/skins/classic.png");
const OTHER_SKIN = inSource("tests/release/files/skins/legacy.png");
const PHONE = {width: 390, height: 844, deviceScaleFactor: 2, isMobile: true, hasTouch: true};
const NEEDS_CHROMIUM = {skip: isFirefox};
const [SERVING, UNPACKING] = documented("sh");

let browser, plain;

before(async () => {
  mkdirSync(DOWNLOADS);
  browser = await launch(isFirefox ? "firefox" : "chromium", [], {
    "browser.download.folderList": 2, "browser.download.dir": DOWNLOADS,
    "browser.download.alwaysOpenPanel": false});
  plain = await serve(".", {}, {".wasm": "text/plain"});
});

after(async () => {
  plain?.close();
  await browser?.close();
});

/** A test of the page in a sub-folder of a server that adds no headers, and knows no WebAssembly. */
function visiting(name, body, options = {}) {
  test(name, options, async (t) => {
    const visit = await Visit.begin(t, browser, `${plain.url}${SITE}/`);
    await body(visit, t);
    visit.assertClean();
  });
}

const withCores = () => Object.defineProperty(navigator, "hardwareConcurrency", {value: 3});
const angles = (tab) => Promise.all(["X", "Y", "Z"].map((axis) => tab.text(`${axis} field`)));

async function makeSmall(tab) {
  await tab.click("Scene tab");
  await tab.typeIn("width", 160);
  await tab.typeIn("height", 120);
  await tab.click("Joints tab");
}

async function dropAndWait(tab, ...paths) {
  await tab.drop(...paths);
  await eventually(() => tab.text("last message"), async () => (await tab.page.title()).includes("*"));
}

/** What the page exports is what the command draws from the scene that it saves. */
async function assertExportIsSavedScene(visit, tab, name = "pose") {
  await tab.press("Control+e");
  await visit.receive(`${name}.png`, "exported.png");
  await tab.press("Control+s");
  await visit.receive(`${name}.zip`, "pose.zip");
  visit.run(`rm -rf pose; ${UNPACKING.replace("pose.json", `${name}.json`)} cubist compare exported.png rendered.png`);
}

test("it is under 1.5 MB compressed, and carries its notices", (t) => {
  const bytes = readdirSync(SITE).reduce((sum, name) => sum + gzipSync(readFileSync(`${SITE}/${name}`)).length, 0);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes < 1.5e6);
  const notices = readFileSync(`${SITE}/NOTICES.txt`, "utf8");
  for (const work of ["jansson", "libspng", "zlib", "libdeflate", "giflib", "stb", "musl", "fflate", "Bitstream"]) {
    assert.ok(notices.includes(work), work);
  }
});

visiting("served as the manual says: a dropped skin and a dragged arm export as the command draws them", async (visit, t) => {
  const [packaging, serving] = SERVING.trim().split("\n");
  assert.equal(packaging, "scripts/package web"); // which has just been run
  const server = spawn("bash", ["-c", `exec ${serving.replace(/8000$/, "0")}`],
    {env: {...process.env, PYTHONUNBUFFERED: "1"}, stdio: ["ignore", "pipe", "ignore"]});
  t.after(() => server.kill());
  visit.address = /http:\S+\//.exec(await once(server.stdout, "data"))[0];

  const tab = await visit.openTab({width: 1280, height: 720});
  await dropAndWait(tab, SKIN);
  await tab.drag("part left_shoulder", 90, -60);
  await tab.click("Export...", "Export");
  await visit.receive("pose.png");
  await tab.click("Save");
  await visit.receive("pose.zip");
  visit.run(`${UNPACKING} cubist compare pose.png rendered.png; cmp pose/classic.png '${SKIN}'`);
  const figure = JSON.parse(readFileSync(visit.path("pose/pose.json"))).nodes.find((node) => node.model);
  assert.equal(figure.skin, "classic.png");
  assert.deepEqual(Object.keys(figure.pose), ["left_shoulder"]);
  assert.equal(await tab.page.evaluate(() => window.probe.threads), 1);
});

visiting("work and its files outlast a reload and a closed tab, and each tab has its own", async (visit) => {
  const tab = await visit.openTab();
  await makeSmall(tab);
  await dropAndWait(tab, SKIN);
  await tab.drag("part left_shoulder", 60, -40);
  const posed = await angles(tab);
  await tab.reload();
  await tab.click("joint left_shoulder");
  assert.deepEqual(await angles(tab), posed);
  await assertExportIsSavedScene(visit, tab);
  visit.run(`cmp pose/classic.png '${SKIN}'`);

  const other = await visit.openTab();
  await other.click("joint left_shoulder");
  assert.notDeepEqual(await angles(other), posed);
  await tab.page.close();
  await eventually("the lock's release", () => other.page.evaluate(async () => (await navigator.locks.query()).held.length === 1));
  const heir = await visit.openTab();
  await heir.click("joint left_shoulder");
  assert.deepEqual(await angles(heir), posed);
  await heir.click("File", "New", "Discard");
  await heir.reload();
  assert.equal(await heir.text("last message"), "");
});

visiting("a scene is picked with the files that it names, and its saved archive opens again", async (visit) => {
  const model = JSON.parse(readFileSync(inSource("docs/figures/strip.gltf")));
  writeFileSync(visit.path("my strip.bin"), Buffer.from(model.buffers[0].uri.split(",")[1], "base64"));
  model.buffers[0].uri = "data/my%20strip.bin";
  writeFileSync(visit.path("strip.gltf"), JSON.stringify(model));
  const json = Buffer.from(JSON.stringify(model).padEnd(20_000));
  const header = new Uint32Array([0x46546c67, 2, 20 + json.length, json.length, 0x4e4f534a]);
  writeFileSync(visit.path("strip.glb"), Buffer.concat([Buffer.from(header.buffer), json]));
  writeFileSync(visit.path("two.json"), JSON.stringify({size: [96, 64], nodes: [
    {model: "cube-person", skin: "C:\\skins\\classic.png", clip: "../dance.bvh"},
    {model: "strip.gltf", transform: [{translate: [20, 0, 0]}, {scale: 8}]},
    {model: "strip.glb", transform: [{translate: [-20, 0, 0]}, {scale: 8}]}]}));
  const tab = await visit.openTab();
  await tab.drop(visit.path("two.json"));
  await tab.awaitText("last message", /^two\.json.*classic\.png.*together with/);
  await tab.pick(() => tab.press("Control+o"), SKIN, inSource("assets/examples/dance.bvh"),
    ...["my strip.bin", "strip.gltf", "strip.glb", "two.json"].map((name) => visit.path(name)));
  await eventually(() => tab.text("last message"), async () => (await tab.page.title()).startsWith("two.json"));
  await assertExportIsSavedScene(visit, tab, "two");

  const other = await visit.openTab();
  await other.drop(visit.path("pose.zip"));
  await eventually(() => other.text("last message"), async () => (await other.page.title()).startsWith("two.json"));
  await other.press("Control+e");
  await visit.receive("two.png");
  visit.run("cubist compare rendered.png two.png");
});

visiting("a dropped folder keeps its shape, and two skins of one name stay apart", async (visit) => {
  visit.run(`mkdir -p in/skins other; cp '${SKIN}' in/skins/me.png; cp '${OTHER_SKIN}' other/me.png
    echo '{"size": [96, 64], "nodes": [{"model": "cube-person", "skin": "skins/me.png"}]}' >in/pose.json
    cp '${SKIN}' me.png`);
  const tab = await visit.openTab();
  await tab.drop(visit.path("in"));
  await eventually(() => tab.text("last message"), async () => (await tab.page.title()).startsWith("pose.json"));
  for (const skin of ["me.png", "other/me.png"]) {
    await tab.press("Control+d");
    await tab.press("Control+s");
    await visit.receive("pose.zip");
    await dropAndWait(tab, visit.path(skin));
  }
  await assertExportIsSavedScene(visit, tab);
  visit.run(`cd pose; cmp in/skins/me.png '${SKIN}'; cmp me.png '${SKIN}'; cmp 2/me.png '${OTHER_SKIN}'`);
}, NEEDS_CHROMIUM);

async function assertEveryExportIsTheCommands(visit, tab) {
  await makeSmall(tab);
  await tab.press("Meta+s");
  await visit.receive("pose.json");
  const kinds = [["Numbered", "pose.zip"], ["GIF", "pose.gif"], ["APNG", "pose.png"], ["glTF", "pose.glb"], ["BVH", "pose.bvh"]];
  for (const [kind, name] of kinds) {
    await tab.click("Export...", kind, "Export");
    await visit.receive(name);
  }
  visit.run(`unzip -q pose.zip -d got; mkdir want; cubist render pose.json -o want/pose-%04d.png
    diff <(ls got) <(ls want); for f in $(ls want); do cubist compare want/$f got/$f; done
    cubist render pose.json --format gif -o - | cmp - pose.gif
    grep -qa acTL pose.png
    for f in pose.glb pose.bvh; do cubist export pose.json -o want/$f; cmp $f want/$f; done`);
}

visiting("each kind of export is one download", async (visit) => {
  await assertEveryExportIsTheCommands(visit, await visit.openTab());
});

visiting("with the manual's headers it uses threads, for the same files", async (visit, t) => {
  const headers = Object.fromEntries(documented("http")[0].trim().split("\n").map((line) => line.split(": ")));
  const server = await serve(SITE, headers);
  t.after(server.close);
  visit.address = server.url;
  const tab = await visit.openTab(undefined, withCores);
  assert.equal(await tab.page.evaluate(() => window.probe.threads), 3);
  await assertEveryExportIsTheCommands(visit, tab);
  await dropAndWait(tab, SKIN);
  await assertExportIsSavedScene(visit, tab);
});

visiting("with the headers on the page alone, it does without threads", async (visit, t) => {
  const onTheFirstAnswer = (value) => ({enumerable: true, get: () => server.requests.length === 1 ? value : "unsafe-none"});
  const server = await serve(SITE, Object.defineProperties({}, Object.fromEntries(
    Object.entries(ISOLATED).map(([name, value]) => [name, onTheFirstAnswer(value)]))));
  t.after(server.close);
  visit.address = server.url;
  const tab = await visit.openTab(undefined, () => {
    Object.defineProperty(navigator, "hardwareConcurrency", {value: 3});
    // The workers are to fail before the module is ready.
    const instantiate = WebAssembly.instantiate, pause = new Promise((resolve) => setTimeout(resolve, 2000));
    WebAssembly.instantiate = (...given) => pause.then(() => instantiate(...given));
  });
  assert.deepEqual(await tab.page.evaluate(() => [crossOriginIsolated, window.probe.threads]), [true, 1]);
  tab.errors = []; // the workers'
});

visiting("on a phone, fingers pose, pinch, scroll, pick and type, at every pixel of the screen", async (visit) => {
  const tab = await visit.openTab(PHONE);
  const size = () => tab.page.$eval("#screen", ({width, height}) => `${width}x${height}`);
  assert.equal(await size(), "780x1688");
  await tab.swipe("part left_shoulder", [0, 0, 50, -40]);
  assert.match(await tab.page.title(), /\* - left_shoulder/);

  const height = async () => (await tab.place("part left_hip")).y - (await tab.place("part head")).y;
  const tall = await height();
  await tab.swipe("picture", [0, -80, 0, -40], [0, 80, 0, 40]);
  const ratio = await height() / tall;
  assert.ok(ratio > 0.4 && ratio < 0.6, `fingers half as far apart made it ${ratio} times as tall`);
  const across = async () => (await tab.place("part left_hip")).x - (await tab.place("part right_hip")).x;
  const wide = await across();
  await tab.swipe("picture", [-170, -150, -20, -150]);
  assert.ok(Math.abs(await across() - wide) > 2, "it orbits");

  await tab.tap("Joints tab");
  assert.equal((await tab.find("joint right_shoulder")).scroll, 1);
  await tab.swipe("joint left_shoulder", [0, 0, 0, -70]);
  await tab.tap("joint right_shoulder", "X field");
  assert.equal(await tab.page.evaluate(() => document.activeElement.id), "field"); // so the keyboard shows
  await tab.page.keyboard.sendCharacter("-25"); // as one does: with no key events
  await tab.tap("Figures tab");
  await tab.pick(() => tab.tap("Skin"), SKIN);
  await eventually("the skin", () => tab.find("Remove Skin"));

  await tab.page.setViewport({...PHONE, width: 844, height: 390, deviceScaleFactor: 1.5});
  await eventually(size, async () => await size() === "1266x585");
  await tab.tap("Joints tab");
  assert.equal(await tab.text("X field"), "-25.0°");
}, NEEDS_CHROMIUM);

visiting("the wheel zooms, names stay text, and nothing is painted while nothing changes", async (visit) => {
  const tab = await visit.openTab(), name = "<img src=x>%s 頭.json";
  writeFileSync(visit.path(name), "{}");
  await tab.drop(visit.path(name));
  await eventually("the title", async () => await tab.page.title() === `${name} - cubist-poser`);
  const before = await tab.place("part head");
  await tab.page.mouse.move(300, 300);
  await tab.page.mouse.wheel({deltaY: 300});
  await eventually("a zoom", async () => (await tab.place("part head")).y > before.y + 10);
  await tab.click("Figures tab");
  await tab.typeIn("figure name", "بطل 勇者");
  assert.equal(await tab.text("figure name"), "بطل 勇者");
  await tab.page.mouse.move(400, 20);
  await tab.awaitText("rendering", /still/);
  await eventually("a rest", async () => {
    const frames = await tab.frames();
    await sleep(1000);
    return frames === await tab.frames();
  });
});

visiting("bad files get a message, and spoil nothing", async (visit) => {
  visit.run(`head -c 200 '${SKIN}' >cut.png; printf 'PK\\3\\4 no more' >cut.zip; echo '{"size": ' >cut.json
    echo words >notes.txt; : >empty.bvh; printf 'glTF\\2\\0\\0\\0' >cut.glb`);
  const tab = await visit.openTab();
  await makeSmall(tab);
  await tab.press("Control+s");
  await visit.receive("pose.json");
  for (const name of ["cut.png", "cut.zip", "cut.json", "notes.txt", "empty.bvh", "cut.glb"]) {
    await tab.drop(visit.path(name));
    await tab.awaitText("last message", new RegExp(`^[^/]*${name}`));
  }
  await dropAndWait(tab, SKIN);
  await assertExportIsSavedScene(visit, tab);
});

visiting("where storage is forbidden, it says so and goes on", async (visit) => {
  const tab = await visit.openTab(undefined, () => {
    for (const store of ["indexedDB", "sessionStorage"]) {
      Object.defineProperty(window, store, {get() {
        throw new DOMException("denied", "SecurityError");
      }});
    }
  });
  await makeSmall(tab);
  await dropAndWait(tab, SKIN);
  await tab.awaitText("last message", /cannot keep your work.*switched off/);
  await assertExportIsSavedScene(visit, tab);
});

visiting("where storage is full, it says so, and asks before a reload", async (visit) => {
  const tab = await visit.blankTab(), session = await tab.page.createCDPSession();
  await session.send("Storage.overrideQuotaForOrigin", {origin: new URL(visit.address).origin, quotaSize: 100_000});
  await tab.open(visit.address);
  visit.run(`cat '${SKIN}' <(head -c 500000 /dev/urandom) >large.png`);
  await dropAndWait(tab, visit.path("large.png"));
  await tab.awaitText("last message", /cannot keep your work.*full/);
  await tab.click("Mirror");
  const asked = new Promise((resolve) => tab.page.once("dialog", (dialog) => resolve(dialog.accept())));
  await Promise.all([asked, tab.reload()]);
}, NEEDS_CHROMIUM);

visiting("after a breakdown, the work can be brought back or thrown away", async (visit) => {
  const tab = await visit.openTab();
  await dropAndWait(tab, SKIN);
  await tab.reload();
  for (const [remedy, title] of [["#reload", /^Untitled\*/], ["#forget", /^Untitled /]]) {
    await tab.page.evaluate(() => (CanvasRenderingContext2D.prototype.putImageData = null));
    await tab.press("Home");
    await eventually("the notice", async () => /has stopped/.test(await tab.notice()));
    await Promise.all([tab.page.waitForNavigation(), tab.page.click(remedy)]);
    await tab.started();
    assert.match(await tab.page.title(), title);
  }
  assert.equal(tab.errors.splice(0).length, 2);
});

visiting("a browser without SIMD is told so", async (visit) => {
  const tab = await visit.blankTab(undefined, () => (WebAssembly.validate = (bytes) => !bytes.includes(0xfd)));
  await tab.page.goto(visit.address);
  assert.match(await tab.notice(), /needs WebAssembly with SIMD/);
});
