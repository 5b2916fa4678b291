package boundary

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// seenEvent is an event as a host with another JSON library reads it.
type seenEvent struct {
	Type    string
	Include struct{ Name, From string }
	Models  []struct{ Atoms int }
	Error   struct {
		Code        string
		Diagnostics []struct{ Message string }
	}
	data string
}

func (e seenEvent) last() bool { return e.Type == "result" || e.Type == "error" }

func message(call, options, program string) Message {
	const layout = `{"version":1,"call":%q,"sources":[{"name":"main.lp","size":%d}],"options":%s}`
	return Message{JSON: fmt.Appendf(nil, layout, call, len(program), options), Data: []byte(program)}
}

// step returns the next event that is not progress.
func step(t *testing.T, server *Server, reply Message) seenEvent {
	t.Helper()
	for {
		if seen := read(t, server.Next(reply)); seen.Type != "progress" {
			return seen
		}
	}
}

func read(t *testing.T, message Message) seenEvent {
	t.Helper()
	seen := seenEvent{data: string(message.Data)}
	if err := json.Unmarshal(message.JSON, &seen); err != nil {
		t.Fatalf("%v: %s", err, message.JSON)
	}
	if !strings.HasPrefix(string(message.JSON), `{"type":"`+seen.Type+`"`) {
		t.Fatalf("the type is not the first field: %s", message.JSON)
	}
	return seen
}

var faultyRequests = []struct {
	request Message
	want    string
}{
	{Message{}, "JSON"},
	{Message{JSON: []byte(`{"version":1,"call":"solve"`)}, "JSON"},
	{Message{JSON: []byte(`{"version":1,"call":"solve"} x`)}, "JSON"},
	{Message{JSON: []byte(`{"version":2,"call":"solve"}`)}, "version 1 of the boundary, not 2"},
	{Message{JSON: []byte(`{"version":2,"novelty":true}`)}, "version 1 of the boundary, not 2"},
	{Message{JSON: []byte(`{"version":1,"call":"solve","sources":[{"size":1}]}`)}, "does not fit"},
	{Message{JSON: []byte(`{"version":1,"call":"solve","sources":[{"size":-1}]}`)}, "does not fit"},
	{Message{JSON: []byte(`{"version":1,"call":"solve"}`), Data: []byte("a.")}, "longer"},
	{message("prove", `{}`, "a."), `"prove"`},
	{message("solve", `{"modles":1}`, "a."), "modles"},
	{message("solve", `{"models":"all"}`, "a."), "number"},
	{message("solve", `{"models":-1}`, "a."), "models"},
	{message("ground", `{"format":"xml"}`, "a."), "format"},
	{message("solve", `{"integerRange":[1]}`, "a."), "[min, max]"},
	{message("solve", `{"assume":[{"atom":"a","nto":true}]}`, "a."), "nto"},
	{message("solve", `{"facts":{"p":[1]}}`, ""), "must be an array"},
	{message("solve", `{"facts":{"p":[[1.5]]}}`, ""), "1.5"},
	{message("solve", `{"constants":{"n":{}}}`, ""), "a term must be"},
	{message("solve", `{"constants":{"n":{"name":"f","set":[]}}}`, ""), "a term must be"},
	{message("solve", `{"constants":{"n":{"args":[1]}}}`, ""), "a term must be"},
	{message("solve", `{"constants":{"n":{"bound":"top"}}}`, ""), "a term must be"},
}

func TestFaultyRequestIsAnOptionError(t *testing.T) {
	var server Server
	for _, test := range faultyRequests {
		server.Start(test.request)
		got := step(t, &server, Message{}).Error
		if got.Code != "option" || !strings.Contains(got.Diagnostics[0].Message, test.want) {
			t.Errorf("%s: got %+v, want an option error with %q", test.request.JSON, got, test.want)
		}
	}
	if got := step(t, &server, Message{}); got.Error.Code != "option" {
		t.Errorf("with no run: got %+v", got)
	}
}

func TestIncludeAsksTheHost(t *testing.T) {
	var server Server
	start := func() {
		server.Start(message("solve", `{"include":true}`, `#include "more.lp".`))
		if got := step(t, &server, Message{}).Include; got.Name != "more.lp" || got.From != "main.lp" {
			t.Fatalf("got %+v", got)
		}
	}
	start()
	if got := step(t, &server, Message{JSON: []byte(`{"name":"more.lp"}`), Data: []byte("b.")}); got.data != "b\n" {
		t.Errorf("got %+v", got)
	}
	start()
	got := step(t, &server, Message{JSON: []byte(`{"error":"it is lost"}`)})
	if got.Type != "error" || !strings.Contains(got.Error.Diagnostics[0].Message, "it is lost") {
		t.Errorf("got %+v", got)
	}
}

func TestHostAnswersFunctionsOneByOneUnlessItAsksForBatches(t *testing.T) {
	var server Server
	for _, test := range []struct{ options, event, reply, want string }{
		{`{"functions":["f"]}`, "function", `{"values":[1,2]}`, "p(1)\np(2)\n"},
		{`{"functions":["f"]}`, "function", `{"error":"it broke"}`, "it broke"},
		{`{"functions":["f"],"batchCalls":true}`, "calls", `{"values":[[1,2]]}`, "p(1)\np(2)\n"},
		{`{"functions":["f"],"batchCalls":true}`, "calls", `{"values":[],"error":"it broke"}`, "it broke"},
		{`{"functions":["f"],"batchCalls":true}`, "calls", `{"values":[]}`, "values for each call"},
		{`{"functions":["f"],"batchCalls":true}`, "calls", `{"values":[[1],[2]]}`, "values for each call"},
	} {
		server.Start(message("solve", test.options, "p(@f(0))."))
		if got := step(t, &server, Message{}).Type; got != test.event {
			t.Fatalf("%s: got a %s event", test.options, got)
		}
		seen := step(t, &server, Message{JSON: []byte(test.reply)})
		if got := seen.data + fmt.Sprint(seen.Error.Diagnostics); !strings.Contains(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.reply, got, test.want)
		}
	}
}

func TestSessionsCallRejectsOnlyProgramOptionsThatAreSet(t *testing.T) {
	var server Server
	call := func(name, options string) string {
		server.Start(Message{JSON: fmt.Appendf(nil, `{"version":1,"call":%q,"session":1,"options":%s}`, name, options)})
		return step(t, &server, Message{}).Type
	}
	call("open", `null`)
	for options, want := range map[string]string{
		`{"dialect":"","mute":[],"constants":{},"facts":{},"maxList":null,"include":false,"limits":{"atoms":9}}`: "result",
		`{"maxList":0}`: "error", `{"lazy":"never"}`: "error", `{"facts":{"p":[]}}`: "error", `{"functions":["f"]}`: "error",
	} {
		if got := call("update", options); got != want {
			t.Errorf("%s: got %s", options, got)
		}
	}
}

func TestBatchesStartSmallAndLoseNothing(t *testing.T) {
	var server Server
	server.Start(message("solve", `{}`, "{p(1..12)}."))
	var sizes []int
	total := 0
	for seen := step(t, &server, Message{}); !seen.last(); seen = step(t, &server, Message{}) {
		sizes, total = append(sizes, len(seen.Models)), total+len(seen.Models)
	}
	if total != 1<<12 || sizes[0] != 1 || slices.Max(sizes) < 16 {
		t.Errorf("%d answer sets, in batches of %v", total, sizes)
	}
}

func TestTermsSurviveTheRoundTrip(t *testing.T) {
	const depth = 200_000
	for _, text := range []string{
		`[]`,
		`[-9007199254740991,"a\"\n<é>",[],[[1],2],{"set":[]},{"set":[1,[2]]},{"bound":"inf"},{"bound":"sup"}]`,
		`[{"name":"a"},{"name":"","args":[1,2]},{"name":"f","args":[{"name":"b","negated":true}],"negated":true}]`,
		"[" + strings.Repeat(`{"name":"s","args":[`, depth) + "0" + strings.Repeat("]}", depth) + "]",
	} {
		var terms termList
		if err := decode([]byte(text), terms.UnmarshalEasyJSON); err != nil {
			t.Fatal(err)
		}
		got := string(encode(event{Type: "models", Models: []model{{Terms: &terms}}}, nil).JSON)
		if want := `{"type":"models","models":[{"atoms":0,"cost":[],"terms":` + text + `}]}`; got != want {
			t.Errorf("got %.300s, want %.300s", got, want)
		}
	}
}

func TestTermFieldsComeInAnyOrder(t *testing.T) {
	var first, second term
	errFirst := decode([]byte(`{"name":"f","args":[1,{"set":[2]}],"negated":true}`), first.UnmarshalEasyJSON)
	errSecond := decode([]byte(` { "args" : [ 1 , {"set":[2]} ] , "negated":true , "name":"f" } `), second.UnmarshalEasyJSON)
	if errFirst != nil || errSecond != nil || len(first.Args) != 2 || !reflect.DeepEqual(first, second) {
		t.Errorf("got %+v (%v) and %+v (%v)", first, errFirst, second, errSecond)
	}
}

// FuzzServer checks that any bytes give well-formed events and no internal error, and that a run can be left at any event.
func FuzzServer(f *testing.F) {
	seeds := []Message{
		message("solve", `{"models":2,"terms":true,"filter":["p/1"],"hideFacts":true,"hideNegated":true}`, "{p(1..3)}. :~ p(X). [X@1]"),
		message("solve", `{"constants":{"n":{"name":"f","args":[[1],{"set":["a"]}]}},"definitions":["m=2"]}`, "p(n,m)."),
		message("solve", `{"facts":{"e":[[1,{"bound":"sup"}],[]]},"include":true}`, `#include "x".`),
		message("ground", `{"format":"aspif","maxNesting":2,"dialect":"dlv","maxInt":5}`, "n(0). n(s(X)) :- n(X)."),
		message("query", `{"query":"p(X)","brave":true,"terms":true}`, "p(1) | p([2])."),
		message("check", `{}`, "p(X)."),
		message("describe", `{}`, "#const n = 2. p(f(X),[a],@g(n)) :- q(X+1). #show X : p(X,_,_)."),
		message("explain", `{"limits":{"timeMs":0.5,"memoryBytes":99999999,"depth":9,"atoms":9,"rules":9}}`, "p(f(1))."),
	}
	for _, test := range faultyRequests {
		seeds = append(seeds, test.request)
	}
	for _, seed := range seeds {
		f.Add(seed.JSON, seed.Data, []byte(`{"name":"x"}`), uint8(10))
	}
	var server Server
	f.Fuzz(func(t *testing.T, request, data, reply []byte, events uint8) {
		defer server.Cancel()
		server.Start(Message{JSON: request, Data: data})
		for range events % 16 {
			seen := read(t, server.Next(Message{JSON: reply, Data: data}))
			if seen.Error.Code == "internal" {
				t.Fatalf("%+v", seen.Error)
			}
			lines := 0
			for _, model := range seen.Models {
				lines += model.Atoms
			}
			if seen.Type == "models" && lines != strings.Count(seen.data, "\n") {
				t.Fatalf("%d atoms in %q", lines, seen.data)
			}
			if seen.last() {
				return
			}
		}
	})
}
