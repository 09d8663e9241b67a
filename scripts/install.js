// Lets `npm start` and `npm test` work in a fresh clone. Uses nothing but Node, as nothing else is there yet.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const isInstalled = (name) => existsSync(new URL(`node_modules/${name}/package.json`, root));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  execSync("npm ci --include=dev --no-audit --no-fund", { cwd: root, stdio: "inherit" });
}
