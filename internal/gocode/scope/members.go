package scope

import (
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// A Package is what some files say about the types of their package.
type Package struct {
	aliases  map[string]string   // by the name of each, the type that it stands for
	members  map[string][]string // by type, its own fields and methods
	embedded map[string][]string // by struct, the types that it embeds
	inner    map[string]bool     // the types that any struct embeds, one without a name too
}

// NewPackage reads the types of some files.
func NewPackage(files ...*ast.File) *Package {
	p := &Package{map[string]string{}, map[string][]string{}, map[string][]string{}, map[string]bool{}}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.TypeSpec:
				p.addType(node)
			case *ast.StructType:
				p.addEmbedded(node)
			}
		}
	}
	for _, file := range files {
		for _, name := range Declared(file) {
			if typ, method, ok := strings.Cut(p.Resolve(name.Name), "."); ok {
				p.members[typ] = append(p.members[typ], method)
			}
		}
	}
	return p
}

func (p *Package) addType(spec *ast.TypeSpec) {
	name := spec.Name.Name
	var fields []*ast.Field
	switch typ := spec.Type.(type) {
	case *ast.StructType:
		fields = typ.Fields.List
	case *ast.InterfaceType:
		fields = typ.Methods.List
	default:
		if spec.Assign.IsValid() && typeName(typ) != "" {
			p.aliases[name] = typeName(typ)
		}
	}
	for _, field := range fields {
		for _, id := range field.Names {
			p.members[name] = append(p.members[name], id.Name)
		}
		if inner := typeName(field.Type); len(field.Names) == 0 && inner != "" {
			p.embedded[name] = append(p.embedded[name], inner)
		}
	}
}

func (p *Package) addEmbedded(typ *ast.StructType) {
	for _, field := range typ.Fields.List {
		if name := typeName(field.Type); len(field.Names) == 0 && name != "" {
			p.inner[name] = true
		}
	}
}

// Resolve returns a Name with its type's own name, if it is a method that was declared through an alias.
func (p *Package) Resolve(name string) string {
	typ, method, isMethod := strings.Cut(name, ".")
	if !isMethod {
		return name
	}
	return p.target(typ) + "." + method
}

func (p *Package) target(typ string) string {
	for range p.aliases { // a chain is no longer, unless it is a faulty circle
		next, ok := p.aliases[typ]
		if !ok {
			break
		}
		typ = next
	}
	return typ
}

// Rivals returns, as "Type.member", the members that a type must not gain: a struct
// embeds it beside a type that has one of that name, which would then be out of reach.
func (p *Package) Rivals() []string {
	rivals := map[string]bool{}
	for outer, inner := range p.embedded {
		for _, typ := range inner {
			visited := map[string]bool{outer: true, p.target(typ): true}
			for _, member := range p.promoted(outer, visited) {
				if !slices.Contains(p.members[outer], member) {
					rivals[p.target(typ)+"."+member] = true
				}
			}
		}
	}
	promoted := p.unexportedPromoted()
	for typ := range p.inner {
		for _, member := range promoted {
			rivals[p.target(typ)+"."+member] = true
		}
	}
	return slices.Sorted(maps.Keys(rivals))
}

// unexportedPromoted returns the unexported members of all embedded types. Nobody misses
// such a name in a scanner, so it gives way to each, however the two might come to meet.
func (p *Package) unexportedPromoted() (members []string) {
	for typ := range p.inner {
		typ = p.target(typ)
		members = append(members, p.members[typ]...)
		members = append(members, p.embedded[typ]...)
	}
	return slices.DeleteFunc(members, token.IsExported)
}

// promoted returns the members that a struct has from the types that it embeds and that are not yet visited.
func (p *Package) promoted(outer string, visited map[string]bool) (members []string) {
	for _, typ := range p.embedded[outer] {
		typ = p.target(typ)
		if !visited[typ] {
			visited[typ] = true
			members = slices.Concat(members, p.members[typ], p.promoted(typ, visited))
		}
	}
	return members
}

// SideBySide returns each ordered pair of types that one struct embeds.
func (p *Package) SideBySide() (pairs [][2]string) {
	for _, inner := range p.embedded {
		for _, a := range inner {
			for _, b := range inner {
				pairs = append(pairs, [2]string{p.target(a), p.target(b)})
			}
		}
	}
	return pairs
}
