package spec

import (
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/regex"
)

var takesValue = map[string]bool{"bytes": false, "ignorecase": false, "newline": true, "unicode": true}

func (r *resolver) option(o option) {
	name := o.Name.Value
	switch {
	case name == "unicode":
		r.unicode(o)
	case name == "newline":
		r.newlines = append(r.newlines, o)
	case name != "bytes" && name != "ignorecase":
		fix := advice{fix: `the options are bytes, ignorecase, newline "\n" "\r\n" and unicode "17.0"`}
		if near, ok := nearest(r, name, takesValue); ok && takesValue[near] == (len(o.Values) > 0) {
			fix.near = near
		}
		r.failUnknown(o.Name, fix, "unknown option %s")
	case len(o.Values) > 0:
		r.Fail(offsetOf(o.Values[0].Token), "write option "+name+" alone", "option %s takes no value", name)
	case name == "bytes":
		r.spec.Bytes = true
		r.flags |= regex.Bytes
	default:
		r.flags |= regex.FoldCase
	}
}

var unicodeFlags = map[string]regex.Flags{"15.0": 0, "17.0": regex.Unicode17}

func (r *resolver) unicode(o option) {
	const fix = `write option unicode "17.0", or "15.0", which is the default`
	if len(o.Values) == 0 {
		r.Fail(endOf(o.Name), fix, "option unicode needs a version")
		return
	}
	value := o.Values[0].Token
	version, ok := r.text(value)
	flag, known := unicodeFlags[version]
	switch {
	case !ok:
	case len(o.Values) > 1:
		r.Fail(offsetOf(o.Values[1].Token), fix, "option unicode takes one version")
	case !known:
		r.Fail(offsetOf(value), fix, "munch has no tables for Unicode %q", diag.Clip(version))
	case r.spec.Unicode != "" && r.spec.Unicode != version:
		r.Fail(offsetOf(value), "keep one version", "an earlier option asks for Unicode %s", r.spec.Unicode)
	default:
		r.spec.Unicode = version
		r.flags |= flag
	}
}
