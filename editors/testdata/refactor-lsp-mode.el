;;; Completes, renames and mends a spec with lsp-mode. -*- lexical-binding: t -*-

(require 'lsp-completion)
(require 'lsp-semantic-tokens)
(find-file "demo.munch")
(await "diagnostics" (lambda () (= (length (lsp--get-buffer-diagnostics)) 1)))
(refactor #'lsp-rename
          (lambda () (lsp-execute-code-action (seq-first (lsp-code-actions-at-point)))))

;; Without a display, nothing asks for colours by itself.
(go-to "\\d")
(lsp--semantic-tokens-request nil nil)
(await "colours" (lambda ()
                   (font-lock-ensure)
                   (not (memq (get-text-property (point) 'face) '(nil font-lock-string-face)))))
(say "an escape is" (get-text-property (point) 'face))

(lsp-workspace-shutdown (car (lsp-workspaces)))
