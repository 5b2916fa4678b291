package boundary

import (
	"errors"
	"strconv"

	"github.com/mailru/easyjson/jlexer"

	"herbrand/engine"
)

// rows is the JSON of a table of facts. As terms it would take many times the memory, before any limit
// is in force, so it is decoded a row at a time while the engine reads it.
type rows []byte

func (r rows) each(add func([]engine.Term)) error {
	in := jlexer.Lexer{Data: r}
	if len(r) == 0 || in.IsNull() {
		return nil
	}
	var row []engine.Term
	count := 0
	for in.Delim('['); !in.IsDelim(']'); in.WantComma() {
		if count++; !in.IsDelim('[') {
			return errors.New("row " + strconv.Itoa(count) + " must be an array")
		}
		row = row[:0]
		for in.Delim('['); !in.IsDelim(']'); in.WantComma() {
			row = append(row, engine.Term{})
			(*term)(&row[len(row)-1]).UnmarshalEasyJSON(&in)
		}
		if in.Delim(']'); in.Ok() {
			add(row)
		}
	}
	if in.Delim(']'); !in.Ok() {
		return errors.New("the JSON has a fault in row " + strconv.Itoa(max(count, 1)) + ": " + in.Error().Error())
	}
	return nil
}
