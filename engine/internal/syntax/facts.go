package syntax

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// factReader is the fast path for plain ground facts and rules. It takes only the commonest
// spellings, and leaves every other statement, right or wrong, to the parser.
type factReader struct {
	program  *Program
	budget   *budget.Budget
	maxLevel int
	// factSymbols numbers the program's Facts, and ruleSymbols the symbols of its ground rules.
	factSymbols, ruleSymbols term.SymbolIndex
	// Hashing a name costs much of what reading a fact does, so small caches come first.
	recentFacts  [cacheSize]*Facts
	recentTables [cacheSize]*term.Table
	// values holds the arguments read so far of all open terms.
	values []term.ID
	nests  []nest
	// pooled holds where in values each alternative of "p(a,b;c,d)" ends, the last apart.
	pooled []int
}

// nest is an open function, tuple or list. Its arguments start at values[first].
type nest struct {
	nameStart, nameEnd int
	first              int
	closer             byte
}

const (
	cacheSize = 64
	// safeDigits is the length up to which no decimal number overflows.
	safeDigits = 15
	// noFact is the offset that says that the parser must read a statement.
	noFact = -1
)

func cacheSlot(name string, arity int) int {
	if name == "" {
		return arity % cacheSize
	}
	return (arity + 5*len(name) + 3*int(name[0]) + 7*int(name[len(name)-1])) % cacheSize
}

func newFactReader(program *Program, maxNesting int, b *budget.Budget) factReader {
	if maxNesting < 0 {
		maxNesting = math.MaxInt
	}
	return factReader{program: program, budget: b, maxLevel: maxNesting}
}

// read takes the facts and ground rules that start at the scanner's token, and returns where the last one ends.
func (r *factReader) read(s *scanner, base diag.Pos) int {
	store, text := r.program.Terms, s.text
	if seesVariable(text, s.start) {
		return s.start
	}
	store.Commit()
	for start, done := s.start, s.start; ; start = s.skipBlanks(done) {
		mark := store.Mark()
		r.budget.Blame = diag.Span{Start: base + diag.Pos(start), End: base + diag.Pos(start)}
		symbol, end := r.atom(text, start)
		isFact := end != noFact && isFullStop(text, skipSpaces(text, end))
		if isFact {
			done = skipSpaces(text, end) + 1
			r.budget.Blame.End = base + diag.Pos(done)
			r.addAlternatives(symbol)
		} else if end = r.rule(text, base, start, end != noFact); end != noFact {
			done = end
		} else {
			store.Rollback(mark)
			return done
		}
		store.Commit()
	}
}

// seesVariable spares most rules a vain attempt. It looks as far as the first dot, string or comment.
func seesVariable(text string, i int) bool {
	for previous := uint8(classOther); i < len(text) && text[i] != '.' && text[i] != '"' && text[i] != '%'; i++ {
		class := classes[text[i]]
		if class == classUpper && previous < classDigit {
			return true
		}
		previous = class
	}
	return false
}

// atom reads an atom, with its arguments into values, and returns where it ends.
func (r *factReader) atom(text string, start int) (symbol term.Symbol, end int) {
	if symbol.Negated = byteAt(text, start) == '-'; symbol.Negated {
		start++
	}
	if classes[byteAt(text, start)] != classLower {
		return symbol, noFact
	}
	end = wordEnd(text, start)
	if symbol.Name = text[start:end]; symbol.Name == "not" {
		return symbol, noFact
	}
	if r.values, r.pooled = r.values[:0], r.pooled[:0]; byteAt(text, end) == '(' {
		end = r.arguments(text, end+1)
	}
	symbol.Arity = len(r.values)
	return symbol, end
}

func isFullStop(text string, i int) bool { return byteAt(text, i) == '.' && byteAt(text, i+1) != '.' }

func skipSpaces(text string, i int) int {
	for i < len(text) && classes[text[i]] == classSpace {
		i++
	}
	return i
}

func (r *factReader) addAlternatives(symbol term.Symbol) {
	first := 0
	for _, end := range r.pooled {
		r.add(symbol, r.values[first:end])
		first = end
	}
	r.add(symbol, r.values[first:])
}

func (r *factReader) add(symbol term.Symbol, args []term.ID) {
	symbol.Arity = len(args)
	recent := &r.recentFacts[cacheSlot(symbol.Name, symbol.Arity)]
	if *recent == nil || (*recent).Symbol != symbol {
		number, added := r.factSymbols.Add(symbol)
		if added {
			r.program.Facts = append(r.program.Facts, &Facts{Symbol: symbol, Span: r.budget.Blame})
		}
		*recent = r.program.Facts[number]
	}
	facts := *recent
	facts.Count++
	used := len(facts.Args)
	if used+len(args) > cap(facts.Args) {
		facts.Args = budget.Grow(r.budget, facts.Args, len(args))
	}
	// Only the length changes, which spares the collector's write barrier.
	facts.Args = facts.Args[:used+len(args)]
	for i, value := range args {
		facts.Args[used+i] = value
	}
	r.budget.Spend(2)
}

// arguments reads a fact's arguments into values, and returns the offset after their ")".
func (r *factReader) arguments(text string, i int) int {
	store := r.program.Terms
	r.nests = r.nests[:0]
	for len(r.nests) < MaxDepth/2 {
		r.budget.Spend(1)
		i = skipSpaces(text, i)
		start, c := i, byteAt(text, i)
		var value term.ID
		switch {
		case classes[c] == classDigit, c == '-':
			sign, n := int64(1), int64(0)
			if c == '-' {
				sign, start = -1, i+1
			}
			for i = start; i < len(text) && classes[text[i]] == classDigit; i++ {
				n = 10*n + int64(text[i]-'0')
			}
			if i == start || i-start > safeDigits {
				return noFact
			}
			if value = term.Small(sign * n); !term.FitsSmall(sign * n) {
				if r.program.wantsAsWide(sign * n) {
					return noFact
				}
				value = store.Integer(sign * n)
			}
		case classes[c] == classLower, c == '(':
			if i = wordEnd(text, i); text[start:i] == "not" {
				return noFact
			}
			if byteAt(text, i) == '(' {
				r.nests = append(r.nests, nest{nameStart: start, nameEnd: i, first: len(r.values), closer: ')'})
				i++
				continue
			}
			value = store.Constant(text[start:i], false)
		case c == '"':
			for i++; byteAt(text, i) != '"'; i++ {
				if i == len(text) || text[i] == '\\' || text[i] == '\n' {
					return noFact
				}
			}
			value = store.String(text[start+1 : i])
			i++
		case c == '[' && byteAt(text, i+1) == ']':
			value, i = term.EmptyList, i+2
		case c == '[':
			r.nests = append(r.nests, nest{first: len(r.values), closer: ']'})
			i++
			continue
		default:
			return noFact
		}
		for {
			if len(r.values) == cap(r.values) {
				r.values = budget.Grow(r.budget, r.values, 1)
			}
			r.values = append(r.values, value)
			i = skipSpaces(text, i)
			c = byteAt(text, i)
			if i++; c == ',' {
				break
			}
			if len(r.nests) == 0 && c == ')' {
				return i
			}
			if len(r.nests) == 0 && c == ';' {
				r.pooled = budget.Append(r.budget, r.pooled, len(r.values))
				break
			}
			if value = r.close(text, c); value == term.None {
				return noFact
			}
		}
	}
	return noFact
}

// close builds the innermost open term. It returns None if closer does not end it,
// if it is above maxNesting, or if it is a term in parentheses.
func (r *factReader) close(text string, closer byte) term.ID {
	last := len(r.nests) - 1
	if last < 0 || r.nests[last].closer != closer {
		return term.None
	}
	store, open := r.program.Terms, r.nests[last]
	name, args := text[open.nameStart:open.nameEnd], r.values[open.first:]
	r.nests, r.values = r.nests[:last], r.values[:open.first]
	if r.maxLevel != math.MaxInt {
		for i, arg := range args {
			if closer == ')' {
				i = 0
			}
			if store.Level(arg)+i >= r.maxLevel {
				return term.None
			}
		}
	}
	if closer == ']' {
		return store.List(args, term.EmptyList)
	}
	if name == "" && len(args) == 1 {
		return term.None
	}
	recent := &r.recentTables[cacheSlot(name, len(args))]
	if *recent == nil || (*recent).Arity != len(args) || (*recent).Name != name {
		*recent = store.Function(name, len(args), false)
	}
	return (*recent).Add(args)
}
