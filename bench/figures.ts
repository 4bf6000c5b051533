export function sum<Run>(runs: readonly Run[], figure: (run: Run) => number): number {
  return runs.reduce((total, run) => total + figure(run), 0);
}

export function median<Run>(runs: readonly Run[], figure: (run: Run) => number): number {
  const sorted = runs.map(figure).sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function rounded(value: number, decimals = 1): number {
  return Number(value.toFixed(decimals));
}

export function geometricMean<Run>(runs: readonly Run[], figure: (run: Run) => number): number {
  return Math.exp(sum(runs, (run) => Math.log(figure(run))) / runs.length);
}
