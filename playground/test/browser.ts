// Headless Chromium, and a static host that has the built page in a folder of its site.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";
import { OPTIONS } from "../scripts/bundle.js";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

function findChromium() {
  const places = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? places.find((place) => fs.existsSync(place));
  if (!found) throw new Error("No Chromium is on the PATH. Install it, or set CHROMIUM to its executable.");
  return found;
}

export async function startSite() {
  const requested = [];
  const server = http.createServer(({ url }, response) => {
    requested.push(url);
    const file = path.join(OPTIONS.outdir, url.endsWith("/") ? "index.html" : path.basename(url));
    if (!url.startsWith("/try/") || !fs.existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(file)] }).end(fs.readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  const address = `http://127.0.0.1:${server.address().port}/try/`;

  /** A fresh visit, once the first expansion is shown. */
  async function visit({ link = address, ...settings } = {}) {
    const page = await browser.newPage({ viewport: { width: 1360, height: 820 }, ...settings });
    const [errors, requests] = [[], []];
    page.on("pageerror", (error) => errors.push(error));
    page.context().on("request", (request) => requests.push(request.url()));
    await page.goto(link);
    await page.locator("#sites", { hasNotText: "Loading" }).waitFor({ timeout: 60_000 });
    return { page, errors, requests };
  }
  return { address, requested, visit, close: () => Promise.all([browser.close(), server.close()]) };
}
