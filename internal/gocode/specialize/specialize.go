package specialize

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// A Package is the code to copy. In it, a member of a type is named "Type.member".
type Package struct {
	Files []File

	// Stubs declares what the files use, and the caller will write beside the copy.
	// It is a Go file like the others, but it is not copied.
	Stubs string

	// Roots are kept even if no code uses them. Exported names are kept anyway.
	Roots []string

	// Selector is the field that holds the configuration: the spec in x.spec.Field.
	Selector string

	// Globals maps a field to the package-level variable that stands for it in the copy.
	Globals map[string]string
}

// A File is the text of a Go file.
type File struct{ Name, Text string }

// Values are the fields of a configuration.
type Values struct {
	Flags   map[string]bool // these are folded
	Numbers map[string]int  // these become constants: x.spec.Size is specSize
}

// ValuesOf returns the bool and int fields of a struct.
func ValuesOf[Config comparable](config Config) Values {
	values := Values{Flags: map[string]bool{}, Numbers: map[string]int{}}
	v := reflect.ValueOf(config)
	for i := range v.NumField() {
		name := v.Type().Field(i).Name
		switch field := v.Field(i); field.Kind() {
		case reflect.Bool:
			values.Flags[name] = field.Bool()
		case reflect.Int:
			values.Numbers[name] = int(field.Int())
		}
	}
	return values
}

// A Copy is a package, specialised.
type Copy struct {
	Sections []Section // one for each file of which something is left, and then Constants
	Stubs    Section
	Kept     map[string]bool // the declarations and members that are left, stubs too, by their old names
}

// Constants is the name of the section that declares the configuration's numbers.
const Constants = "constants.go"

const stubsName = "stubs.go"

// A Section is the declarations of one file. It is not formatted.
type Section struct {
	Name   string
	Pieces []Piece
}

// A Piece is Go text or, if Import is set, a name in the package with that path.
type Piece struct{ Import, Text string }

// Specialize returns the copy of pkg for values. For each package-level name and each
// "Type.member", rename returns what the copy calls it; for a member, without the type.
func Specialize(pkg Package, values Values, rename func(name string) string) (*Copy, error) {
	files := slices.Concat(pkg.Files, []File{{Constants, constants(pkg.Selector, values)}, {stubsName, pkg.Stubs}})
	sources, err := fold(files, pkg.Selector, values)
	if err != nil {
		return nil, err
	}
	// An error here is in code that is about to be dropped, such as a division by a number
	// that is 0 where it is not needed, or else the check of the result meets it again.
	folded, _ := check(sources)
	parts, err := prune(folded, pkg)
	if err != nil {
		return nil, err
	}
	if err := parts.rename(rename); err != nil {
		return nil, err
	}

	result := &Copy{Kept: parts.keptNames()}
	for _, src := range sources {
		section := src.section()
		switch {
		case src.name == stubsName:
			result.Stubs = section
		case len(section.Pieces) > 0:
			result.Sections = append(result.Sections, section)
		}
	}
	return result, result.check()
}

// constants returns a file with a constant for each number.
func constants(selector string, values Values) string {
	var text strings.Builder
	text.WriteString("package p\n\nconst (\n")
	for _, name := range slices.Sorted(maps.Keys(values.Numbers)) {
		fmt.Fprintf(&text, "\t%s%s int = %d\n", selector, name, values.Numbers[name])
	}
	text.WriteString(")\n")
	return text.String()
}

// File returns the section as a file of the package p.
func (s Section) File() File {
	var imports []string
	var body strings.Builder
	for _, piece := range s.Pieces {
		if piece.Import != "" {
			if !slices.Contains(imports, piece.Import) {
				imports = append(imports, piece.Import)
			}
			fmt.Fprintf(&body, "import%d.", slices.Index(imports, piece.Import))
		}
		body.WriteString(piece.Text)
	}
	header := "package p\n"
	for i, path := range imports {
		header += fmt.Sprintf("import import%d %q\n", i, path)
	}
	return File{s.Name, header + body.String()}
}

// Files returns the sections and the stubs, which together are a whole package.
func (c *Copy) Files() []File {
	var files []File
	for _, section := range c.Sections {
		files = append(files, section.File())
	}
	return append(files, c.Stubs.File())
}

func (c *Copy) check() error {
	sources, err := parseAll(c.Files())
	if err != nil {
		return err
	}
	_, err = check(sources)
	return err
}
