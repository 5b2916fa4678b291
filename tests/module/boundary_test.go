package module

import (
	"bytes"
	"compress/gzip"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"herbrand/tests/internal/host"
)

func TestCancelledRunLeavesTheInstanceReady(t *testing.T) {
	instance := newInstance(t)
	for eventType, request := range map[string]host.Request{
		"progress": {Call: "solve", Program: "n(0). n(X+1) :- n(X)."},
		"models":   {Call: "solve", Program: "{p(1..60)}."},
		"chunk":    {Call: "ground", Program: "t(0,a). t(N+1,f(X,X)) :- t(N,X), N < 20."},
	} {
		must(t, instance.Start(t.Context(), request))
		for event := (host.Event{}); event.Type != eventType; {
			var err error
			if event, err = instance.Next(t.Context()); err != nil || event.Type == "result" || event.Type == "error" {
				t.Fatalf("no %s event before %+v, %v", eventType, event, err)
			}
		}
		must(t, instance.Cancel(t.Context()))
		if got := answerSets(succeed(t, instance, host.Request{Call: "solve", Program: "a."})); !slices.Equal(got, []string{"{a}"}) {
			t.Errorf("after a cancel at %s: got %q", eventType, got)
		}
	}
}

func TestRepeatedCallsDoNotGrowTheMemory(t *testing.T) {
	instance := newInstance(t)
	sizeAfter := func(calls int) uint32 {
		for range calls {
			succeed(t, instance, host.Request{Call: "solve", Program: "{p(1..4)}. q(f(X)) :- p(X)."})
		}
		return instance.Memory().Size()
	}
	if warm, later := sizeAfter(500), sizeAfter(1500); later > warm+warm/4 {
		t.Errorf("the memory grew from %d to %d bytes", warm, later)
	}
}

func TestModuleIsSmall(t *testing.T) {
	if !strings.HasPrefix(runtime.Version(), "go1.26.") {
		t.Skip("the optimiser leaves the output of this Go as it is")
	}
	code, err := os.ReadFile("../../dist/herbrand.wasm")
	must(t, err)
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err = writer.Write(code)
	must(t, err)
	must(t, writer.Close())
	if packed.Len() > 1_300_000 {
		t.Errorf("the module is %d bytes gzipped, over 1.30 MB", packed.Len())
	}
}
