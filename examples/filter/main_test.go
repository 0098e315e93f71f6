package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/examples/internal/exampletest"
)

func TestMain(m *testing.M) { exampletest.Main(m, main) }

func sample(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("samples/" + name)
	require.NoError(t, err)
	return string(text)
}

func TestRowsThatAreKept(t *testing.T) {
	for clause, want := range map[string]string{
		sample(t, "adults.sql"):                                     "Chen Émile",
		"age > 30":                                                  "Ada Chen",
		"NOT age > 30":                                              "O'Neil Émile",
		"age > 30 OR score = 4":                                     "Ada Bo Chen",
		"NOT (age > 30 AND score > 5)":                              "Bo O'Neil Émile",
		"age = NULL OR age <> NULL":                                 "",
		"age < 20 IS NULL":                                          "Bo",
		`"City" iS nOt NuLl AND Age != 36`:                          "Chen Émile",
		"TRUE OR FALSE AND FALSE":                                   "Ada Bo Chen O'Neil Émile",
		"age BETWEEN 17 AND 29 AND score > 0":                       "O'Neil",
		"age NOT BETWEEN 30 AND NULL":                               "O'Neil Émile",
		"age IN (17, NULL, 6 * 6)":                                  "Ada O'Neil",
		"age NOT IN (17, NULL)":                                     "",
		"name LIKE '_mile' OR name LIKE '%''%'":                     "O'Neil Émile",
		"city NOT LIKE 'L%' OR name LIKE 'A.a'":                     "Bo Émile",
		"age + 1 LIKE '3_' AND name < 'B'":                          "Ada",
		"age\n- 2 * 3\n= -score * 11.5 /* 23 */ * -1 * -1":          "Émile",
		"age / 2 = 8.5 AND 1 / 0 IS NULL":                           "O'Neil",
		"CASE city WHEN 'Oslo' THEN 1 WHEN NULL THEN 2 END IS NULL": "Ada Chen O'Neil",
		"CASE WHEN age > 50 THEN 'old' WHEN age > 30 THEN 'grown' ELSE name END IN ('grown', 'Bo')": "Ada Bo",
	} {
		got := exampletest.Pipe(t, "\uFEFF"+sample(t, "people.csv"), clause)
		require.Zero(t, got.Status, got.Err)
		var names []string
		for line := range strings.Lines(got.Out) {
			names = append(names, strings.Split(line, ",")[0])
		}
		assert.Equal(t, want, strings.Join(names[1:], " "), clause)
	}
}

func TestFiltersThatAreRefused(t *testing.T) {
	for clause, want := range map[string]string{
		"":                          "usage: ",
		"1 < age < 3":               "<filter>:1:",
		"age IN ()":                 "<filter>:1:9: ",
		"age IN (1,)":               "<filter>:1:11: ",
		"age BETWEEN 1 OR 2 AND 3":  "<filter>:1:15: ",
		"CASE age ELSE 1 END":       "<filter>:1:10: ",
		"age > 1\nage < 3":          "<filter>:2:1: ",
		"age > 1 AND WHERE age < 3": "<filter>:1:13: ",
		"agee > 1":                  "<filter>:1:1: there is no column agee",
		"1 = name + 1":              "<filter>:1:5: a text cannot be an operand of this calculation",
	} {
		got := exampletest.Pipe(t, sample(t, "people.csv"), clause)
		assert.Equal(t, 1, got.Status, clause)
		assert.Empty(t, got.Out, clause)
		assert.Contains(t, got.Err, want, clause)
	}
}
