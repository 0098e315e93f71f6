package browser

import (
	"flag"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheTreeFollowsEachKey(t *testing.T) {
	p := open(t, address)
	assert.True(t, strings.HasPrefix(address, "http://127.0.0.1:"))
	p.set("#source", "")
	assert.Empty(t, p.texts(".row"))
	p.press("a + b")
	assert.Equal(t, []string{"_ + _", "a", "b"}, p.texts(".row"))
	p.press(" * c")
	assert.Equal(t, "a + (b * c)", p.text("#paren"))

	p.set("#table", strings.Replace(p.text("#table"), "precedence = 60", "precedence = 45", 1))
	assert.Equal(t, "(a + b) * c", p.text("#paren"))
}

func TestPointing(t *testing.T) {
	p := open(t, address)
	p.set("#source", `"😀😀" + b * c`)
	p.point(".row", "_ * _")
	assert.Equal(t, "b * c", p.text(".lit"))
	p.point("#source-pane .symbol", "+")
	assert.Equal(t, "_ + _", p.text(".pointed"))
	p.point("#source-pane .name", "c")
	assert.Equal(t, "c", p.text(".pointed"))
	p.point("h1", "")
	assert.Empty(t, p.texts(".lit, .pointed"))
}

func TestGuidesAndReasons(t *testing.T) {
	p := open(t, address)
	p.set("#source", "x =\n      a\n       + b\n      - c\ny")
	require.Len(t, p.texts(".guide"), 2)
	guide, a, c := p.box(".guide.hue1", ""), p.box("#source-pane .name", "a"), p.box("#source-pane .name", "c")
	assert.InDelta(t, a.X, guide.X, 8)
	assert.InDelta(t, a.Y, guide.Y, 6)
	assert.InDelta(t, c.Y+c.Height, guide.Y+guide.Height, 6)
	assert.Equal(t, []string{"¶", "¶", "↳", "¶", "¶"}, p.texts("#source-pane .gutter b"))

	p.click("#source-pane .gutter b", "↳")
	p.shows("#reasons", "+ is right of the mark at column 6, so it continues the line before")
	p.click("#source-pane .name", "y")
	p.shows("#reasons", "y is left of the mark at column 6, so it closes the block that line 2 opened")
}

func TestErrorsInBothEditors(t *testing.T) {
	p := open(t, address)
	p.set("#source", "x =\n  a\n b")
	assert.Equal(t, "b", p.text("#source-pane .error"))
	assert.Equal(t, "3:2", p.text("#source-problems .place"))
	p.click(".fixes button", "Indent it by one")
	assert.Equal(t, "x = (a ¶ b)", p.text("#paren"))
	assert.Empty(t, p.texts(".problems li"))

	p.set("#table", "# 😀\nextends = \"nowhere.toml\"\n")
	assert.Equal(t, `"nowhere.toml"`, p.text("#table-pane .error"))
	p.set("#source", "a + b +")
	assert.Len(t, p.texts("#source-pane .gap"), 1, "the last good table stays")
}

func TestExamplesAndTheRefinement(t *testing.T) {
	p := open(t, address)
	p.set("#source", "mine")
	p.pick("The refinement")
	assert.Equal(t, "(a : b) ¶ c", p.text("#paren"))
	p.click("#refine", "")
	assert.Equal(t, "a : (b ¶ c)", p.text("#paren"))
	eval[bool](p, `history.back(), true`)
	p.shows("#source", "mine")
}

func TestFormat(t *testing.T) {
	p := open(t, address)
	p.set("#source", "a+b*c\n")
	p.click("#format", "")
	p.shows("#source", "a + b * c\n")
	eval[bool](p, `document.execCommand("undo")`)
	p.shows("#source", "a+b*c\n")

	p.set("#source", "f(a+b")
	p.click("#format", "")
	p.shows("#status", "Not formatted: the source has errors")
}

func TestALinkHoldsTheState(t *testing.T) {
	p := open(t, address)
	const table, source = "extends = 'formula' # é", "\"😀\":\nb\nc"
	p.set("#table", table)
	p.set("#source", source)
	p.click("#refine", "")
	p.click("#share", "")
	p.shows("#status", "The link")
	link := eval[string](p, "location.href")

	other := open(t, link)
	assert.Equal(t, []string{table, source}, other.texts("textarea"))
	assert.Equal(t, `"😀" : (b ¶ c)`, other.text("#paren"))

	damaged := open(t, link[:len(link)-9])
	assert.Contains(t, damaged.text("#status"), "The link is damaged")
	assert.NotEmpty(t, damaged.texts(".row"))
}

func TestByKeyboard(t *testing.T) {
	p := open(t, address)
	var stops []string
	for range 8 {
		p.press(kb.Tab)
		stops = append(stops, eval[string](p, "document.activeElement.id"))
	}
	assert.Equal(t, []string{"examples", "refine", "format", "share", "table", "source", "reasons", "tree"}, stops)

	p.set("#source", "x =\n  a")
	p.press(kb.Enter + "- b")
	assert.Equal(t, "x = (a ¶ (- b))", p.text("#paren"))
	p.press("]", chromedp.ModifierCtrl)
	assert.Equal(t, "x = (a - b)", p.text("#paren"))
	p.press(kb.ArrowUp)
	p.shows("#reasons", "opens a block")

	p.press(kb.Tab + kb.Tab + kb.End + kb.ArrowLeft)
	assert.Equal(t, "_ - _", p.text("[aria-selected=true]"))
	p.press(kb.Enter + "z")
	assert.Equal(t, "x = z", p.text("#paren"))
}

func TestNarrowAndDark(t *testing.T) {
	p := open(t, address)
	p.do(chromedp.EmulateViewport(320, 640))
	p.prefer("dark")
	assert.Equal(t, 320, eval[int](p, "Math.ceil(Math.max(innerWidth, document.documentElement.scrollWidth))"))
	assert.Greater(t, p.box("#tree-pane", "").Y, p.box("#source-pane", "").Y)
	const red = `+getComputedStyle(document.body).backgroundColor.match(/\d+/)`
	assert.Less(t, eval[int](p, red), 50)
	p.prefer("light")
	assert.Greater(t, eval[int](p, red), 200)
}

func TestAHeavyInputDoesNotFreezeThePage(t *testing.T) {
	p := open(t, address)
	p.paste("#source", strings.Repeat("x = f(a + b, c * d, e / g, h - i, j > k)\n", 20_000))
	frames := eval[int](p, `(async () => {
		let frames = 0;
		for (; document.body.ariaBusy === "true"; frames++) await new Promise(requestAnimationFrame);
		return frames;
	})()`)
	assert.Greater(t, frames, 3, "it is drawn while the parser works")
	assert.Equal(t, "400,001 nodes", p.text("#count"))
	assert.Less(t, eval[int](p, `document.querySelectorAll("*").length`), 5000)

	for _, opener := range []string{"(", "- ", "x =\n"} {
		p.set("#source", strings.Repeat(opener, 11_000)+"a")
		assert.Contains(t, p.text("#source-problems"), "nested too deeply", opener)
	}
	p.set("#source", strings.Repeat("(", 5000)+"a"+strings.Repeat(")", 5000))
	assert.Equal(t, "a", p.text("#paren"))
	p.set("#source", "a"+strings.Repeat("+a", 20_000))
	assert.Equal(t, "40,001 nodes", p.text("#count"))

	p.paste("#source", strings.Repeat("a + b\n", 50_000))
	p.set("#source", "a")
	assert.Equal(t, "a", p.text("#paren"))
}

func TestAPublishedSiteKeepsTextText(t *testing.T) {
	if browser == nil {
		t.Skip("chromium is not on the PATH")
	}
	const markup = `</script><b id=made>`
	dir := t.TempDir()
	for name, text := range map[string]string{
		"base.toml": "extends = 'formula'\n[[operator]]\npattern = '_ </> _'\nprecedence = 5",
		"mine.toml": "extends = 'base.toml'",
		"<i>.txt":   `a </> "` + markup + `"`,
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	write := exec.Command(command, "-o", "site/try", "--table", "mine.toml", "--title", markup, "<i>.txt")
	write.Dir = dir
	out, err := write.CombinedOutput()
	require.NoError(t, err, "%s", out)
	host := httptest.NewServer(http.FileServer(http.Dir(filepath.Join(dir, "site"))))
	defer host.Close()

	p := open(t, host.URL+"/try/")
	assert.Contains(t, p.text("h1"), markup)
	assert.Equal(t, "<i>", p.text("#examples"))
	assert.Equal(t, []string{"_ </> _", "a", `"` + markup + `"`}, p.texts(".row"))
	p.set("#source", "a\n  \""+markup+`"`)
	assert.Contains(t, p.text("#source-problems"), markup)
	assert.Empty(t, p.texts("#made"))
}

var screenshots = flag.String("screenshots", "", "save pictures of the page in this folder")

func TestEveryExampleOpens(t *testing.T) {
	p := open(t, address)
	save := func(name string) {
		if *screenshots != "" {
			picture, err := chromedp.Run(p.ctx, chromedp.FullScreenshot(100))
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o600))
		}
	}
	p.click("#source-pane .gutter span", "8")
	p.point(".row", "_ - _")
	save("playground")
	p.prefer("dark")
	for _, name := range p.texts("option:enabled") {
		p.pick(name)
		assert.Equal(t, name != "Mistakes", p.text("#status") == "No errors", name)
		save(name)
	}
	p.prefer("light")
	p.pick("Mistakes")
	p.do(chromedp.EmulateViewport(375, 700))
	p.settle()
	save("narrow")
}
