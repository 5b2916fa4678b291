package diag

import "strings"

// Quote sets off a text of the user's in a message.
func Quote(text string) string { return `"` + text + `"` }

// Shorten cuts a text that would drown its message.
func Shorten(text string) string {
	const longest = 80
	count := 0
	for at := range text {
		if count++; count > longest {
			return text[:at] + "…"
		}
	}
	return text
}

// optionNames are the options and calls that advice may name, each with the words that show it to be meant as one.
var optionNames = [...]struct{ name, before, after string }{
	{"check", "(", " tells"}, {"functions", "option ", ""}, {"maxInt", "option ", ""}, {"integerRange", "option ", ""}, {"lazy", "option ", ""},
	{name: "maxNesting"}, {name: "maxList"},
	{name: "limits.timeMs"}, {name: "limits.memoryBytes"}, {name: "limits.depth"}, {name: "limits.atoms"}, {name: "limits.rules"},
}

// NamedOptions returns the options and calls that a diagnostic names, so that a command or a page can put its own words in their place.
func (d *Diagnostic) NamedOptions() (names []string) {
	advice := d.Hint
	if d.Code == Truncated {
		// Other messages quote the user's program.
		advice += " " + d.Message
	}
	for _, option := range optionNames {
		if strings.Contains(advice, option.before+option.name+option.after) {
			names = append(names, option.name)
		}
	}
	return names
}
