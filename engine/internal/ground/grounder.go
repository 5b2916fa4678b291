// Package ground instantiates a core program.
//
// Components are grounded in dependency order, recursive ones semi-naively. A body
// is a join (package join), whose matches go to a consumer for the kind of its head. Facts are
// left out of ground bodies, a rule whose body is then empty makes its head a fact,
// and a literal that cannot hold ends the match; so a stratified program grounds to
// facts alone, and function atoms never reach the ground program.
//
// Aggregates and conditional literals are grounded on demand, once for each value of
// their global variables, and written as weighted and plain rules over new atoms. One
// that depends on its own rule is grounded in two passes: probing finds the atoms that
// might be derived and writes nothing, and then the rule is grounded against those.
//
// A Grounder only orders the work. All that is written goes through its builder, and the
// rules, aggregates and elements that are at work share a workspace.
package ground

import (
	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

type literal = propositional.Literal

// Sink takes the ground program as it is produced.
type Sink interface {
	// Rules must drain the program's rules.
	Rules()
	// Completed says that an extension is final.
	Completed(*symbol.Extension)
}

// drainAt is how many bytes of rules are held before the sink gets them.
const drainAt = 32 << 10

// Result is what grounding has produced. It outlasts the work on it, even work that was cut short.
type Result struct {
	Program *propositional.Program
	Symbols *symbol.Table
	// Atoms counts the atoms that can be derived, Facts those of them that always are.
	Atoms, Facts int
	// Truncated says that maxNesting dropped an instance.
	Truncated bool
	directives
	deferrals
}

// Hooks are what the grounder asks of its user.
type Hooks struct {
	// Input, if set, gives the facts of a predicate, in place of Predicate.Facts.
	Input func(p *core.Predicate, load func(args []term.ID, count int))
	// Call gives the values of @name(args).
	Call func(name string, args []term.ID, at diag.Span) []term.ID
	// Batcher, if set, fetches those values ahead of need.
	Batcher join.Batcher
	// Released, if set, reports whether an external was released before a step.
	Released func(external propositional.External, before int) bool
}

// Grounder grounds one program, and then any steps on top of it.
type Grounder struct {
	builder
	Hooks
	Laziness Laziness
	// Traces, if not nil, is filled with what each rule did.
	Traces map[*core.Rule]*Trace

	order  analysis.Order
	work   *workspace
	triage triage
	// joined is set while rules that were grounded before take up new rows. It gives how many they have seen.
	joined func(*symbol.Extension) int
}

// New prepares to ground a safe program in an order that has been scheduled.
func New(source *core.Program, order analysis.Order, b *budget.Budget, log *diag.Log) *Grounder {
	g := &Grounder{builder: builder{budget: b, log: log}}
	g.Result = Result{Program: propositional.NewProgram(b), Symbols: symbol.NewTable(source, b), directives: newDirectives(b)}
	if source.Loaded != nil {
		g.Program = source.Loaded.Clone(b)
	}
	g.prepare(source, order)
	return g
}

// prepare turns to the rules of a step, and forgets all work in progress.
func (g *Grounder) prepare(source *core.Program, order analysis.Order) {
	g.begin(source, order.Solved)
	g.order, g.joined, g.work, g.triage = order, nil, newWorkspace(&g.builder), triage{Grounder: g}
}

// Run grounds the program. Without a sink, Program keeps every rule.
func (g *Grounder) Run(sink Sink) {
	if g.sink = sink; sink != nil {
		g.maxPending = drainAt
	}
	for _, e := range g.Symbols.Extensions {
		g.loadFacts(e)
	}
	readers := make([]int, len(g.source.Predicates))
	for _, rule := range g.source.Rules {
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { readers[atom.Predicate.Index]++ })
	}
	releaseIfUnread := func(predicate *core.Predicate) {
		if readers[predicate.Index] == 0 && !g.Retain {
			g.Symbols.Extensions[predicate.Index].ReleaseSearch()
		}
	}
	for _, component := range g.order.Components {
		g.groundComponent(component)
		for _, rule := range component.Rules {
			if len(g.deferring) > 0 && g.Defers(rule) {
				// Its atoms are still to be looked up.
				continue
			}
			rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
				readers[atom.Predicate.Index]--
				releaseIfUnread(atom.Predicate)
			})
		}
		for _, predicate := range component.Predicates {
			if releaseIfUnread(predicate); sink != nil {
				sink.Completed(g.Symbols.Extensions[predicate.Index])
			}
		}
	}
	g.traceIdleRules()
	g.finishDirectives()
	g.attend()
}

func (g *Grounder) groundComponent(component analysis.Component) {
	g.eval.Log, g.eval.Call, g.work.traces, g.work.isFinal = g.log, g.Call, g.Traces, g.isFinal
	g.machine.Batcher = g.Batcher
	if component.Stages == nil {
		g.groundStage(analysis.Stage{Rules: component.Rules})
	}
	for _, stage := range component.Stages {
		g.groundStage(stage)
	}
	for _, predicate := range component.Predicates {
		g.Symbols.Extensions[predicate.Index].Complete = true
	}
}

func (g *Grounder) groundStage(stage analysis.Stage) {
	if len(stage.Recursive) > 0 || g.joined != nil {
		g.groundRecursive(stage)
		return
	}
	for _, source := range stage.Rules {
		g.triage.ground(source)
	}
}
