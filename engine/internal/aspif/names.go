package aspif

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// names turns output statements into the atoms of predicates. Terms that are no atoms, and edges, become
// those of an auxiliary predicate each, which one directive reads: so they join any that the text has.
type names struct {
	program *core.Program
	terms   syntax.TermReader
	budget  *budget.Budget
	// rows has by predicate its atoms, whose word is the literal under which they hold, or 0.
	rows         []*relation.Table
	shown, edges *core.Predicate
}

func (n *names) show(text string, condition literal, at diag.Span) {
	if symbol, args, isAtom := n.terms.Atom(text); isAtom {
		n.add(n.program.Predicate(symbol, at), args, condition)
		return
	}
	id := n.terms.Term(text)
	if id == term.None {
		// Any text may be shown, and a constant prints as it is.
		id = n.program.Terms.Constant(text, false)
	}
	if n.shown == nil {
		n.shown = n.directive(core.Show, "shown", 1, at)
	}
	n.add(n.shown, []term.ID{id}, condition)
}

func (n *names) addEdge(from, to int64, condition literal, at diag.Span) {
	if n.edges == nil {
		n.edges = n.directive(core.Edge, "edge", 2, at)
	}
	n.add(n.edges, []term.ID{n.program.Terms.Integer(from), n.program.Terms.Integer(to)}, condition)
}

// directive returns a new predicate, whose arguments are the terms of a new directive.
func (n *names) directive(kind core.RuleKind, name string, arity int, at diag.Span) *core.Predicate {
	predicate := n.program.Auxiliary(name, arity, at)
	rule := &core.Rule{Kind: kind, Span: at}
	for i := range arity {
		rule.Terms, rule.Variables = append(rule.Terms, core.Var(i)), append(rule.Variables, core.Variable{Name: "X", Fresh: true})
	}
	rule.Body = []core.Literal{{Predicate: predicate, Args: rule.Terms, Span: at}}
	n.program.Rules = append(n.program.Rules, rule)
	return predicate
}

func (n *names) add(predicate *core.Predicate, args []term.ID, condition literal) {
	if predicate.Index == len(n.rows) {
		n.rows = append(n.rows, new(relation.NewTable(predicate.Arity, n.budget)))
	}
	rows := n.rows[predicate.Index]
	row, added := rows.Insert(args, term.Positions(len(args)))
	switch before := literal(rows.Word(row)); {
	case added || before == condition || condition == 0:
	case before == 0:
		return
	default:
		either := define(n.program.Loaded.Program, before)
		n.program.Loaded.Add([]literal{either}, []literal{condition})
		condition = either
	}
	rows.SetWord(row, int32(condition))
}

// finish gives the predicates their atoms, and marks those that have a name.
func (n *names) finish() (named []bool) {
	ground := n.program.Loaded.Program
	named = budget.Make[bool](n.budget, ground.Atoms+1)
	for index, rows := range n.rows {
		predicate := n.program.Predicates[index]
		atoms := &core.LoadedAtoms{Args: budget.Make[term.ID](n.budget, rows.Len*predicate.Arity), Numbers: budget.Make[literal](n.budget, rows.Len)}
		for row := range atoms.Numbers {
			n.budget.Spend(1)
			copy(atoms.Args[row*predicate.Arity:], rows.Tuple(row))
			number := literal(rows.Word(row))
			if number < 0 || number > 0 && named[number] && !predicate.Auxiliary {
				number = define(ground, number)
			} else if !predicate.Auxiliary {
				named[number] = true
			}
			atoms.Numbers[row] = number
		}
		predicate.Loaded, predicate.Declared, n.rows[index] = atoms, true, nil
	}
	return named
}
