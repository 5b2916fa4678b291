package inquiry

import (
	"slices"
	"strconv"
	"strings"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/session"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// View says what answer sets show.
type View struct {
	// Filter, unless it is nil, takes the place of the program's #show statements for predicates.
	Filter                 Patterns
	HideNegated, HideFacts bool
	// EveryLevel gives a cost for each level from 1 up, as DLV does.
	EveryLevel bool
}

// Patterns name predicates.
type Patterns []pattern

type pattern struct {
	name                   string
	arity                  int
	onlyNegated, onlyPlain bool
}

const anyArity = -1

// ParsePatterns reads the entries of an option: "name" or "name/arity", after "-" for only
// the strong negation, or "+" for only the plain predicate. It returns nil only for nil.
func ParsePatterns(option string, entries []string) Patterns {
	if entries == nil {
		return nil
	}
	patterns := Patterns{}
	for _, entry := range entries {
		p := pattern{arity: anyArity}
		p.name, p.onlyNegated = strings.CutPrefix(entry, "-")
		if !p.onlyNegated {
			p.name, p.onlyPlain = strings.CutPrefix(entry, "+")
		}
		valid := true
		if slash := strings.LastIndexByte(p.name, '/'); slash >= 0 && !strings.HasSuffix(p.name, `"`) {
			arity, err := strconv.Atoi(p.name[slash+1:])
			p.name, p.arity, valid = p.name[:slash], arity, err == nil && arity >= 0
		}
		if !valid || p.name == "" || p.name[0] != '"' && strings.ContainsAny(p.name, " (),.") {
			diag.RejectOption(option + ": " + diag.Quote(entry) + ` is neither "name" nor "name/arity"`)
		}
		patterns = append(patterns, p)
	}
	return patterns
}

// symbol has a negative arity for any.
func (p pattern) symbol() term.Symbol {
	return term.Symbol{Name: p.name, Arity: p.arity, Negated: p.onlyNegated}
}

func (patterns Patterns) cover(s term.Symbol) bool {
	return slices.ContainsFunc(patterns, func(p pattern) bool {
		return p.name == s.Name && (p.arity == anyArity || p.arity == s.Arity) && (s.Negated && !p.onlyPlain || !s.Negated && !p.onlyNegated)
	})
}

func (v *View) passes(s term.Symbol) bool {
	return !(v.HideNegated && s.Negated) && (v.Filter == nil || v.Filter.cover(s))
}

// selection applies the view to a grounding.
func (v *View) selection(g *session.Grounding) symbol.Selection {
	var derived []bool
	if v.HideFacts {
		derived = derivedPredicates(g)
	}
	return symbol.Selection{
		Predicate: func(e *symbol.Extension) bool {
			candidate := e.Visible || v.Filter != nil && !e.Predicate.Auxiliary
			return candidate && v.passes(e.Predicate.Symbol) && (!v.HideFacts || derived[e.Predicate.Index])
		},
		Term: func(id term.ID) bool { return v.passes(value.SymbolOf(g.Symbols.Terms, id)) },
	}
}

// derivedPredicates marks the predicates that have more than facts.
func derivedPredicates(g *session.Grounding) []bool {
	derived := make([]bool, len(g.Top().Predicates))
	for i, p := range g.Top().Predicates {
		derived[i] = p.Loaded != nil && g.Symbols.Extensions[i].Guesses > 0
	}
	for _, step := range g.Steps {
		for _, rule := range step.Rules {
			isFact := rule.IsFact()
			rule.EachHeadAtom(func(atom *core.Literal) { derived[atom.Predicate.Index] = derived[atom.Predicate.Index] || !isFact })
		}
	}
	return derived
}

// highestLevel returns the level up to which EveryLevel gives costs, or 0.
func highestLevel(program *core.Program, costs []propositional.Cost) (highest int64) {
	// DLV's levels are few. A line of millions of zeros would serve nobody.
	const mostLevels = 10_000
	for _, rule := range program.Rules {
		if rule.Kind == core.Weak && program.DLV {
			if highest = max(highest, 1); !rule.Terms[1].IsVariable() {
				level, _ := program.Terms.IntegerValue(rule.Terms[1].Value)
				highest = max(highest, level)
			}
		}
	}
	for i := 0; highest > 0 && i < len(costs); i++ {
		highest = max(highest, costs[i].Level)
	}
	return min(highest, mostLevels)
}

// ShownPredicates returns the names of the predicates that are shown, whether or not they have atoms, as value.Tables has them.
func (q *Inquiry) ShownPredicates() (names []string) {
	shows := q.view.selection(q.Grounding)
	for _, e := range q.Grounding.Symbols.Extensions {
		if shows.Predicate(e) {
			names = append(names, value.TableName(e.Predicate.Symbol))
		}
	}
	return names
}
