package why

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/term"
)

// producer is one head atom of a rule.
type producer struct {
	*core.Rule
	step int
	// number counts the producers in the order of the text.
	number int
	head   *core.Literal
	// element and consequence are set for an atom with a condition in a disjunction.
	element     *core.Element
	consequence *core.Consequence
	component   int

	// body has all that must hold for the head, with the head's own terms first.
	body []*core.Literal
	// definitions has for each variable that stands for a function term its function atom.
	definitions []*core.Literal
}

// eachProducer visits, in the order of the text, the rules whose head has the shape of an atom,
// each with a search in which the head is that atom.
func (x *explainer) eachProducer(a *atom, visit func(*search)) {
	for own, open := a.predicate.producersOf(a.args(), x.Budget); len(own)+len(open) > 0; {
		var p *producer
		if len(open) == 0 || len(own) > 0 && own[0].number < open[0].number {
			p, own = own[0], own[1:]
		} else {
			p, open = open[0], open[1:]
		}
		if s := x.searchFor(p, a.args()); s != nil {
			visit(s)
		}
	}
}

// searchFor returns a search in which a producer's head has these arguments, or nil if it cannot.
func (x *explainer) searchFor(p *producer, args []term.ID) *search {
	x.Budget.Spend(2)
	for i, arg := range p.head.Args {
		if !arg.IsVariable() && arg.Value != args[i] {
			return nil
		}
	}
	if s := x.newSearch(p, nil); s.unify(p.head.Args, args, 0) {
		return s
	}
	return nil
}

// prepare fills in body and definitions.
func (p *producer) prepare() {
	all := pointers(nil, p.Body)
	if p.element != nil {
		all = pointers(pointers(all, p.element.Condition), p.consequence.Body)
	}
	p.body = make([]*core.Literal, 0, len(all))
	for _, inHead := range []bool{true, false} {
		for _, l := range all {
			if p.isInHead(l) == inHead {
				p.body = append(p.body, l)
			}
		}
	}
	p.definitions = make([]*core.Literal, len(p.Variables))
	define := func(l *core.Literal) {
		if l.Kind != core.Function || !l.Args[0].IsVariable() {
			return
		}
		// A term's variable comes after those of its parts. Any other function atom is an equation.
		variable := l.Args[0].Variable
		isTerm := p.Variables[variable].Fresh && p.definitions[variable] == nil
		for _, part := range l.Args[1:] {
			isTerm = isTerm && (!part.IsVariable() || part.Variable < variable)
		}
		if isTerm {
			p.definitions[variable] = l
		}
	}
	for i := range p.Body {
		define(&p.Body[i])
	}
	p.EachElement(func(element *core.Element) { element.EachLiteral(define) })
}

// isInHead reports whether a body literal stands for a term of the head.
func (p *producer) isInHead(l *core.Literal) bool {
	return l.Kind != core.Atom && p.head.Span.Start <= l.Span.Start && l.Span.End <= p.head.Span.End
}

// kind is that of the cause of an atom that the producer derives.
func (p *producer) kind() string {
	switch {
	case p.Kind == core.External:
		return external
	case p.Kind == core.Choice || len(p.Head) > 1 || len(p.Conditional) > 0:
		return chosen
	case p.Kind == core.Show || len(p.body) > 0 && !p.isInHead(p.body[len(p.body)-1]):
		return derived
	}
	return fact
}

func pointers(to []*core.Literal, literals []core.Literal) []*core.Literal {
	for i := range literals {
		to = append(to, &literals[i])
	}
	return to
}
