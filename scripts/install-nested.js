import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Installs the dependencies of a package within this one, unless it has them at the versions that its lock names. */
export function installNested(folder) {
  const read = (file) => JSON.parse(fs.readFileSync(path.join(folder, file), "utf8"));
  const isCurrent = ([place, { version, optional }]) =>
    place === "" ||
    optional ||
    (fs.existsSync(path.join(folder, place, "package.json")) && read(`${place}/package.json`).version === version);

  if (Object.entries(read("package-lock.json").packages).every(isCurrent)) return;
  execSync("npm ci --include=dev --no-audit --no-fund", { cwd: folder, stdio: ["ignore", 2, "inherit"] });
}

/** The executable that the `node` package has put into `folder`'s dependencies. */
export const packagedNode = (folder) =>
  path.join(folder, "node_modules/node/bin", process.platform === "win32" ? "node.exe" : "node");
