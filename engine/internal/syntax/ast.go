package syntax

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// Dialect selects the language that is read.
type Dialect uint8

// The dialects.
const (
	Auto Dialect = iota
	Clingo
	DLV
)

// Program is the parsed text of all sources.
type Program struct {
	// Dialect is Clingo or DLV.
	Dialect Dialect
	Files   *diag.Files
	Terms   *term.Store
	// Statements are those of the part base, and those that hold wherever they stand: #const,
	// #maxint, #defined, and #show without a term.
	Statements []*Statement
	// Parts are the blocks of every other part. Several may have one name.
	Parts []*Part
	// Aspif is the source that is a ground program in that format, or nil. It is left unread.
	Aspif *diag.File
	// Incremental says that the text has #include <incmode>.
	Incremental bool
	// DLV2 says that the text has one of DLV 2's built-ins, such as &abs(X;Y).
	DLV2 bool
	// Logic says which theory atoms the text has, in any part.
	Logic lang.Logic
	// Calls has the first use of each @name, in any part.
	Calls []Call
	// WideNumbers are the first few integers that do not fit 32 bits.
	WideNumbers []diag.Span
	// Facts are the plain ground facts, which bypass the tree: one entry per
	// predicate, in order of first appearance. #const is not yet applied to them.
	Facts []*Facts
	// Ground, like Statements, is in the order of the text.
	Ground GroundRules
	// Query is the query given beside the program, or else the program's own, or nil.
	Query *Statement
}

// Part is what follows "#program Name(Parameters).", which is at Span.
type Part struct {
	Name       string
	Parameters []string
	Statements []*Statement
	Span       diag.Span
}

// Call is a use of @Name.
type Call struct {
	Name string
	Span diag.Span
}

// Facts are the ground facts of one predicate, repeats included.
type Facts struct {
	Symbol term.Symbol
	Count  int
	// Args holds Symbol.Arity terms per fact.
	Args []term.ID
	// Span is the first fact.
	Span diag.Span
}

// TermKind classifies the nodes of a term.
type TermKind uint8

// The kinds of terms, with the fields that each uses.
const (
	ValueTerm     TermKind = iota // Value: an integer, a string, #inf or #sup
	VariableTerm                  // Name
	AnonymousTerm                 // _
	FunctionTerm                  // Name(Args); a constant has no Args, and a tuple no Name
	OperationTerm                 // Operator on one or two Args
	RangeTerm                     // Args[0]..Args[1]
	PoolTerm                      // any one of Args; f(1,2;3) is the pool of f(1,2) and f(3)
	ListTerm                      // [Args[:n-1]|Args[n-1]], where a proper list ends in the value term.EmptyList
	SetTerm                       // {Args}
	MaxIntTerm                    // #maxint
	CallTerm                      // @Name(Args)
)

// Term is a term as written. Trees are at most MaxDepth deep and never changed once built.
type Term struct {
	Kind     TermKind
	Operator term.Operator
	// Plain says that the term has no pool, and Ground that it has no variable, at any depth.
	Plain, Ground bool
	height        uint16
	Value         term.ID
	Span          diag.Span
	Name          string
	Args          []*Term
}

// IsShallow reports whether any host's stack holds a recursion over the term.
func (t *Term) IsShallow() bool { return t.height <= shallow }

// LiteralKind classifies literals.
type LiteralKind uint8

// The kinds of literals, with the fields that each uses.
const (
	AtomLiteral       LiteralKind = iota // Terms[0], a FunctionTerm or a pool of them; StrongNegation
	ComparisonLiteral                    // Terms[0] Relations[0] Terms[1] Relations[1] ...
	BuiltinLiteral                       // Builtin(Terms)
	TrueLiteral                          // #true; #false is #true with one more "not"
	AggregateLiteral                     // Aggregate; only directly in a body or as a head
)

// Literal is a literal as written. DLV's prefix forms, #mod and #absdiff are read
// as comparisons, and #int(A,B,X) as X = A..B.
type Literal struct {
	Kind           LiteralKind
	Sign           lang.Sign
	StrongNegation bool
	// SolvesSums lets "T = R + P" bind R, as in DLV 2. It is set unless the dialect clingo was asked for.
	SolvesSums bool
	Builtin    lang.Builtin
	Span       diag.Span
	Terms      []*Term
	Relations  []term.Relation
	Aggregate  *Aggregate
}

// Aggregate is a set of elements with bounds on their value.
type Aggregate struct {
	Function lang.AggregateFunction
	// Atom and Span are set if Function is Theory.
	Atom     lang.TheoryAtom
	Span     diag.Span
	Guards   []Guard
	Elements []Element
}

// Guard says "value Relation Term". One written on the left is turned round.
type Guard struct {
	Relation term.Relation
	Term     *Term
}

// Element is "Tuple : Literal : Condition". A body's #count and the like have no
// Literal, nor has Theory; Braces, Conjunction and Disjunction have no Tuple.
type Element struct {
	Tuple     []*Term
	Literal   *Literal
	Condition []*Literal
}

// StatementKind classifies statements.
type StatementKind uint8

// The kinds of statements, with the fields that each uses.
const (
	RuleStatement StatementKind = iota // Head :- Body.
	// WeakStatement is ":~ Body. [Terms[0]@Terms[1],Terms[2:]]" with defaults filled in.
	// Each element of #minimize is one, and of #maximize one with the weight negated.
	WeakStatement
	// WeakInstanceStatement is DLV's ":~ Body. [Terms[0]:Terms[1]]", where every instance counts.
	WeakInstanceStatement
	QueryStatement            // Body?
	ConstStatement            // #const Symbol.Name = Terms[0]. with Override
	MaxIntStatement           // #maxint = Terms[0].
	ShowNothingStatement      // #show.
	ShowPredicateStatement    // #show Symbol.
	ShowTermStatement         // #show Terms[0] : Body.
	DefinedStatement          // #defined Symbol.
	ExternalStatement         // #external Atom : Body. [Terms[0]], by default the constant false
	HeuristicStatement        // #heuristic Atom : Body. [Terms[0]@Terms[1],Terms[2]], by default at priority 0
	EdgeStatement             // #edge (Terms[0],Terms[1]) : Body. Each pair of "(a,b;c,d)" is one.
	ProjectStatement          // #project Atom : Body.
	ProjectPredicateStatement // #project Symbol.
)

// isGlobal reports whether a statement holds even if its part is never grounded.
func (k StatementKind) isGlobal() bool {
	switch k {
	case ConstStatement, MaxIntStatement, ShowNothingStatement, ShowPredicateStatement, DefinedStatement:
		return true
	}
	return false
}

// Statement is a rule or a directive.
type Statement struct {
	Kind StatementKind
	// Override marks a #const that wins over another of its name: [override], or one given as an option.
	Override bool
	Span     diag.Span
	Head     *Aggregate
	Atom     *Literal
	Body     []*Literal
	Terms    []*Term
	Symbol   term.Symbol
}
