package syntax

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
)

const (
	onlyIntegers        = "numbers are integers; scale a decimal, or make it a string"
	commentsHint        = `a comment starts with "%"`
	straightQuotes      = `a string needs straight double quotes: "text"`
	ruleHint            = `a rule is written "head :- body."`
	conjunctHint        = `"," joins the literals of a body`
	disjunctHint        = `"|" joins the atoms of a head; a choice between bodies needs a rule for each`
	bracketsHint        = `square brackets are gringo 3's; write "weight,terms : condition" in braces, as in #sum { 2,a : a } or #minimize { 2,a : a }`
	aggregateAsTermHint = `an aggregate is no term: assign it first, as in N = #count { … }, and then use N`
	negationHint        = `negation is written "not"`
)

// symbolSlips are spellings from other languages, from mathematics and from word
// processors. Where one starts another, the longer comes first.
var symbolSlips = [...]struct{ spellings, hint string }{
	{`\+ ¬`, negationHint},
	{`=\= \== \= /= ~= !== ≠`, `inequality is written "!="`},
	{`=:= ===`, `equality is written "="`},
	{`:=`, `"=" assigns and compares, and ":-" starts a body`},
	{`=< ≤`, `write "<="`},
	{`=>`, `write ">=" to compare; ` + ruleHint},
	{`≥`, `write ">="`},
	{`?-`, `a query is written "p(X)?"`},
	{`<- -> ← → :– :— :−`, ruleHint},
	{`//`, commentsHint + `, and "/" divides integers`},
	{`/* --`, commentsHint},
	{`&& ∧`, conjunctHint},
	{`||`, disjunctHint},
	{`∨`, `write "|"; "∨" belongs to the dlv dialect`},
	{`!`, negationHint + ", and there is no cut"},
	{"“ ” „ ‟ ″ « » ‘ ’ ‚ ´ ` '", straightQuotes},
	{`– — − ‐ ‑`, `write the plain minus sign "-"`},
	{`… ...`, `a range is written with two dots: 1..9`},
	{`× ·`, `multiplication is written "*"`},
	{`$`, `a variable starts with a capital; clingo 4's "$" constraints do not exist here`},
	{"\x00", "the file may be binary, or a mix of UTF-8 and UTF-16"},
	{"\uFFFD", "this character was lost when the text was decoded"},
}

// wordSlips are words that people write between terms or literals.
var wordSlips = [...]struct{ spellings, hint string }{
	{"is", `write "=" to evaluate, as in Y = X+1`},
	{"mod rem", `the remainder is written "\", as in X \ 2`},
	{"div", `"/" divides integers`},
	{"and AND", conjunctHint},
	{"or OR", disjunctHint},
	{"v", disjunctHint + `; "v" belongs to the dlv dialect`},
	{"if", ruleHint},
	{"in", "a range binds with \"=\", as in X = 1..9"},
	{"#hide", `"#show." hides every atom, and "#show p/1." shows some`},
	{"#domain", "add the domain atom to the body of each rule that needs it"},
	{"#base", `write "#program base."`},
	{"#cumulative #volatile", `write "#program step(t).", with "#include <incmode>."`},
	{"#compute", "write a constraint for each literal"},
	{"#even #odd", `assign the count, as in N = #count { … }, and test N \ 2`},
	{"#begin_lua", "give functions in the option functions, and call them as @name(…)"},
	{"#abs", "the absolute value is written |X|"},
	{"#avg", "divide a #sum by a #count"},
}

const (
	keywords = "#const #show #defined #external #heuristic #minimize #minimise #maximize #maximise #include #program #edge #project #list #set #memberNth " +
		"#count #sum #sum+ #min #max #true #false #inf #infimum #sup #supremum"
	dlvKeywords = "#maxint #times #int #succ #prec #mod #absdiff"
)

func listed(word, list string) bool { return strings.Contains(" "+list+" ", " "+word+" ") }

// slip recognises a usual mistake at the current token. It returns the hint, or "",
// and the text that the hint is about, which may start before the token.
func (p *cursor) slip() (hint string, start, end int) {
	if p.kind == tokenEnd || p.kind == tokenString {
		return "", p.start, p.end
	}
	for _, slip := range symbolSlips {
		for spelling := range strings.SplitSeq(slip.spellings, " ") {
			for start := max(0, p.start-len(spelling)+1); start <= p.start; start++ {
				if strings.HasPrefix(p.text[start:], spelling) && (spelling != "!" || p.kind == tokenStray) {
					return slip.hint, start, max(p.end, start+len(spelling))
				}
			}
		}
	}
	return p.tokenSlip(), p.start, p.end
}

func (p *cursor) tokenSlip() string {
	spelling := p.spelling()
	for _, slip := range wordSlips {
		if listed(spelling, slip.spellings) && (spelling != "v" || !p.dlv) {
			return slip.hint
		}
	}
	r, _ := utf8.DecodeRuneInString(spelling)
	before, after := byteAt(p.text, max(p.start-1, 0)), byteAt(p.text, p.end)
	switch {
	case p.kind == tokenKeyword:
		return p.keywordSlip()
	case p.kind == tokenBar:
		return disjunctHint
	case strings.HasSuffix(spelling, "'"):
		return straightQuotes
	case p.kind == tokenDot && classes[before] == classDigit && classes[after] == classDigit:
		return onlyIntegers
	case p.kind == tokenOpenParen && p.start == p.previousEnd && classes[before] >= classDigit:
		return "the name of a function or a predicate starts with a lower-case letter"
	case (p.kind == tokenName || p.kind == tokenVariable) && p.start > 0 && classes[before] == classDigit:
		return `a name cannot start with a digit, and a product needs "*"`
	case '！' <= r && r <= '～':
		return "this is a full-width character; write " + quote(string(r-'！'+'!'))
	case r >= utf8.RuneSelf && unicode.IsLetter(r):
		return "names have only the letters a to z and A to Z; any other text can be a string in double quotes"
	}
	return ""
}

func (p *cursor) keywordSlip() string {
	written := p.spelling()
	_, builtin := builtinNamed(written)
	switch {
	case written == "#":
		return commentsHint + `, and no space follows the "#" of a directive`
	case !p.dlv && listed(written, dlvKeywords):
		return written + " belongs to the dlv dialect"
	case builtin:
		return ""
	}
	known := strings.Split(keywords+" "+dlvKeywords, " ")
	for builtin := range lang.Builtins {
		if name := builtin.String(); name[0] == '#' {
			known = append(known, name)
		}
	}
	if slices.Contains(known, written) {
		return ""
	}
	return cmp.Or(diag.Suggest(written, known), "there is no "+quote(written))
}

// toolOutput recognises what grounders and solvers write by its first line, which starts no program.
func toolOutput(text string) (what, hint string) {
	const groundHint = "give the program that it was made from, or that ground in the aspif format"
	switch line := firstLine(text); {
	case strings.HasPrefix(line, "asp ") && onlyNumbers(strings.TrimSuffix(line[len("asp "):], " incremental")) && !isAspif(text):
		return "a ground program in another version of aspif than 1", groundHint
	case onlyNumbers(line) && classes[line[0]] == classDigit && strings.Count(strings.TrimSpace(line), " ") >= 2:
		return "a ground program in the smodels format", groundHint
	case strings.HasPrefix(line, "p cnf "), strings.HasPrefix(line, "p wcnf "):
		return "a formula in the DIMACS format", "write each clause as a constraint, or give this file to a SAT solver"
	case strings.HasPrefix(line, "clingo version "), strings.HasPrefix(line, "Answer: 1"), strings.HasPrefix(line, "DLV [build "):
		return "a solver's output", "to use an answer set as facts, end each atom with a full stop"
	}
	return "", ""
}

func firstLine(text string) string { return text[:lineEnd(text[:min(len(text), 200)], 0)] }

func onlyNumbers(text string) bool {
	return strings.Count(text, " ") >= 2 && strings.Trim(text, "0123456789 ") == ""
}

// isAspif reports whether a text starts as a ground program in version 1 of that format does.
func isAspif(text string) bool {
	version, found := strings.CutPrefix(firstLine(text), "asp ")
	return found && strings.HasPrefix(version, "1 ") && onlyNumbers(strings.TrimSuffix(strings.TrimSpace(version), " incremental"))
}
