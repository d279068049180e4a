// Runs the WebAssembly build of pinned-hash, on threads.
//   node webassembly.mjs node|chromium|firefox FOLDER [ARGUMENT...]
import {readFileSync} from "node:fs";
import {createRequire} from "node:module";
import path from "node:path";
import {ISOLATED, launch, serve} from "../support/browser.mjs";

const [engine, folder, ...words] = process.argv.slice(2);

function inNode() {
  console.log(`Node.js ${process.versions.node}`);
  const createModule = createRequire(import.meta.url)(path.resolve(folder, "pinned-hash.js"));
  const wasmBinary = readFileSync(path.join(folder, "pinned-hash.wasm"));
  return new Promise((onExit) => createModule({wasmBinary, arguments: words, onExit}));
}

async function inBrowser() {
  const server = await serve(folder, ISOLATED), browser = await launch(engine);
  try {
    console.log(await browser.version());
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.addScriptTag({url: "pinned-hash.js"});
    const {status, lines} = await page.evaluate((given) => new Promise((resolve, reject) => {
      const printed = [], print = (line) => printed.push(line);
      addEventListener("error", ({message}) => reject(new Error(message)));
      const onExit = (code) => resolve({status: code, lines: printed});
      globalThis.createModule({arguments: given, print, printErr: print, onExit}).catch(reject);
    }), words);
    console.log(lines.join("\n"));
    return status;
  } finally {
    server.close();
    await browser.close();
  }
}

process.exit(await (engine === "node" ? inNode() : inBrowser()));
