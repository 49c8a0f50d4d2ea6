\* Problem: m *\

Maximize
 total: + 4 s1 + 6.5 s2 + 3 c(1,1) - 2 e + fixed + 1.25 y
\* constant term = 10 *\

Subject To
 first: + s1 + s2 + c(1,1) <= 4
 second: - 2 s2 - 2 c(1,1) - 2 e >= -11
 third: + e + fixed + y = 7
 both: + c(1,1) + e - ~r_5 = 2
 nothing: 0 s1 <= 3

Bounds
 0 <= ~r_5 <= 1
 0 <= s1 <= 1
 0 <= s2 <= 3
 1 <= e <= 4
 fixed = 2
 0 <= y <= 5

Generals
 s1
 s2
 c(1,1)
 e

End
