---@param x integer
---@param y integer
---@param z integer
---@return integer
local function tak(x, y, z)
  if y >= x then return z end
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
end

print(tak(30, 20, 10))
