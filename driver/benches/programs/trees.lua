---@class Tree
---@field left Tree?
---@field right Tree?

---@param depth integer
---@return Tree
local function grow(depth)
  if depth == 0 then return {} end
  return { left = grow(depth - 1), right = grow(depth - 1) }
end

---@param tree Tree
---@return integer
local function size(tree)
  local left, right = tree.left, tree.right
  if not left or not right then return 1 end
  return 1 + size(left) + size(right)
end

local old = grow(16)
local total = 0
for _ = 1, 800 do
  total = total + size(grow(12))
end
print(total)
print(size(old))
