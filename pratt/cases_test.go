package pratt_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/pratt"
)

// outcome returns the result of a parse as a case spells it.
func outcome(p *pratt.Parser, src string) string {
	t, err := p.Parse(src)
	if placed, ok := errors.AsType[*diag.Error](err); ok {
		return "error " + placed.Position().String()
	} else if err != nil {
		return err.Error()
	}
	return t.String()
}

func TestCases(t *testing.T) {
	for _, c := range cases.All(t) {
		t.Run(c.Name, func(t *testing.T) {
			assert.Equal(t, c.Want, outcome(pratt.New(c.Table), c.Input))
			assert.Equal(t, c.Want, outcome(pratt.New(c.Table, pratt.Recover(0)), c.Input), "with recovery")
		})
	}
}
