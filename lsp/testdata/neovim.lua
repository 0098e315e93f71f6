-- Uses each feature through Neovim's own client, and checks what its user would see.

local function expect(what, want, get)
  local got
  vim.wait(20000, function()
    got = get()
    return vim.deep_equal(got, want)
  end, 10)
  assert(vim.deep_equal(got, want), ("%s: want %s, got %s"):format(what, vim.inspect(want), vim.inspect(got)))
end

local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end
local function keys(typed) vim.api.nvim_feedkeys(vim.keycode(typed), "tx", false) end

-- The text that each diagnostic of a buffer underlines.
local function underlined(buffer)
  return vim.tbl_map(function(d)
    return vim.api.nvim_buf_get_text(buffer, d.lnum, d.col, d.end_lnum, d.end_col, {})[1]
  end, vim.diagnostic.get(buffer))
end

local function write(text, want_underlined)
  vim.api.nvim_buf_set_lines(0, 0, -1, true, text)
  expect("diagnostics", want_underlined or {}, function() return underlined(0) end)
end

local function fix(title)
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title:find(title, 1, true) ~= nil end })
end

local status
vim.lsp.config("calc", { on_exit = function(code) status = code end })
vim.fn.writefile({ 'extends = "formula"' }, "calc.toml")
vim.fn.writefile({ 'x =\r', '  "😀" + a # note\r', ' bee\r', 'f("😀😀" two)\r' }, "a.calc")
vim.cmd("filetype on | set expandtab shiftwidth=2 | edit a.calc")
assert(vim.bo.fileformat == "dos")
expect("diagnostics", { "bee", "two" }, function() return underlined(0) end)

vim.fn.cursor(3, 2)
fix("Indent it by one")
expect("a quick fix", "  bee", function() return lines()[3] end)
expect("diagnostics after it", { "two" }, function() return underlined(0) end)
keys("G$bi, <Esc>")
expect("diagnostics after typing", {}, function() return underlined(0) end)

for text, want in pairs({ ["😀"] = "string", ["+"] = "operator", a = "variable", note = "comment" }) do
  expect("the colour of " .. text, want, function()
    local token = (vim.lsp.semantic_tokens.get_at_pos(0, 1, lines()[2]:find(text, 1, true) - 1) or {})[1]
    return token and token.type
  end)
end
expect("folds", { 1, 1, 1, 0 }, function() return vim.tbl_map(vim.fn.foldlevel, { 1, 2, 3, 4 }) end)

vim.fn.cursor(2, lines()[2]:find("+", 1, true))
keys("K")
expect("hover", true, function()
  local window = vim.b.lsp_floating_preview
  local text = window and table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n")
  return text and text:find('"😀" + a\n\n+ at 50 is above 0', 1, true) ~= nil
end)

vim.lsp.buf.selection_range(2)
expect("selection", { '"😀" + a' }, function() return vim.fn.getregion(vim.fn.getpos("v"), vim.fn.getpos(".")) end)
keys("<Esc>")

write({ 'if "😀" th' }, { "th" })
vim.fn.cursor(1, 99)
expect("completion", { "then" }, function()
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.position.character = params.position.character + 1
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/completion", params, 20000))
  return vim.tbl_map(function(item) return item.label end, answer.result)
end)

-- The client asks for a new line's indentation only while it stays in insert mode.
write({ "x =" }, { "" })
vim.keymap.set("i", "<F2>", function()
  pcall(expect, "a new line", { "x =", "  " }, lines)
end)
keys("A<CR><F2><End>y<Esc>")
expect("a new line", { "x =", "  y" }, lines)

write({ 'x=f( "😀",b )# note' })
vim.lsp.buf.format({ timeout_ms = 20000 })
expect("formatting", true, function() return lines()[1]:find('^x = f%("😀", b%) +# note$') ~= nil end)

write({ "a ∪ b" }, { "∪" })
vim.fn.writefile({ "[[operator]]", 'pattern = "_ ∪ _"', "precedence = 5" }, "calc.toml", "a")
expect("diagnostics after the table has changed", {}, function() return underlined(0) end)
vim.fn.writefile({ "nmae = 1" }, "calc.toml", "a")
local table_buffer = vim.fn.bufadd("calc.toml")
vim.fn.bufload(table_buffer)
expect("the table's diagnostics", { "nmae" }, function() return underlined(table_buffer) end)
write({ "a ∪ b c" }, { "c" })

vim.lsp.get_clients()[1]:stop()
expect("the exit status", 0, function() return status end)
print("all is well")
