package dialogs

import (
	"cutlab/app/i18n"
	"cutlab/ui/session"
)

// PickTable asks for a table of forces and previews it.
func PickTable(s *session.Session) {
	s.PickFile(i18n.T("Import a table of forces"), nil, func(path string) { Import(s, []string{path}) })
}
