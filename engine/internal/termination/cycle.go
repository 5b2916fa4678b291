package termination

import (
	"slices"
	"strconv"
	"strings"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// flow is the graph along which unbounded values pass between arguments and variables.
type flow struct {
	successors [][]int32
	places     []place
	nodes      map[place]int32
	growths    []growth
}

// place is an argument, or else a variable of a derivation.
type place struct {
	Argument
	derivation *derivation
	variable   int32
}

// growth is an arc from a variable to a head's argument that outranks what the body holds.
type growth struct {
	from, to int32
	deepens  bool
}

func (f *flow) connect(from, to place) {
	for _, p := range [...]place{from, to} {
		if _, known := f.nodes[p]; !known {
			f.nodes[p] = int32(len(f.places))
			f.places, f.successors = append(f.places, p), append(f.successors, nil)
		}
	}
	f.successors[f.nodes[from]] = append(f.successors[f.nodes[from]], f.nodes[to])
}

func (pr *prover) flowOf(r recursion) *flow {
	f := &flow{nodes: map[place]int32{}}
	for _, d := range r.derivations {
		variables := rankVariables(d, pr.sorts[d], pr.arguments)
		at := func(o core.Operand) place { return place{derivation: d, variable: o.Variable} }
		var link func(l *core.Literal)
		link = func(l *core.Literal) {
			if l.Kind == core.Comparison && l.Relation != term.Equal {
				return
			}
			var open []core.Operand
			for i, arg := range l.Args {
				if variables.of(arg) == finite {
					continue
				}
				if open = append(open, arg); l.IsPositiveAtom() {
					f.connect(place{Argument: Argument{l.Predicate, i}}, at(arg))
				}
			}
			for i := 0; len(assigned(l)) > 0 && i < len(l.Aggregate.Elements); i++ {
				l.Aggregate.Elements[i].EachLiteral(link)
				open = append(open, l.Aggregate.Elements[i].Tuple...)
			}
			open = slices.DeleteFunc(open, func(o core.Operand) bool { return !o.IsVariable() })
			for i := 0; l.Kind != core.Atom && i < len(open); i++ {
				f.connect(at(open[i]), at(open[(i+1)%len(open)]))
			}
		}
		for i := range d.body {
			link(&d.body[i])
		}
		for _, head := range d.heads {
			for i, known := range pr.arguments[head.Predicate] {
				value, argument := variables.of(head.Args[i]), place{Argument: Argument{head.Predicate, i}}
				if value == finite || known == finite {
					continue
				}
				f.connect(at(head.Args[i]), argument)
				grows := func(measure int) bool { return known[measure] != bounded && value[measure] > 0 }
				if grows(depth) || grows(height) || grows(drop) {
					f.growths = append(f.growths, growth{f.nodes[at(head.Args[i])], f.nodes[argument], grows(depth)})
				}
			}
		}
	}
	return f
}

// cyclicGrowths returns the growths that lie on a cycle.
func (f *flow) cyclicGrowths() []growth {
	component := make([]int, len(f.places))
	for i, nodes := range analysis.StronglyConnected(f.successors) {
		for _, node := range nodes {
			component[node] = i
		}
	}
	var cyclic []growth
	for _, g := range f.growths {
		if component[g.from] == component[g.to] {
			cyclic = append(cyclic, g)
		}
	}
	return cyclic
}

// growingCycle returns a growth that lies on a cycle, and the shortest such cycle, from the growth's variable on.
func (f *flow) growingCycle() (growth, []int32) {
	cyclic := f.cyclicGrowths()
	if len(cyclic) == 0 {
		return growth{}, nil
	}
	g := cyclic[0]
	cameFrom := map[int32]int32{g.to: g.from}
	for queue := []int32{g.to}; len(queue) > 0; queue = queue[1:] {
		for _, next := range f.successors[queue[0]] {
			if _, seen := cameFrom[next]; !seen {
				cameFrom[next], queue = queue[0], append(queue, next)
			}
		}
	}
	var cycle []int32
	for node := cameFrom[g.from]; node != g.from; node = cameFrom[node] {
		cycle = append(cycle, node)
	}
	cycle = append(cycle, g.from)
	slices.Reverse(cycle)
	return g, cycle
}

// warning shows a cycle of rules along which a value grows.
func (pr *prover) warning(r recursion, opening string, files *diag.Files) diag.Diagnostic {
	const (
		termHint      = "set maxNesting to cut off deep terms, or bind the growing term with an atom from outside the cycle"
		numberHint    = "compare it with an integer bound, as in X < 100, or bind it with an atom from outside the cycle; maxNesting bounds terms, but not numbers"
		callHint      = "a function may return ever new values: bind its arguments or its result with an atom from outside the cycle"
		impatientHint = "; this recursion is so large that the check did not follow it to the end"
	)
	f := pr.flowOf(r)
	g, cycle := f.growingCycle()
	subject, hint := "values of "+r.predicates[0].Signature(), termHint
	var rules []diag.Span
	calls := false
	for _, node := range cycle {
		if d := f.places[node].derivation; d != nil {
			rules = append(rules, d.rule.Span)
			calls = calls || slices.ContainsFunc(d.body, func(l core.Literal) bool {
				return l.Kind == core.Builtin && l.Builtin == lang.Call && l.Args[len(l.Args)-1] == core.Var(int(f.places[node].variable))
			})
		}
	}
	if cycle == nil {
		// The recursion as a whole is to blame.
		for _, d := range r.derivations {
			rules = append(rules, d.rule.Span)
		}
	} else if calls {
		subject, hint = "the value in "+f.places[g.to].describe(), callHint
	} else if subject = "the term in " + f.places[g.to].describe(); !g.deepens {
		subject, hint = "the number in "+f.places[g.to].describe(), numberHint
	}
	if rules = slices.Compact(rules); len(rules) > 1 && rules[0] == rules[len(rules)-1] {
		rules = rules[:len(rules)-1]
	}
	if pr.impatient {
		hint += impatientHint
	}
	return diag.Diagnostic{Warning: true, Code: diag.Termination, Span: rules[0], Message: opening + subject + " can grow along " + quoteRules(rules, files), Hint: hint}
}

func (a Argument) describe() string {
	return "argument " + strconv.Itoa(a.Index+1) + " of " + a.Predicate.Signature()
}

func quoteRules(rules []diag.Span, files *diag.Files) string {
	const mostRules, longestRule = 8, 120
	var quoted []string
	first, _ := files.Locate(rules[0])
	for _, span := range rules[:min(len(rules), mostRules)] {
		text := strings.Join(strings.Fields(files.Text(span)), " ")
		if len(text) > longestRule {
			text = strings.ToValidUTF8(text[:longestRule], "") + "…"
		}
		at, _ := files.Locate(span)
		where := "line "
		if at.File != first.File {
			where = at.File + ":"
		}
		quoted = append(quoted, "`"+text+"` ("+where+strconv.Itoa(at.Line)+")")
	}
	if len(rules) > mostRules {
		quoted = append(quoted, strconv.Itoa(len(rules)-mostRules)+" more rules")
	}
	return "the cycle " + strings.Join(quoted, " → ")
}
