package syntax

import (
	"strings"

	"herbrand/engine/internal/diag"
)

// script passes over "#script (language) … #end.", which never runs. The functions that it
// defines can be given beside the program. It refuses one that is there for its effects.
func (p *cursor) script() {
	span, end := p.span(), scriptEnd(p.text, p.end)
	if end < 0 {
		p.end = len(p.text)
		p.fail(diag.Syntax, span, "this script is not closed", `a script ends with "#end."`)
	}
	language, code, _ := strings.Cut(p.text[p.end:end], ")")
	if p.end = end; definesMain(code, strings.Contains(language, "python")) {
		p.fail(diag.Unsupported, span, "a #script never runs, and this one has a main that would control the solving",
			`for answer sets in the order of their costs, set costs to "ranked" (--opt-mode=ranked); to ground parts and assign externals, use a session; docs/clingo.md#scripts has examples`)
	}
	if onlyActs(code) {
		p.fail(diag.Unsupported, span, "a #script never runs, and this one defines nothing, so all that it does would be lost", "remove it, and do its work in JavaScript")
	}
	p.log.Warn(diag.Script, span, "a #script never runs, so this one is passed over",
		"write its functions in JavaScript and give them in the option functions (--functions FILE.mjs)")
	p.next()
	p.next()
}

// scriptEnd returns the offset of the full stop of the first "#end.", or -1.
func scriptEnd(text string, i int) int {
	for {
		distance := strings.Index(text[i:], "#end")
		if distance < 0 {
			return -1
		}
		if i = skipSpaces(text, i+distance+len("#end")); byteAt(text, i) == '.' {
			return i
		}
	}
}

// onlyActs reports whether code calls something, and gives no name a value.
func onlyActs(code string) (calls bool) {
	for line := range strings.Lines(code) {
		line, _, _ = strings.Cut(line, "#")
		line, _, _ = strings.Cut(line, "--")
		for _, definer := range [...]string{"=", "def ", "class ", "import ", "function", "require"} {
			if strings.Contains(line, definer) {
				return false
			}
		}
		calls = calls || strings.Contains(line, "(")
	}
	return calls
}

// definesMain reports whether a line of Python or Lua gives the global name main a value.
func definesMain(code string, isPython bool) bool {
	for line := range strings.Lines(strings.TrimLeft(code, " \t")) {
		for i := 0; i < len(line); i = max(i+1, wordEnd(line, i)) {
			if line[i:wordEnd(line, i)] != "main" {
				continue
			}
			before, after := strings.TrimSpace(line[:i]), strings.TrimSpace(line[i+len("main"):])
			switch {
			case isPython && classes[line[0]] == classSpace, strings.Contains(before, "--"):
			case before == "def", before == "" && strings.HasPrefix(after, "="), strings.HasPrefix(before, "from "):
				return true
			case !isPython && strings.HasSuffix(before, "function") && !strings.HasSuffix(before, "local function"):
				return true
			}
		}
	}
	return false
}
