// Package sql scans SQL as PostgreSQL writes it. The spec does all of it.
package sql

//go:generate go tool munch gen sql.munch

// Next returns s.Next(). The message for a dollar-quoted string that is never closed names its tag.
func Next(s *Scanner) Token {
	t := s.Next()
	if t.Kind == Error && s.Mode() == ModeQuoted {
		return s.Fail(t, s.Carried()+" is never closed")
	}
	return t
}
