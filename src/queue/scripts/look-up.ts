import { defineScript } from "./define.js";

/** `outcome` is the JSON of the plan, or the reason for the failure. `progress` is the JSON of the last report. */
export type Finding = [id: string, state: "completed" | "failed" | "unknown", outcome: string, progress: string];

/** Takes ids, and tells of each that is not still to be solved. */
export const lookUp = defineScript<Finding[]>(
  "lookUp",
  `
local findings = {}
for _, id in ipairs(ARGV) do
  local key = prefix .. id
  -- The queue's own keys, such as "meta" and "events", lie among those of its jobs. No other has this field.
  if call("TYPE", key).ok ~= "hash" or call("HEXISTS", key, "timestamp") == 0 then
    insistOnMaster()
    table.insert(findings, {id, "unknown", "", ""})
  else
    for state, field in pairs({completed = "returnvalue", failed = "failedReason"}) do
      if hasFinished(id, state) then
        table.insert(findings, {id, state, call("HGET", key, field) or "", call("HGET", key, "progress") or ""})
      end
    end
  end
end
return findings`,
);
