// What scripts/bundle.js supplies.

declare module "stream-macros:runtime" {
  /** The text of each file of the runtime's CommonJS build, by its path there. */
  const files: Record<string, string>;
  export default files;
}

declare module "stream-macros:samples" {
  /** The text of each file in samples/, in order of their names. */
  const files: Record<string, string>;
  export default files;
}
