local moves = 0

---@param discs integer
local function play(discs)
  local distance = 0

  -- A closure for each call of solve would cost an allocation, so a Lua programmer hoists this.
  ---@param from integer
  ---@param to integer
  local function carry(from, to)
    moves = moves + 1
    if from < to then distance = distance + to - from else distance = distance + from - to end
  end

  ---@param n integer
  ---@param from integer
  ---@param to integer
  ---@param spare integer
  local function solve(n, from, to, spare)
    if n == 1 then
      carry(from, to)
    else
      solve(n - 1, from, spare, to)
      carry(from, to)
      solve(n - 1, spare, to, from)
    end
  end

  solve(discs, 1, 3, 2)
  print(distance)
end

play(24)
print(moves)
