package core

import (
	"strconv"

	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// Format writes a rule for people, with its body in the given order, or as it stands if that is nil:
//
//	p(S1) :- a(X,F1), f*(F1,Y,Z), s*(S1,X).
func (p *Program) Format(rule *Rule, order []int) string {
	f := formatter{Printer: p.Terms.NewPrinter(), names: variableNames(rule)}
	body := rule.Body
	if order != nil {
		body = make([]Literal, len(order))
		for i, position := range order {
			body[i] = rule.Body[position]
		}
	}
	f.rule(rule, body)
	return string(f.Text)
}

// variableNames numbers the fresh variables of each stem, around the names that the rule uses.
func variableNames(rule *Rule) []string {
	taken, numbers := map[string]bool{}, map[string]int{}
	for _, variable := range rule.Variables {
		taken[variable.Name] = taken[variable.Name] || !variable.Fresh
	}
	names := make([]string, len(rule.Variables))
	for i, variable := range rule.Variables {
		names[i] = variable.Name
		for variable.Fresh && (names[i] == variable.Name || taken[names[i]]) {
			numbers[variable.Name]++
			names[i] = variable.Name + strconv.Itoa(numbers[variable.Name])
		}
	}
	return names
}

type formatter struct {
	*term.Printer
	names []string
}

func (f *formatter) rule(rule *Rule, body []Literal) {
	neck := " :- "
	switch rule.Kind {
	case Choice:
		f.literals("{", rule.Head, "; ")
		f.String("}")
	case Weak:
		neck = ":~ "
	case Show:
		f.operands("#show ", rule.Terms, "")
		neck = " : "
	case External:
		f.literals("#external ", rule.Head, "")
		neck = " : "
	case Possible:
		f.literals("#possible ", rule.Head, "")
		neck = " : "
	case Heuristic:
		f.literals("#heuristic ", rule.Body[:1], "")
		neck = " : "
	case Edge:
		f.operands("#edge (", rule.Terms, ")")
		neck = " : "
	case Project:
		f.literals("#project ", rule.Body[:1], "")
		neck = " : "
	default:
		f.literals("", rule.Head, " | ")
		for i := range rule.Conditional {
			if len(f.Text) > 0 {
				f.String(" | ")
			}
			f.conditional(&rule.Conditional[i], true)
		}
		if len(f.Text) == 0 {
			neck = ":- "
		}
	}
	if len(f.Text) == 0 && len(body) == 0 {
		f.String(neck + "#true")
	}
	f.literals(neck, body, ", ")
	switch f.String("."); rule.Kind {
	case Weak, Heuristic:
		f.operands(" [", rule.Terms[:1], "")
		if rule.Kind == Heuristic {
			f.operands("@", rule.Terms[1:3], "]")
		} else {
			f.operands("@", rule.Terms[1:], "]")
		}
	case External:
		f.operands(" [", rule.Terms, "]")
	}
}

func (f *formatter) operand(o Operand) {
	if o.IsVariable() {
		f.String(f.names[o.Variable])
	} else {
		f.Term(o.Value)
	}
}

// operands writes nothing if there are none.
func (f *formatter) operands(before string, operands []Operand, after string) {
	for _, o := range operands {
		f.String(before)
		f.operand(o)
		before = ","
	}
	if len(operands) > 0 {
		f.String(after)
	}
}

func (f *formatter) literals(before string, literals []Literal, separator string) {
	for i := range literals {
		f.String(before)
		f.literal(&literals[i])
		if before = separator; literals[i].Aggregate != nil && literals[i].Aggregate.Function == lang.Conjunction {
			before = "; "
		}
	}
}

func (f *formatter) literal(l *Literal) {
	f.String(l.Sign.Prefix())
	switch l.Kind {
	case Atom:
		f.symbol(l.Predicate.Name, l.Predicate.Negated)
		f.operands("(", l.Args, ")")
	case Function:
		f.symbol(l.Table.Name, l.Table.Negated)
		f.operands("*(", l.Args, ")")
	case Builtin:
		if last := len(l.Args) - 1; l.Builtin == lang.Call {
			f.operand(l.Args[last])
			f.operands("=[@", l.Args[:1], "")
			f.operands("(", l.Args[1:last], ")")
			f.String("]")
		} else {
			f.operands(l.Builtin.String()+"(", l.Args, ")")
		}
	case Comparison:
		f.operand(l.Args[0])
		f.operands(l.Relation.String(), l.Args[1:], "")
	case Range:
		f.operand(l.Args[0])
		f.operands("=", l.Args[1:2], "..")
		f.operand(l.Args[2])
	case Arithmetic:
		f.operand(l.Args[0])
		switch {
		case l.Operator == term.Absolute:
			f.operands("=|", l.Args[1:], "|")
		case l.Operator.Unary():
			f.operands("="+l.Operator.String(), l.Args[1:], "")
		default:
			f.operands("=", l.Args[1:2], l.Operator.String())
			f.operand(l.Args[2])
		}
	case Aggregation:
		f.aggregate(l)
	}
}

func (f *formatter) symbol(name string, negated bool) {
	if negated {
		f.String("-")
	}
	f.String(name)
}

func (f *formatter) aggregate(l *Literal) {
	a := l.Aggregate
	if a.Function != lang.Conjunction {
		if len(a.Guards) > 1 {
			f.operands("", l.Args[:1], a.Guards[0].Converse().String())
		}
		f.String([...]string{"#count{", "#sum{", "#sum+{", "#min{", "#max{", "#times{"}[a.Function])
	}
	for i := range a.Elements {
		if i > 0 {
			f.String("; ")
		}
		if element := &a.Elements[i]; a.Function == lang.Conjunction {
			f.conditional(element, false)
		} else {
			f.operands("", element.Tuple, "")
			f.literals(" : ", element.Condition, ", ")
		}
	}
	if a.Function != lang.Conjunction {
		f.String("}")
	}
	if last := len(a.Guards) - 1; last >= 0 {
		f.operands(a.Guards[last].String(), l.Args[last:], "")
	}
}

func (f *formatter) conditional(element *Element, inHead bool) {
	for i, c := range element.Consequences {
		if i > 0 {
			f.String(" ")
		}
		literals := c.Body
		if c.Atom != nil {
			literals = append([]Literal{*c.Atom}, literals...)
		} else if inHead {
			f.String("not ")
		}
		switch {
		case len(literals) == 0:
			f.String("#true")
		case len(literals) == 1 && len(element.Consequences) == 1:
			f.literal(&literals[0])
		default:
			f.literals("(", literals, ", ")
			f.String(")")
		}
	}
	f.literals(" : ", element.Condition, ", ")
}
