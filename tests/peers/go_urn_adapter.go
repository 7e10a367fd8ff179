// The conformance suite's adapter for the Go module leodido/go-urn, in its mode for RFC 8141.
package main

import (
	"encoding/json"
	"log"
	"os"
	"slices"
	"strconv"
	"strings"

	urn "github.com/leodido/go-urn"
)

// The module gives "" for an absent part, as it does for an empty one.
func part(text string, isEmpty bool) any {
	if text == "" && !isEmpty {
		return nil
	}
	return text
}

// The first URN of each class.
var firsts []*urn.URN

func classOf(parsed *urn.URN) string {
	if !slices.ContainsFunc(firsts, parsed.Equal) {
		firsts = append(firsts, parsed)
	}
	return strconv.Itoa(slices.IndexFunc(firsts, parsed.Equal))
}

func answer(text string) map[string]any {
	parsed, ok := urn.Parse([]byte(text), urn.WithParsingMode(urn.RFC8141Only))
	// For some inputs, such as "urn:example:a?", it reports success and gives no URN.
	if !ok || parsed == nil {
		return nil
	}
	return map[string]any{
		"nid":               parsed.ID,
		"nss":               parsed.SS,
		"r_component":       part(parsed.RComponent(), false),
		"q_component":       part(parsed.QComponent(), false),
		"fragment":          part(parsed.FComponent(), strings.HasSuffix(text, "#")),
		"equivalence_class": classOf(parsed),
	}
}

func main() {
	inputs, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for inputs.More() {
		var text string
		if err := inputs.Decode(&text); err != nil {
			log.Fatal(err)
		}
		if err := answers.Encode(answer(text)); err != nil {
			log.Fatal(err)
		}
	}
}
