package boundary

import (
	"errors"

	"github.com/mailru/easyjson/jlexer"

	"herbrand/engine"
)

// connect sets the options through which the engine tells and asks the host.
func (x *exchange) connect(asked *options, included []includedSource) {
	common := &asked.common
	common.Progress = x.progress
	if asked.earlyWarnings {
		common.Warn = func(warnings []engine.Diagnostic) {
			x.emit(event{Type: "warnings", Warnings: diagnosticsOf(warnings)}, nil)
		}
	}
	// A session keeps the rest beyond this exchange, so they ask through whichever is then running.
	server, hostIncludes := x.server, asked.include
	common.Functions = make(map[string]engine.Function, len(asked.functions))
	for _, name := range asked.functions {
		common.Functions[name] = func(args []engine.Term) ([]engine.Term, error) { return server.exchange.callFunction(name, args) }
	}
	if asked.batchCalls {
		common.CallBatch = func(calls []engine.FunctionCall) ([][]engine.Term, error) { return server.exchange.callBatch(calls) }
	}
	if hostIncludes || len(included) > 0 {
		common.Include = func(name, from string) (engine.Source, error) {
			if source, found := findIncluded(included, include{Name: name, From: from}); found {
				return source, nil
			} else if !hostIncludes {
				return engine.Source{}, errors.New("the program has no source of that name")
			}
			return server.exchange.include(name, from)
		}
	}
}

func (x *exchange) progress(p engine.Progress) {
	// An answer set must not wait for others that are slow to come.
	x.flushModels()
	state := progress{Phase: p.Phase, Atoms: p.Atoms, Rules: p.Rules, Models: p.Models, Choices: p.Choices, Conflicts: p.Conflicts}
	if p.Cost != nil {
		state.Cost = costsOf(*p.Cost)
	}
	if p.Steps > 0 {
		state.Step = new(p.Steps - 1)
	}
	x.emit(event{Type: "progress", Progress: &state}, nil)
}

// askHost sends an event that the host must answer, and decodes the answer.
func (x *exchange) askHost(question event, answer func(*jlexer.Lexer)) error {
	x.emit(question, nil)
	if err := x.ctx.Err(); err != nil {
		return err
	}
	return decode(x.reply.JSON, answer)
}

func (x *exchange) include(name, from string) (engine.Source, error) {
	var reply includeReply
	if err := x.askHost(event{Type: "include", Include: &include{Name: name, From: from}}, reply.UnmarshalEasyJSON); err != nil {
		return engine.Source{}, err
	}
	if reply.Error != "" {
		return engine.Source{}, errors.New(reply.Error)
	}
	return engine.Source{Name: reply.Name, Text: x.reply.Data}, nil
}

func (x *exchange) callFunction(name string, args []engine.Term) ([]engine.Term, error) {
	var reply functionReply
	if err := x.askHost(event{Type: "function", Function: &functionCall{Name: name, Args: args}}, reply.UnmarshalEasyJSON); err != nil {
		return nil, err
	}
	if reply.Error != nil {
		return nil, errors.New(*reply.Error)
	}
	return reply.Values, nil
}

func (x *exchange) callBatch(calls []engine.FunctionCall) ([][]engine.Term, error) {
	asked := make([]functionCall, len(calls))
	for i, call := range calls {
		asked[i] = functionCall{Name: call.Name, Args: call.Args}
	}
	var reply callsReply
	if err := x.askHost(event{Type: "calls", Calls: asked}, reply.UnmarshalEasyJSON); err != nil {
		return nil, err
	}
	if answered := len(reply.Values); answered > len(calls) || (answered < len(calls)) != (reply.Error != nil) {
		return nil, errors.New("the reply must have values for each call, or for those before its error")
	}
	results := make([][]engine.Term, len(reply.Values))
	for i, values := range reply.Values {
		results[i] = values
	}
	if reply.Error != nil {
		return results, errors.New(*reply.Error)
	}
	return results, nil
}
