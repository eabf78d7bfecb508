(defconst munch-font-lock-keywords
  `((,(rx (or (group "#" (* nonl))
              (group (or (: ?\" (* (or (: ?\\ nonl) (not (in "\"\\\n")))) ?\")
                         (: ?` (* (not (in "`"))) ?`)
                         (: ?/ (+ (or (: ?\\ nonl) (: ?\[ (* (or (: ?\\ nonl) (not (in "]\\\n")))) ?\])
                                      (not (in "/[\\\n"))))
                            ?/)))))
     (1 font-lock-comment-face nil t) (2 font-lock-string-face nil t))
    ("\\_<\\([[:alnum:]_]+\\) *[=:]" 1 font-lock-variable-name-face)
    ("\\_<\\(tab\\) +[0-9]" 1 font-lock-keyword-face)
    (,(rx symbol-start
          (or "let" "kind" "keywords" "set" "trivia" "layout" "brackets" "extern" "mode" "include" "expect"
              "describe" "option" "eof" "unmatched" "badbyte" "until" "not" "followed by" "if after"
              "if not after" "if same" "skip" "more" "error" "push" "pop")
          symbol-end)
     . font-lock-keyword-face)))

(define-derived-mode munch-mode prog-mode "munch"
  (dolist (operator (string-to-list "-+*/&|=>"))
    (modify-syntax-entry operator "."))
  (setq-local comment-start "# ")
  (setq-local font-lock-defaults '(munch-font-lock-keywords t)))
(add-to-list 'auto-mode-alist '("\\.munch\\'" . munch-mode))

(add-hook 'munch-mode-hook (lambda () (setq-local lsp-semantic-tokens-enable t)))
(add-hook 'munch-mode-hook #'lsp 'last)
(with-eval-after-load 'lsp-mode
  (add-to-list 'lsp-language-id-configuration '(munch-mode . "munch"))
  (lsp-register-client
   (make-lsp-client :new-connection (lsp-stdio-connection '("munch" "lsp"))
                    :major-modes '(munch-mode)
                    ;; It counts an emoji as one column, and the protocol's default is two.
                    :custom-capabilities '((general (positionEncodings . ["utf-32"])))
                    :server-id 'munch)))
