// Real toolchains with the packed package installed in them. Each is installed once a run, when first asked for.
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
    for (const file of ["package.json", "package-lock.json"]) {
      folder.write({ [file]: checkout.read(`test/hosts/toolchains/${name}/${file}`) });
    }
    await folder.run("npm", "install", "--include=dev", await tarball(), ...QUICKLY);
  });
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
