// Package rpc reads and writes JSON-RPC messages as the Language Server Protocol frames them.
//
// The protocol libraries for Go close the connection at the first malformed message, and would
// add their loggers and transports to the dependencies of everyone who imports this module.
package rpc

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
)

// maxBody is more than the largest source that a parser takes by default.
const maxBody = 512 << 20

// A Message is a request, a notification, or what was sent in place of one.
type Message struct {
	ID     json.RawMessage // nil for a notification
	Method string
	Params json.RawMessage
	Err    *Error // why it is malformed; ID is then what to answer to
}

// An Error is the answer to a request that failed.
type Error struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Message }

// The codes of errors.
const (
	ParseError     = -32700
	InvalidRequest = -32600
	MethodNotFound = -32601
	InvalidParams  = -32602
	InternalError  = -32603
	NotInitialized = -32002
	RequestFailed  = -32803
)

var null = json.RawMessage("null")

// Read returns the next message that is no response. It fails only if r does, or ends.
func Read(r *bufio.Reader) (Message, error) {
	for {
		length, err := readHeader(r)
		if err != nil {
			return Message{}, err
		}
		if length < 0 {
			return Message{ID: null, Err: &Error{ParseError, "the header has no usable Content-Length"}}, nil
		}
		var body bytes.Buffer // it grows with what comes, whatever the header claims
		if _, err := io.CopyN(&body, r, int64(length)); err != nil {
			return Message{}, err
		}
		if m, isResponse := decode(body.Bytes()); !isResponse {
			return m, nil
		}
	}
}

// readHeader reads up to an empty line, and returns the length that was given, or -1. The field
// need not start its line, so that reading finds its feet after a body of unknown length.
func readHeader(r *bufio.Reader) (length int, err error) {
	const field = "content-length:"
	length = -1
	for started := false; ; {
		line, err := readLineEnd(r)
		if err != nil {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		if len(line) == 0 && started {
			return length, nil
		}
		started = started || len(line) > 0
		if at := bytes.LastIndex(line, []byte(field)); at >= 0 {
			length, err = strconv.Atoi(string(bytes.TrimSpace(line[at+len(field):])))
			if err != nil || length > maxBody {
				length = -1
			}
		}
	}
}

// readLineEnd reads a line of any length, and returns as much of its end as a field can take.
func readLineEnd(r *bufio.Reader) (end []byte, err error) {
	const most = 256
	for {
		piece, err := r.ReadSlice('\n')
		end = append(end, piece...)
		end = end[max(len(end)-most, 0):]
		if !errors.Is(err, bufio.ErrBufferFull) {
			return end, err
		}
	}
}

func decode(body []byte) (m Message, isResponse bool) {
	var fields struct {
		ID, Params, Result, Error json.RawMessage
		Method                    string
	}
	err := json.Unmarshal(body, &fields)
	m = Message{ID: fields.ID, Method: fields.Method, Params: fields.Params}
	_, notJSON := errors.AsType[*json.SyntaxError](err)
	switch {
	case notJSON:
		m.Err = &Error{ParseError, "the message is not JSON: " + err.Error()}
	case m.Method == "" && (fields.Result != nil || fields.Error != nil):
		return m, true
	case m.Method == "":
		m.Err = &Error{InvalidRequest, "the message is not an object with a method"}
	}
	if m.Err != nil && m.ID == nil {
		m.ID = null
	}
	return m, false
}

// A Writer sends messages. After its first failure it sends nothing.
type Writer struct {
	To       io.Writer
	Err      error
	requests int
}

type envelope struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *Error          `json:"error,omitempty"`
}

// Reply answers a request with its result, or with err if that is not nil.
func (w *Writer) Reply(id, result json.RawMessage, err error) {
	failure, coded := errors.AsType[*Error](err)
	switch {
	case coded:
		w.send(envelope{ID: id, Error: failure})
	case err != nil:
		w.send(envelope{ID: id, Error: &Error{RequestFailed, err.Error()}})
	case result == nil:
		w.send(envelope{ID: id, Result: null})
	default:
		w.send(envelope{ID: id, Result: result})
	}
}

// Request sends one that has no parameters, and whose answer is of no interest.
func (w *Writer) Request(method string) {
	w.requests++
	w.send(envelope{ID: json.RawMessage(strconv.Itoa(w.requests)), Method: method})
}

// Notify sends a notification.
func Notify[Params any](w *Writer, method string, params Params) {
	encoded, err := json.Marshal(params)
	if w.Err == nil {
		w.Err = err
	}
	w.send(envelope{Method: method, Params: encoded})
}

func (w *Writer) send(e envelope) {
	if w.Err != nil {
		return
	}
	e.Version = "2.0"
	var body []byte
	if body, w.Err = json.Marshal(e); w.Err == nil {
		_, w.Err = fmt.Fprintf(w.To, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
}
