package boundary

import (
	"slices"
	"strconv"

	"herbrand/engine"
)

// includedSource is read only where an #include asks for it in one of these ways.
type includedSource struct {
	engine.Source
	as []include
}

func splitSources(described []source, data []byte) (sources []engine.Source, included []includedSource, err error) {
	for _, source := range described {
		if source.Size < 0 || source.Size > int64(len(data)) {
			return nil, nil, optionError("the size of source " + strconv.Quote(source.Name) + " does not fit the data")
		}
		read := engine.Source{Name: source.Name, Text: data[:source.Size:source.Size]}
		if data = data[source.Size:]; source.As == nil {
			sources = append(sources, read)
		} else {
			included = append(included, includedSource{read, source.As})
		}
	}
	if len(data) > 0 {
		return nil, nil, optionError("the data is longer than the sizes of the sources")
	}
	return sources, included, nil
}

func findIncluded(included []includedSource, wanted include) (engine.Source, bool) {
	for _, source := range included {
		if slices.Contains(source.as, wanted) {
			return source.Source, true
		}
	}
	return engine.Source{}, false
}
