LINT_VERSION := v2.15.0
MODULES := . bench examples/yacc internal/scanner/kernels playground

.PHONY: test many-flags lint generate install bench stress playground site

test:
	go test ./...

# Type-checks the scanner for 10,000 random combinations of its flags. The tests take a covering array of them.
many-flags:
	go test ./codegen -run TestCombinationsOfFlagsTypeCheck -flag-sets 10000 -timeout 2h

lint: bin/golangci-lint
	set -e; for module in $(MODULES); do (cd $$module && go vet ./... && "$(CURDIR)/bin/golangci-lint" run); done

# The linter stays out of go.mod, where every user would have to fetch it.
bin/golangci-lint:
	GOBIN="$(CURDIR)/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

generate:
	cd internal/scanner/kernels && go generate
	go generate ./examples/...
	cd examples/yacc && go generate
	cd bench && go generate ./stress

install:
	go install ./cmd/munch

# BENCH holds flags, such as BENCH='-only JSON -rounds 5'.
bench:
	cd bench && go run . -chart ../docs/speed.svg $(BENCH)

stress:
	cd bench && go run ./stress

playground:
	$(MAKE) -C playground serve

site:
	$(MAKE) -C playground site
