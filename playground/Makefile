PORT ?= 8080
# The whole site, gzipped, must stay under this many bytes.
SIZE_LIMIT := 4200000
WASM := GOOS=js GOARCH=wasm
# Without inlining (-l) the compiler is half a megabyte smaller when gzipped.
WASM_FLAGS := -trimpath -gcflags=all=-l -ldflags='-s -w'

.PHONY: serve site tools check types lint size test picture measure

serve: site
	go run ./cmd/serve -port $(PORT)

site: node_modules/.package-lock.json
	rm -rf site
	npx esbuild src/main.ts src/main.css --bundle --minify --format=esm --outdir=site --log-level=warning \
		--loader:.munch=text --loader:.txt=text
	npx esbuild src/worker.ts --bundle --minify --outdir=site --log-level=warning
	$(WASM) go build $(WASM_FLAGS) -o site/munch.wasm ./cmd/wasm
	go run ./cmd/examples > site/examples.json
	go run ./cmd/reference > site/reference.json
	cat "$$(go env GOROOT)/lib/wasm/wasm_exec.js" > site/wasm_exec.js
	cp src/index.html src/icon.svg site
	sh licenses.sh > site/licenses.txt

node_modules/.package-lock.json: package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

check: types lint size test

types: node_modules/.package-lock.json
	npx tsc

lint: node_modules/.package-lock.json
	cd .. && playground/node_modules/.bin/biome ci --config-path=playground/lint.json --error-on-warnings \
		playground internal/tool/explain/viewer examples/javascript/testdata/oracle.cjs
	go vet ./...
	$(WASM) go vet ./cmd/wasm

size: site
	@bytes=$$(for file in site/*; do gzip -c "$$file"; done | wc -c); \
		echo "The site has $$bytes bytes gzipped, of at most $(SIZE_LIMIT)."; [ "$$bytes" -lt $(SIZE_LIMIT) ]

# The tests and the scripts run the command, and start the server on a free port.
tools: site
	go build -o bin/ ./cmd/serve ./cmd/specs
	cd .. && go build -o playground/bin/ ./cmd/munch

test: tools
	go test ./...
	npx playwright test --project=chromium --project=firefox

picture: tools
	npx playwright test --project=scripts picture

measure: tools
	npx playwright test --project=scripts measure
