\ File written by HiGHS .lp file handler
max
 obj: +4 s1 +6.5 s2 +3 c -2 e +1 fixed +1.25 y  +10
st
 first: +1 s1 +1 s2 +1 c <= +4
 second: -2 s2 -2 c -2 e >= -11
 third: +1 e +1 fixed +1 y = +7
 bothlo: +1 c +1 e >= +2
 bothup: +1 c +1 e <= +3
bounds
 s1 <= 1
 s2 <= 3
 1 <= e <= 4
 fixed = 2
 y <= 5
bin
 s1
gen
 s2
 c
 e
semi
end
