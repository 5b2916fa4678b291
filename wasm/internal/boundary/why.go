package boundary

import "herbrand/engine"

func instanceOf(i engine.Instance) instance {
	return instance{At: location(i.At), Source: i.Source, Bindings: i.Bindings, Part: i.Part}
}

func whyResult(found engine.Reasons) result {
	causeOf := func(c engine.Cause) cause {
		converted := cause{Kind: c.Kind, Because: c.Because, Note: c.Note}
		if c.Instance != nil {
			converted.Instance = new(instanceOf(*c.Instance))
		}
		return converted
	}
	r := outcomeResult(found.Outcome)
	r.Why = &reasons{Status: string(found.Status), Reasons: convert(found.Reasons, func(each engine.Reason) reason {
		return reason{Atom: each.Atom, Holds: each.Holds, Causes: convert(each.Causes, causeOf), Cut: each.Cut}
	})}
	return r
}

func clashResult(found engine.Clash) result {
	r := outcomeResult(found.Outcome)
	r.WhyUnsatisfiable = &clash{
		Status: string(found.Status), Assumptions: found.Assumptions, Facts: found.Facts,
		Instances: convert(found.Instances, instanceOf), Minimal: found.Minimal,
	}
	return r
}
