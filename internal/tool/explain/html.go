package explain

import (
	"embed"
	"encoding/json"
	"html"
	"io/fs"
	"regexp"
	"strings"
)

// The viewer is plain JavaScript, so that munch builds with Go alone. The playground imports the same files.
var (
	//go:embed viewer/*.js viewer/*.css
	viewerFiles embed.FS
	//go:embed viewer/page.html
	pageHTML string
)

// imports matches the statements by which the viewer's modules name each other.
var imports = regexp.MustCompile(`(?m)^import [^;]*;\n`)

// HTML returns the page as one file, which needs no other.
func (p *Page) HTML() ([]byte, error) {
	data, err := json.Marshal(p) // it escapes <, so no text can end the script
	if err != nil {
		return nil, err
	}
	// The modules become one, so their top-level names must differ, and none may run code when it loads.
	script := imports.ReplaceAllString(joinFiles("viewer/*.js"), "")
	parts := strings.NewReplacer(
		"{{title}}", html.EscapeString(p.Title),
		"{{style}}", joinFiles("viewer/*.css"),
		"{{page}}", string(data),
		"{{script}}", script,
	)
	return []byte(parts.Replace(pageHTML)), nil
}

func joinFiles(pattern string) string {
	var all strings.Builder
	paths, _ := fs.Glob(viewerFiles, pattern) // embedded files cannot fail
	for _, path := range paths {
		data, _ := viewerFiles.ReadFile(path)
		all.Write(data)
	}
	return all.String()
}
