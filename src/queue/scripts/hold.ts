import { defineScript } from "./define.js";

/**
 * Takes the time of a lock, and then the id and token of each job in hand. Renews their locks, and returns the tokens
 * of the jobs that are gone or have passed to another. Unlike BullMQ's renewal it works while Redis is full, and takes
 * back a lock that lapsed in an outage, so that the work done is not lost.
 */
export const hold = defineScript<string[]>(
  "hold",
  `
local function isActive(id)
  for _, other in ipairs(call("LRANGE", prefix .. "active", 0, -1)) do
    if other == id then return true end
  end
end

-- Redis does not undo a script that it stops halfway for want of a right, which can leave the job in no state at all.
local function isAdrift(id)
  if call("HEXISTS", prefix .. id, "finishedOn") == 1 then return false end
  for _, set in ipairs({"delayed", "prioritized", "waiting-children"}) do
    if call("ZSCORE", prefix .. set, id) then return false end
  end
  return not (redis.pcall("LPOS", prefix .. "wait", id, "RANK", -1) or redis.pcall("LPOS", prefix .. "paused", id))
end

local function takeBack(id)
  if call("EXISTS", prefix .. id) == 0 then return false end
  if isActive(id) then return true end
  return isAdrift(id) and call("LPUSH", prefix .. "active", id)
end

insistOnMaster()
local lockMs, lost = ARGV[1], {}
for i = 2, #ARGV, 2 do
  local id, token = ARGV[i], ARGV[i + 1]
  local lock = prefix .. id .. ":lock"
  local holder = call("GET", lock)
  if holder == token then
    if call("PTTL", lock) < 0.8 * lockMs then call("PEXPIRE", lock, lockMs) end
  elseif not holder and takeBack(id) then
    call("SET", lock, token, "PX", lockMs)
  else
    table.insert(lost, token)
  end
end
return lost`,
);
