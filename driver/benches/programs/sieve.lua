local size = 1000000
---@type integer[]
local crossed = {}

---@return integer
local function sieve()
  local found = 0
  for i = 1, size do crossed[i] = 0 end
  for n = 2, size - 1 do
    if crossed[n] == 0 then
      found = found + 1
      for multiple = n + n, size - 1, n do crossed[multiple] = 1 end
    end
  end
  return found
end

local total = 0
for _ = 1, 20 do total = total + sieve() end
print(total)
