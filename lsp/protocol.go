package lsp

// The parts of the Language Server Protocol 3.17 that the server uses.

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"` // in UTF-16 units
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type initializeParams struct {
	Capabilities struct {
		TextDocument struct {
			Hover struct{ ContentFormat []string }
		}
		Workspace struct {
			SemanticTokens struct{ RefreshSupport bool }
		}
	}
}

type initializeResult struct {
	Capabilities capabilities `json:"capabilities"`
	ServerInfo   serverInfo   `json:"serverInfo"`
}

type serverInfo struct {
	Name string `json:"name"`
}

type capabilities struct {
	Sync           syncOptions          `json:"textDocumentSync"`
	CodeAction     codeActionOptions    `json:"codeActionProvider"`
	SemanticTokens semanticTokenOptions `json:"semanticTokensProvider"`
	Folding        bool                 `json:"foldingRangeProvider"`
	Selection      bool                 `json:"selectionRangeProvider"`
	Hover          bool                 `json:"hoverProvider"`
	Completion     struct{}             `json:"completionProvider"`
	Formatting     bool                 `json:"documentFormattingProvider"`
	OnType         onTypeOptions        `json:"documentOnTypeFormattingProvider"`
}

type syncOptions struct {
	OpenClose bool `json:"openClose"`
	Change    int  `json:"change"`
	Save      bool `json:"save"`
}

const syncIncrementally = 2

type codeActionOptions struct {
	Kinds []string `json:"codeActionKinds"`
}

type semanticTokenOptions struct {
	Legend legend `json:"legend"`
	Full   bool   `json:"full"`
	Range  bool   `json:"range"`
}

type legend struct {
	Types     []string `json:"tokenTypes"`
	Modifiers []string `json:"tokenModifiers"`
}

type onTypeOptions struct {
	Trigger string `json:"firstTriggerCharacter"`
}

// documentParams has the fields of every message about a document. Each reads those that it knows.
type documentParams struct {
	TextDocument struct {
		URI     string
		Version int
		Text    string
	}
	ContentChanges []struct {
		Range *textRange
		Text  string
	}
	Position  position
	Positions []position
	Range     *textRange
	Context   struct{ Only []string }
	Options   struct {
		TabSize      int
		InsertSpaces bool
	}
}

type publishedDiagnostics struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type diagnostic struct {
	Range    textRange     `json:"range"`
	Severity severity      `json:"severity"`
	Code     string        `json:"code,omitempty"`
	Source   string        `json:"source"`
	Message  string        `json:"message"`
	Related  []relatedInfo `json:"relatedInformation,omitempty"`
}

type severity int

const (
	severityError   severity = 1
	severityWarning severity = 2
)

type relatedInfo struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

type logMessage struct {
	Type    severity `json:"type"`
	Message string   `json:"message"`
}

type codeAction struct {
	Title       string        `json:"title"`
	Kind        string        `json:"kind"`
	Diagnostics []diagnostic  `json:"diagnostics"`
	IsPreferred bool          `json:"isPreferred,omitempty"`
	Edit        workspaceEdit `json:"edit"`
}

const quickFix = "quickfix"

type workspaceEdit struct {
	Changes map[string][]textEdit `json:"changes"`
}

type semanticTokens struct {
	Data []int `json:"data"`
}

type foldingRange struct {
	StartLine int    `json:"startLine"`
	EndLine   int    `json:"endLine"`
	Kind      string `json:"kind,omitempty"`
}

type selectionRange struct {
	Range  textRange       `json:"range"`
	Parent *selectionRange `json:"parent,omitempty"`
}

type hover struct {
	Contents markup    `json:"contents"`
	Range    textRange `json:"range"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type completionItem struct {
	Label    string   `json:"label"`
	Kind     int      `json:"kind"`
	TextEdit textEdit `json:"textEdit"`
}

const completionKeyword = 14
