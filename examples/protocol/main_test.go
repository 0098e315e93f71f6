package main

import (
	"bufio"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var messages = map[string]string{
	"s5:hello":             `"hello"`,
	"s0:":                  `""`,
	"s4:\x00\xff\n;":       `"\x00\xff\n;"`,
	"i-42;":                "-42",
	"l0:":                  "[]",
	"l3:i1;l1:s2:i2s3:l1:": `[1 ["i2"] "l1:"]`,
}

// Each answer must come while the pipe is still open, and has nothing more in it.
func TestEachMessageIsAnsweredAtOnce(t *testing.T) {
	requests, client := io.Pipe()
	answers, server := io.Pipe()
	done := make(chan error)
	go func() { done <- serve(requests, server) }()
	lines := bufio.NewScanner(answers)
	for message, want := range messages {
		_, err := io.WriteString(client, message)
		require.NoError(t, err)
		require.True(t, lines.Scan())
		assert.Equal(t, want, lines.Text())
	}
	require.NoError(t, client.Close())
	require.NoError(t, <-done)
}

func TestNoByteAfterAMessageIsRead(t *testing.T) {
	p, err := newParser()
	require.NoError(t, err)
	for message := range messages {
		in := strings.NewReader(message + "after")
		_, err := p.Stream("in", iotest.OneByteReader(in)).Next()
		require.NoError(t, err)
		assert.Equal(t, len("after"), in.Len(), message)
	}
}

func TestBrokenMessages(t *testing.T) {
	for input, want := range map[string]string{
		"i1;x":                   "<stdin>:1:4: expected `s`, `i` or `l`, found `x`",
		"s5:abc":                 "<stdin>:1:4: expected data, found the end of the input in the middle of a token",
		"l2:i1;":                 "<stdin>:1:7: expected `s`, `i` or `l`, found the end of the input",
		"s-1:":                   "<stdin>:1:2: expected a length and `:`, found `-`",
		"i99999999999999999999;": `<stdin>:1:2: strconv.Atoi: parsing "99999999999999999999": value out of range`,
	} {
		assert.EqualError(t, serve(strings.NewReader(input), io.Discard), want)
	}
}
