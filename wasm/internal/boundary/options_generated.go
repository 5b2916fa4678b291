// Code generated from the engine's option types by go generate. DO NOT EDIT.

package boundary

import (
	"github.com/mailru/easyjson/jlexer"

	"herbrand/engine"
)

// readEngineOption reads the value of a key, if the engine has an option of that name.
func (o *options) readEngineOption(key string, in *jlexer.Lexer) bool {
	switch key {
	case "dialect":
		o.common.Dialect = engine.Dialect(in.String())
	case "preferDlv":
		o.common.PreferDLV = in.Bool()
	case "maxNesting":
		o.common.MaxNesting = new(in.Int())
	case "maxList":
		o.common.MaxList = new(in.Int())
	case "maxInt":
		o.common.MaxInt = new(in.Int64())
	case "asClingo":
		o.common.AsClingo = in.Bool()
	case "integerRange":
		o.common.IntegerRange = readPair(in)
	case "lazy":
		o.common.Lazy = engine.Laziness(in.String())
	case "constants":
		o.common.Constants = readConstants(in)
	case "definitions":
		o.common.Definitions = readTexts(in)
	case "mute":
		o.common.Mute = readTexts(in)
	case "models":
		o.solve.Models = in.Int()
	case "optimalModels":
		o.solve.OptimalModels = new(in.Int())
	case "filter":
		o.solve.Filter = readTexts(in)
		o.why.Filter = o.solve.Filter
	case "hideNegated":
		o.solve.HideNegated = in.Bool()
	case "hideFacts":
		o.solve.HideFacts = in.Bool()
	case "terms":
		o.solve.Terms = in.Bool()
		o.query.Terms = o.solve.Terms
	case "rows":
		o.solve.Rows = in.Bool()
	case "assume":
		o.solve.Assume = readAssumptions(in)
		o.query.Assume = o.solve.Assume
		o.why.Assume = o.solve.Assume
		o.whyUnsatisfiable.Assume = o.solve.Assume
	case "seed":
		o.solve.Seed = new(in.Int64())
	case "projection":
		o.solve.Projection = engine.Projection(in.String())
	case "subsets":
		o.solve.Subsets = engine.Subsets(in.String())
	case "assignments":
		o.solve.Assignments = engine.Assignments(in.String())
	case "costs":
		o.solve.Costs = engine.CostMode(in.String())
	case "costBound":
		o.solve.CostBound = readIntegers(in)
	case "everyLevel":
		o.solve.EveryLevel = in.Bool()
	case "everyStep":
		o.solve.EveryStep = in.Bool()
	case "ignoreHeuristics":
		o.solve.Tuning.IgnoreHeuristics = in.Bool()
	case "signs":
		o.solve.Tuning.Signs = in.String()
	case "randomFrequency":
		o.solve.Tuning.RandomFrequency = in.Float64()
	case "conflictLimit":
		o.solve.Tuning.ConflictLimit = new(in.Int64())
	case "restartLimit":
		o.solve.Tuning.RestartLimit = new(in.Int64())
	case "improvementLimit":
		o.solve.Tuning.ImprovementLimit = in.Int()
	case "goodEnough":
		o.solve.Tuning.GoodEnough = readIntegers(in)
	case "restartOnModel":
		o.solve.Tuning.RestartOnModel = in.Bool()
	case "domainModifier":
		o.solve.Tuning.DomainModifier = in.Int()
	case "domainAtoms":
		o.solve.Tuning.DomainAtoms = in.Int()
	case "recordDomain":
		o.solve.Tuning.RecordDomain = in.Bool()
	case "brave":
		o.consequences.Brave = in.Bool()
		o.query.Brave = o.consequences.Brave
	case "query":
		o.query.Query = in.String()
	case "anonymousColumns":
		o.query.AnonymousColumns = in.Bool()
	case "atom":
		o.why.Atom = readAtom(in)
	case "model":
		o.why.Model = readTexts(in)
	case "blame":
		o.whyUnsatisfiable.Blame = readTexts(in)
	case "deferred":
		o.extend.Deferred = in.Bool()
	default:
		return false
	}
	return true
}

// setsEngineProgram reports whether one of the engine's options that describe the program is set.
func (o *options) setsEngineProgram() bool {
	return o.common.Dialect != "" ||
		o.common.PreferDLV ||
		o.common.MaxNesting != nil ||
		o.common.MaxList != nil ||
		o.common.MaxInt != nil ||
		o.common.AsClingo ||
		o.common.IntegerRange != nil ||
		o.common.Lazy != "" ||
		len(o.common.Constants) > 0 ||
		len(o.common.Definitions) > 0 ||
		len(o.common.Mute) > 0
}
