package main

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"herbrand/engine"
)

// groups are the engine's option types, by the fields of boundary.options that hold them.
var groups = []struct {
	holder string
	value  any
}{
	{"common", engine.Options{}},
	{"solve", engine.SolveOptions{}},
	{"solve.Tuning", engine.Tuning{}},
	{"consequences", engine.ConsequencesOptions{}},
	{"query", engine.QueryOptions{}},
	{"why", engine.WhyOptions{}},
	{"whyUnsatisfiable", engine.WhyUnsatisfiableOptions{}},
	{"extend", engine.ExtendOptions{}},
}

// byHand are the fields that the boundary fills itself, as it does all functions.
var byHand = []string{"Facts", "Streams", "Functions", "Limits", "Tuning", "HasModel"}

// reader is the code that reads a value of some type, and the test that it is not the default.
type reader struct{ read, isSet string }

var readers = map[reflect.Type]reader{
	reflect.TypeFor[bool]():                   {"in.Bool()", "%s"},
	reflect.TypeFor[string]():                 {"in.String()", `%s != ""`},
	reflect.TypeFor[int]():                    {"in.Int()", "%s != 0"},
	reflect.TypeFor[int64]():                  {"in.Int64()", "%s != 0"},
	reflect.TypeFor[float64]():                {"in.Float64()", "%s != 0"},
	reflect.TypeFor[*int]():                   {"new(in.Int())", "%s != nil"},
	reflect.TypeFor[*int64]():                 {"new(in.Int64())", "%s != nil"},
	reflect.TypeFor[*[2]int64]():              {"readPair(in)", "%s != nil"},
	reflect.TypeFor[[]string]():               {"readTexts(in)", "len(%s) > 0"},
	reflect.TypeFor[[]int64]():                {"readIntegers(in)", "len(%s) > 0"},
	reflect.TypeFor[map[string]engine.Term](): {"readConstants(in)", "len(%s) > 0"},
	reflect.TypeFor[engine.Atom]():            {read: "readAtom(in)"},
	reflect.TypeFor[[]engine.Assumption]():    {read: "readAssumptions(in)"},
}

// option is a key of a request's options, with the fields of that name in all groups.
type option struct {
	key, read string
	targets   []string
}

// optionsCode returns the code that reads the engine's options, so that one needs no declaration but its field.
func optionsCode() (string, error) {
	var options []*option
	var programTests []string
	for _, group := range groups {
		for field := range reflect.TypeOf(group.value).Fields() {
			if field.Anonymous || !field.IsExported() || field.Type.Kind() == reflect.Func || slices.Contains(byHand, field.Name) {
				continue
			}
			reader, known := readerOf(field.Type)
			if !known {
				return "", fmt.Errorf("the option %s is of type %s, for which there is no reader", field.Name, field.Type)
			}
			key, target := keyOf(field.Name), "o."+group.holder+"."+field.Name
			at := slices.IndexFunc(options, func(o *option) bool { return o.key == key })
			if at < 0 {
				at, options = len(options), append(options, &option{key: key, read: reader.read})
			}
			options[at].targets = append(options[at].targets, target)
			if group.holder == "common" {
				programTests = append(programTests, fmt.Sprintf(reader.isSet, target))
			}
		}
	}
	var cases strings.Builder
	for _, o := range options {
		fmt.Fprintf(&cases, "case %q:\n%s = %s\n", o.key, o.targets[0], o.read)
		for _, target := range o.targets[1:] {
			fmt.Fprintf(&cases, "%s = %s\n", target, o.targets[0])
		}
	}
	return fmt.Sprintf(optionsLayout, &cases, strings.Join(programTests, " ||\n")), nil
}

func readerOf(t reflect.Type) (reader, bool) {
	if r, known := readers[t]; known {
		return r, true
	}
	r := readers[reflect.TypeFor[string]()]
	r.read = t.String() + "(" + r.read + ")"
	return r, t.Kind() == reflect.String
}

// keyOf gives "preferDlv" for PreferDLV.
func keyOf(field string) string {
	field = strings.ReplaceAll(field, "DLV", "Dlv")
	return strings.ToLower(field[:1]) + field[1:]
}

const optionsLayout = `// Code generated from the engine's option types by go generate. DO NOT EDIT.

package boundary

import (
	"github.com/mailru/easyjson/jlexer"

	"herbrand/engine"
)

// readEngineOption reads the value of a key, if the engine has an option of that name.
func (o *options) readEngineOption(key string, in *jlexer.Lexer) bool {
	switch key {
	%sdefault:
		return false
	}
	return true
}

// setsEngineProgram reports whether one of the engine's options that describe the program is set.
func (o *options) setsEngineProgram() bool {
	return %s
}
`
