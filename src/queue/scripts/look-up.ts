import { defineScript } from "./define.js";

/**
 * `outcome` is the JSON of the plan, or the reason for the failure. `progress` is the JSON of the last report.
 * `addedAt` tells a job from a later one with the same id.
 */
export type Finding = [
  id: string,
  state: "pending" | "completed" | "failed" | "unknown",
  outcome: string,
  progress: string,
  addedAt: string,
];

/** Takes ids, and tells of each. It also gives the id of the last event, so that older ones can be passed over. */
export const lookUp = defineScript<[findings: Finding[], lastEventId: string]>(
  "lookUp",
  `
local findings = {}
for _, id in ipairs(ARGV) do
  local key = prefix .. id
  -- The queue's own keys, such as "meta" and "events", lie among those of its jobs. No other has this field.
  local addedAt = call("TYPE", key).ok == "hash" and call("HGET", key, "timestamp")
  if addedAt then
    local state = finishedAs(id)
    local outcome = state and call("HGET", key, state == "completed" and "returnvalue" or "failedReason")
    table.insert(findings, {id, state or "pending", outcome or "", call("HGET", key, "progress") or "", addedAt})
  else
    insistOnMaster()
    table.insert(findings, {id, "unknown", "", "", ""})
  end
end
local last = call("XREVRANGE", prefix .. "events", "+", "-", "COUNT", 1)[1]
return {findings, last and last[1] or "0-0"}`,
);
