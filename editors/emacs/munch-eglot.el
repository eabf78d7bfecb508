(add-hook 'munch-mode-hook #'eglot-ensure)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(munch-mode "munch" "lsp")))
