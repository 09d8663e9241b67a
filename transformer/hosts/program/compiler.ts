import type TS from "typescript";
import { PACKAGE_NAME } from "../package.js";

export function isSupported({ version }: Pick<typeof TS, "version">): boolean {
  const [major, minor] = version.split(".").map(Number);
  return major === 6 || (major === 5 && minor >= 9);
}

/** An older compiler would crash somewhere inside the driver, with no hint of why. */
export function checkCompiler({ version }: Pick<typeof TS, "version">): void {
  if (isSupported({ version })) return;
  throw new Error(
    `${PACKAGE_NAME}/transformer needs TypeScript 5.9 or 6, and this is ${version}. ` +
      `Upgrade it, or use ${PACKAGE_NAME} expand, which brings its own.`,
  );
}

/** Each other way to load a plugin hands it something else, and none of them the compiler that made the nodes. */
export function checkCall(extras: unknown): void {
  if (typeof extras === "object" && extras !== null && "ts" in extras) return;
  const name = `${PACKAGE_NAME}/transformer`;
  const error = new TypeError(
    `${name} was not handed the compiler. In tsconfig.json, write its entry as { "transform": "${name}" }, ` +
      `with no "type" or "transformProgram". In code, as in ts-loader's getCustomTransformers, ` +
      `write transformer(program, {}, { ts }), where ts is what require("typescript") gives.`,
  );
  // The fault is in a configuration file, which no frame would name.
  error.stack = `TypeError: ${error.message}`;
  throw error;
}
