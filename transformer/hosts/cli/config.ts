// Finds and reads tsconfig.json.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { formatErrors } from "../report.js";
import { EXIT_CODE, Failure, refusal } from "./failure.js";

/** Unknown options and values, which may be TypeScript 7's, and a lack of inputs. The user's tsc judges those. */
const TOLERATED_CODES: readonly number[] = [5023, 5025, 6046, 18002, 18003];

/** `-p` takes the file or its folder, as it does for tsc. */
export function namedConfig(project: string): string {
  const isFolder = fs.statSync(project, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? path.join(project, "tsconfig.json") : project;
  if (!fs.existsSync(file)) throw refusal(`There is no file ${file}.`);
  return path.resolve(file);
}

export function nearestConfig(file: string): string | undefined {
  return ts.findConfigFile(path.dirname(path.resolve(file)), ts.sys.fileExists);
}

/** The project of `configFile`, then all that it references, by the path of their tsconfig.json. */
export function readSolution(configFile: string): ReadonlyMap<string, ts.ParsedCommandLine> {
  const projects = new Map([[configFile, readConfig(configFile)]]);
  for (const { projectReferences = [] } of projects.values()) {
    for (const file of projectReferences.map((reference) => namedConfig(reference.path))) {
      if (!projects.has(file)) projects.set(file, readConfig(file));
    }
  }
  return projects;
}

/** The settings for `file`, which may be those of a referenced project, as in Vite's templates. */
export function configFor(file: string, configFile: string): ts.ParsedCommandLine {
  const projects = [...readSolution(configFile).values()];
  return projects.find(({ fileNames }) => fileNames.some((name) => path.relative(name, file) === "")) ?? projects[0];
}

export function readConfig(file: string): ts.ParsedCommandLine {
  const fail = (errors: readonly ts.Diagnostic[]): never => {
    throw new Failure(formatErrors(ts, errors), EXIT_CODE.faultInProject);
  };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (error: ts.Diagnostic) => fail([error]) };
  const config = ts.getParsedCommandLineOfConfigFile(file, undefined, host) as ts.ParsedCommandLine;
  const errors = ts.getConfigFileParsingDiagnostics(config).filter(({ code }) => !TOLERATED_CODES.includes(code));
  return errors.length > 0 ? fail(errors) : config;
}
