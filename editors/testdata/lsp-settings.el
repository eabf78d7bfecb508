;;; Lets lsp-mode run without a user. -*- lexical-binding: t -*-

(require 'lsp-mode)
(setq lsp-auto-guess-root t         ; ask no question
      lsp-client-packages nil       ; load no other language's client, which could fetch its server
      lsp-restart 'ignore           ; a server that dies must fail the test
      lsp-response-timeout 60
      lsp-debounce-full-sync-notifications nil ; send every keystroke
      lsp-enable-snippet nil
      lsp-enable-file-watchers nil
      lsp-headerline-breadcrumb-enable nil)
