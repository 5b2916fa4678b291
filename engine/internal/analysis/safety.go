package analysis

import (
	"slices"
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
)

// CheckSafety reports each variable that its rule does not bind.
func CheckSafety(p *core.Program, b *budget.Budget, log *diag.Log) {
	// A statement may have become several rules, which share its faults.
	reported := map[diag.Span]bool{}
	var bound core.Bound
	for _, rule := range p.Rules {
		if len(rule.Variables) == 0 {
			continue
		}
		b.Spend(len(rule.Body) + len(rule.Variables))
		bound = append(bound[:0], make(core.Bound, len(rule.Variables))...)
		for _, variable := range unsafeVariables(rule, bound) {
			about := rule.Variables[variable]
			if about.Fresh || reported[about.Span] || log.Saturated() {
				continue
			}
			reported[about.Span] = true
			cause, hint := whyUnsafe(rule, variable)
			log.Add(diag.Diagnostic{Code: diag.Unsafe, Span: about.Span, Message: "unsafe variable " + about.Name + ": " + cause, Hint: hint, Subject: about.Name})
		}
	}
}

// IsSafe reports whether a rule binds all its variables.
func IsSafe(rule *core.Rule) bool {
	return len(rule.Variables) == 0 || len(unsafeVariables(rule, make(core.Bound, len(rule.Variables)))) == 0
}

// unsafeVariables starts from nothing bound.
func unsafeVariables(rule *core.Rule, bound core.Bound) []int32 {
	var unsafe []int32
	// An unsafe variable then counts as bound, so that it causes no further reports.
	require := func(variable int32) {
		if !bound[variable] {
			bound[variable] = true
			unsafe = append(unsafe, variable)
		}
	}
	check := func(body []core.Literal) {
		if !core.BindAll(body, bound) {
			for i := range body {
				body[i].EachVariable(require)
			}
		}
	}
	check(rule.Body)
	(&core.Literal{Args: rule.Terms}).EachVariable(require)
	for i := range rule.Head {
		rule.Head[i].EachVariable(require)
	}
	rule.EachElement(func(element *core.Element) {
		check(element.Condition)
		(&core.Literal{Args: element.Tuple}).EachVariable(require)
		for _, consequence := range element.Consequences {
			check(consequence.Body)
		}
		element.EachVariable(require)
	})
	slices.Sort(unsafe)
	return unsafe
}

// whyUnsafe names the place in the body where the variable comes closest to being bound.
func whyUnsafe(rule *core.Rule, variable int32) (cause, hint string) {
	name := rule.Variables[variable].Name
	hint = "bind it with a positive body atom, such as dom(" + name + "), or with " + name + " = 1..n"
	carriers := map[core.Operand]bool{core.Var(int(variable)): true}
	inspect := func(l *core.Literal) {
		if l.Aggregate != nil && slices.Contains(l.Aggregate.Globals, variable) && cause == "" {
			cause = "it is global, so an occurrence inside an aggregate or a condition does not bind it"
		}
		if !slices.ContainsFunc(l.Args, func(arg core.Operand) bool { return carriers[arg] }) {
			return
		}
		switch {
		case l.Kind == core.Function:
			carriers[l.Args[0]] = true
		case l.Kind == core.Builtin && l.Builtin == lang.Int:
			cause, hint = "without a largest integer, #int, #succ and #prec only test", `set one with "#maxint = 100." or the option maxInt (-N=100)`
		case cause != "":
		case l.Kind == core.Atom && l.Sign != lang.Positive:
			cause = `an atom under "not" binds nothing`
		case l.Kind == core.Arithmetic:
			cause = "arithmetic binds a variable only if all the rest is known"
		case l.Kind == core.Comparison || l.Kind == core.Aggregation:
			cause = "a comparison binds a variable only by = with a known value, or between two constants"
		case l.Kind == core.Range:
			cause = "the ends of a range must be known"
		case l.Kind == core.Builtin && l.Builtin == lang.MakeSet:
			cause = "a set does not bind its members"
		case l.Kind == core.Builtin && l.Builtin == lang.Call:
			cause = "a function does not bind its arguments"
		case l.Kind == core.Builtin:
			cause = l.Builtin.String() + " needs its inputs bound"
		}
	}
	for i := range rule.Body {
		inspect(&rule.Body[i])
	}
	rule.EachElement(func(element *core.Element) { element.EachLiteral(inspect) })
	if variable < rule.Globals && isInCondition(rule, carriers) {
		return "it is global, as it also stands outside the aggregate or conditional literal, so the condition does not bind it",
			"to keep " + name + ` local, move what stands outside into the condition, after the ":"; otherwise ` + hint
	}
	if cause != "" {
		return cause, hint
	}
	if len(name) > 1 && name[0] != '_' && name != strings.ToUpper(name) {
		hint = "a name that starts with a capital is a variable; for a constant write " + strings.ToLower(name[:1]) + name[1:] + ` or "` + name + `"`
	} else if name == "_" {
		hint = "_ stands for any value, so it belongs in a body atom"
	}
	return "no positive body atom binds it", hint
}

// isInCondition reports whether a positive atom of a condition has one of the operands.
func isInCondition(rule *core.Rule, operands map[core.Operand]bool) (found bool) {
	rule.EachElement(func(element *core.Element) {
		for i := range element.Condition {
			l := &element.Condition[i]
			found = found || l.IsPositiveAtom() && slices.ContainsFunc(l.Args, func(arg core.Operand) bool { return operands[arg] })
		}
	})
	return found
}
