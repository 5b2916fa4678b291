package call

import (
	"strconv"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
)

// describeLimit returns the error of a limit that was reached.
func (c *Call) describeLimit(cause budget.Exceeded) diag.Diagnostic {
	activity, phase := "reading", c.Phase
	switch phase {
	case Grounding:
		activity = "grounding"
	case Solving:
		activity = "solving"
	}
	printing := cause.Resource == budget.Text || phase == Solving && cause.Blame.Start != 0
	if printing {
		activity = "printing what this statement derives"
	} else if cause.Blame.Start != 0 {
		activity += " this statement"
	}
	message, option := nameLimit(cause.Resource, c.Budget.Limits)
	hint := "raise limits." + option + " if the program really needs more"
	switch {
	case printing:
		hint = "hide these atoms with #show, or bound their terms with maxNesting"
	case phase == Grounding:
		hint = "if terms or numbers grow without end (check tells), bound them, for terms with maxNesting; otherwise " + hint
	}
	// Only the size of a ground program is a matter of laziness.
	at := cause.Blame
	if c.Subject != nil && !printing && cause.Resource != budget.Depth && (phase == Grounding || cause.Resource != budget.Time) {
		if blame, reason := c.Subject.WhyNotLazy(at); reason != "" {
			at, hint = blame, reason+"; "+hint
		}
	}
	return diag.Diagnostic{Code: diag.Limit, Span: at, Message: message + " was reached while " + activity, Hint: hint, Limit: option}
}

// nameLimit returns a limit in words, and the option that sets it.
func nameLimit(resource budget.Resource, limits budget.Limits) (words, option string) {
	switch resource {
	case budget.Time:
		return "the time limit of " + strconv.FormatInt(limits.Time.Milliseconds(), 10) + " ms", "timeMs"
	case budget.Depth:
		return "the depth limit of " + strconv.Itoa(limits.Depth) + " nested terms", "depth"
	case budget.Atoms:
		return "the limit of " + strconv.Itoa(limits.Atoms) + " atoms", "atoms"
	case budget.Rules:
		return "the limit of " + strconv.Itoa(limits.Rules) + " rules", "rules"
	}
	size := strconv.FormatInt(limits.Memory>>20, 10) + " MiB"
	if limits.Memory%(1<<20) != 0 {
		size = strconv.FormatInt(limits.Memory, 10) + " bytes"
	}
	return "the memory limit of " + size, "memoryBytes"
}
