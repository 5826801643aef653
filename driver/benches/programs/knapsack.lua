---@param item integer
---@param room integer
---@param value integer
---@param best integer
---@param tried integer
---@return integer best
---@return integer tried
local function search(item, room, value, best, tried)
  if item == 0 then
    if value > best then best = value end
    return best, tried + 1
  end
  local weight = item * 3 + 1
  if weight <= room then
    best, tried = search(item - 1, room - weight, value + item * item, best, tried)
  end
  return search(item - 1, room, value, best, tried)
end

local best, tried = search(25, 480, 0, 0, 0)
print(best)
print(tried)
