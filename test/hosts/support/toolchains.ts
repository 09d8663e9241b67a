// Real toolchains with the packed package installed in them. Each is installed once a run, when first asked for.
//
// With STREAM_MACROS_TOOLCHAINS set to a folder, the installs are kept there between runs, and dist is copied into
// them as it stands. That is for working on a host: it skips packing, so it says nothing about the tarball.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";
import { Folder } from "./folder.js";

export const checkout = new Folder(fileURLToPath(new URL("../../..", import.meta.url)));
export const QUICKLY = ["--prefer-offline", "--no-audit", "--no-fund"];

/** The path of what `npm pack` makes. */
export async function tarball() {
  const folder = await shared("packed", (packed) => checkout.run("npm", "pack", "--pack-destination", packed.path));
  return folder.at(fs.readdirSync(folder.path).find((name) => name.endsWith(".tgz")));
}

/** One of the packages in ../toolchains. */
export function toolchain(name: string) {
  return shared(name, async (folder) => {
    const kept = process.env.STREAM_MACROS_TOOLCHAINS;
    folder.write(manifestsOf(name));
    if (kept) borrow(await keptInstall(kept, name), folder);
    else await folder.run("npm", "install", "--include=dev", await tarball(), ...QUICKLY);
  });
}

function manifestsOf(name: string) {
  const read = (file) => [file, checkout.read(`test/hosts/toolchains/${name}/${file}`)];
  return Object.fromEntries(["package.json", "package-lock.json"].map(read));
}

async function keptInstall(kept: string, name: string) {
  const manifests = manifestsOf(name);
  const version = createHash("sha256").update(manifests["package-lock.json"]).digest("hex").slice(0, 8);
  const location = path.resolve(kept, `${name}-${version}`);
  if (!fs.existsSync(location)) {
    const fresh = new Folder(`${location}.${process.pid}`, manifests);
    await fresh.run("npm", "ci", "--include=dev", ...QUICKLY);
    // Another run may have been quicker.
    if (fs.existsSync(location)) fs.rmSync(fresh.path, { recursive: true });
    else fs.renameSync(fresh.path, location);
  }
  return new Folder(location);
}

/** Links each kept package into `folder`, beside a copy of ours that takes its dependencies from the checkout. */
function borrow(kept: Folder, folder: Folder) {
  const ours = new Folder(folder.at("node_modules/stream-macros"));
  for (const name of ["package.json", "dist"]) fs.cpSync(checkout.at(name), ours.at(name), { recursive: true });
  fs.symlinkSync(checkout.at("node_modules"), ours.at("node_modules"), "junction");
  linkFiles(kept.at("node_modules"), folder.at("node_modules"));
  const command = ours.at(JSON.parse(ours.read("package.json")).bin["stream-macros"]);
  fs.chmodSync(command, 0o755);
  fs.symlinkSync(command, folder.at("node_modules/.bin/stream-macros"));
}

/** By hard links, as a tool that was reached through a symbolic link would not find our package from where it is. */
function linkFiles(from: string, to: string) {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name));
    if (entry.isDirectory()) linkFiles(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else fs.linkSync(source, target);
  }
}

/** A project that uses a toolchain's packages. */
export async function project(toolchainName: string, files) {
  return folderIn((await toolchain(toolchainName)).path, { "package.json": { type: "module" }, ...files });
}

/** A folder with nothing installed. */
export function bareFolder(files = {}) {
  return folderIn(inject("scratch"), files);
}

function folderIn(parent: string, files) {
  return new Folder(fs.mkdtempSync(path.join(parent, "my prøject ")), files);
}

/** Test files run in separate processes: the first to ask fills the folder, and the others wait for its outcome. */
async function shared(name: string, fill) {
  const folder = new Folder(path.join(inject("scratch"), name));
  if (claim(folder.at("claimed"))) {
    folder.write({ error: await fill(folder).then(() => "", String) });
    folder.write({ done: "" });
  }
  while (!folder.has("done")) await sleep(100);
  if (folder.read("error") !== "") throw new Error(folder.read("error"));
  return folder;
}

function claim(file: string) {
  try {
    fs.writeFileSync(file, "", { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  }
}
