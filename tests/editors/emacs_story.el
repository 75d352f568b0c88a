;;; A writer's first minutes in Emacs.  The argument is the server's program.  -*- lexical-binding: t; -*-

(require 'dragoman)
(setq dragoman-command (list (pop command-line-args-left) "serve")
      eglot-sync-connect t
      eglot-connect-timeout 90
      jsonrpc-default-request-timeout 90
      eglot-confirm-server-initiated-edits nil
      make-backup-files nil)
(dragoman-setup)

(defun await (what condition)
  (let ((deadline (+ (float-time) 90)) result)
    (while (not (setq result (funcall condition)))
      (when (> (float-time) deadline)
        (error "Never happened: %s" what))
      (accept-process-output nil 0.2))
    result))

(defun go-to (text)
  (goto-char (point-min))
  (let ((case-fold-search nil))
    (search-forward text))
  (goto-char (match-beginning 0)))

(defun await-preview (sentence translation)
  "Wait until ElDoc shows TRANSLATION for SENTENCE."
  (go-to sentence)
  (let ((shown ""))
    (await translation
           (lambda ()
             ;; Eglot drops an answer for a buffer that no window shows.
             (set-window-buffer nil (current-buffer))
             (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown (or text ""))))
             (string-search translation shown)))))

(defun wordy ()
  (seq-find (lambda (diagnostic) (string-search "in place of “utilize”" (flymake-diagnostic-text diagnostic)))
            (flymake-diagnostics)))

(find-file "manual.md")
(markdown-mode)
(apply #'eglot (eglot--guess-contact))
(flymake-start)

(let ((diagnostic (await "a diagnostic" #'wordy)))
  (cl-assert (equal "Utilize" (buffer-substring (flymake-diagnostic-beg diagnostic) (flymake-diagnostic-end diagnostic)))))

;; The writer takes the first choice of every list: the fix, and later the lesson.
(advice-add 'completing-read :override
            (lambda (_prompt choices &rest _) (car (all-completions "" choices))))
(go-to "Utilize")
(let ((last-nonmenu-event t))
  (eglot-code-actions (point) (point) "quickfix" t))
(save-buffer)
(await "the fix" (lambda () (not (wordy))))

(await-preview "Clean" "Reinigen Sie den Hammer.")
(await-preview "If the" ", reinigen Sie den Hammer.")

(advice-add 'read-string :override
            (lambda (_prompt initial &rest _) (string-replace "Reinigen" "Putzen" initial)))
(go-to "Clean")
(dragoman-correct)
(await-preview "Clean" "approved")
(await-preview "If the" ", putzen Sie den Hammer.")

(dragoman-set-language "fr")
(await-preview "Clean" " le marteau.")
