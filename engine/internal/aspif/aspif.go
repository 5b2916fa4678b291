// Package aspif reads clingo's intermediate format, as gringo and package output write it.
//
// Rules go straight into a ground program, on top of which the text beside the file is grounded.
// What an output statement shows becomes an atom of the predicate that it spells, so assumptions,
// filters, queries and rules find it as they would any other. Atoms are numbered anew, in the
// order in which they appear. The steps of an incremental file are read as one program.
package aspif

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

type literal = propositional.Literal

// The types of statements.
const (
	endStatement = iota
	ruleStatement
	minimizeStatement
	projectStatement
	outputStatement
	externalStatement
	assumeStatement
	heuristicStatement
	edgeStatement
	theoryStatement
	commentStatement
)

type reader struct {
	lines
	program   *propositional.Program
	budget    *budget.Budget
	atoms     directory
	names     names
	theory    theoryReader
	hasOutput bool
	// assumed are the assumptions of the present step.
	assumed []literal
	// levelTotals sums the sizes of the weights at each level.
	levelTotals map[int64]int64

	head, body []literal
	weights    []int64
}

// Read makes a file the loaded part of a program that has no predicates yet. Its first fault ends the run.
func Read(file *diag.File, into *core.Program, b *budget.Budget, log *diag.Log) {
	r := &reader{
		lines: lines{text: file.Text, base: file.Base}, program: propositional.NewProgram(b), budget: b,
		atoms: newDirectory(len(file.Text), b), levelTotals: map[int64]int64{},
	}
	r.skipLine()
	into.Loaded = &core.Loaded{Program: r.program, Span: r.line()}
	r.names = names{program: into, terms: syntax.NewTermReader(into.Terms, b), budget: b}
	r.theory = newTheoryReader(r, into)
	for r.step(); r.nextLine(); r.step() {
		log.Warn(diag.Omitted, into.Loaded.Span, "this file has several steps, and only the program that they add up to is solved", "")
	}
	for _, l := range r.assumed {
		r.program.Add(nil, []literal{-l})
	}
	if r.program.Atoms > 0 && !r.hasOutput && len(into.Loaded.TheoryAtoms) == 0 {
		log.Warn(diag.NothingShown, into.Loaded.Span, "this aspif file has no output statement, so answer sets show none of its atoms",
			`ground the program again without "#show.", or name atom 1 with a line such as "4 1 a 1 1"`)
	}
	defined := r.definedAtoms()
	r.theory.finish(defined)
	r.settleExternals(defined, r.names.finish())
}

func (r *reader) step() {
	for r.assumed = nil; ; r.endLine() {
		if !r.nextLine() {
			r.start = r.end
			r.fail(diag.Syntax, `the file ends before its last line "0"`)
		}
		r.budget.Blame = r.line()
		switch r.number("a statement, from 0 to 10", endStatement, commentStatement) {
		case endStatement:
			r.endLine()
			return
		case ruleStatement:
			r.rule()
		case minimizeStatement:
			r.minimize()
		case projectStatement:
			r.program.Projected, r.program.Projects = r.appendList(r.program.Projected, 1), true
		case outputStatement:
			r.hasOutput = true
			r.names.show(r.name(), r.condition(), r.line())
		case externalStatement:
			external := propositional.External{Atom: r.literal(1), Value: propositional.ExternalValue(r.number("a value from 0 to 3", 0, 3))}
			r.program.Externals = budget.Append(r.budget, r.program.Externals, external)
		case assumeStatement:
			r.assumed = r.appendList(r.assumed, anySign)
		case heuristicStatement:
			r.heuristic()
		case edgeStatement:
			r.names.addEdge(r.number("a node", 0, math.MaxInt32), r.number("a node", 0, math.MaxInt32), r.condition(), r.line())
		case theoryStatement:
			r.theory.statement()
		default:
			r.skipLine()
		}
		r.budget.Spend(1 + (r.end-r.lineStart)>>3)
	}
}

// anySign is the least literal.
const anySign = -math.MaxInt32

// literal reads a literal, or if least is 1 an atom.
func (r *reader) literal(least int64) literal {
	what := "an atom"
	if least < 0 {
		what = "a literal"
	}
	n := r.number(what, least, math.MaxInt32)
	if n == 0 {
		r.unexpected(what)
	}
	if n < 0 {
		return -r.atomNumbered(-n)
	}
	return r.atomNumbered(n)
}

func (r *reader) atomNumbered(n int64) literal {
	atom := literal(r.atoms.get(n))
	if atom == 0 {
		atom = r.program.NewAtom()
		r.atoms.set(n, int32(atom))
	}
	return atom
}

// appendList reads a count and that many literals.
func (r *reader) appendList(list []literal, least int64) []literal {
	for range r.count("the length of a list") {
		list = budget.Append(r.budget, list, r.literal(least))
	}
	return list
}

// condition reads a conjunction, and returns one literal for it, or 0 if it is empty.
func (r *reader) condition() literal {
	switch r.body = r.appendList(r.body[:0], anySign); len(r.body) {
	case 0:
		return 0
	case 1:
		return r.body[0]
	}
	return define(r.program, r.body...)
}

// define returns a new atom that follows from a body.
func define(program *propositional.Program, body ...literal) literal {
	atom := program.NewAtom()
	program.Add([]literal{atom}, body)
	return atom
}

func (r *reader) rule() {
	isChoice := r.number("a type of head, 0 or 1", 0, 1) == 1
	r.head = r.appendList(r.head[:0], 1)
	if r.number("a type of body, 0 or 1", 0, 1) == 0 {
		r.body = r.appendList(r.body[:0], anySign)
	} else if bound, total := r.weightedBody(); total < bound {
		// An external must still learn that it has a rule.
		r.body = append(r.body[:0], r.program.NewAtom())
	} else if bound <= 0 {
		r.body = r.body[:0]
	} else if len(r.head) == 1 && !isChoice {
		r.program.AddWeighted(r.head[0], bound, r.body, r.weights)
		return
	} else {
		reached := r.program.NewAtom()
		r.program.AddWeighted(reached, bound, r.body, r.weights)
		r.body = append(r.body[:0], reached)
	}
	if !isChoice {
		r.program.Add(r.head, r.body)
	} else if len(r.head) > 0 {
		r.program.AddChoice(r.head, r.body)
	}
}

func (r *reader) weightedBody() (bound, total int64) {
	bound, r.body, r.weights = r.number("a bound", -largest, largest), r.body[:0], r.weights[:0]
	for range r.count("the length of a list") {
		l, weight := r.literal(anySign), r.number("a weight of 0 or more", 0, largest)
		if total += weight; total > largest {
			r.fail(diag.Overflow, "the weights of this rule add up to 2^62 or more")
		}
		if weight > 0 {
			r.body, r.weights = budget.Append(r.budget, r.body, l), budget.Append(r.budget, r.weights, weight)
		}
	}
	return bound, total
}

func (r *reader) integer(what string) int64 { return r.number(what, -term.MaxInteger, term.MaxInteger) }

func (r *reader) minimize() {
	level, count := r.integer("a level"), r.count("the length of a list")
	if count == 0 {
		r.program.Costs = budget.Append(r.budget, r.program.Costs, propositional.Cost{Level: level})
	}
	total := r.levelTotals[level]
	for range count {
		cost := propositional.Cost{Literal: r.literal(anySign), Weight: r.integer("a weight"), Level: level}
		if total += max(cost.Weight, -cost.Weight); total > term.MaxInteger {
			r.fail(diag.Overflow, "the sum of the weights at one level is beyond ±(2^53-1)")
		}
		r.program.Costs = budget.Append(r.budget, r.program.Costs, cost)
	}
	r.levelTotals[level] = total
}

func (r *reader) heuristic() {
	h := propositional.Heuristic{
		Modifier: uint8(r.number("a modifier from 0 to 5", 0, 5)), Atom: r.literal(1),
		Bias: r.integer("a bias"), Priority: r.number("a priority of 0 or more", 0, term.MaxInteger), Condition: r.appendList(nil, anySign),
	}
	r.program.Heuristics = budget.Append(r.budget, r.program.Heuristics, h)
}

// definedAtoms marks the atoms that are in a head.
func (r *reader) definedAtoms() []bool {
	defined := budget.Make[bool](r.budget, r.program.Atoms+1)
	for rule := r.program.Rules(); rule.Next(); {
		for _, atom := range rule.Head {
			defined[atom] = true
		}
	}
	return defined
}

// settleExternals keeps the declaration that holds for each external. One without a name can never be assigned, and becomes a rule.
func (r *reader) settleExternals(defined, named []bool) {
	declarations := r.program.Externals
	last := budget.Make[int32](r.budget, len(defined))
	for i, e := range declarations {
		if before := last[e.Atom]; before == 0 || declarations[before-1].Value != propositional.Released {
			last[e.Atom] = int32(i + 1)
		}
	}
	r.program.Externals = nil
	for i, e := range declarations {
		switch {
		case defined[e.Atom] || int(last[e.Atom]) != i+1:
		case named[e.Atom]:
			r.program.Externals = budget.Append(r.budget, r.program.Externals, e)
		case e.Value == propositional.True:
			r.program.Add([]literal{e.Atom}, nil)
		case e.Value == propositional.Free:
			r.program.AddChoice([]literal{e.Atom}, nil)
		}
	}
}
