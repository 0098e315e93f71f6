package source

import "strings"

// WithLineFeeds returns text with each line end, of whatever kind, as a line feed.
func WithLineFeeds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}
