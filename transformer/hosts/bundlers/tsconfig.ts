// The tsconfig.json that covers a file, from which bundlers and their loaders take some settings.
import path from "node:path";
import ts from "typescript";
import { memoised } from "../memo.js";
import { nearestFile } from "../packages.js";

/** Keeps what it has read, so it serves only while the files stay as they are. */
export function compilerOptionsReader(): (file: string, configFile?: string) => ts.CompilerOptions {
  const configIn = memoised((folder) => nearestFile("tsconfig.json", folder));
  const read = memoised((file) =>
    // The bundler reports a broken one.
    ts.getParsedCommandLineOfConfigFile(file, undefined, { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} }),
  );
  return (file, configFile = configIn(path.dirname(file))) => {
    const nearest = configFile === undefined ? undefined : read(configFile);
    const referenced = (nearest?.projectReferences ?? []).map((each) => read(ts.resolveProjectReferencePath(each)));
    const name = file.split(path.sep).join("/");
    const covering = [nearest, ...referenced].find((config) => config?.fileNames.includes(name)) ?? nearest;
    return covering?.options ?? {};
  };
}

/** Under Node's module kinds it depends on more than the options. */
export function mayEmitCommonJs({ module, target = ts.ScriptTarget.ES5 }: ts.CompilerOptions, file: string): boolean {
  const { ES2015, ESNext, Preserve } = ts.ModuleKind;
  if (/\.c[jt]s$/.test(file)) return true;
  if (module === undefined) return target < ts.ScriptTarget.ES2015;
  return module !== Preserve && (module < ES2015 || module > ESNext);
}
