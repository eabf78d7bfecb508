;;; Edits a spec as a user would, and prints what the language server makes of it. -*- lexical-binding: t -*-

(defun diagnostics (count)
  (await "diagnostics" (lambda () (= (length (lsp--get-buffer-diagnostics)) count)))
  (seq-doseq (d (lsp--get-buffer-diagnostics))
    (say (if (= (lsp:diagnostic-severity? d) 1) "ERROR" "WARN")
         "at line" (1+ (lsp:position-line (lsp:range-start (lsp:diagnostic-range d))))
         (car (split-string (lsp:diagnostic-message d) "\n")))))

(defun ask (method)
  (lsp-request method (lsp--text-document-position-params)))

(find-file "demo.munch")
(await "the server" (lambda () (and (lsp-workspaces) (lsp-feature? "textDocument/hover"))))
(diagnostics 1)

;; lsp-mode counts a newline after each body. Typing gives bodies of every length, so that
;; some newline falls just past the end of whatever buffer the server reads with.
(goto-char (point-max))
(let ((comment (point)))
  (dotimes (_ 1500)
    (insert "#")
    (accept-process-output nil 0))
  (delete-region comment (point-max)))

(goto-char (point-min))
(search-forward "digt")
(backward-char)
(insert "i")
(diagnostics 2)

(say (lsp:markup-content-value (lsp:hover-contents (ask "textDocument/hover"))))
(goto-char (lsp--position-to-point (lsp:range-start (lsp:location-range (ask "textDocument/definition")))))
(say "defined at" (line-number-at-pos) (1+ (current-column)))

(lsp-format-buffer)
(save-buffer)
(lsp-workspace-shutdown (car (lsp-workspaces)))
