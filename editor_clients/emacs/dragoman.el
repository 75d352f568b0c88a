;;; dragoman.el --- Check technical manuals and preview their translation  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1") (eglot "1.9"))
;; Keywords: languages, wp
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Call `dragoman-setup', and then `eglot' in a manual.  Findings are Flymake
;; diagnostics, and ElDoc shows the translation of the sentence at point.
;; `dragoman-correct' corrects it.

;;; Code:

(require 'eglot)
(require 'jsonrpc)

(defgroup dragoman nil
  "Check technical manuals and preview their translation."
  :group 'text)

(defcustom dragoman-command '("dragoman" "serve")
  "The command that starts the server."
  :type '(repeat string)
  :risky t)

(defcustom dragoman-modes
  '(markdown-mode rst-mode adoc-mode html-mode nxml-mode text-mode)
  "The major modes in which Eglot starts Dragoman."
  :type '(repeat symbol))

(defconst dragoman--languages '("en" "de" "fr" "nl" "zh" "ja"))

(defconst dragoman--patience 60
  "Seconds to wait for the server.  It compiles a language at its first use.")

;;;###autoload
(defun dragoman-setup ()
  "Make Dragoman the server that Eglot starts in `dragoman-modes'."
  (dolist (mode dragoman-modes)
    ;; Many modes derive from `text-mode', and keep their own servers.
    (add-to-list 'eglot-server-programs (cons mode dragoman-command) (eq mode 'text-mode))))

(defun dragoman--server ()
  "Return the server of the current buffer."
  (or (eglot-current-server)
      (user-error "Dragoman is not running in this buffer; start it with M-x eglot")))

(defun dragoman--execute (command argument)
  "Have the server run COMMAND with ARGUMENT, and return the result."
  (condition-case failure
      (jsonrpc-request (dragoman--server) :workspace/executeCommand
                       (list :command command :arguments (vector argument))
                       :timeout dragoman--patience)
    (jsonrpc-error
     (user-error "Dragoman: %s" (alist-get 'jsonrpc-error-message (cddr failure))))))

(defun dragoman--read-language ()
  "Ask for the code of a language."
  (completing-read "Language (none for the project's own): " dragoman--languages nil t))

;;;###autoload
(defun dragoman-correct (&optional language)
  "Edit the translation of the sentence at point, and approve it.
LANGUAGE is that of the previews, unless a prefix argument asks for another."
  (interactive (list (and current-prefix-arg (dragoman--read-language))))
  (let* ((cursor (eglot--TextDocumentPositionParams))
         (place (list :uri (plist-get (plist-get cursor :textDocument) :uri)
                      :position (plist-get cursor :position)))
         (current (dragoman--execute "dragoman.translation" `(,@place :language ,language)))
         (target (plist-get current :language))
         (text (read-string (format "%s: " target) (plist-get current :text))))
    (dragoman--execute "dragoman.correct"
                       `(,@place :language ,target :source ,(plist-get current :source) :text ,text))))

;;;###autoload
(defun dragoman-set-language (language)
  "Preview the translation in LANGUAGE, or in the project's own if it is empty."
  (interactive (list (dragoman--read-language)))
  (jsonrpc-notify (dragoman--server) :workspace/didChangeConfiguration
                  `(:settings (:dragoman (:language ,language)))))

(provide 'dragoman)
;;; dragoman.el ends here
