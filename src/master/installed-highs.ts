// HiGHS as Node loads it. Bundlers get the module that scripts/embed-highs.js writes, by the "imports" of package.json.
import loadHighs, { type Highs, type InitOptions } from "highs";

export function load(options: InitOptions): Promise<Highs> {
  // Naming the file here lets tools that trace an application's files, as Next.js does, find it and deploy it.
  return loadHighs({ ...options, locateFile: () => require.resolve("highs/runtime") });
}
