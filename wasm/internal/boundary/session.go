// Package boundary carries requests from a WebAssembly host to the engine, and events back.
//
// A run is in a coroutine. Whenever the engine reports progress, writes output, finds
// answer sets or needs a file, the run is suspended and the host gets an event. So
// the host holds a run back by not asking for the next event, and can cancel it
// between any two. The last event of a run is a result or an error.
package boundary

import (
	"context"
	"errors"
	"iter"
	"strconv"
	"sync"

	"github.com/mailru/easyjson/jlexer"
	"github.com/mailru/easyjson/jwriter"

	"herbrand/engine"
)

// Message is JSON, with bulk data beside it as raw bytes.
type Message struct{ JSON, Data []byte }

// Session has at most one run. The zero value is ready to use.
type Session struct {
	run *run
	// resume switches to the coroutine. All runs share one that never ends, so that its stack grows only once.
	resume func() (Message, bool)
}

// Start begins a run, in place of any other. The work is done in Next.
func (s *Session) Start(request Message) {
	s.Cancel()
	s.run = &run{request: request}
	s.run.ctx, s.run.cancel = context.WithCancel(context.Background())
	if s.resume == nil {
		s.resume, _ = iter.Pull(s.serve)
	}
}

// Rehearse solves a small program, which leaves the coroutine's stack and the allocator's caches as a run needs them.
func (s *Session) Rehearse() {
	const program = "1 { p(X,f(Y)) : Y = 1..2 } 1 :- X = 1..2. :- p(X,Y), p(X+1,Y)."
	json := `{"version":` + strconv.Itoa(Version) + `,"call":"solve","sources":[{"name":"","size":` + strconv.Itoa(len(program)) + `}]}`
	for s.Start(Message{JSON: []byte(json), Data: []byte(program)}); s.run != nil; {
		s.Next(Message{})
	}
}

// Next runs until the next event, which is valid until the session is used again.
// The reply answers the event before, if that was an include.
func (s *Session) Next(reply Message) Message {
	if s.run == nil {
		return encode(errorEvent(optionError("no request is running")), nil)
	}
	s.run.reply = reply
	message, _ := s.resume()
	return message
}

// Cancel ends the run, if there is one.
func (s *Session) Cancel() {
	if s.run == nil {
		return
	}
	// A cancelled run has no event but its last.
	if s.run.cancel(); s.run.yield != nil {
		s.resume()
	}
	s.run = nil
}

func (s *Session) serve(yield func(Message) bool) {
	for {
		last := s.run.serve(yield)
		s.run = nil
		yield(last)
	}
}

type run struct {
	ctx     context.Context
	cancel  context.CancelFunc
	request Message
	// yield is nil until the run has begun.
	yield func(Message) bool
	reply Message
	batch modelBatch
}

// serve returns the last event.
func (r *run) serve(yield func(Message) bool) Message {
	defer r.cancel()
	request := r.request
	r.yield, r.request = yield, Message{}
	result, err := r.call(request)
	if err != nil {
		return encode(errorEvent(err), nil)
	}
	return encode(event{Type: "result", Result: &result}, nil)
}

// emit suspends the run until the host asks for more, or cancels.
func (r *run) emit(e event, data []byte) { r.send(encode(e, data)) }

func (r *run) send(message Message) {
	if r.ctx.Err() == nil {
		r.yield(message)
	}
}

func (r *run) progress(p engine.Progress) {
	// An answer set must not wait for others that are slow to come.
	r.flushModels()
	r.emit(event{Type: "progress", Progress: (*progress)(&p)}, nil)
}

// chunkEvent is the same for each of thousands of chunks.
var chunkEvent = sync.OnceValue(func() []byte { return encode(event{Type: "chunk"}, nil).JSON })

// Write emits a chunk of the ground program.
func (r *run) Write(chunk []byte) (int, error) {
	if len(chunk) > 0 {
		r.send(Message{JSON: chunkEvent(), Data: chunk})
	}
	return len(chunk), r.ctx.Err()
}

func (r *run) include(name, from string) (engine.Source, error) {
	r.emit(event{Type: "include", Include: &include{Name: name, From: from}}, nil)
	if err := r.ctx.Err(); err != nil {
		return engine.Source{}, err
	}
	var reply includeReply
	if err := decode(r.reply.JSON, reply.UnmarshalEasyJSON); err != nil {
		return engine.Source{}, err
	}
	if reply.Error != "" {
		return engine.Source{}, errors.New(reply.Error)
	}
	return engine.Source{Name: reply.Name, Text: r.reply.Data}, nil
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
