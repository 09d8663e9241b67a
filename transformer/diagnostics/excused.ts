// Reasons to leave a call that `strict` lets pass, since builds that hold such a site have always passed it.
export const EXCUSED = {
  movedByCompiler: "TypeScript may move this code to where one of its names means something else",
  impliedName: "a name that the compiler will write for it, such as the JSX factory, means something else here",
  classBinding: "it uses the class that it is called in, whose name may mean something else inside that class",
  classState: "it holds a class whose keys, private names or static parts each copy would share",
  reactCompiler: "React Compiler would skip a component or hook that held its loop. Move it to a function outside",
} as const;

/** `explainStreamThread` was once always a call, so it passes for any reason. */
export const passesStrict = (macro: string, reason: string): boolean =>
  macro === "explainStreamThread" || Object.values<string>(EXCUSED).includes(reason);
