// The order on a bar decides what fits, but the solver's patterns have no order. So each piece gets a width: its length
// plus the least that its two joints can take. A table gives, for each mix of shapes on a bar, the excess over the
// widths in the best order. The mixes become the states of an automaton, which pricers and heuristics consult like any
// bar rule. Each bar of the plan then gets its best order back.
export type { Laid } from "./endings.js";
export { type Geometry, geometryOf } from "./geometry.js";
export { withBestLies } from "./lies.js";
export type { End, Item } from "./shapes.js";
