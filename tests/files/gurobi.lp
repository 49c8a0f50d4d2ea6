\ Model rota
\ LP format - for model browsing. Use MPS format to capture full model detail.
Maximize
  4 s1 + 6.5 s2 + 3 c[1,2] - 2 e + fixed + 1.25 y + 10 Constant
Subject To
 first: s1 + s2 + c[1,2] <= 4
 second[a_b]: - 2 s2 - 2 c[1,2] - 2 e >= -11
 R2: e + fixed + y = 7
 both: c[1,2] + e + Rgboth = 3
 nothing: <= 3
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 s2 <= 3
 1 <= e <= 4
 fixed = 2
 y <= 5
 Rgboth <= 1
 Constant = 1
Binaries
 s1
Generals
 s2 c[1,2] e
End
