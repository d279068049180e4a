// A user's visit to the page, in a browser profile and a folder of its own. The working folder must
// hold build/dist/web, as scripts/packaging/test-web leaves it.
import assert from "node:assert/strict";
import {execFileSync} from "node:child_process";
import {existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, statSync} from "node:fs";
import path from "node:path";
import {fileURLToPath} from "node:url";
import {eventually, isFirefox, Tab} from "./tab.mjs";

export const SITE = "build/dist/web";

export const inSource = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

/** The text of each block of that language in docs/web.md. */
export function documented(language) {
  const manual = readFileSync(inSource("docs/web.md"), "utf8");
  return [...manual.matchAll(new RegExp(`^\`\`\`${language}\n([^\`]*)`, "gm"))].map((match) => match[1]);
}

// Firefox has one folder for all its downloads.
export const DOWNLOADS = path.resolve("downloads");

export class Visit {
  tabs = [];

  static async begin(test, browser, address) {
    const visit = Object.assign(new Visit(), {address, folder: mkdtempSync(path.resolve("visit-"))});
    visit.context = await browser.createBrowserContext(
      isFirefox ? {} : {downloadBehavior: {policy: "allow", downloadPath: DOWNLOADS}});
    test.after(() => visit.context.close());
    return visit;
  }

  /** `before` runs in the page ahead of its own scripts. */
  async blankTab(viewport = {width: 800, height: 600}, before = undefined) {
    const tab = new Tab(await this.context.newPage());
    this.tabs.push(tab);
    await tab.page.setViewport(viewport);
    if (before) {
      await tab.page.evaluateOnNewDocument(before);
    }
    return tab;
  }

  /** Paused at the first frame. */
  async openTab(viewport, before) {
    const tab = await this.blankTab(viewport, before);
    await tab.open(this.address);
    await tab.press("Home");
    return tab;
  }

  path(name) {
    return path.join(this.folder, name);
  }

  /** Runs a script in its folder, with $source as the checkout. */
  run(script) {
    return execFileSync("bash", ["-ec", script],
      {cwd: this.folder, encoding: "utf8", env: {...process.env, source: inSource("")}, stdio: "pipe"});
  }

  /** Waits for a download, and moves it to its folder. */
  async receive(name, as = name) {
    const file = path.join(DOWNLOADS, name);
    await eventually(async () => `the download of ${name}: ${await this.tabs.at(-1).text("last message")}`,
      () => existsSync(file) && statSync(file).size > 0 && readdirSync(DOWNLOADS).length === 1);
    renameSync(file, this.path(as));
  }

  /** No page has thrown, or asked for anything outside its own folder. */
  assertClean() {
    for (const {errors, requests} of this.tabs) {
      assert.deepEqual(errors, []);
      assert.deepEqual(requests.filter((url) => !url.startsWith(this.address) && !url.startsWith("blob:")), []);
    }
  }
}
