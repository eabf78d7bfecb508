;;; Prints a spec with each run of one face as «face text». -*- lexical-binding: t -*-

(remove-hook 'munch-mode-hook #'lsp)
(find-file "demo.munch")
(font-lock-ensure)
(while (not (eobp))
  (let* ((face (get-text-property (point) 'face))
         (end (next-single-property-change (point) 'face nil (point-max)))
         (text (buffer-substring-no-properties (point) end)))
    (princ (if face
               (format "«%s %s»" (replace-regexp-in-string "font-lock-\\|-face" "" (symbol-name face)) text)
             text))
    (goto-char end)))
