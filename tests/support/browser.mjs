// A headless browser that reaches for no other host, and a server of files for it.
import {accessSync, constants} from "node:fs";
import {readFile} from "node:fs/promises";
import {createServer} from "node:http";
import path from "node:path";
import puppeteer from "puppeteer-core";

// What a page needs to be served with, to have threads.
export const ISOLATED = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const BROWSERS = {
  chromium: {
    programs: ["chromium", "chromium-browser", "google-chrome"],
    browser: "chrome",
    args: [
      "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
      "--disable-component-update", "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  },
  firefox: {
    programs: ["firefox-esr", "firefox"],
    browser: "firefox",
    args: [],
    extraPrefsFirefox: {"network.dns.disabled": true},
  },
};

function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

// Starts "chromium" or "firefox" from the PATH, with any more flags, or preferences for Firefox.
export function launch(name = "chromium", flags = [], preferences = {}) {
  const {programs, args, ...options} = BROWSERS[name];
  const folders = process.env.PATH.split(path.delimiter);
  const executablePath =
    programs.flatMap((program) => folders.map((f) => path.join(f, program))).find(isProgram);
  if (!executablePath) {
    throw new Error(`${name} is not on the PATH`);
  }
  options.extraPrefsFirefox &&= {...options.extraPrefsFirefox, ...preferences};
  const patience = {timeout: 300_000, protocolTimeout: 900_000};
  return puppeteer.launch({executablePath, args: [...args, ...flags], ...patience, ...options});
}

// Serves a folder on this machine alone. `requests` lists the paths that were asked for, and a
// folder with no index.html is an empty page.
export async function serve(folder, headers = {}, types = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const asked = decodeURIComponent(new URL(request.url, "http://127.0.0.1").pathname);
    const isFolder = asked.endsWith("/");
    const file = path.join(folder, path.posix.normalize(asked), isFolder ? "index.html" : "");
    requests.push(asked);
    const body = await readFile(file).catch(() => (isFolder ? "<!doctype html>" : undefined));
    const type = {...TYPES, ...types}[path.extname(file)] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, {"Content-Type": type, ...headers}).end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    requests,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
