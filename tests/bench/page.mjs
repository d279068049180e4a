// The frames a second that the web poser paints in headless Chromium, while it plays the default
// scene at 1280x720 with the pointer on the figure. Run it through `scripts/bench web`.
//   node page.mjs      $CUBIST_WEB_PAGE is the folder that scripts/package wrote
import {setTimeout as sleep} from "node:timers/promises";
import {ISOLATED, launch, serve} from "../support/browser.mjs";
import {Tab} from "../web/tab.mjs";

const SETTLING_SECONDS = 3, SECONDS = 5;

async function measure(browser, headers) {
  const server = await serve(process.env.CUBIST_WEB_PAGE, headers), tab = new Tab(await browser.newPage());
  const count = () => tab.page.evaluate(() => [globalThis.probe.frames(), performance.now() / 1000]);
  await tab.page.setViewport({width: 1280, height: 720});
  await tab.open(server.url);
  await tab.page.mouse.move(512, 330);
  await sleep(1000 * SETTLING_SECONDS);
  const [first, start] = await count();
  await sleep(1000 * SECONDS);
  const [last, end] = await count();
  const threads = await tab.page.evaluate(() => globalThis.probe.threads);
  console.log(`threads: ${threads}, ${((last - first) / (end - start)).toFixed(1)} frames a second` +
    ` (${await tab.text("haste")})`);
  await tab.page.close();
  server.close();
}

const browser = await launch();
try {
  await measure(browser, {});
  await measure(browser, ISOLATED);
} finally {
  await browser.close();
}
