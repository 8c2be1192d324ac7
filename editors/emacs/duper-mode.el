;;; duper-mode.el --- Major mode for Duper files -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1"))
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Colours, comments and indentation.  The rest comes from `duper lsp', through Eglot.

;;; Code:

(require 'cl-lib)

(defgroup duper nil "The Duper data format." :group 'data)

(defcustom duper-indent-offset 2 "Columns for each level of nesting." :type 'natnum :safe #'natnump)

(defvar duper-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?/ ". 124b" table)
    (modify-syntax-entry ?* ". 23" table)
    (modify-syntax-entry ?\n "> b" table)
    (modify-syntax-entry ?' "\"" table)
    table))

(defun duper--propertize (start end)
  "Fence the raw strings between START and END, which have no escapes."
  (goto-char start)
  (while (and (< (point) end) (re-search-forward "\\_<b?r\\(#*\\)\"" end t))
    (let ((open (match-beginning 0))
          (closer (concat "\"" (match-string 1))))
      (unless (nth 8 (save-excursion (syntax-ppss open)))
        (put-text-property open (1+ open) 'syntax-table (string-to-syntax "|"))
        (when (search-forward closer nil 'move)
          (put-text-property (- (point) (length closer) 1) (1- (point)) 'syntax-table (string-to-syntax "."))
          (put-text-property (1- (point)) (point) 'syntax-table (string-to-syntax "|")))
        (put-text-property open (point) 'syntax-multiline t)))))

(defun duper--string-face (state)
  "The face of the comment, key or string in STATE."
  (cond ((nth 4 state) 'font-lock-comment-face)
        ((save-excursion
           (goto-char (nth 8 state))
           (ignore-errors (forward-sexp) (looking-at-p "[ \t]*:")))
         'font-lock-variable-name-face)
        (t 'font-lock-string-face)))

(defconst duper--keywords
  '(("\\_<\\([[:alnum:]_-]+\\)[ \t]*:" 1 font-lock-variable-name-face)
    ("\\_<\\([A-Z][[:alnum:]_-]*\\)(" 1 font-lock-type-face)
    ("\\_<\\(b\\|b64\\)\"" 1 font-lock-string-face)
    ("\\_<\\(?:true\\|false\\|null\\|[+-]?[0-9][[:alnum:]_.+-]*\\)" . font-lock-constant-face)))

(defun duper-indent-line ()
  "Indent one level past the line of the innermost open bracket."
  (let* ((state (save-excursion (syntax-ppss (line-beginning-position))))
         (closes (save-excursion (back-to-indentation) (looking-at-p "[]})]")))
         (column (if (nth 1 state)
                     (save-excursion
                       (goto-char (nth 1 state))
                       (+ (current-indentation) (if closes 0 duper-indent-offset)))
                   0)))
    (cond ((nth 8 state) 'noindent)
          ((> (current-column) (current-indentation)) (save-excursion (indent-line-to column)))
          (t (indent-line-to column)))))

;;;###autoload
(define-derived-mode duper-mode prog-mode "Duper"
  "Major mode for Duper files."
  (setq-local comment-start "// "
              comment-start-skip "\\(?://+\\|/\\*+\\)[ \t]*"
              font-lock-defaults '(duper--keywords nil nil nil (font-lock-syntactic-face-function . duper--string-face))
              syntax-propertize-function #'duper--propertize
              indent-line-function #'duper-indent-line
              electric-indent-chars (append "}])" electric-indent-chars)
              indent-tabs-mode nil
              ;; Eglot asks the server to format with this.
              tab-width duper-indent-offset)
  (add-hook 'syntax-propertize-extend-region-functions #'syntax-propertize-multiline 'append t))

;;;###autoload
(define-derived-mode duperl-mode duper-mode "Duper Lines"
  "Major mode for Duper Lines, which hold one value a line.")

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.duper\\'" . duper-mode))
;;;###autoload
(add-to-list 'auto-mode-alist '("\\.duperl\\'" . duperl-mode))

(defvar-local duper--own-indentation nil "What the buffer had before its project said otherwise.")

(defun duper--set-indentation (indent)
  "Use the string INDENT for each level, or with nil, the buffer's own indentation."
  (unless duper--own-indentation (setq duper--own-indentation (cons indent-tabs-mode duper-indent-offset)))
  (let ((wanted (cond ((null indent) duper--own-indentation)
                      ((equal indent "\t") (cons t tab-width))
                      (t (cons nil (length indent))))))
    (setq-local indent-tabs-mode (car wanted) duper-indent-offset (cdr wanted))))

(defun duper--path (uri)
  "The path in the file address URI, with no slash before a drive's letter."
  (replace-regexp-in-string "\\`file://\\(?:/\\([[:alpha:]]\\(?::\\|%3A\\)\\)\\)?" "\\1" uri t))

(declare-function eglot-managed-p "eglot")
(declare-function eglot-format-buffer "eglot")
(declare-function eglot-completion-at-point "eglot")

(defun duper--complete ()
  "Complete the text before point.
Eglot's own function takes in the rest of the word, and then joins the two."
  (save-restriction
    (narrow-to-region (point-min) (point))
    (eglot-completion-at-point)))

(defun duper--set-up-completion ()
  "Use `duper--complete' while Eglot manages a Duper buffer."
  (if (and (derived-mode-p 'duper-mode) (eglot-managed-p))
      (add-hook 'completion-at-point-functions #'duper--complete -10 t)
    (remove-hook 'completion-at-point-functions #'duper--complete t)))

(defun duper--format ()
  "Format the buffer, if its server has started."
  (when (and (featurep 'eglot) (eglot-managed-p)) (eglot-format-buffer)))

;;;###autoload
(define-minor-mode duper-format-on-save-mode
  "Format the buffer before it is saved."
  :lighter nil
  (if duper-format-on-save-mode
      ;; Eglot's own hook, which comes later, tells the server of the save.
      (add-hook 'before-save-hook #'duper--format -10 t)
    (remove-hook 'before-save-hook #'duper--format t)))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-hook 'eglot-managed-mode-hook #'duper--set-up-completion)
  ;; Eglot names the language after the first entry whose mode the buffer's derives from.
  (dolist (mode '(duper-mode duperl-mode))
    (add-to-list 'eglot-server-programs
                 `(,mode "duper" "lsp" :initializationOptions (:showsRefusals t :takesIndentation t))))

  (cl-defmethod eglot-handle-notification (_server (_method (eql 'duper/indentation)) &key uri indent &allow-other-keys)
    "Indent the buffer of URI by INDENT, as its project's formatter does."
    (let ((buffer (find-buffer-visiting (decode-coding-string (url-unhex-string (duper--path uri)) 'utf-8))))
      (when buffer (with-current-buffer buffer (duper--set-indentation indent)))))

  (cl-defmethod eglot-handle-notification (_server (_method (eql 'duper/refusal)) &key message &allow-other-keys)
    "Show MESSAGE, on why a file was left alone, after Eglot's own report."
    (run-at-time 0.2 nil #'message "%s" message)))

(provide 'duper-mode)
;;; duper-mode.el ends here
