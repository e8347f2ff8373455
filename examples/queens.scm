; Every way to place six queens on a 6 × 6 board so that none attacks another.
; A placement lists the column of each row's queen.

(define size 6)

(define (distance a b)
  (if (< a b) (- b a) (- a b)))

(define (safe? column placed)
  (let check ([rest placed] [rows 1])
    (cond [(null? rest) #t]
          [(= column (car rest)) #f]
          [(= rows (distance column (car rest))) #f]
          [else (check (cdr rest) (+ rows 1))])))

; Adds to `found` every placement that extends `placed` by `rows` more queens.
(define (extend placed rows found)
  (define (try column found)
    (cond [(> column size) found]
          [(safe? column placed)
           (try (+ column 1) (extend (cons column placed) (- rows 1) found))]
          [else (try (+ column 1) found)]))
  (if (zero? rows)
      (cons placed found)
      (try 1 found)))

(extend '() size '())
