#!/usr/bin/env lua
--[==[ A queue, and a little of everything else
       that the grammar has: ]] does not end this comment. ]==]
local Queue <const> = { first = 1, last = 0; ["__name"] = 'Queue' }
Queue.__index = Queue

function Queue:push(...)
  for _, item in ipairs { ... } do
    self.last = self.last + 1
    self[self.last] = item
  end
  return self
end

local function drain(queue)
  ::again::
  if queue.first > queue.last then
    return
  elseif queue[queue.first] ~= nil then
    print(queue[queue.first])
  end
  queue.first = queue.first + 1
  goto again
end

drain(setmetatable({}, Queue):push(0xFF & ~15, 0x1.8p1, -2 ^ 2 // 1e0, "caf\u{E9}\x21 \z
                                   \65", [[
two
lines]]))
