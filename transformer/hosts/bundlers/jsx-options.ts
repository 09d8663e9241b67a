// What JSX will be compiled to. Bundlers read that from the tsconfig.json that covers a file.
import path from "node:path";
import ts from "typescript";
import { memoised } from "../memo.js";
import { nearestFile } from "../packages.js";

/** Keeps what it has read, so it serves only while the files stay as they are. */
export function jsxOptionsReader(): (file: string) => ts.CompilerOptions {
  const configIn = memoised((folder) => nearestFile("tsconfig.json", folder));
  const read = memoised((file) =>
    // The bundler reports a broken one.
    ts.getParsedCommandLineOfConfigFile(file, undefined, { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} }),
  );
  return (file) => {
    const configFile = configIn(path.dirname(file));
    const nearest = configFile === undefined ? undefined : read(configFile);
    const referenced = (nearest?.projectReferences ?? []).map((each) => read(ts.resolveProjectReferencePath(each)));
    const name = file.split(path.sep).join("/");
    const covering = [nearest, ...referenced].find((config) => config?.fileNames.includes(name)) ?? nearest;
    const { jsx, jsxFactory, jsxFragmentFactory, reactNamespace } = covering?.options ?? {};
    return { jsx, jsxFactory, jsxFragmentFactory, reactNamespace };
  };
}
