// Package browser tests the playground in headless Chromium. It is a module of its own, so that
// users never inherit the driver.
package browser

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	command string          // the playground, built
	address string          // of the site that it serves
	browser context.Context // nil if there is no Chromium
)

func TestMain(m *testing.M) {
	if err := withBrowser(func() { m.Run() }); err != nil {
		log.Fatal(err)
	}
}

func withBrowser(run func()) error {
	chromium, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("FORMULA_NO_SKIP") != "" {
		return err
	} else if err != nil {
		run()
		return nil
	}
	dir, err := os.MkdirTemp("", "playground-test")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a leftover temporary folder does no harm
	command = filepath.Join(dir, "playground")
	if out, err := exec.Command("go", "build", "-C", "..", "-o", command).CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}

	ctx, cancel := context.WithCancel(context.Background())
	server := exec.CommandContext(ctx, command)
	server.Stderr = os.Stderr
	out, _ := server.StdoutPipe() // Start has the error
	defer func() { cancel(); _ = server.Wait() }()
	if err := server.Start(); err != nil {
		return err
	}
	if _, err := fmt.Fscanln(bufio.NewReader(out), &address); err != nil {
		return fmt.Errorf("the playground printed no address: %w", err)
	}

	// The driver adds a new profile, and --no-sandbox only for root.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	allocator, stop := chromedp.NewExecAllocator(ctx, options...)
	defer stop()
	browser, stop = chromedp.NewContext(allocator)
	defer stop()
	if err := chromedp.Do(browser); err != nil {
		return err
	}
	run()
	return nil
}

// A page is a tab. Its test fails if a script throws, or if it asks another site for anything.
type page struct {
	*testing.T
	ctx context.Context
}

func open(t *testing.T, url string) page {
	t.Helper()
	if browser == nil {
		t.Skip("chromium is not on the PATH")
	}
	tab, closeTab := chromedp.NewContext(browser)
	require.NoError(t, chromedp.Do(tab))
	ctx, cancel := context.WithTimeout(tab, 3*time.Minute)
	site, _, _ := strings.Cut(url, "#")
	var lock sync.Mutex
	var faults []string
	require.NoError(t, chromedp.Listen(ctx, func(event any) {
		lock.Lock()
		defer lock.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, fmt.Sprint(e.ExceptionDetails.Text, e.ExceptionDetails.Exception))
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, site) && !strings.HasPrefix(e.Request.URL, "data:") {
				faults = append(faults, "it asks for "+e.Request.URL)
			}
		}
	}))
	t.Cleanup(func() {
		cancel()
		closeTab()
		lock.Lock()
		defer lock.Unlock()
		assert.Empty(t, faults)
	})
	p := page{t, ctx}
	p.do(chromedp.EmulateViewport(1280, 720), chromedp.Navigate(url))
	p.settle()
	return p
}

func (p page) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, actions...))
}

func eval[T any](p page, format string, texts ...string) T {
	p.Helper()
	for _, text := range texts {
		quoted, err := json.Marshal(text)
		require.NoError(p, err)
		before, after, _ := strings.Cut(format, "%q")
		format = before + string(quoted) + after
	}
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](format, chromedp.EvalAwaitPromise))
	require.NoError(p, err)
	return value
}

// settle waits until the page shows what the parser made of its texts.
func (p page) settle() {
	p.Helper()
	eval[bool](p, `(async () => {
		for (let calm = 0; calm < 3; calm = document.body.ariaBusy === "false" ? calm + 1 : 0) await new Promise(requestAnimationFrame);
		return true;
	})()`)
}

// texts returns that of each element that a selector finds.
func (p page) texts(selector string) []string {
	p.Helper()
	return eval[[]string](p, `[...document.querySelectorAll(%q)].map((e) => e.value || e.textContent)`, selector)
}

func (p page) text(selector string) string {
	p.Helper()
	return strings.Join(p.texts(selector), "")
}

// shows waits until the elements that a selector finds have a text.
func (p page) shows(selector, want string) {
	p.Helper()
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline) && !strings.Contains(p.text(selector), want); {
		time.Sleep(10 * time.Millisecond)
	}
	require.Contains(p, p.text(selector), want)
}

// paste replaces the text of an editor, and does not wait for the parser.
func (p page) paste(editor, text string) {
	p.Helper()
	eval[bool](p, `(() => {
		const area = document.querySelector(%q);
		area.focus();
		area.value = %q;
		return area.dispatchEvent(new Event("input"));
	})()`, editor, text)
}

func (p page) set(editor, text string) {
	p.Helper()
	p.paste(editor, text)
	p.settle()
}

func (p page) press(keys string, modifiers ...chromedp.Modifier) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
	p.settle()
}

type box struct{ X, Y, Width, Height float64 }

// box returns the place of the first element that a selector finds with the given text, or with any.
func (p page) box(selector, text string) box {
	p.Helper()
	return eval[box](p, `[...document.querySelectorAll(%q)].find((e) => e.textContent === (%q || e.textContent)).getBoundingClientRect().toJSON()`, selector, text)
}

func (p page) point(selector, text string) {
	p.Helper()
	b := p.box(selector, text)
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, b.X+b.Width/2, b.Y+b.Height/2))
	p.settle()
}

func (p page) click(selector, text string) {
	p.Helper()
	b := p.box(selector, text)
	p.do(chromedp.MouseClickXY(b.X+b.Width/2, b.Y+b.Height/2))
	p.settle()
}

func (p page) pick(example string) {
	p.Helper()
	eval[bool](p, `(async () => {
		const list = document.getElementById("examples"), entries = history.length;
		list.value = %q;
		list.dispatchEvent(new Event("change"));
		while (history.length === entries) await new Promise(requestAnimationFrame);
		return true;
	})()`, example)
	p.settle()
}

func (p page) prefer(scheme string) {
	p.Helper()
	_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	require.NoError(p, err)
	p.settle()
}
