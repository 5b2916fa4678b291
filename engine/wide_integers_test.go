package engine_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"herbrand/engine"
)

// Brute force cannot reach these programs. One that went through its values would meet the limit on memory.
func TestWideAndLargeIntegerPrograms(t *testing.T) {
	for _, test := range []struct{ name, program, want string }{
		{"an equation", "&dom { -4..9000000000 } = x. &dom { 0..9000000000 } = y. &sum { 3*x; 7*y } = 9000000001. &minimize { x }.", "x=2 y=1285714285"},
		{"53 bits", "&dom { -9007199254740991..9007199254740991 } = x. &dom { 0..9007199254740991 } = y. &sum { x; 2 } <= y. &maximize { x }.", "x=9007199254740989 y=9007199254740991"},
		{"differences beyond the default range", "&diff { 0-x } <= -1700000000000. &diff { x-y } <= -60000.", "x=1700000000000 y=1700000060000"},
		{"a large number under a condition", "{ a }. :- not a. &diff { x; 2000000000 : a } <= 0.", "x=-2000000000"},
		{"coins", "coin(1;5;10;25;100;200). &dom { 0..1000000 } = n(C) :- coin(C). &sum { C*n(C) : coin(C) } = 1234567. &minimize { n(C) : coin(C) }. &show { n(1); n(200) }.", "n(1)=2 n(200)=6172"},
		{"a price of options", `option(G,I,(G*37+I*I*101)\997+1) :- G = 1..30, I = 1..5. { take(G,I) : option(G,I,_) } = 1 :- option(G,_,_).
			&sum { P : take(G,I), option(G,I,P) } = price. &minimize { price }.`, "price=3804"},
		{"a price for each group", `option(G,I,(G*37+I*I*101)\997+1) :- G = 1..30, I = 1..5. { take(G,I) : option(G,I,_) } = 1 :- option(G,_,_).
			&sum { p(G) } = P :- take(G,I), option(G,I,P). &sum { p(G) : G = 1..30 } = price. &minimize { price }. &show { price }.`, "price=3804"},
		{"a square", "&dom { 0..2000000000 } = x. &nsum { x*x } >= 1000000000000001. &minimize { x }.", "x=31622777"},
		{"a circle of differences", "&sum { x } < y. &sum { y } < z. &sum { z } < x.", "none"},
		{"a circle of sums", "&sum { d } >= 0. &sum { x; d } < y. &sum { y } <= x.", "none"},
		{"a circle with factors", "&sum { x } < 2*y. &sum { 2*y } < x.", "none"},
		{"a circle through a condition", "{ a }. :- not a, not b. { b }. &sum { x : a; x : b, not a } < y. &sum { y } < x.", "none"},
		{"odd and even", "&sum { x } = 2*y. &sum { x } = 2*z+1.", "none"},
		{"a circle that only one choice has", "{ a }. &dom { 0..5 } = d. &sum { x; d } < y. &sum { y } <= x :- not a. &sum { y } = 7. &maximize { x }. &show { x }.", "x=6"},
		{"a long chain", "&diff { t(I)-t(I+1) } <= -2 :- I = 1..20000. &show { t(20001) }.", "t(20001)=40000"},
		{"a long chain, backwards", "&diff { t(I+1)-t(I) } <= -2 :- I = 1..20000. &show { t(1) }.", "t(1)=40000"},
		{"many different values", "&distinct { x(I) : I = 1..5000 }. &sum { x(1) } = 7. &show { x(1) }.", "x(1)=7"},
		{"pigeons", "&dom { 1..399 } = p(I) :- I = 1..400. &distinct { p(I) : I = 1..400 }.", "none"},
		{"many intervals", "&dom { 0..9999 } = s(I) :- I = 1..250. &disjoint { s(I)@2 : I = 1..250 }. &sum { s(I); 2 } <= end :- I = 1..250. &minimize { end }. &show { end }.", "end=500"},
		{"the load of a machine, written in pairs", `job(1..30). { first(I,J) } :- job(I), job(J), I < J.
			&diff { 0-s(I) } <= 0 :- job(I). &diff { s(I)-end } <= -I :- job(I). &minimize { end }. &show { end }.
			&diff { s(I)-s(J) } <= -I :- first(I,J). &diff { s(J)-s(I) } <= -J :- job(I), job(J), I < J, not first(I,J).`, "end=465"},
	} {
		t.Run(test.name, func(t *testing.T) {
			options := engine.SolveOptions{Models: 1}
			options.Limits.MemoryBytes, options.Tuning.ConflictLimit = 1<<28, new(int64(20000))
			solution, err := engine.Solve(context.Background(), sources(test.program), options)
			if err != nil {
				t.Fatal(err)
			}
			got := string(solution.Status)
			if solution.Status == engine.Unsatisfiable {
				got = "none"
			} else if len(solution.Models) > 0 && !solution.Models[0].Unproven {
				var values []string
				for _, v := range solution.Models[0].Integers.Values {
					values = append(values, fmt.Sprintf("%s=%d", v.Name, v.Value))
				}
				got = strings.Join(values, " ")
			}
			if got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
		})
	}
}

func TestIntegerOverflowsAreErrorsAtTheirAtom(t *testing.T) {
	for _, program := range []string{
		"a.\n&sum { 9007199254740991*x } > 0.",
		"&dom { 0..9007199254740991 } = x.\n&nsum { x*x } > 0.",
		"&dom { 0..9007199254740991 } = x.\n&distinct { 1024*x; y }.",
		"&dom { 9007199254740991 } = x.\n&minimize { 2*x }.",
	} {
		_, err := engine.Solve(context.Background(), sources(program), engine.SolveOptions{Models: 1})
		if failure, is := errors.AsType[*engine.Error](err); !is || failure.Code != "overflow" || failure.Diagnostics[0].At.Line != 2 {
			t.Errorf("%s: got %v", program, err)
		}
	}
}

func TestATimeLimitEndsTheSearchForValues(t *testing.T) {
	options := engine.SolveOptions{Models: 1}
	options.Limits.Time = 50 * time.Millisecond
	// No square is twice another, but bounds cannot show that.
	solution, err := engine.Solve(context.Background(), sources("&sum { x } > 0. &nsum { x*x; -2*y*y } = 0."), options)
	if err != nil || solution.Status != engine.Unknown {
		t.Errorf("got %+v, %v", solution, err)
	}
}
