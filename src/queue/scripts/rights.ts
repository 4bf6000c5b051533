import { defineScript } from "./define.js";

/**
 * Fails, and names the commands, where an ACL denies a worker any that it needs. A worker with some of them would take
 * one job after another and drop each halfway. Before Redis 7 a script cannot ask, and this passes.
 */
export const checkRights = defineScript<null>(
  "checkRights",
  `
if not redis.acl_check_cmd then return end
local byArgumentCount = {
  "DEL EXISTS GET HGETALL LLEN PERSIST PTTL SCARD SMEMBERS ZCARD ZPOPMIN",
  "BZPOPMIN HGET HMGET LPUSH PEXPIRE RPOPLPUSH RPUSH SADD SET SREM ZREM ZSCORE",
  "HINCRBY HMSET HSET LRANGE LREM XTRIM ZADD ZRANGEBYSCORE",
  "XADD",
}
local denied = {}
for count, names in ipairs(byArgumentCount) do
  for name in string.gmatch(names, "%u+") do
    if not redis.acl_check_cmd(name, unpack({prefix, prefix, prefix, prefix}, 1, count)) then
      table.insert(denied, name)
    end
  end
end
if #denied == 0 then return end
return redis.error_reply("NOPERM this user may not run " .. table.concat(denied, ", ") .. " on " .. prefix .. "*")`,
);
