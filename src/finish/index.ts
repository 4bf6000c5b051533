export { type Filling, fillLeftovers, type Leftover } from "./fill.js";
export { withFreeStockUsed } from "./free-stock.js";
export type { Goal, StockMeasure } from "./goal.js";
export { refine } from "./refine.js";
export type { Extra } from "./shelf.js";
