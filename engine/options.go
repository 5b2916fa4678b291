package engine

import "time"

// Source is program text. Its encoding is detected; several sources form one program.
type Source struct {
	Name string
	Text []byte
}

// Dialect names an input language.
type Dialect string

// The dialects. The zero value means Auto.
const (
	// Auto is Clingo if the text parses as that, and otherwise DLV.
	Auto   Dialect = "auto"
	Clingo Dialect = "clingo"
	DLV    Dialect = "dlv"
)

// Format names a notation for the ground program.
type Format string

// The formats. The zero value means Text.
const (
	Text    Format = "text"
	Aspif   Format = "aspif"
	Smodels Format = "smodels"
	JSON    Format = "json"
	// Reify writes the rules as facts for a meta-program, and ReifySCCs also the positive loops.
	Reify     Format = "reify"
	ReifySCCs Format = "reify-sccs"
)

// Laziness says whether constraints are instantiated during the search. It never changes the answer sets.
type Laziness string

// The choices. The zero value means AutoLazy.
const (
	AutoLazy   Laziness = "auto" // those that would be dear to ground
	AlwaysLazy Laziness = "always"
	NeverLazy  Laziness = "never"
)

// Options are common to all calls. The zero value is ready to use.
type Options struct {
	Dialect Dialect
	// PreferDLV makes Auto try DLV first.
	PreferDLV bool
	// MaxNesting, if set, drops what would derive a term nested deeper. A constant has level 0.
	MaxNesting *int
	// MaxList, if set, drops what would derive a longer list.
	MaxList *int
	// MaxInt, if set, is DLV's #maxint, and selects that dialect.
	MaxInt *int64
	// AsClingo follows clingo where that surprises: a #const beats a part's parameter, and an integer beyond 32 bits gets a warning.
	AsClingo bool
	// IntegerRange, if set, has the least and the greatest value of an integer variable without &dom.
	// The default is ±1,073,741,823.
	IntegerRange *[2]int64
	Lazy         Laziness
	// Constants override #const.
	Constants map[string]Term
	// Definitions override #const with program text, as in "n=2*4".
	Definitions []string
	// Facts are rows by predicate name.
	Facts map[string][][]Term
	// Streams are further facts by predicate name, for tables too large to hold as terms.
	Streams map[string]Rows
	Limits  Limits
	// Functions are what @name(…) calls, at most once for each list of arguments in a call.
	Functions map[string]Function
	// CallBatch, if set, is called in place of the Functions, which then only give the names. It returns the values
	// of each call in order; with an error, those of the calls before the one that failed.
	CallBatch func([]FunctionCall) ([][]Term, error)
	// Mute lists the codes of the warnings that are not wanted.
	Mute []string
	// Include, if set, fetches what an #include in the source named from asks for,
	// unless one of the program's sources has that name.
	Include func(name, from string) (Source, error)
	// Progress, if set, is called about every ten milliseconds, on the calling goroutine.
	Progress func(Progress)
	// Warn, if set, gets the warnings so far when grounding has run for two seconds, and when it ends.
	// By then they say if it may never end.
	Warn func([]Diagnostic)
}

// Limits bound a run. Zero selects the default: 1 GiB of memory, terms 1,000,000
// deep, and no other bound.
type Limits struct {
	Time        time.Duration
	MemoryBytes int64
	Depth       int
	Atoms       int
	Rules       int
}

// Progress is the state of a run.
type Progress struct {
	// Phase is "parse", "ground" or "solve".
	Phase                string
	Atoms, Rules, Models int
	// Cost is that of the best answer set so far, or nil. It is a pointer so that a Progress can be compared.
	Cost *[]Cost
	// Steps counts the steps of incmode that have begun.
	Steps int
	// Choices and Conflicts measure the search so far.
	Choices, Conflicts int64
}

// CostMode says what weak constraints do.
type CostMode string

// The modes. The zero value means OptimalCosts.
const (
	OptimalCosts CostMode = "optimal" // only the cheapest answer sets
	RankedCosts  CostMode = "ranked"  // all, cheapest first
	IgnoredCosts CostMode = "ignored" // all, as if there were no costs
	ListedCosts  CostMode = "listed"  // all, in any order, each with its cost
)

// Projection says which answer sets count as one.
type Projection string

// The projections. The zero value is AutoProjection if the program has #project, and otherwise NoProjection.
const (
	NoProjection       Projection = "none"
	DeclaredProjection Projection = "declared" // those that agree on the #project atoms
	ShownProjection    Projection = "shown"    // those that show the same
	AutoProjection     Projection = "auto"     // declared if there are #project atoms, and otherwise shown
)

// Subsets keeps only the answer sets whose shown atoms are at an end of the order by inclusion, and each such set once.
// Assumptions and costs narrow the answer sets first.
type Subsets string

// The ends. The zero value keeps all answer sets.
const (
	MinimalSubsets Subsets = "minimal"
	MaximalSubsets Subsets = "maximal"
)

// Assignments says whether other values of the integer variables make another model.
type Assignments string

// The choices. The zero value is OneAssignment if the only constraints are &diff, and otherwise AllAssignments.
const (
	OneAssignment  Assignments = "one"
	AllAssignments Assignments = "all"
)

// Tuning holds those of clingo's settings of the search that a user can observe.
type Tuning struct {
	IgnoreHeuristics bool
	// Signs, if set, is how atoms are tried first: "positive", "negative" or "random".
	Signs string
	// RandomFrequency is the share of decisions that are drawn at random.
	RandomFrequency float64
	// ConflictLimit and RestartLimit, if set, end the search as the time limit does.
	ConflictLimit, RestartLimit *int64
	// ImprovementLimit, if not 0, ends the search for the optimum at that many better answer sets,
	// and GoodEnough at one that costs no more, level by level from the highest.
	ImprovementLimit int
	GoodEnough       []int64
	// RestartOnModel searches from the top after each answer set, so that random signs put them far apart.
	RestartOnModel bool
	// DomainModifier and DomainAtoms are the two numbers of clingo's --dom-mod, and RecordDomain is its --enum-mode=domRec.
	DomainModifier, DomainAtoms int
	RecordDomain                bool
}

// SolveOptions are the options of Solve and Models.
type SolveOptions struct {
	Options
	// Models is how many answer sets are wanted; 0 is all.
	Models int
	// OptimalModels, if set, takes the place of Models when there are costs to minimise.
	OptimalModels *int
	// Filter shows only these predicates, as "name" or "name/arity", in place of those that
	// #show names. A name covers its strong negation; "-name" covers only that, and "+name" not.
	Filter []string
	// HideNegated leaves out strongly negated atoms.
	HideNegated bool
	// HideFacts leaves out the predicates that only facts define.
	HideFacts bool
	// Terms also returns each atom as a Term.
	Terms bool
	// Rows also returns the atoms by predicate.
	Rows bool

	Assume []Assumption
	// Seed, if set, draws the answer sets from all that there are. The same seed gives the same ones.
	Seed        *int64
	Projection  Projection
	Subsets     Subsets
	Assignments Assignments
	Costs       CostMode
	// CostBound leaves out the answer sets that cost more, level by level from the highest.
	CostBound []int64
	// EveryLevel gives a cost for each level from 1 up, as DLV does, to a program in that dialect with a weak constraint.
	EveryLevel bool
	// EveryStep gives the answer sets of every step of incmode, instead of the last.
	EveryStep bool
	Tuning    Tuning
	// Improve, if set, gets each better answer set on the way to the optimum. In Consequences it gets
	// the set so far, from time to time and when a limit ends the search.
	Improve func(Model)
}

// ConsequencesOptions are the options of Consequences. Those that only select or order answer sets have no effect.
type ConsequencesOptions struct {
	SolveOptions
	// Brave asks what is shown in some answer set, instead of in all.
	Brave bool
}

// QueryOptions are the options of Query.
type QueryOptions struct {
	Options
	// Query is used in place of the program's own; its question mark is optional.
	Query string
	// Brave asks what holds in some answer set, instead of in all.
	Brave bool
	// Terms also returns each value as a Term.
	Terms bool
	// AnonymousColumns makes each _ one of the variables, as DLV does, in a program in that dialect.
	AnonymousColumns bool
	Assume           []Assumption
}
