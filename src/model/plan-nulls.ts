import { planSchema } from "./schema.js";

/** As much of a schema as tells what lies inside a value. */
interface Shape {
  readonly type: string;
  readonly wrapped?: Shape;
  readonly item?: Shape;
  readonly entries?: Readonly<Record<string, Shape>>;
}

/** A plan that comes back from a database or a typed client has `null` for each absent field. One without any is not copied. */
export function planWithoutNulls<Given>(plan: Given): Given {
  return withoutNulls(planSchema, plan) as Given;
}

function withoutNulls({ wrapped, item, entries }: Shape, value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (wrapped) return withoutNulls(wrapped, value);
  if (Array.isArray(value)) return item?.entries ? itemsWithoutNulls(item, value) : value;
  if (entries === undefined) return value;
  let fields = value as Record<string, unknown>;
  for (const key in value) {
    const given = fields[key];
    if (typeof given !== "object" || !Object.hasOwn(entries, key)) continue;
    const own = withoutNulls(entries[key], given) ?? undefined;
    if (own !== given) fields = { ...fields, [key]: own };
  }
  return fields;
}

/** It stops at the first that is no object, for which the plan is refused anyway. */
function itemsWithoutNulls(item: Shape, given: unknown[]): unknown[] {
  let items = given;
  for (let at = 0; typeof given[at] === "object"; at++) {
    const own = withoutNulls(item, given[at]);
    if (own === given[at]) continue;
    if (items === given) items = given.slice();
    items[at] = own;
  }
  return items;
}
