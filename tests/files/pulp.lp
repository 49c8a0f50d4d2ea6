\* rota *\
Maximize
OBJ: - 2 e + fixed + 4 s1 + 6.5 s2 + 3 x_(1,_2) + 1.25 y
Subject To
_C1: e + fixed + y = 7
_C2: e + x_(1,_2) >= 2
first: s1 + s2 + x_(1,_2) <= 4
second: - 2 e - 2 s2 - 2 x_(1,_2) >= -11
Bounds
 1 <= e <= 4
 fixed = 2
 0 <= s2 <= 3
 0 <= x_(1,_2)
 y <= 5
Generals
e
s2
x_(1,_2)
Binaries
s1
End
