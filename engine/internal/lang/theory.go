package lang

// TheoryAtom names an atom about integer variables.
type TheoryAtom uint8

// The theory atoms. Those before DomAtom may stand in a body, and those from MinimizeAtom on stand alone.
const (
	DiffAtom TheoryAtom = iota
	SumAtom
	NsumAtom
	DomAtom
	DistinctAtom
	DisjointAtom
	MinimizeAtom
	MaximizeAtom
	ShowAtom
)

// TheoryAtoms has the name of each TheoryAtom.
var TheoryAtoms = [...]string{"&diff", "&sum", "&nsum", "&dom", "&distinct", "&disjoint", "&minimize", "&maximize", "&show"}

func (a TheoryAtom) String() string { return TheoryAtoms[a] }

// IsComparison reports whether the atom takes any relation, and so may stand in a body.
func (a TheoryAtom) IsComparison() bool { return a < DomAtom }

// HasGuard reports whether a relation and a term follow the atom's elements.
func (a TheoryAtom) HasGuard() bool { return a <= DomAtom }

// IsDirective reports whether the atom is a statement by itself.
func (a TheoryAtom) IsDirective() bool { return a >= MinimizeAtom }

// Logic says which theory atoms a program has, and so which models.
type Logic uint8

// The logics. Each includes those before it.
const (
	NoIntegers Logic = iota
	// Differences is clingo-dl's.
	Differences
	// Sums is clingcon's.
	Sums
)

// Logic is the least logic that has the atom.
func (a TheoryAtom) Logic() Logic {
	if a == DiffAtom || a.IsDirective() {
		return Differences
	}
	return Sums
}

// What the readers of text and of aspif both say.
const (
	TheoryAtomsHint = "there are &diff, &sum, &nsum, &dom, &distinct, &disjoint, &minimize, &maximize and &show"
	NoReals         = "real numbers are not supported"
	NoRealsHint     = "count in a smaller unit, such as cents or seconds, so that every value is an integer"
)
