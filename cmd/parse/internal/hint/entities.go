package hint

import (
	"fmt"
	"slices"

	"github.com/bough/bough/cmd/parse/internal/catalog"
)

// LackOfEntities says that the model of that name has no entities, and names one that has.
func LackOfEntities(name string) error {
	advice := "parse train --entities can teach it"
	for _, other := range slices.Concat([]string{catalog.Fast, catalog.Default}, catalog.Installed()) {
		if p, err := catalog.Open(other); err == nil && len(p.EntityTypes()) > 0 {
			advice = fmt.Sprintf("the model %s has them, and %s", other, advice)
			break
		}
	}
	return fmt.Errorf("the model %s has not learned entities; %s", name, advice)
}
