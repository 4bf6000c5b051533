// The job as the user has entered it.
import { batch, computed } from "@preact/signals";
import type { Job, Length, Piece, Stock, Unit } from "../../model/job.js";
import {
  type Cells,
  isBlank,
  mapLengths,
  PIECE_FIELDS,
  SETTING_FIELDS,
  STOCK_FIELDS,
  valuesOf,
  withUnit,
} from "../fields.js";
import type { KeyedJob } from "../rest.js";
import { isFilled, KINDS, type Kind, type Row, withEmptyRow } from "../rows.js";
import { kept } from "./kept.js";

export const FIELDS = { pieces: PIECE_FIELDS, stock: STOCK_FIELDS };

export const grids = { pieces: kept("pieces", withEmptyRow([])), stock: kept("stock", withEmptyRow([])) };
export const settings = kept<Cells>("settings", {});
export const unit = kept<Unit>("unit", "mm");

/** The stock and the settings that a file's own have replaced. */
export const setAside = kept<{ stock: readonly Row[]; settings: Cells; unit: Unit } | undefined>("setAside", undefined);

const pieceRows = computed(() => grids.pieces.value.filter(isFilled));
const stockRows = computed(() => grids.stock.value.filter(isFilled));

/** A key press changes one row, and need not read thousands again. */
const knownPieces = new WeakMap<Row, Piece>();

function pieceOf(row: Row): Piece {
  const piece = knownPieces.get(row) ?? valuesOf<Piece>(PIECE_FIELDS, row.cells);
  knownPieces.set(row, piece);
  return piece;
}

/** It is not checked: that is the service's work. */
export const draft = computed<KeyedJob>(() => ({
  job: {
    unit: unit.value,
    ...valuesOf<Pick<Job, keyof typeof SETTING_FIELDS>>(SETTING_FIELDS, settings.value),
    stock: stockRows.value.map(({ cells }) => valuesOf<Stock>(STOCK_FIELDS, cells)),
    pieces: pieceRows.value.map(pieceOf),
  },
  keys: { pieces: pieceRows.value.map(({ key }) => key), stock: stockRows.value.map(({ key }) => key) },
}));

export function setRows(kind: Kind, rows: readonly Row[]): void {
  grids[kind].value = withEmptyRow(rows);
}

export function hasStockOrSettings(): boolean {
  return stockRows.value.length > 0 || !Object.values(settings.value).every(isBlank);
}

function changeUnit(next: Unit, keepsMeaning: (length: Length) => boolean): void {
  const old = unit.value;
  if (next === old) return;
  const change = (length: Length): Length => (keepsMeaning(length) ? withUnit(length, old) : length);
  batch(() => {
    for (const kind of KINDS)
      grids[kind].value = grids[kind].value.map(({ key, cells }) => ({
        key,
        cells: mapLengths(FIELDS[kind], cells, change),
      }));
    settings.value = mapLengths(SETTING_FIELDS, settings.value, change);
    unit.value = next;
  });
}

/** The user says what the bare figures that were typed mean. A number came with a known unit, and keeps it. */
export function chooseUnit(next: Unit): void {
  changeUnit(next, (length) => typeof length === "number");
}

/** Every length stays as long as it is. */
export function adoptUnit(next: Unit): void {
  changeUnit(next, () => true);
}

export function putBack(): void {
  const earlier = setAside.value;
  if (!earlier) return;
  batch(() => {
    adoptUnit(earlier.unit);
    setRows("stock", earlier.stock);
    settings.value = earlier.settings;
    setAside.value = undefined;
  });
}
