/** The pieces of one bar, as in a pattern, and the room that the ordered ones leave. */
export interface Filling {
  items: number[];
  counts: number[];
  waste: number;
}
