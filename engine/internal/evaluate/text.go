package evaluate

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// textResult evaluates a built-in on the text of integers, constants and strings, counted in code points.
func (e *Evaluator) textResult(s *Site, args []term.ID) term.ID {
	builtin, texts := s.Builtin, args
	if builtin == lang.SubText {
		texts = args[2:]
	}
	if !e.areTexts(s, texts...) {
		return term.None
	}
	text := e.textOf(texts[0])
	switch builtin {
	case lang.TextLength:
		return e.terms.Integer(int64(utf8.RuneCountInString(text)))
	case lang.AppendText:
		more := e.textOf(texts[1])
		text = string(append(append(budget.Make[byte](e.budget, len(text)+len(more))[:0], text...), more...))
	case lang.ReverseText:
		characters := []rune(text)
		slices.Reverse(characters)
		text = string(characters)
	case lang.SubText:
		first, _ := e.terms.IntegerValue(args[0])
		last, _ := e.terms.IntegerValue(args[1])
		characters := []rune(text)
		if first < 1 || last < first || last > int64(len(characters)) {
			return term.None
		}
		return e.terms.String(string(characters[first-1 : last]))
	}
	isString := func(id term.ID) bool { return e.terms.Kind(id) == term.KindString }
	if builtin != lang.ToString && !slices.ContainsFunc(texts, isString) && lang.IsName(text) {
		return e.terms.Constant(text, false)
	}
	return e.terms.String(text)
}

func (e *Evaluator) textOf(id term.ID) string {
	if n, isInteger := e.terms.IntegerValue(id); isInteger {
		return strconv.FormatInt(n, 10)
	}
	text := e.terms.Name(id)
	if e.budget.Spend(len(text) / 4); e.terms.TableOf(id).Negated {
		return "-" + text
	}
	return text
}

func (e *Evaluator) areTexts(s *Site, ids ...term.ID) bool {
	for _, id := range ids {
		if kind := e.terms.Kind(id); kind != term.KindInteger && kind != term.KindConstant && kind != term.KindString {
			e.warnKind(s, id, "an integer, a constant or a string")
			return false
		}
	}
	return true
}
