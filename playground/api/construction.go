package api

import (
	"errors"
	"fmt"
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/draw"
	"github.com/munchlex/munch/internal/tool/explain"
	"github.com/munchlex/munch/internal/tool/stage"
)

type constructRequest struct {
	Source source
	Mode   string // main, if the source has no such mode
	Names  string // as for the command, but letters is the page's default, and so means auto
	Dead   bool
}

type constructResponse struct {
	Problems []problem     `json:"problems"`
	Modes    []string      `json:"modes,omitempty"`
	Page     *explain.Page `json:"page,omitempty"`
}

func construct(r constructRequest) constructResponse {
	m, err := r.mode()
	if err != nil {
		return constructResponse{Problems: r.Source.faults(err)}
	}
	if r.Names == stage.Letters { // links hold that word from before there was auto
		r.Names = stage.Auto
	}
	page, err := explain.NewPage(m, stage.Options{Names: r.Names, Dead: r.Dead})
	if errors.Is(err, draw.ErrTooLarge) {
		err = fmt.Errorf("%w; the command munch explain prints its steps as text", err)
	}
	if err != nil {
		return constructResponse{Problems: r.Source.faults(err), Modes: m.ModeNames}
	}
	if r.Source.isRegex() {
		page.Title = diag.Escape(r.Source.Regex)
	}
	return constructResponse{r.Source.remarks(m.Source), m.ModeNames, page}
}

func (r constructRequest) mode() (*load.Mode, error) {
	src, err := r.Source.load("source", load.Options{})
	if err != nil {
		return nil, err
	}
	m, err := src.Mode("")
	if err != nil || slices.Index(m.ModeNames, r.Mode) < 1 {
		return m, err
	}
	return src.Mode(r.Mode)
}

type exportRequest struct {
	constructRequest
	Stage, Format string
}

// export writes a picture with the names that the steps use, or the page that has them all.
func export(r exportRequest) fileResponse {
	built := construct(r.constructRequest)
	if built.Page == nil {
		return fileResponse{Problems: built.Problems}
	}
	if r.Format == "html" {
		return fileOf(built.Page.HTML())
	}
	switch a := built.Page.Automaton(r.Stage); {
	case a == nil:
		return fileOf(nil, fmt.Errorf("there is no stage %q", r.Stage))
	case r.Format == "svg":
		return fileOf(draw.SVG(a))
	case r.Format == "tex":
		return fileOf(draw.TikZ(a))
	case r.Format == "dot":
		return fileOf(draw.Dot(a), nil)
	}
	return fileOf(nil, fmt.Errorf("there is no format %q", r.Format))
}
