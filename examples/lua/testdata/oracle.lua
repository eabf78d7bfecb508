-- Prints the tokens that Lua's own lexer finds in each file of a list, a line for each.
--
-- Lua has no call for that. But no token may follow "return;", so load refuses the first one, and its
-- message has the token and its line. The lexer reads one byte past a token, which shows where that ends.

-- first returns load's message for the source after an offset, and the offset where the token ends.
local function first(source, offset)
  local started = false
  local _, message = load(function()
    if not started then
      started = true
      return "return;"
    end
    offset = offset + 1
    return source:sub(offset, offset)
  end, "=")
  return message, offset - 1
end

-- describe returns Name, Number, String or Error, or else the token's text.
local function describe(complaint)
  local text = complaint:match("^<eof> expected near '(.*)'$")
  if not text or text:find("^<\\") then return "Error" end
  if text:find("^[\"']") or text:find("^%[.") then return "String" end
  if tonumber(text) then return "Number" end
  if text:find("^[%a_]") then return load("local " .. text) and "Name" or text end
  return text:find("^[!$?@\\`]") and "Error" or text
end

for path in io.lines(arg[1]) do
  local file <close> = assert(io.open(path, "rb"))
  local source = file:read("a")
  -- What loadfile passes over: a byte-order mark, and a first line that starts with #.
  local offset = #(source:match("^\xEF\xBB\xBF") or "")
  offset = offset + #(source:match("^#[^\n]*", offset + 1) or "")
  local line = 1
  while true do
    local message, stop = first(source, offset)
    if not message then break end
    local lines, complaint = message:match("^:(%d+): (.*)$")
    local what = describe(complaint)
    if what == "Error" then
      io.write("Error\t")
      break
    end
    offset, line = stop, line + lines - 1
    io.write(what, " ends at ", offset, " in line ", line, "\t")
  end
  io.write("\n")
end
