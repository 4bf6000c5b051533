export type PricerName = "auto" | "dp" | "branch-and-bound";
