import { BAR_COUNTS, BAR_LENGTHS } from "../../../model/bar-fields.js";
import { takeAngles } from "../angles/columns.js";
import { type Cell, textOf } from "../listing.js";
import type { Columns } from "../table/table.js";
import type { Topic } from "../words/headers.js";
import { kindNamed } from "../words/words.js";
import { takeInventory, takeStockDepth } from "./inventory.js";
import { takeLength } from "./length.js";
import { takeMaterials } from "./material.js";
import { takeQuantity } from "./quantity.js";
import { about, type Telling, type Titled, take, takeSole } from "./titled.js";
import { checkUnread } from "./unread.js";

const LABELS = ["label", "description", "roughlyLabel", "code", "remark", "type", "numbering"] as const;

/** Gives each column its meaning, from its header and from what it holds, and reports those that have none. */
export function columnsFromHeader(telling: Telling): Columns {
  const { named, kind, free } = telling;
  const angles = kind === "pieces" ? takeAngles(telling) : {};
  const inventory = kind === "stock" ? takeInventory(telling) : [];
  const cut = takeLength(telling);
  const columns: Columns = { length: cut.length, inches: cut.inches, materials: [], section: [], ...angles };
  columns.kind = take(telling, ({ topic, values }) => topic !== "label" && saysKinds(values))[0]?.column;
  const ofKind = kind === "stock" ? (["cost", ...BAR_LENGTHS, ...BAR_COUNTS] as const) : (["maxQuantity"] as const);
  for (const field of new Set([...ofKind, "unit", "enabled", ...(columns.kind ? ["cost" as const] : [])] as const)) {
    if (!(field in named)) columns[field] = takeSole(telling, field, [field])?.column;
  }
  const depth = kind === "stock" ? takeStockDepth(telling) : (named.depth ?? columns.depth);
  Object.assign(columns, takeQuantity(telling, cut));
  if (telling.hasAllMaterials)
    take(telling, ({ topic = "" }) => /^(profile|size|material|grade|type)$|width|thickness|height/i.test(topic));
  else Object.assign(columns, takeMaterials(telling, cut));
  const [label] =
    "label" in named
      ? []
      : LABELS.flatMap((topic) => [...about(telling, topic), ...inventory.filter((one) => canLabel(one, topic))]);
  if (label && !(columns.label && label.topic === "numbering")) {
    columns.label = label.column;
    free.delete(label);
  }
  const materials = [...columns.materials, ...(named.materials ?? [])];
  Object.assign(columns, named, { length: cut.length, quantity: columns.quantity, materials, depth });
  checkUnread(telling, columns, label && !free.has(label) && !inventory.includes(label) ? label : undefined);
  return columns;
}

function canLabel(one: Titled, topic: Topic): boolean {
  return one.topic === topic && one.values.length > 0;
}

function saysKinds(values: Cell[]): boolean {
  return values.every((cell) => kindNamed(textOf(cell))) && values.some((cell) => kindNamed(textOf(cell)) === "stock");
}
