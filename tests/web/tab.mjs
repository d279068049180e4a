// Drives the poser's page with a browser's own input. Controls are found by name, as in
// tests/poser/driver.sh.
import assert from "node:assert/strict";
import {readFileSync} from "node:fs";
import {basename} from "node:path";
import {setTimeout as sleep} from "node:timers/promises";

const PATIENCE_SECONDS = 120;

export const isFirefox = process.env.CUBIST_BROWSER === "firefox";

/** Waits for `probe` to give something true, and returns that. */
export async function eventually(what, probe) {
  for (const deadline = Date.now() + 1000 * PATIENCE_SECONDS; Date.now() < deadline; await sleep(20)) {
    const result = await probe();
    if (result) {
      return result;
    }
  }
  assert.fail(`never happened: ${typeof what === "function" ? await what() : what}`);
}

export class Tab {
  /** Whatever the page threw, or logged as an error. */
  errors = [];
  requests = [];

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(1000 * PATIENCE_SECONDS);
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (line) => line.type() === "error" && this.errors.push(line.text()));
    page.on("request", (request) => this.requests.push(request.url()));
  }

  async open(address) {
    await this.page.goto(`${address}?probe`);
    await this.started();
  }

  async reload() {
    await this.page.reload();
    await this.started();
  }

  started() {
    return eventually(async () => `the start: ${await this.notice()} ${this.errors}`,
      () => this.page.evaluate(() => window.probe?.frames() > 0));
  }

  notice() {
    return this.page.$eval("#notice", (notice) => notice.hidden ? "" : notice.innerText);
  }

  frames() {
    return this.page.evaluate(() => window.probe.frames());
  }

  /** With its middle, in CSS pixels; or null. */
  find(name) {
    return this.page.evaluate((name) => {
      const found = window.probe.find(name);
      const middle = (start, length) => (start + length / 2) / devicePixelRatio;
      return found && {...found, x: middle(found.x, found.width), y: middle(found.y, found.height)};
    }, name);
  }

  async text(name) {
    return (await this.find(name))?.text;
  }

  awaitText(name, pattern) {
    return eventually(async () => `${name} matching ${pattern}; it is "${await this.text(name)}"`,
      async () => pattern.test(await this.text(name) ?? ""));
  }

  async place(name) {
    const found = await this.find(name);
    assert.equal(found?.scroll, 0, `"${name}" is not in sight; the message is "${await this.text("last message")}"`);
    return found;
  }

  async click(...names) {
    for (const name of names) {
      const {x, y} = await this.place(name);
      await this.page.mouse.click(x, y);
    }
  }

  async drag(name, dx, dy) {
    const {mouse} = this.page, {x, y} = await this.place(name);
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + dx, y + dy, {steps: 3});
    await mouse.up();
  }

  async tap(...names) {
    for (const name of names) {
      const {x, y} = await this.place(name);
      await this.page.touchscreen.tap(x, y);
    }
  }

  /** Each finger goes between two offsets from the middle of `name`, as [x0, y0, x1, y1]. */
  async swipe(name, ...fingers) {
    const {x, y} = await this.place(name), down = [];
    for (const [x0, y0] of fingers) {
      down.push(await this.page.touchscreen.touchStart(x + x0, y + y0));
    }
    for (const share of [0.5, 1]) {
      for (const [i, [x0, y0, x1, y1]] of fingers.entries()) {
        await down[i].move(x + x0 + share * (x1 - x0), y + y0 + share * (y1 - y0));
      }
    }
    for (const finger of down) {
      await finger.end();
    }
  }

  /** As in "Control+s". */
  async press(keys) {
    const {keyboard} = this.page, [key, ...held] = keys.split("+").reverse();
    for (const modifier of held) {
      await keyboard.down(modifier);
    }
    await keyboard.press(key);
    for (const modifier of held) {
      await keyboard.up(modifier);
    }
  }

  async typeIn(name, text) {
    await this.click(name);
    await this.page.keyboard.type(`${text}\n`);
  }

  /** Firefox cannot be told to drop files, so there the event is made up. */
  async drop(...paths) {
    if (isFirefox) {
      await this.page.evaluate((files) => {
        const dataTransfer = new DataTransfer();
        files.forEach(([name, bytes]) => dataTransfer.items.add(new File([new Uint8Array(bytes)], name)));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
      }, paths.map((path) => [basename(path), [...readFileSync(path)]]));
      return;
    }
    const session = await this.page.createCDPSession();
    const data = {items: [], files: paths, dragOperationsMask: 1};
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", {type, x: 200, y: 200, data});
    }
    await session.detach();
  }

  /** Answers the picker that `open` brings up. */
  async pick(open, ...paths) {
    const chooser = this.page.waitForFileChooser();
    await this.frames(); // a round trip, or the input could overtake the order to catch the picker
    await open();
    await (await chooser).accept(paths);
  }
}
