// What a phrase may use where it stands: names, and facts such as "await is allowed here".

/** Few, so that they collide; and among them those that generated code declares or reads. */
const NAMES = (
  "x x x i i y a total items result value loop error sm source index length count first map item " +
  "x2 i2 total2 body step done iterator prefix part Array Math Set Map Reflect Uint8Array"
).split(" ");

/** Once mentioned, these are imports, and to declare one again at the top of a file is an error. */
const OURS = ["count", "first", "loop", "map"];

/** TypeScript's own helpers read these at the top of a file, so only an inner scope takes them. */
export const INNER_NAMES = [...NAMES, "Symbol", "Object", "Promise", "undefined", "Infinity", "TypeError"];

const FUNCTION = { await: false, yield: false, break: false, continue: false, isFunction: true };

const CHANGES = {
  block: {},
  loop: { break: true, continue: true },
  switch: { break: true },
  arrow: FUNCTION,
  method: { ...FUNCTION, this: true, arguments: true },
  constructor: { ...FUNCTION, this: true, arguments: true, result: undefined },
  generator: { ...FUNCTION, this: true, arguments: true, yield: true, result: "number" },
  field: { ...FUNCTION, this: true, arguments: false, result: undefined },
  enum: { ...FUNCTION, this: false, result: undefined },
  namespace: { isFunction: true, this: false, result: undefined },
  parameter: { await: false, yield: false },
  await: { await: true },
  "returns-number": { result: "number", isResultAsync: false },
  async: { async: true },
  sync: { async: false },
};

/** These mean the same under both entries. */
const isPlain = (kind) => !/stream|stage|collector|clause|thread/.test(kind);
const isLabel = (kind) => kind === "label" || kind === "exit";

export class Scope {
  /** `names` maps each name declared here to its kind, or to nothing while it cannot be used. */
  constructor(facts = {}, parent = undefined, names = new Map(), mentioned = new Set()) {
    Object.assign(this, { facts, parent, names, mentioned });
  }

  /** The same scope, with other facts. */
  with(facts) {
    return new Scope({ ...this.facts, ...facts }, this.parent, this.names, this.mentioned);
  }

  open(changes) {
    return new Scope(Object.assign({ ...this.facts, isFunction: false }, ...changes.map((key) => CHANGES[key])), this);
  }

  /** A name that is free here. One that has been mentioned would change its meaning, so that is seldom allowed. */
  reserve(pick, mayBeMentioned) {
    const pool = this.parent ? INNER_NAMES : NAMES;
    let name = pick(pool);
    const isTaken = () =>
      this.names.has(name) || (this.mentioned.has(name) && (!mayBeMentioned || (!this.parent && OURS.includes(name))));
    while (isTaken()) name = pick([...pool, `${name}_`]);
    this.names.set(name, undefined);
    return name;
  }

  define(name, kind) {
    const isAsync = kind.startsWith("async ") || (this.facts.async ?? false);
    this.names.set(name, { kind: kind.replace(/^async /, ""), isAsync });
  }

  mention(name) {
    if (this.names.has(name)) return name;
    this.mentioned.add(name);
    this.parent?.mention(name);
    return name;
  }

  has(name) {
    return this.names.has(name) || (this.parent?.has(name) ?? false);
  }

  /** Innermost first. */
  visible(kinds) {
    const own = [];
    for (const [name, meaning] of this.names) if (kinds.includes(meaning?.kind)) own.push({ name, ...meaning });
    const outer = this.parent?.visible(kinds) ?? [];
    const isSeen = ({ name, kind }) => !this.names.has(name) && !(this.facts.isFunction && isLabel(kind));
    return [...own, ...outer.filter(isSeen)];
  }

  usable(kinds) {
    const fitsEntry = ({ kind, isAsync }) => isPlain(kind) || isAsync === (this.facts.async ?? false);
    return this.visible(kinds).flatMap((each) => (fitsEntry(each) ? each.name : []));
  }
}
