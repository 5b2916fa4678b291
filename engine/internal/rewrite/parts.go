package rewrite

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// Part names a #program part, with values for its parameters.
type Part struct {
	Name string
	Args []term.ID
}

// Parts lowers what is grounded on top of base. A part is lowered for each step anew, with its
// parameters as constants: "t-1" is then a number, which tells one step's atoms from another's.
type Parts struct {
	rewriter *rewriter
	blocks   []*syntax.Part
}

func newParts(r *rewriter, source *syntax.Program) *Parts {
	p := &Parts{rewriter: r, blocks: source.Parts}
	if source.Incremental {
		p.blocks = append(slices.Clip(p.blocks), queryBlock())
	}
	return p
}

// queryBlock is what #include <incmode> adds: "#program check(t). #external query(t)."
// Its parameter has a name that no constant can have.
func queryBlock() *syntax.Part {
	function := func(name string, args ...*syntax.Term) *syntax.Term {
		return &syntax.Term{Kind: syntax.FunctionTerm, Name: name, Args: args}
	}
	atom := &syntax.Literal{Terms: []*syntax.Term{function("query", function("#t"))}}
	external := &syntax.Statement{Kind: syntax.ExternalStatement, Atom: atom, Terms: []*syntax.Term{function("false")}}
	return &syntax.Part{Name: "check", Parameters: []string{"#t"}, Statements: []*syntax.Statement{external}}
}

// Blocks are the parts of the text.
func (p *Parts) Blocks() []*syntax.Part { return p.blocks }

// Constant returns the value of a #const, or term.None.
func (p *Parts) Constant(name string) term.ID { return p.rewriter.constantValue(name) }

// Step returns the program that grounds some parts together on top of the step before.
func (p *Parts) Step(before *core.Program, parts []Part, log *diag.Log) *core.Program {
	return p.next(before, log, func() { p.lower(parts) })
}

// Samples is a step of every part, with 1 for each parameter, for the static checks.
func (p *Parts) Samples(base *core.Program, log *diag.Log) *core.Program {
	return p.next(base, log, func() {
		for _, block := range p.blocks {
			p.lowerBlock(block, slices.Repeat([]term.ID{term.Small(1)}, len(block.Parameters)))
		}
	})
}

// Query returns the step that answers a query.
func (p *Parts) Query(before *core.Program, query *syntax.Statement, anonymousColumns bool, log *diag.Log) *core.Program {
	p.rewriter.options.AnonymousColumns = anonymousColumns
	return p.next(before, log, func() { p.rewriter.lowerQuery(query) })
}

func (p *Parts) next(before *core.Program, log *diag.Log, lower func()) *core.Program {
	r := p.rewriter
	r.program, r.log = before.Next(), log
	// A projection holds the atoms of its own time, so no two steps share one.
	r.projections = projector{program: r.program}
	lower()
	r.finishStep(false)
	return r.program
}

func (p *Parts) lower(parts []Part) {
	for _, part := range parts {
		for _, block := range p.blocks {
			if block.Name == part.Name && len(block.Parameters) == len(part.Args) {
				p.lowerBlock(block, part.Args)
			}
		}
	}
}

func (p *Parts) lowerBlock(block *syntax.Part, args []term.ID) {
	r := p.rewriter
	for i, name := range block.Parameters {
		hidden := r.constants[name]
		if hidden != nil && r.options.AsClingo {
			continue
		}
		if hidden != nil {
			r.log.Warn(diag.Shadowed, block.Span, "in this part "+name+" is the parameter, and not the constant of that name, as it would be in clingo", "rename one of them")
		}
		r.constants[name] = &constant{value: args[i]}
		defer func() {
			if r.constants[name] = hidden; hidden == nil {
				delete(r.constants, name)
			}
		}()
	}
	for _, statement := range block.Statements {
		r.budget.Blame = statement.Span
		r.lower(statement)
	}
}
