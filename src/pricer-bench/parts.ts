/** What `cutstock bench` can measure. Apart from the rest, so that `--help` loads no solver. */
export const PARTS = ["knapsacks", "loops", "patterns", "solves"] as const;

export type Part = (typeof PARTS)[number];
