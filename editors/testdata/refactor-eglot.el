;;; Completes, renames and mends a spec with Eglot. -*- lexical-binding: t -*-

(setq munch-mode-hook nil) ; leave lsp-mode out, as the manual says
(load (expand-file-name "../emacs/munch-eglot.el" (file-name-directory load-file-name)))
(require 'eglot)
(setq eglot-sync-connect t
      eglot-confirm-server-initiated-edits nil)

(find-file "demo.munch")
(run-hooks 'post-command-hook) ; Eglot waits for the command that opens the file to end
(await "the server" #'eglot-current-server)
(refactor (lambda (name)
            (eglot--signal-textDocument/didChange) ; it does so when Emacs is idle, which a script never is
            (eglot-rename name))
          (lambda ()
            (let ((completing-read-function (lambda (_prompt menu &rest _) (caar menu)))
                  (last-nonmenu-event t)) ; as after a key, and not a click
              (call-interactively #'eglot-code-actions))))

(eglot-shutdown (eglot-current-server) nil 60)
