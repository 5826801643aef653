---@class Term
---@field at fun(self: Term, x: integer): integer
---@field value integer
---@field a Term
---@field b Term

---@param at fun(self: Term, x: integer): integer
---@return table
local function class(at)
  return { __index = { at = at } }
end

local Variable = class(function(_, x) return x end)
local Constant = class(function(self) return self.value end)
local Sum = class(function(self, x) return self.a:at(x) + self.b:at(x) end)
local Difference = class(function(self, x) return self.a:at(x) - self.b:at(x) end)

---@param depth integer
---@return Term
local function build(depth)
  if depth == 0 then return setmetatable({}, Variable) end
  if depth == 1 then return setmetatable({ value = 3 }, Constant) end
  local less = { a = build(depth - 2), b = setmetatable({ value = depth }, Constant) }
  return setmetatable({ a = build(depth - 1), b = setmetatable(less, Difference) }, Sum)
end

local term = build(12)
local sum = 0
for x = 30000, 1, -1 do
  sum = sum + math.modf(term:at(x) / 100)
end
print(("%d"):format(sum))
