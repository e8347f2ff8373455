; The factorial of 5, in the smallest subset of Scheme that compiles to the λ-calculus.
(letrec ([fact (λ (n)
                 (if (= n 0)
                     1
                     (* n (fact (- n 1)))))])
  (fact 5))
