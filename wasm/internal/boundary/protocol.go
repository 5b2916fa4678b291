package boundary

//go:generate go run ../generate protocol.go

// Version changes when a host written for the one before would break.
const Version = 1

// request starts a run. The texts of its sources follow one another in the message's data.
//
//easyjson:json
type request struct {
	Version int
	Call    string
	// Session, unless 0, is the host's number for the session that the call opens or is made on.
	Session int
	Sources []source
	Options options
}

type source struct {
	Name string
	Size int64
	// As, if set, makes it an includedSource.
	As []include
}

//easyjson:json
type assumption struct {
	Atom term
	Not  bool
}

//easyjson:json
type part struct {
	Name string
	Args termList
}

//easyjson:json
type limits struct {
	TimeMs      float64
	MemoryBytes int64
	Depth       int
	Atoms       int
	Rules       int
}

// includeReply answers an include event. The message's data is the text.
//
//easyjson:json
type includeReply struct {
	Name  string
	Error string
}

// functionReply answers a function event.
//
//easyjson:json
type functionReply struct {
	Values termList
	Error  *string
}

// callsReply answers a calls event. With an error, it has the values of the calls before the one that failed.
//
//easyjson:json
type callsReply struct {
	Values []termList
	Error  *string
}

// event has the field that its type names; a chunk has only data.
//
//easyjson:json
type event struct {
	Type     string
	Progress *progress      `json:",omitempty"`
	Include  *include       `json:",omitempty"`
	Models   []model        `json:",omitempty"`
	Function *functionCall  `json:",omitempty"`
	Calls    []functionCall `json:",omitempty"`
	Warnings []diagnostic   `json:",omitempty"`
	Result   *result        `json:",omitempty"`
	Error    *failure       `json:",omitempty"`
}

type progress struct {
	Phase                string
	Atoms, Rules, Models int
	Cost                 []cost `json:",omitempty"`
	Step                 *int   `json:",omitempty"`
	Choices, Conflicts   int64
}

type functionCall struct {
	Name string
	Args termList
}

type include struct {
	Name, From string
}

type model struct {
	// Atoms is how many lines of the message's data are this model's.
	Atoms     int
	Cost      []cost
	Terms     *termList `json:",omitempty"`
	Rows      *tables   `json:",omitempty"`
	Values    *values   `json:",omitempty"`
	Theory    string    `json:",omitempty"`
	Objective bool      `json:",omitempty"`
	Open      *int      `json:",omitempty"`
	Unproven  bool      `json:",omitempty"`
	Step      *int      `json:",omitempty"`
}

type cost struct {
	Level, Weight int64
}

type failure struct {
	Code        string
	Diagnostics []diagnostic
}

type diagnostic struct {
	Severity string
	Code     string
	Message  string
	Hint     string    `json:",omitempty"`
	At       *location `json:",omitempty"`
	Excerpt  string    `json:",omitempty"`
	Limit    string    `json:",omitempty"`
	Subject  string    `json:",omitempty"`
	Options  []string  `json:",omitempty"`
}

type location struct {
	File               string
	Line, Column       int
	EndLine, EndColumn int
}

// result has the diagnostics, the outcome if the call grounds, and the part named after the call.
type result struct {
	Diagnostics      []diagnostic
	Outcome          *outcome      `json:",omitempty"`
	Solve            *search       `json:",omitempty"`
	Query            *answers      `json:",omitempty"`
	Check            *report       `json:",omitempty"`
	Explain          *explanation  `json:",omitempty"`
	Describe         *description  `json:",omitempty"`
	Consequences     *consequences `json:",omitempty"`
	Why              *reasons      `json:",omitempty"`
	WhyUnsatisfiable *clash        `json:",omitempty"`
}

type outcome struct {
	Dialect   string
	Truncated bool
	Stats     stats
}

type stats struct {
	Atoms, Rules, Terms int
	GroundMs, SolveMs   float64
	MemoryBytes         int64
}

type search struct {
	Status             string
	Exhausted          bool
	Conflict           *[]string `json:",omitempty"`
	Steps              int       `json:",omitempty"`
	Choices, Conflicts int64
}

type consequences struct {
	Search search
	Atoms  []string
	Terms  *termList `json:",omitempty"`
	Rows   *tables   `json:",omitempty"`
	Cost   []cost
}

type reasons struct {
	Status  string
	Reasons []reason
}

type reason struct {
	Atom   string
	Holds  bool
	Causes []cause
	Cut    bool `json:",omitempty"`
}

type cause struct {
	Kind     string
	Instance *instance `json:",omitempty"`
	Because  []int
	Note     string `json:",omitempty"`
}

type instance struct {
	At       location
	Source   string
	Bindings bindings
	Part     string `json:",omitempty"`
}

type clash struct {
	Status      string
	Assumptions []string
	Facts       []string
	Instances   []instance
	Minimal     bool
}

type answers struct {
	Status    string
	Query     string
	Variables []string
	Answers   []answer
}

type answer struct {
	Text   string
	Values []string
	Terms  *termList `json:",omitempty"`
}

type report struct {
	Terminates bool
	HasQuery   bool
	Dialect    string `json:",omitempty"`
}

type explanation struct {
	Rules      []ruleExplanation
	Tables     []functionTable
	Components [][]string
	Arcs       []arc
}

type ruleExplanation struct {
	Source             string
	At                 *location `json:",omitempty"`
	Flattened          []string
	Instances, Matches int64
	Ms                 float64
	Lazy               bool `json:",omitempty"`
}

type functionTable struct {
	Name        string
	Arity, Size int
	Rows        []functionRow
}

type functionRow struct {
	ID    string
	Args  []string
	Level int
}

type arc struct {
	From, To string
	Negative bool
}
