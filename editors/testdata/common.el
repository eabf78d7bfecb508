;;; What the scripts share. -*- lexical-binding: t -*-

(setq make-backup-files nil)

(defun say (&rest words)
  (princ (concat (mapconcat (lambda (word) (format "%s" word)) words " ") "\n")))

(defun await (what test)
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall test))
      (when (> (float-time) deadline)
        (error "Waited in vain for %s" what))
      (accept-process-output nil 0.05))))

(defun go-to (text)
  (goto-char (point-min))
  (let ((case-fold-search nil))
    (search-forward text))
  (goto-char (match-beginning 0)))

(defun refactor (rename mend)
  "Complete, look up, rename and mend with Emacs's own commands, and the client's RENAME and MEND."
  (go-to "dig+")
  (forward-char 3)
  (completion-at-point)
  (say "completes to" (thing-at-point 'symbol t))
  (write-region nil nil "before.munch")

  (go-to "Else")
  (let ((backend (xref-find-backend)))
    (say "references:" (length (xref-backend-references backend (xref-backend-identifier-at-point backend)))))

  (pcase-dolist (`(,old ,new) '(("Else" "Otherwise") ("digit" "bit") ("text" "inside")))
    (go-to old)
    (funcall rename new))

  (go-to "spare")
  (funcall mend)
  (save-buffer))
