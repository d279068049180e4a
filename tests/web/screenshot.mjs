// The picture of a phone in docs/web.md, for scripts/pictures.
//   node screenshot.mjs FOLDER OUT.png
import {launch, serve} from "../support/browser.mjs";
import {Tab} from "./tab.mjs";

const [folder, path] = process.argv.slice(2);
const server = await serve(folder), browser = await launch();
try {
  const tab = new Tab(await browser.newPage());
  await tab.page.setViewport({width: 390, height: 760, isMobile: true, hasTouch: true});
  await tab.open(server.url);
  await tab.tap("To the start");
  await tab.swipe("part left_shoulder", [0, 0, 40, -30]);
  await tab.tap("Joints tab");
  await tab.page.evaluate(() => new Promise(requestAnimationFrame));
  await tab.awaitText("rendering", /still/);
  await tab.page.screenshot({path});
} finally {
  await browser.close();
  server.close();
}
