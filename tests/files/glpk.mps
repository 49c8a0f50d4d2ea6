* Problem:    m
* Class:      MIP
* Rows:       6
* Columns:    6 (4 integer, 1 binary)
* Non-zeros:  17
* Format:     Fixed MPS
*
NAME          m
ROWS
 N  total
 L  first
 G  second
 E  third
 E  both
 L  nothing
COLUMNS
    M0000001  'MARKER'                 'INTORG'
    s1        total                4   first                1
    s2        total              6.5   first                1
    s2        second              -2
    c[1,1]    total                3   first                1
    c[1,1]    second              -2   both                 1
    e         total               -2   second              -2
    e         third                1   both                 1
    M0000002  'MARKER'                 'INTEND'
    fixed     total                1   third                1
    y         total             1.25   third                1
RHS
    RHS1      first                4   second             -11
    RHS1      third                7   both                 2
    RHS1      nothing              3
RANGES
    RNG1      both                 1
BOUNDS
 UP BND1      s1                   1
 UP BND1      s2                   3
 PL BND1      c[1,1]  
 LO BND1      e                    1
 UP BND1      e                    4
 FX BND1      fixed                2
 UP BND1      y                    5
ENDATA
