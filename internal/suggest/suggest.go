// Package suggest finds the word that a misspelt one was meant to be.
package suggest

import "strings"

// Closest returns the candidate nearest to word, if one is near enough to be worth offering.
func Closest(word string, candidates []string) (best string, ok bool) {
	const longest = 64 // beyond this nothing is a typing slip, and the table would be large
	if len(word) > longest {
		return "", false
	}
	word = strings.ToLower(word)
	limit := min(max(len(word)/3, 1), 3)
	for _, candidate := range candidates {
		if len(candidate) > longest {
			continue
		}
		if d := distance(word, strings.ToLower(candidate)); d <= limit {
			best, ok, limit = candidate, true, d-1
		}
	}
	if ok || len(word) < 3 {
		return best, ok
	}
	for _, candidate := range candidates {
		if len(candidate) >= 3 && (strings.HasPrefix(candidate, word) || strings.HasPrefix(word, candidate)) {
			return candidate, true
		}
	}
	return "", false
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			change := d[i-1][j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			d[i][j] = min(change, d[i-1][j]+1, d[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
