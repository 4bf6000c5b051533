import { defineScript } from "./define.js";

/**
 * Takes the id of a job that this client added, and removes it in any state. BullMQ's own removal spares a job that a
 * worker holds. That worker stops when it next looks at its locks.
 */
export const withdraw = defineScript<null>(
  "withdraw",
  `
local id = ARGV[1]
deleteJob(id)
call("DEL", prefix .. id .. ":lock")
for _, set in ipairs({"delayed", "prioritized"}) do call("ZREM", prefix .. set, id) end
for _, list in ipairs({"active", "wait", "paused"}) do
  if call("LREM", prefix .. list, 1, id) > 0 then break end
end`,
);
