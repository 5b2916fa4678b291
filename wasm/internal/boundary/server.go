// Package boundary carries requests from a WebAssembly host to the engine, and events back.
//
// A run is in a coroutine. Whenever the engine reports progress, writes output, finds
// answer sets or needs a file or a function, the run is suspended and the host gets an event. So
// the host holds a run back by not asking for the next event, and can cancel it
// between any two. The last event of a run is a result or an error.
package boundary

import (
	"context"
	"iter"
	"strconv"
	"sync"

	"github.com/mailru/easyjson/jlexer"
	"github.com/mailru/easyjson/jwriter"

	"herbrand/engine"
)

// Message is JSON, with bulk data beside it as raw bytes.
type Message struct{ JSON, Data []byte }

// Server has at most one run. The zero value is ready to use.
type Server struct {
	exchange *exchange
	sessions map[int]*engine.Session
	// resume switches to the coroutine. All runs share one that never ends, so that its stack grows only once.
	resume func() (Message, bool)
}

// Start begins a run, in place of any other. The work is done in Next.
func (s *Server) Start(request Message) {
	s.Cancel()
	s.exchange = &exchange{server: s, request: request}
	s.exchange.ctx, s.exchange.cancel = context.WithCancel(context.Background())
	if s.resume == nil {
		s.resume, _ = iter.Pull(s.serve)
	}
}

// Rehearse solves a small program, which leaves the coroutine's stack and the allocator's caches as a run needs them.
func (s *Server) Rehearse() {
	const program = "1 { p(X,f(Y)) : Y = 1..2 } 1 :- X = 1..2. :- p(X,Y), p(X+1,Y)."
	json := `{"version":` + strconv.Itoa(Version) + `,"call":"solve","sources":[{"name":"","size":` + strconv.Itoa(len(program)) + `}]}`
	for s.Start(Message{JSON: []byte(json), Data: []byte(program)}); s.exchange != nil; {
		s.Next(Message{})
	}
}

// Next runs until the next event, which is valid until the server is used again.
// The reply answers the event before, if that was an include or a function.
func (s *Server) Next(reply Message) Message {
	if s.exchange == nil {
		return encode(errorEvent(optionError("no request is running")), nil)
	}
	s.exchange.reply = reply
	message, _ := s.resume()
	return message
}

// Cancel ends the run, if there is one.
func (s *Server) Cancel() {
	if s.exchange == nil {
		return
	}
	// A cancelled run has no event but its last.
	if s.exchange.cancel(); s.exchange.yield != nil {
		s.resume()
	}
	s.exchange = nil
}

func (s *Server) serve(yield func(Message) bool) {
	for {
		last := s.exchange.serve(yield)
		s.exchange = nil
		yield(last)
	}
}

// exchange is one request, from its start to its last event.
type exchange struct {
	server  *Server
	ctx     context.Context
	cancel  context.CancelFunc
	request Message
	// yield is nil until the run has begun.
	yield func(Message) bool
	reply Message
	batch modelBatch
	// partial is what a call had found when it failed, if that is of use.
	partial *result
}

// serve returns the last event.
func (x *exchange) serve(yield func(Message) bool) Message {
	defer x.cancel()
	request := x.request
	x.yield, x.request = yield, Message{}
	result, err := x.call(request)
	if err != nil {
		failed := errorEvent(err)
		failed.Result = x.partial
		return encode(failed, nil)
	}
	return encode(event{Type: "result", Result: &result}, nil)
}

// emit suspends the run until the host asks for more, or cancels.
func (x *exchange) emit(e event, data []byte) { x.send(encode(e, data)) }

func (x *exchange) send(message Message) {
	if x.ctx.Err() == nil {
		x.yield(message)
	}
}

// chunkEvent is the same for each of thousands of chunks.
var chunkEvent = sync.OnceValue(func() []byte { return encode(event{Type: "chunk"}, nil).JSON })

// Write emits a chunk of the ground program.
func (x *exchange) Write(chunk []byte) (int, error) {
	if len(chunk) > 0 {
		x.send(Message{JSON: chunkEvent(), Data: chunk})
	}
	return len(chunk), x.ctx.Err()
}

func encode(e event, data []byte) Message {
	writer := jwriter.Writer{Flags: jwriter.NilSliceAsEmpty, NoEscapeHTML: true}
	e.MarshalEasyJSON(&writer)
	return Message{JSON: writer.Buffer.BuildBytes(), Data: data}
}

func decode(json []byte, unmarshal func(*jlexer.Lexer)) error {
	lexer := jlexer.Lexer{Data: json}
	unmarshal(&lexer)
	switch fault := lexer.Error().(type) {
	case nil:
		return nil
	case *jlexer.LexerError:
		return optionError("the JSON has a fault at byte " + strconv.Itoa(fault.Offset) + ": " + fault.Reason + " near " + strconv.Quote(fault.Data))
	default:
		return optionError("the JSON is not valid: " + fault.Error())
	}
}

func optionError(message string) error {
	return &engine.Error{Code: "option", Diagnostics: []engine.Diagnostic{{Severity: "error", Code: "option", Message: message}}}
}

func errorEvent(err error) event {
	fault, ok := err.(*engine.Error)
	if !ok {
		fault = &engine.Error{Code: "internal", Diagnostics: []engine.Diagnostic{{Severity: "error", Code: "internal", Message: err.Error()}}}
	}
	return event{Type: "error", Error: &failure{Code: fault.Code, Diagnostics: diagnosticsOf(fault.Diagnostics)}}
}
