package phrase

import (
	"fmt"
	"strings"
	"unicode"
)

// Character names r so that it can be told from those that look like it. meant is the ASCII that
// it usually stands for, if there is any.
func Character(r rune) (name, meant string) {
	kind, meant := lookAlike(r)
	switch {
	case strings.ContainsRune("\u00a0\u2007\u202f", r):
		return fmt.Sprintf("a no-break space (%U)", r), " "
	case unicode.Is(unicode.Zs, r):
		return fmt.Sprintf("a space of another width (%U)", r), " "
	case !unicode.IsGraphic(r) || unicode.IsMark(r):
		return fmt.Sprintf("%s (%U)", invisible(r, kind), r), meant
	case kind != "":
		return fmt.Sprintf("`%c`, %s (%U)", r, kind, r), meant
	}
	return fmt.Sprintf("`%c` (%U)", r, r), ""
}
