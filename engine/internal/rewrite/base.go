package rewrite

import (
	"slices"

	"herbrand/engine/internal/syntax"
)

// AddBase lets a later step have the statements of base again.
func (p *Parts) AddBase(statements []*syntax.Statement) {
	p.blocks = append(slices.Clip(p.blocks), &syntax.Part{Name: "base", Statements: statements})
}
