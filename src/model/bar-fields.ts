/** The fields that a job gives all its bars, and that a row of stock may override. Readers and flags follow these. */
export const BAR_LENGTHS = ["trimStart", "trimEnd", "maxScrap", "minLeftover"] as const;
export const BAR_COUNTS = ["maxPieces", "maxLengths"] as const;

export type BarLength = (typeof BAR_LENGTHS)[number];
export type BarCount = (typeof BAR_COUNTS)[number];

/** Those that are rules about what a bar may hold. */
export const BAR_RULES = ["maxPieces", "maxLengths", "maxScrap", "minLeftover"] as const;
export type BarRule = (typeof BAR_RULES)[number];
