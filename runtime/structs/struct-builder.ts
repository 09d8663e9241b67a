import type { Fields, Shape } from "../values/shape.js";
import { type Constructor, generalStruct } from "./define-struct.js";
import { describeStruct, prefabId, quote, shapeOfClass } from "./describe.js";
import { unescapeKey } from "./format.js";

/** How to build a struct from JSON with these keys, in this order. */
interface Plan {
  readonly Class: Constructor;
  readonly keys: readonly string[];
  /** Each key's place among the constructor's arguments; -1 for `$struct`. */
  readonly places: readonly number[];
}

/** Builds the structs of one text. Bare classes are made on demand, and live only as long as their instances. */
export class StructBuilder {
  readonly #classes = new Map<Shape["id"], Constructor>();
  readonly #listed: readonly Shape[];
  /** The latest for each name. */
  readonly #plans = new Map<string, Plan>();

  constructor(listed: readonly Constructor[]) {
    const classes = this.#classes;
    this.#listed = listed.map((Class, i) => {
      const shape = shapeOfClass(Class);
      if (shape?.kind !== "prefab") throw new TypeError(`deserialize: classes[${i}] is not a prefab struct`);
      if ((classes.get(shape.id) ?? Class) !== Class) throw new TypeError(`deserialize: ${shape.name} has two classes`);
      classes.set(shape.id, Class);
      return shape;
    });
  }

  build(name: string, json: Fields): Fields {
    const plan = this.#plans.get(name);
    return (plan && follow(plan, json)) ?? follow(this.#plan(name, Object.keys(json)), json)!;
  }

  #plan(name: string, keys: readonly string[]): Plan {
    const Class = this.#classOf(name, keys.filter((key) => key !== "$struct").map(unescapeKey));
    const placeOf = new Map(shapeOfClass(Class)!.fields.map((field, place) => [field, place]));
    const plan = { Class, keys, places: keys.map((key) => (key === "$struct" ? -1 : placeOf.get(unescapeKey(key))!)) };
    this.#plans.set(name, plan);
    return plan;
  }

  #classOf(name: string, fields: readonly string[]): Constructor {
    const id = prefabId(name, fields);
    if (!this.#classes.has(id)) {
      const namesake = this.#listed.find((shape) => shape.name === name);
      if (namesake) throw new TypeError(`${name} has the fields ${quote(namesake.fields)}, not ${quote(fields)}`);
      this.#classes.set(id, generalStruct(describeStruct(name, fields, { prefab: true })));
    }
    return this.#classes.get(id)!;
  }
}

/** Nothing if the keys are not the plan's. */
function follow({ Class, keys, places }: Plan, json: Fields): Fields | undefined {
  const values = new Array<unknown>(keys.length - 1);
  let i = 0;
  for (const key in json) {
    if (!Object.prototype.hasOwnProperty.call(json, key)) continue;
    if (key !== keys[i]) return undefined;
    const place = places[i++];
    if (place >= 0) values[place] = json[key];
  }
  return i === keys.length ? new Class(...values) : undefined;
}
