import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { ROOT } from "../../test/support/servers/paths.js";
import type { Solve } from "./load.js";

const PROGRAM = `const pool = require("cutstock/pool").createPool({ threads: 1 });
  process.on("message", async (job) => process.send(await pool.solve(job)));`;

/** Processes of one thread each. A job goes to the first that is free. */
export function inProcesses(count: number): { solve: Solve; close(): void } {
  const all = Array.from({ length: count }, () =>
    spawn(process.execPath, ["--eval", PROGRAM], { cwd: ROOT, stdio: ["ignore", "inherit", "inherit", "ipc"] }),
  );
  const free = [...all];
  const waiting: ((child: ChildProcess) => void)[] = [];
  const solve: Solve = async (job) => {
    const child = free.pop() ?? (await new Promise<ChildProcess>((take) => waiting.push(take)));
    child.send(job);
    const [plan] = await once(child, "message");
    const next = waiting.shift();
    if (next) next(child);
    else free.push(child);
    return plan;
  };
  const close = (): void => {
    for (const child of all) child.kill();
  };
  return { solve, close };
}
