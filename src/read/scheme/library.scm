; The functions that every Scheme program may use, unless it defines the name itself.
;
; Each starts a line with `(define (`. It may use the others, but not its own name. Two forms exist
; only here: `(division-by-zero)` ends the run, and `(repeat n f x)` is `(f (f … x))`, which is what
; the numeral n does when it is called. That takes n calls, where counting down would take n³ steps.

; Numbers

(define (add1 n) (+ n 1))
(define (sub1 n) (- n 1))
(define (1+ n) (+ n 1))
(define (1- n) (- n 1))
(define (even? n) (repeat n not #t))
(define (odd? n) (repeat n not #f))
(define (positive? n) (not (zero? n)))
(define (negative? n) (< n 0))
(define (abs n) (+ n 0))
(define (min a b) (if (< b a) b a))
(define (max a b) (if (< a b) b a))
(define (square n) (* n n))
(define (expt base power)
  (let ([base (+ base 0)])
    (repeat power (λ (product) (* product base)) 1)))

; Both go n times along the list (0 1 … d-1), and start again at its end.
(define (quotient n d)
  (if (zero? d)
      (division-by-zero)
      (let ([lap (cdr (iota d))])
        (car (repeat n
                     (λ (laps+rest)
                       (if (null? (cdr laps+rest))
                           (cons (+ (car laps+rest) 1) lap)
                           (cons (car laps+rest) (cddr laps+rest))))
                     (cons 0 lap))))))
(define (remainder n d)
  (if (zero? d)
      (division-by-zero)
      (let ([lap (iota d)])
        (car (repeat n (λ (rest) (if (null? (cdr rest)) lap (cdr rest))) lap)))))
(define (modulo n d) (remainder n d))
(define (gcd a b)
  (let euclid ([a (+ a 0)] [b b])
    (if (zero? b) a (euclid b (remainder a b)))))
(define (lcm a b)
  (if (zero? b) (* a 0) (* a (quotient b (gcd a b)))))

; Parts of a list

(define (caar x) (car (car x)))
(define (cadr x) (car (cdr x)))
(define (cdar x) (cdr (car x)))
(define (cddr x) (cdr (cdr x)))
(define (caaar x) (car (caar x)))
(define (caadr x) (car (cadr x)))
(define (cadar x) (car (cdar x)))
(define (caddr x) (car (cddr x)))
(define (cdaar x) (cdr (caar x)))
(define (cdadr x) (cdr (cadr x)))
(define (cddar x) (cdr (cdar x)))
(define (cdddr x) (cdr (cddr x)))
(define (cadddr x) (car (cdddr x)))
(define (first items) (car items))
(define (second items) (cadr items))
(define (third items) (caddr items))
(define (rest items) (cdr items))
(define (last items)
  (let next ([items items])
    (if (null? (cdr items)) (car items) (next (cdr items)))))
(define (list-tail items k) (repeat k cdr items))
(define (list-ref items k) (car (list-tail items k)))

; Whole lists

(define (empty? items) (null? items))
(define (length items) (fold-left (λ (count item) (+ count 1)) 0 items))
(define (reverse items) (foldl cons '() items))
(define (append front back) (foldr cons back front))
(define (iota n)
  (reverse (cdr (repeat n (λ (items) (cons (+ (car items) 1) items)) '(0)))))
(define (map f items)
  (let next ([items items])
    (if (null? items) '() (cons (f (car items)) (next (cdr items))))))
(define (filter keep? items)
  (let next ([items items])
    (cond [(null? items) '()]
          [(keep? (car items)) (cons (car items) (next (cdr items)))]
          [else (next (cdr items))])))
(define (fold-left f start items)
  (let next ([result start] [items items])
    (if (null? items) result (next (f result (car items)) (cdr items)))))
(define (fold-right f end items)
  (let next ([items items])
    (if (null? items) end (f (car items) (next (cdr items))))))
(define (foldl f start items) (fold-left (λ (result item) (f item result)) start items))
(define (foldr f end items) (fold-right f end items))
