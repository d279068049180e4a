// Puts the page together.
import {followArrivals, pick, reasonOf} from "./arrivals.js";
import {Disk, folders} from "./disk.js";
import {download} from "./downloads.js";
import {forgetButton, news, notice, reloadButton, remedies} from "./elements.js";
import {fetchBytes, loadEngine} from "./engine.js";
import {followKeyboard, hasCommandKey, showField} from "./keyboard.js";
import {followPointers} from "./pointers.js";
import {Poser} from "./poser.js";
import {isTouchScreen, Screen} from "./screen.js";
import {Storage} from "./storage.js";

// Where src/poser/ui/font.c looks first.
const FONT_FOLDER = "/usr/share/fonts/truetype/dejavu";
const FONTS = ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf"];

// On an upright screen, the usual wide picture would leave the figure tiny.
const UPRIGHT_PICTURE = {width: 720, height: 960};

/**
 * The work itself may be what stops it, each time that it is restored.
 * @param {unknown} error
 * @param {Storage} storage
 */
function showBreakdown(error, storage) {
  console.error(error);
  news.textContent = `The poser has stopped: ${reasonOf(error)}. Reloading brings back the work that it last kept.`;
  notice.hidden = remedies.hidden = false;
  reloadButton.onclick = () => location.reload();
  forgetButton.onclick = () => storage.keep([]).then(() => location.reload());
}

/** @param {import("./poser.js").State} state */
function show({title, field}) {
  if (title && title !== document.title) {
    document.title = title;
  }
  showField(field);
}

/**
 * Nothing may be thrown from here, since the poser is in the middle of a call.
 * @param {import("./poser.js").Errand} errand
 * @param {Disk} disk
 * @param {Storage} storage
 * @returns {Promise<string | undefined>} a complaint
 */
async function runErrand(errand, disk, storage) {
  try {
    if (errand.kind === "pick") {
      pick(errand.endings);
    } else if (errand.kind === "deliver") {
      download(disk, errand);
    } else {
      await storage.keep(errand.paths);
    }
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    return errand.kind === "keep"
      ? `This browser cannot keep your work over a reload, so save it: ${isFull ? "its storage is full" : reasonOf(error)}`
      : `The download failed: ${reasonOf(error)}`;
  }
}

/**
 * Only work that the browser cannot keep is worth a question.
 * @param {Screen} screen
 * @param {Storage} storage
 */
function keepWorkOnLeaving(screen, storage) {
  document.addEventListener("visibilitychange", () => screen.send({kind: "ending"}));
  addEventListener("beforeunload", (event) => {
    if (screen.send({kind: "ending"}) && (storage.failing || !storage.database) && screen.poser.state().unsaved) {
      event.preventDefault();
    }
  });
}

/**
 * @param {import("./engine.js").Engine} engine
 * @param {number} threads
 * @param {Disk} disk
 * @param {Storage} storage
 */
function run(engine, threads, disk, storage) {
  const settings = {...folders, threads, hasCommandKey, ...(innerWidth < innerHeight && UPRIGHT_PICTURE)};
  const poser = new Poser(engine, settings, (errand) => {
    runErrand(errand, disk, storage).then((text) => text && send({kind: "complaint", text}));
  });
  poser.input({kind: "leave", byFinger: isTouchScreen()});
  notice.hidden = true;
  const screen = new Screen(poser, show, (error) => showBreakdown(error, storage));
  const send = screen.send.bind(screen);
  followPointers(send);
  followKeyboard(send);
  followArrivals(disk, send);
  keepWorkOnLeaving(screen, storage);
  if (new URLSearchParams(location.search).has("probe")) {
    Reflect.set(window, "probe", {threads, frames: () => screen.frames, find: poser.find.bind(poser)});
  }
}

export async function start() {
  const [{engine, threads}, ...fonts] = await Promise.all([loadEngine(), ...FONTS.map(fetchBytes)]);
  const disk = new Disk(engine.FS), storage = new Storage(disk);
  fonts.forEach((bytes, i) => disk.write(`${FONT_FOLDER}/${FONTS[i]}`, bytes));
  await storage.restore();
  try {
    run(engine, threads, disk, storage);
  } catch (error) {
    showBreakdown(error, storage);
  }
}
