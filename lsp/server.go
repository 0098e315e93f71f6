package lsp

import (
	"encoding/json"
	"fmt"
	"io"
	"runtime/debug"
	"slices"

	"example.com/formula/internal/assist"
	"example.com/formula/lsp/internal/rpc"
)

// A server is one conversation with a client. Everything runs on the goroutine of [Serve].
type server struct {
	config    Config
	out       *rpc.Writer
	stage     stage
	client    initializeParams
	parser    assist.Parser // the last good one; nil if there has been none
	watched   watched
	language  document // Config.File, with the problems of its last loading
	documents map[string]*document
	published publications
	slow      bool // the last diagnostics took longer than a keystroke
}

type stage uint8

const (
	starting stage = iota
	running
	shutDown
)

func newServer(c Config, out io.Writer) *server {
	s := &server{config: c, out: &rpc.Writer{To: out}, documents: map[string]*document{}, published: publications{}}
	if c.Parser != nil {
		s.parser = assist.Recovering(c.Parser)
	}
	return s
}

// handle answers a request, or acts on a notification.
func (s *server) handle(m rpc.Message) {
	switch {
	case m.Err != nil:
		s.out.Reply(m.ID, nil, m.Err)
	case m.ID != nil:
		s.publish()
		var result json.RawMessage
		err := s.guard(m.Method, func() (err error) {
			result, err = s.request(m)
			return err
		})
		s.out.Reply(m.ID, result, err)
	case s.stage == running:
		if err := s.guard(m.Method, func() error { return s.notification(m) }); err != nil {
			s.log(m.Method + ": " + err.Error())
		}
	}
}

func (s *server) request(m rpc.Message) (json.RawMessage, error) {
	switch {
	case s.stage == starting && m.Method == "initialize":
		return s.initialize(m.Params)
	case s.stage == starting:
		return nil, &rpc.Error{Code: rpc.NotInitialized, Message: "the first request must be initialize"}
	case s.stage == shutDown:
		return nil, &rpc.Error{Code: rpc.InvalidRequest, Message: "the server has shut down"}
	}
	switch m.Method {
	case "initialize":
		return nil, &rpc.Error{Code: rpc.InvalidRequest, Message: "the server is initialized already"}
	case "shutdown":
		s.stage = shutDown
		return nil, nil
	case "textDocument/codeAction":
		return answer(s, m, s.codeActions)
	case "textDocument/semanticTokens/full", "textDocument/semanticTokens/range":
		return answer(s, m, s.semanticTokens)
	case "textDocument/foldingRange":
		return answer(s, m, s.folds)
	case "textDocument/selectionRange":
		return answer(s, m, s.selections)
	case "textDocument/hover":
		return answer(s, m, s.hover)
	case "textDocument/completion":
		return answer(s, m, s.completions)
	case "textDocument/formatting":
		return answer(s, m, s.format)
	case "textDocument/onTypeFormatting":
		return answer(s, m, s.indentNewLine)
	}
	return nil, &rpc.Error{Code: rpc.MethodNotFound, Message: "unknown method " + m.Method}
}

// answer runs a feature on the document that a request names. One that is not parsed gets null.
func answer[Result any](s *server, m rpc.Message, feature func(*document, documentParams) (Result, error)) (json.RawMessage, error) {
	params, err := decodeDocumentParams(m.Params)
	if err != nil {
		return nil, err
	}
	d := s.documents[params.TextDocument.URI]
	if d == nil || d.parsed == nil {
		return nil, nil
	}
	result, err := feature(d, params)
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}

func decodeDocumentParams(raw json.RawMessage) (params documentParams, err error) {
	if err := json.Unmarshal(raw, &params); err != nil {
		return params, &rpc.Error{Code: rpc.InvalidParams, Message: "bad parameters: " + err.Error()}
	}
	if params.TextDocument.URI == "" {
		return params, &rpc.Error{Code: rpc.InvalidParams, Message: "bad parameters: they name no document"}
	}
	return params, nil
}

func (s *server) initialize(params json.RawMessage) (json.RawMessage, error) {
	_ = json.Unmarshal(params, &s.client) // a capability that cannot be read is one that the client lacks
	s.stage = running
	s.reloadIfChanged()
	return json.Marshal(initializeResult{
		ServerInfo: serverInfo{s.config.Name},
		Capabilities: capabilities{
			Sync:           syncOptions{OpenClose: true, Change: syncIncrementally, Save: true},
			CodeAction:     codeActionOptions{[]string{quickFix}},
			SemanticTokens: semanticTokenOptions{legend{slices.Clone(tokenTypes[:]), []string{}}, true, true},
			Folding:        true, Selection: true, Hover: true, Formatting: s.formats(),
			OnType: onTypeOptions{"\n"},
		},
	})
}

func (s *server) notification(m rpc.Message) error {
	var act func(documentParams) error
	switch m.Method {
	case "textDocument/didSave", "workspace/didChangeWatchedFiles":
		s.reloadIfChanged()
		return nil
	case "textDocument/didOpen":
		act = s.open
	case "textDocument/didChange":
		act = s.change
	case "textDocument/didClose":
		act = s.close
	default:
		return nil
	}
	params, err := decodeDocumentParams(m.Params)
	if err != nil {
		return err
	}
	return act(params)
}

// guard turns a panic into an error, and logs where it came from. Hooks and Go functions in a
// parser are the user's code, and an editor's session must outlive their faults.
func (s *server) guard(what string, f func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &rpc.Error{Code: rpc.InternalError, Message: fmt.Sprintf("%s panicked: %v", what, value)}
			s.log(err.Error() + "\n" + string(debug.Stack()))
		}
	}()
	return f()
}

func (s *server) log(message string) {
	rpc.Notify(s.out, "window/logMessage", logMessage{severityError, message})
}
