export const PACKAGE_NAME = "stream-macros";

/** As in package.json, which the two module formats have no common way to read. A test keeps them equal. */
export const PACKAGE_VERSION = "0.1.0";
