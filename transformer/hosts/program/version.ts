import type TS from "typescript";
import { PACKAGE_NAME } from "../package.js";

/** An older compiler would crash somewhere inside the driver, with no hint of why. */
export function checkCompiler({ version }: Pick<typeof TS, "version">): void {
  const [major, minor] = version.split(".").map(Number);
  if (major > 5 || (major === 5 && minor >= 9)) return;
  throw new Error(
    `${PACKAGE_NAME}/transformer needs TypeScript 5.9 or 6, and this is ${version}. ` +
      `Upgrade it, or use ${PACKAGE_NAME} expand, which brings its own.`,
  );
}
