package boundary

import (
	"strconv"

	"github.com/mailru/easyjson/jwriter"

	"herbrand/engine"
)

// callSession serves a request that names a session.
func (x *exchange) callSession(request *request, sources []engine.Source) (result, error) {
	server, asked := x.server, &request.Options
	if request.Call == "open" {
		session, err := engine.NewSession(x.ctx, sources, asked.common)
		if err == nil {
			if server.sessions == nil {
				server.sessions = map[int]*engine.Session{}
			}
			server.sessions[request.Session] = session
		}
		return result{}, err
	}
	session := server.sessions[request.Session]
	changesSource := request.Call == "setSource" || request.Call == "dropSource"
	switch {
	case request.Call == "close":
		delete(server.sessions, request.Session)
		return result{}, nil
	case session == nil:
		return result{}, optionError("session " + strconv.Itoa(request.Session) + " is not open")
	case changesSource && (len(sources) != 1 || len(request.Sources) != 1):
		return result{}, optionError(request.Call + " takes one source")
	case !changesSource && len(request.Sources) > 0 || asked.describesProgram():
		return result{}, optionError("a session's program and its options are given only when it is opened")
	}
	switch request.Call {
	case "update":
		return result{}, session.Update(x.ctx, asked.change, asked.common)
	case "setSource":
		// Even an empty text must not be nil.
		return result{}, session.SetSource(x.ctx, sources[0].Name, append([]byte{}, sources[0].Text...), asked.common)
	case "dropSource":
		return result{}, session.SetSource(x.ctx, sources[0].Name, nil, asked.common)
	case "assign":
		if asked.extend.Deferred {
			return result{}, session.Reassign(x.ctx, asked.why.Atom, asked.value, asked.common)
		}
		return result{}, session.Assign(x.ctx, asked.why.Atom, asked.value, asked.common)
	case "extend":
		return result{}, session.Extend(x.ctx, asked.parts, asked.extend)
	case "facts":
		facts, err := session.Facts(x.ctx)
		if err == nil {
			w := jwriter.Writer{NoEscapeHTML: true}
			tables(facts).MarshalEasyJSON(&w)
			_, err = x.Write(w.Buffer.BuildBytes())
		}
		return result{}, err
	}
	return x.ask(session, request.Call, asked)
}
