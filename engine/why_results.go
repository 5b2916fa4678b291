package engine

// Reasons is the result of Why.
type Reasons struct {
	Outcome
	// Status is Satisfiable, or Unsatisfiable, in which case there are no reasons.
	Status Status
	// Reasons starts with that of the atom asked about.
	Reasons []Reason
}

// Reason says why an atom is, or is not, in an answer set.
type Reason struct {
	Atom  string
	Holds bool
	// Cut says that the causes were left out to keep the result small. Ask about this atom to go on.
	Cut bool
	// Causes has one cause for a true atom, and following true atoms never leads in a circle.
	// For a false atom it has one for each rule whose head matches it.
	Causes []Cause
}

// Cause is what one statement does for an atom.
type Cause struct {
	// Kind is "fact", "rule", "chosen" or "external" for a true atom,
	// and "blocked", "unchosen" or "unfounded" for a false one.
	Kind string
	// Instance is nil for a fact given as data.
	Instance *Instance
	// Because indexes Reasons: the body's atoms that decide it, those inside aggregates and conditions too.
	Because []int
	// Note is what else decides it, in words, such as "3 < 2 is false".
	Note string
}

// Instance is a statement with values for its global variables.
type Instance struct {
	At     Location
	Source string
	// Bindings are in the order in which the variables first appear.
	Bindings []Binding
	// Part is the #program part that the statement was grounded in, such as "step(3)", or empty for base.
	Part string
}

// Binding is the value of a variable.
type Binding struct{ Name, Value string }

// Clash is the result of WhyUnsatisfiable: assumptions and instances that cannot hold together.
type Clash struct {
	Outcome
	// Status is Unsatisfiable, or Satisfiable, in which case nothing clashes.
	Status Status
	// Assumptions are written "p(1)" or "not p(1)". They include the externals whose values take part.
	Assumptions []string
	// Facts are those of the predicates in Blame.
	Facts     []string
	Instances []Instance
	// Minimal is false if time ran out before every member was shown to be needed.
	Minimal bool
}
