local n = 350
---@type table<integer, integer>
local far = {}

---@param cell integer
---@return integer
local function weight(cell)
  return (cell * 7919 + math.floor(cell / n) * 31) % 1009 + 1
end

for cell = 0, n * n - 1 do far[cell] = weight(cell) end
for k = 0, n - 1 do
  for i = 0, n - 1 do
    for j = 0, n - 1 do
      local via = far[i * n + k] + far[k * n + j]
      if via < far[i * n + j] then far[i * n + j] = via end
    end
  end
end

local sum = 0
for cell = 0, n * n - 1 do sum = sum + far[cell] end
print(sum)
