// The generated projects that are built. Each is an object of sources by file name.

/** Modules of ordinary code, each calling into two earlier ones, and a main.ts that uses them all. */
export function plainProject(fileCount) {
  const numbers = Array.from({ length: fileCount }, (_, n) => n);
  const main = numbers.map((n) => `export { compare${n} } from "./module${n}.js";`).join("\n");
  return { ...Object.fromEntries(numbers.map((n) => [`module${n}.ts`, plainModule(n)])), "main.ts": main };
}

/** Pipelines, threads and structs in turn. */
export function macroProject(siteCount, sitesPerFile) {
  const names = "defineStruct, filter, map, nonEmpty, repeat, streamPipe, streamThread, sum, takeWhile";
  const file = (_, n) => {
    const sites = Array.from({ length: sitesPerFile }, (_, i) => n * sitesPerFile + i).map((id) => SITES[id % 3](id));
    return [`module${n}.ts`, [`import { ${names} } from "stream-macros";`, ...sites].join("\n")];
  };
  return Object.fromEntries(Array.from({ length: siteCount / sitesPerFile }, file));
}

const SITES = [
  (id) => `export function total${id}(xs: number[]): number {
  return streamPipe(xs, filter((x) => x % 2 === 0), map((x) => x * ${id}), sum());
}`,
  (id) => `export function fits${id}(xs: number[]): boolean {
  return streamThread(xs, takeWhile((x) => x < ${id}), nonEmpty, takeWhile((x) => x === 0), repeat);
}`,
  (id) => `export class Point${id} extends defineStruct("Point${id}", ["x", "y"], { transparent: true })<{
  x: number;
  y: number;
}> {}`,
];

function plainModule(n) {
  const used = [...new Set([n >> 1, n >> 2])].filter((other) => other < n);
  return `${used.map((other) => `import { createStore${other} } from "./module${other}.js";`).join("\n")}

export interface Item${n} {
  readonly id: number;
  readonly tags: readonly string[];
  price?: number;
}

export class Store${n} {
  private readonly items = new Map<number, Item${n}>();

  add(item: Item${n}): this {
    if (this.items.has(item.id)) throw new Error(\`Item \${item.id} is here already.\`);
    this.items.set(item.id, item);
    return this;
  }

  total(tag: string): number {
    return [...this.items.values()]
      .filter((item) => item.tags.includes(tag))
      .map((item) => item.price ?? 0)
      .reduce((sum, price) => sum + price, 0);
  }
}

export const createStore${n} = (): Store${n} => new Store${n}();

export async function compare${n}(load: () => Promise<Item${n}>): Promise<number[]> {
  const item = await load();
  const stores = [${[...used, n].map((other) => `createStore${other}()`).join(", ")}];
  return stores.map((store) => store.add(item).total("sale"));
}
`;
}
